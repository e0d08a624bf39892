// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgRequestText.h"

#include "base/cvgError.h"
#include "base/cvgVersion.h"
#include "text/cvgText.h"
#include "values/cvgTypedValues.h"

namespace cvg
{
namespace
{
std::string
KeyOf(const PointKind & kind)
{
  return Text(kind.name, kind.isStroke ? "_strokes" : "", "_index");
}

std::vector<int>
PixelCounts(const Geometry & geometry)
{
  return { geometry.size.begin(), geometry.size.begin() + geometry.Coordinates(Space::Index) };
}

/** Clicks are a list. The many pixels of a stroke or a mask are one text, as in a cohort's cell. */
Json
DescribePoints(const std::vector<Position> & points, int coordinates, bool asText)
{
  const auto lists = Map(points, [&](const Position & p) { return std::vector(p.begin(), p.begin() + coordinates); });
  return asText ? Json(Join(Map(lists, [](const auto & p) { return Join(Map(p, FormatNumber), ","); }), " "))
                : Json(lists);
}

std::vector<Position>
PointsIn(const Json & points)
{
  using Lists = std::vector<std::vector<double>>;
  return Map(points.is_string() ? ParsePoints(points.get<std::string>()) : points.get<Lists>(),
             [](std::vector<double> p) {
               if (p.size() < 2 || p.size() > 4)
               {
                 throw InputError(Text("a point has ", p.size(), " coordinates; give two to four"));
               }
               p.resize(4);
               return Position{ p[0], p[1], p[2], p[3] };
             });
}

Json
DescribeObject(const Object & object, int coordinates)
{
  Json entry = { { "label", object.label }, { "name", object.name } };
  for (const PointKind & kind : PointKinds)
  {
    if (!(object.*kind.points).empty())
    {
      entry[KeyOf(kind)] = DescribePoints(object.*kind.points, coordinates, kind.isStroke);
    }
  }
  for (const auto & [key, point] : { std::pair{ "centre_index", object.centre }, { "tangent_index", object.tangent } })
  {
    if (point)
    {
      entry[key] = DescribePoints({ *point }, coordinates, false)[0];
    }
  }
  for (const Piece & piece : object.roughMask ? *object.roughMask : Pieces{})
  {
    entry["initial"].push_back(
      { { "pixels", piece.pixels }, { "rim_index", DescribePoints(piece.rim, coordinates, true) } });
  }
  for (const auto & [name, value] : object.own)
  {
    entry["options"][name] = ToJson(OptionNamed(name).Checked(value));
  }
  return entry;
}

Values
OptionsIn(const Json & parent)
{
  const Json options = parent.value("options", Json::object());
  Values     values;
  for (const auto & [name, v] : options.items())
  {
    const Option & option = OptionNamed(name);
    values[name] = option.Checked(v.is_null()                         ? Value()
                                  : v.is_boolean()                    ? Value(v.get<bool>())
                                  : v.is_number()                     ? Value(v.get<double>())
                                  : v.is_string()                     ? Value(v.get<std::string>())
                                  : !v.empty() && v.at(0).is_string() ? Value(v.get<std::vector<std::string>>())
                                                                      : Value(v.get<std::vector<double>>()));
  }
  return values;
}

Object
ObjectIn(const Json & entry)
{
  Object object{ entry.value("label", 1), entry.value("name", "") };
  for (const auto & [key, value] : entry.items())
  {
    const auto * kind =
      std::find_if(PointKinds.begin(), PointKinds.end(), [&key = key](const PointKind & k) { return KeyOf(k) == key; });
    if (kind != PointKinds.end())
    {
      object.*kind->points = PointsIn(value);
    }
    else if (key == "centre_index" || key == "tangent_index")
    {
      (key == "centre_index" ? object.centre : object.tangent) = PointsIn(Json::array({ value })).at(0);
    }
    else if (key == "initial")
    {
      object.roughMask = std::make_shared<Pieces>(Map(value.get<Json::array_t>(), [](const Json & piece) {
        return Piece{ PointsIn(piece.at("rim_index")), piece.at("pixels") };
      }));
    }
    else if (key != "label" && key != "name" && key != "options" && key != "probability")
    {
      throw InputError("an object has the key " + Quoted(key) +
                       ", which this version does not know; mend or remove it");
    }
  }
  object.own = OptionsIn(entry);
  return object;
}
} // namespace

Json
DescribeRequest(const Request & request, const Geometry & geometry)
{
  Json described = { { "image_size", PixelCounts(geometry) } };
  for (const Option & option : AllOptions())
  {
    if (option.scope != Scope::Speed)
    {
      described["options"][option.name] = ToJson(option.Of(request.options));
    }
  }
  std::map<const ProbabilityMap *, Json> maps;
  if (request.given)
  {
    described["mask"] = request.given->file;
  }
  for (Object object : request.objects)
  {
    object.roughMask = request.given ? nullptr : object.roughMask;
    Json & entry = described["objects"].emplace_back(DescribeObject(object, geometry.Coordinates(Space::Index)));
    if (const ProbabilityMap * map = object.probability.get())
    {
      entry["probability"] =
        maps.count(map) > 0 ? maps[map] : maps[map] = { { "file", map->file }, { "digest", map->Digest() } };
    }
  }
  return described;
}

StoredRequest
ParseRequest(std::string_view text)
{
  return WithContext("the request: ", [&] {
    try
    {
      const Json   whole = ParseJson(text);
      const Json & document = whole.contains("visits") ? whole["visits"].at(0) : whole;
      if (!document.contains("request") && !document.contains("options"))
      {
        throw InputError("the file holds none; give a report of version 1.1.0 or later");
      }
      const Json &  request = document.contains("request") ? document["request"] : document;
      StoredRequest stored{ document.value("software_version", ""),
                            request.value("image_size", std::vector<int>()),
                            OptionsIn(request),
                            {},
                            {},
                            request.value("mask", "") };
      for (const Json & entry : request.value("objects", Json::array_t()))
      {
        if (entry.contains("probability"))
        {
          stored.probabilities.push_back(
            { stored.objects.size(), entry["probability"].at("file"), entry["probability"].at("digest") });
        }
        stored.objects.push_back(ObjectIn(entry));
      }
      return stored;
    }
    catch (const Json::exception & error)
    {
      throw InputError(
        Text("it is damaged, or is not a report (", error.what(), "); give the JSON that --report wrote"));
    }
  });
}

Warnings
StoredRequest::WarningsOn(const Geometry & geometry) const
{
  Warnings warnings;
  if (!version.empty() && version != Version)
  {
    warnings.push_back(
      Text("the request is from version ", version, " and this is ", Version, ", so the result may differ"));
  }
  if (!imageSize.empty() && imageSize != PixelCounts(geometry) && !objects.empty())
  {
    warnings.emplace_back(
      "the request's marks are pixel indices in an image of another size; check that they lie on the object");
  }
  return warnings;
}
} // namespace cvg
