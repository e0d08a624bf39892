// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgArguments.h"

#include "base/cvgJoined.h"
#include "text/cvgText.h"
#include "values/cvgTypedValues.h"

namespace cvg
{
namespace
{
TypedObject &
CurrentObject(TypedRequest & request)
{
  return request.objects.empty() ? request.objects.emplace_back() : request.objects.back();
}

Argument
PointArgument(const std::string & kind, const char * help)
{
  return { "--" + kind, "X,Y[,Z[,T]]", help, [kind](TypedRequest & request, const std::string & text) {
            TypedPoints &     points = CurrentObject(request).points[kind];
            const TypedPoints more = ParsePoints(text);
            points = Joined(std::move(points), more.empty() ? TypedPoints{ ParsePoint(text) } : more);
          } };
}

Argument
FileArgument(const char * flag, Companion TypedRequest::*member, const char * help)
{
  return { flag, "FILE", help, [member](TypedRequest & request, const std::string & text) {
            (request.*member).path = std::filesystem::u8path(text);
          } };
}

void
BeginObject(TypedRequest & request, const std::string & text)
{
  const std::size_t colon = std::min(text.find(':'), text.size());
  const auto        label = ParseInteger(text.substr(0, colon));
  if (!label)
  {
    throw InputError(Quoted(text) + " does not start with a whole number; write LABEL or LABEL:NAME, such as 2:liver");
  }
  request.objects.push_back({ label, Decode(text.substr(std::min(colon + 1, text.size()))) });
}

void
TakeOption(const Option & option, TypedRequest & request, const std::string & text)
{
  // An object's option before any point is for every object.
  Value & value = (option.scope == Scope::Object && !request.objects.empty() ? request.objects.back().own
                                                                             : request.options)[option.name];
  Value   given = ParseOption(option, Decode(text));
  if (const auto * before = std::get_if<std::vector<std::string>>(&value))
  {
    given = Joined(*before, std::get<std::vector<std::string>>(given));
  }

  // The flag of a switch that is on by default turns it off.
  value = option.usual == Value(true) ? Value(!std::get<bool>(given)) : given;
}

Argument
OptionArgument(const Option & option)
{
  const std::string usual = Join(FormatOption(option, option.usual), "");
  const std::array  forms{ "", "N", "NUMBER", "TEXT", "TEXT", "FIRST:LAST", "X[,Y[,Z]]" };
  return { option.flag,
           option.words.empty() ? forms.at(static_cast<std::size_t>(option.kind)) : Join(option.words, "|"),
           option.help + (option.kind == ValueKind::Words                     ? ". Repeatable"
                          : option.usual == Value(true)                       ? ". This turns it off"
                          : usual.empty() || usual == "0" || usual == "false" ? ""
                                                                              : ". Default " + usual),
           [&option](TypedRequest & request, const std::string & text) { TakeOption(option, request, text); },
           &option };
}
} // namespace

const std::vector<Argument> &
AllArguments()
{
  static const std::vector<Argument> arguments = Joined<Argument>(
    { { "--object",
        "LABEL[:NAME]",
        "The points, size, alternative, dents and node after this belong to the object with this label; repeatable",
        BeginObject },
      PointArgument("boundary",
                    "A point on the outline; repeatable, in any order. Two alone are the ends of a diameter"),
      PointArgument("inside", "A point in the object; repeatable (their convex hull is inside too)"),
      PointArgument("outside", "A point that must stay outside; repeatable"),
      PointArgument("box", "A corner of a box round the object; give two opposite ones, in one slice or not"),
      PointArgument("diameter", "An end of a diameter, if there are other points too; give two"),
      PointArgument("centre", "The paper's z, a point well inside; by default it is found"),
      PointArgument("tangent",
                    "The paper's direction of the outline at the first boundary point; by default it is found"),
      FileArgument(
        "--scribbles",
        &TypedRequest::scribbles,
        "Labels 1 inside and 2 outside, a one-label mask (inside), or the image painted pure blue (inside) and red"),
      FileArgument(
        "--initial",
        &TypedRequest::initial,
        "A rough mask, label image, DICOM Segmentation or RT Structure Set to start from; each label is an object"),
      FileArgument(
        "--probability", &TypedRequest::probability, "Each pixel's probability of being inside, from any other tool"),
      FileArgument("--mask",
                   &TypedRequest::mask,
                   "A mask, label image, DICOM Segmentation or RT Structure Set to measure as it is, on any grid in "
                   "the image's frame of reference; each label is an object"),
      { "--points",
        "FILE",
        "Boundary points, a line or an ROI from 3D Slicer (.mrk.json, .json, .fcsv), ImageJ (.roi, .zip, results), "
        "QuPath (.geojson), napari, a DICOM report or presentation state, or a CSV with columns x, y and optionally z, "
        "t, kind, label, name",
        [](TypedRequest & request, const std::string & text) {
          request.pointFiles.push_back(std::filesystem::u8path(text));
        } },
      { "--request",
        "FILE",
        "The marks and options of an earlier report; any others that are given add to them",
        [](TypedRequest & request, const std::string & text) {
          request.earlier = ReadText(std::filesystem::u8path(text)) + '\n';
        } } },
    Map(AllOptions(), OptionArgument));
  return arguments;
}
} // namespace cvg
