// SPDX-License-Identifier: Apache-2.0
#include "results/cvgContourFile.h"

#include "marks/cvgImageJRoi.h"
#include "marks/cvgPointTable.h"
#include "marks/cvgRoiLayout.h"
#include "base/cvgJoined.h"
#include "geometry/cvgPolygon.h"
#include "geometry/cvgRasterize.h"
#include "results/cvgContourPolyData.h"
#include "results/cvgLabelPlanes.h"
#include "text/cvgText.h"
#include "text/cvgZip.h"

#include <iomanip>

namespace cvg
{
namespace
{
// ImageJ and QuPath put a pixel's corner at whole numbers.
constexpr IndexPoint ToCorner{ 0.5, 0.5 };

/** It follows the pixels' edges, so that ImageJ fills exactly the label. Several loops make a composite shape. */
std::string
FormatRoi(const LabelPlane & plane, const ImageFile & image, const std::string & name)
{
  using namespace roi;
  const std::vector<IndexPolygon> loops = plane.Edges();
  const bool                      isTraced = loops.size() == 1 && loops[0].size() < 32768;
  if (std::max(plane.left + plane.pixels.Width(), plane.top + plane.pixels.Height()) > 60000)
  {
    throw InputError("an ImageJ ROI reaches only 60000 pixels from the corner; write .geojson");
  }
  ByteWriter out{ true, "Iout" };
  out.Put(Version, 227, 2);
  out.Put(Type, isTraced ? Traced : Rectangle, 1);
  out.Put(Top, plane.top, 2);
  out.Put(Left, plane.left, 2);
  out.Put(Bottom, plane.top + plane.pixels.Height(), 2);
  out.Put(Right, plane.left + plane.pixels.Width(), 2);
  out.Put(Count, isTraced ? loops[0].size() : 0, 2);
  out.data.resize(Coordinates);
  for (const IndexPolygon & loop : loops)
  {
    for (std::size_t i = 0; i < loop.size(); ++i)
    {
      const IndexPoint corner = loop[i] + ToCorner;
      if (isTraced)
      {
        out.Put(Coordinates + 2 * i, Round(corner.x) - plane.left, 2);
        out.Put(Coordinates + 2 * (loop.size() + i), Round(corner.y) - plane.top, 2);
        continue;
      }
      // A segment is Java's code for moving (0), drawing (1) or closing (4), and its point.
      for (const double value : { i == 0 ? 0.0 : 1.0, corner.x, corner.y })
      {
        out.PutFloat(out.data.size(), value);
      }
    }
    if (!isTraced)
    {
      out.PutFloat(out.data.size(), 4);
      out.Put(ShapeLength, (out.data.size() - Coordinates) / 4, 4);
    }
  }

  // A plain stack numbers its planes; a hyperstack has a number for each axis, and 0 for all channels.
  const std::size_t          second = out.data.size();
  const std::array<int, 4> & size = image.geometry.size;
  out.Put(SecondHeader, second, 4);
  if (!image.dicom && (size[3] > 1 || (size[2] > 1 && image.ImageJChannels() > 1)))
  {
    out.Put(second + SliceNumber, image.thirdAxisIsTime ? 1 : plane.slice + 1, 4);
    out.Put(second + FrameNumber, (image.thirdAxisIsTime ? plane.slice : plane.frame) + 1, 4);
  }
  else if (size[2] > 1)
  {
    const std::vector<int> order = ImageJOrder(image);
    out.Put(
      PlaneNumber, std::find(order.begin(), order.end(), plane.frame * size[2] + plane.slice) - order.begin() + 1, 4);
  }
  out.Put(second + NameOffset, second + SecondHeaderLength, 4);
  out.data.resize(second + SecondHeaderLength);
  for (const std::uint64_t code : CodePoints(name))
  {
    code < 0x10000 ? out.Append({ code }, 2) : out.Append({ 0xD7C0 + (code >> 10U), 0xDC00 + (code & 0x3FFU) }, 2);
  }
  out.Put(second + NameLength, (out.data.size() - second - SecondHeaderLength) / 2, 4);
  return out.data;
}

/** The entries' names hold only numbers, so that no object's name can become a path. */
std::string
FormatRoiSet(const std::vector<LabelPlane> & planes, const ImageFile & image)
{
  return FormatZip(Map(planes, [&](const LabelPlane & plane) {
    return ZipEntry{ Text(plane.object->label, '-', plane.frame + 1, '-', plane.slice + 1, ".roi"),
                     FormatRoi(plane, image, NameOf(*plane.object)) };
  }));
}

std::string
JsonText(const std::string & text)
{
  std::string quoted = "\"";
  for (const char c : Decode(text))
  {
    quoted += static_cast<unsigned char>(c) < ' ' || c == '"' || c == '\\'
                ? Text("\\u", std::hex, std::setw(4), std::setfill('0'), int{ c })
                : std::string(1, c);
  }
  return quoted + '"';
}

std::string
Ring(const IndexPolygon & loop)
{
  return '[' +
         Join(Map(Joined(loop, { loop[0] }),
                  [](IndexPoint p) {
                    return Text('[', FormatNumber(p.x + ToCorner.x), ',', FormatNumber(p.y + ToCorner.y), ']');
                  }),
              ",") +
         ']';
}

/** Each outer loop with the holes that it is the smallest to hold. */
std::vector<std::string>
PolygonsOf(std::vector<IndexPolygon> loops)
{
  std::stable_sort(loops.begin(), loops.end(), [](const auto & a, const auto & b) { return Area(a) < Area(b); });
  const auto outer = std::find_if(loops.begin(), loops.end(), [](const IndexPolygon & loop) { return Area(loop) > 0; });
  std::vector<std::string> polygons = Map(std::vector(outer, loops.end()), Ring);
  for (auto hole = loops.begin(); hole != outer; ++hole)
  {
    const IndexPoint along = Unit((*hole)[1] - (*hole)[0]);
    const IndexPoint within = (*hole)[0] + 0.5 * (along + TurnRight(along));
    const auto       holder = std::find_if(outer, loops.end() - 1, [&](const IndexPolygon & loop) {
      bool holds = false;
      ForEachRun(loop, MaximumSide, MaximumSide, [&](int y, Span run) {
        holds = holds || (y == Round(within.y) && run.Contains(Round(within.x)));
      });
      return holds;
    });
    polygons[holder - outer] += ',' + Ring(*hole);
  }
  return Map(polygons, [](const std::string & rings) { return '[' + rings + ']'; });
}

std::string
FormatGeoJson(const std::vector<LabelPlane> & planes, const ImageFile & image)
{
  const auto feature = [&](const LabelPlane & plane) {
    const std::vector<std::string> polygons = PolygonsOf(plane.Outlines());
    const auto [red, green, blue] = ColourOf(plane.object->label);
    return Text(R"({"type":"Feature","geometry":{"type":")",
                polygons.size() > 1 ? "MultiPolygon" : "Polygon",
                R"(","coordinates":)",
                polygons.size() > 1 ? '[' + Join(polygons, ",") + ']' : polygons[0],
                R"(,"plane":{"c":-1,"z":)",
                image.thirdAxisIsTime ? 0 : plane.slice,
                R"(,"t":)",
                image.thirdAxisIsTime ? plane.slice : plane.frame,
                R"(}},"properties":{"objectType":"annotation","name":)",
                JsonText(NameOf(*plane.object)),
                R"(,"color":[)",
                Round(255 * red),
                ',',
                Round(255 * green),
                ',',
                Round(255 * blue),
                R"(],"measurements":{"Label":)",
                plane.object->label,
                "}}}");
  };
  return "{\"type\":\"FeatureCollection\",\"features\":[\n" + Join(Map(planes, feature), ",\n") + "\n]}\n";
}
} // namespace

std::vector<std::string>
ContourFormats()
{
  return { "csv", "vtp", "roi", "zip", "geojson" };
}

std::string
FormatContours(const std::filesystem::path & path, const StudyResult & result, const ImageFile & image, Space space)
{
  const std::string format = Lower(path.extension().u8string());
  if (format == ".csv" || format == ".vtp")
  {
    return format == ".csv" ? FormatContourTable(result, image.geometry, space) : FormatVtp(result, image.geometry);
  }
  const std::vector<LabelPlane> planes = LabelPlanesOf(result, image.geometry);
  if (format == ".roi" && planes.size() != 1)
  {
    throw InputError(Text("a .roi holds one outline, and there are ", planes.size(), "; name the file .zip"));
  }
  return format == ".roi"   ? FormatRoi(planes[0], image, NameOf(*planes[0].object))
         : format == ".zip" ? FormatRoiSet(planes, image)
                            : FormatGeoJson(planes, image);
}
} // namespace cvg
