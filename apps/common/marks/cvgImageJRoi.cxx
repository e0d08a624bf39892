// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgImageJRoi.h"

#include "dicom/cvgDicomTags.h"
#include "images/cvgDicomImage.h"
#include "marks/cvgRoiLayout.h"
#include "text/cvgText.h"
#include "text/cvgZip.h"

#include <numeric>

namespace cvg
{
namespace
{
/** Each segment is Java's code for moving, a line, two kinds of curve or closing, and then its points. */
std::vector<Drawing>
LoopsOfShape(const Bytes & in)
{
  std::vector<Drawing> loops;
  for (std::uint64_t at = roi::Coordinates, end = at + 4 * in.Whole(roi::ShapeLength, 4); at < end;)
  {
    const double code = in.Real(at, 4);
    if (!(code >= 0 && code <= 4) || (code != 0 && loops.empty()))
    {
      throw InputError(CutShortMessage);
    }
    loops.resize(loops.size() + (code == 0 ? 1 : 0), { Drawing::Outline, {} });
    at += 4 + 8 * std::array{ 1, 1, 2, 3, 0 }[static_cast<int>(code)];
    if (code < 4)
    {
      loops.back().points.push_back({ in.Real(at - 8, 4), in.Real(at - 4, 4) });
    }
  }
  return loops;
}
} // namespace

std::vector<int>
ImageJOrder(const ImageFile & image)
{
  std::vector<int> order(static_cast<std::size_t>(image.geometry.size[2]) * image.geometry.size[3]);
  std::iota(order.begin(), order.end(), 0);
  if (image.dicom && image.dicom->slices.size() == order.size())
  {
    const auto keys = Map(image.dicom->slices, [&](const DicomSource::Slice & slice) {
      return std::tuple(
        image.dicom->files[slice.file].data.DecimalOf(tag::InstanceNumber).value_or(0), slice.file, slice.frameInFile);
    });
    std::sort(order.begin(), order.end(), [&](int a, int b) { return keys[a] < keys[b]; });
  }
  return order;
}

std::vector<Drawing>
ParseRoi(std::string_view bytes, const ImageFile & image)
{
  using namespace roi;
  const Bytes in{ bytes, true };
  if (in.Part(0, 4) != "Iout")
  {
    throw InputError("it is not an ImageJ ROI; save it from ImageJ again");
  }
  const std::uint64_t type = in.Whole(Type, 1);
  const bool          subPixel = in.Whole(Version, 2) >= 222 && (in.Whole(OptionBits, 2) & 128U) != 0;
  const auto          side = [&](int at) {
    return static_cast<double>(in.Signed(at, 2) < -5000 ? static_cast<std::int64_t>(in.Whole(at, 2))
                                                                 : in.Signed(at, 2));
  };
  const std::uint64_t count = in.Whole(Count, 2);
  Drawing             drawing;
  if (type == Rectangle || type == Oval)
  {
    drawing = { Drawing::Box, { { side(Left), side(Top) }, { side(Right), side(Bottom) } } };
  }
  else if (type == Line)
  {
    drawing = { Drawing::Line,
                { { in.Real(Ends, 4), in.Real(Ends + 4, 4) }, { in.Real(Ends + 8, 4), in.Real(Ends + 12, 4) } } };
  }
  else
  {
    drawing.kind = type == Points                         ? Drawing::Points
                   : type == FreeLine || type == Polyline ? Drawing::Stroke
                                                          : Drawing::Outline;
    for (std::uint64_t i = 0; i < count; ++i)
    {
      drawing.points.push_back(
        subPixel ? Position{ in.Real(Coordinates + 4 * (count + i), 4), in.Real(Coordinates + 4 * (2 * count + i), 4) }
                 : Position{ side(Left) + static_cast<double>(in.Whole(Coordinates + 2 * i, 2)),
                             side(Top) + static_cast<double>(in.Whole(Coordinates + 2 * (count + i), 2)) });
    }
  }
  if (drawing.points.empty() || type == roi::Angle || type > Points || in.Whole(Subtype, 2) == 1)
  {
    throw InputError("it is a text, an angle or empty; draw points, a line, a box or an outline");
  }

  // A plain stack numbers all its planes, channels first; a hyperstack has a number for each axis.
  const std::uint64_t second = in.Whole(Version, 2) >= 218 ? in.Whole(SecondHeader, 4) : 0;
  const auto          extra = [&](int at) {
    return second > 0 && second + at + 4 <= bytes.size() ? in.Whole(second + at, 4) : 0;
  };
  const std::array<int, 4> & size = image.geometry.size;
  const std::vector<int>     order = ImageJOrder(image);
  const std::uint64_t        counters = type == Points ? extra(CountersOffset) : 0;
  const std::string          name = Decode("\xFE\xFF" + std::string(in.Part(extra(NameOffset), 2 * extra(NameLength))));
  const auto                 fromOne = [](std::uint64_t number) { return std::max<std::uint64_t>(1, number) - 1; };
  const auto                 planeOf = [&](std::size_t point) -> std::uint64_t {
    // Each of several points has its own plane, above its counter's byte.
    const std::uint64_t own = counters > 0 ? in.Whole(counters + 4 * point, 4) >> 8U : 0;
    const bool          byAxis = own == 0 && extra(SliceNumber) + extra(FrameNumber) > 0;
    if (byAxis && size[3] > 1)
    {
      return fromOne(extra(SliceNumber)) < static_cast<std::uint64_t>(size[2])
                               ? fromOne(extra(FrameNumber)) * size[2] + fromOne(extra(SliceNumber))
                               : order.size();
    }
    const std::uint64_t number = byAxis ? extra(image.thirdAxisIsTime && !image.dicom ? FrameNumber : SliceNumber)
                                                 : own > 0 ? own
                                                           : in.Whole(PlaneNumber, 4);
    if (!byAxis && order.size() > 1 && (number == 0 || number > INT32_MAX))
    {
      throw InputError("it does not say which slice it is on; add it to ImageJ's ROI Manager there, and save it again");
    }
    const std::uint64_t place = number > INT32_MAX ? 0 : fromOne(number) / (byAxis ? 1 : image.ImageJChannels());
    return place < order.size() ? order[place] : place;
  };

  std::vector<Drawing> drawings = in.Whole(ShapeLength, 4) > 0 ? LoopsOfShape(in) : std::vector{ drawing };
  for (auto & [kind, points, ownName, label] : drawings)
  {
    // An area's coordinates count from a pixel's corner, and those of points and lines from its centre.
    const double shift = kind == Drawing::Box || kind == Drawing::Outline ? 0.5 : 0;
    for (std::size_t i = 0; i < points.size(); ++i)
    {
      const std::uint64_t plane = planeOf(i);
      if (plane >= order.size())
      {
        throw InputError(
          Text("it lies beyond the image's ", order.size(), " planes; give the image that it was drawn on"));
      }
      if (!(std::abs(points[i][0]) + std::abs(points[i][1]) < 1e7))
      {
        throw InputError(CutShortMessage);
      }
      const auto [frame, slice] = std::pair(plane / size[2], plane % size[2]);
      points[i] = {
        points[i][0] - shift, points[i][1] - shift, static_cast<double>(slice), static_cast<double>(frame)
      };
    }
    ownName = name;
    label = drawings.size() > 1 ? Drawing::AsBefore : 0;
  }
  drawings[0].label = 0;
  return drawings;
}

std::vector<Drawing>
ParseRois(std::string_view bytes, bool isArchive, const ImageFile & image, const Inflate & inflate)
{
  std::vector<Drawing> drawings;
  for (const auto & [name, content] : isArchive ? ParseZip(bytes, inflate) : std::vector{ ZipEntry{ ".roi", bytes } })
  {
    const bool isRoi = EndsWith(Lower(name), ".roi") && name.rfind("__MACOSX", 0) != 0;
    for (Drawing & drawing : isRoi ? ParseRoi(content, image) : std::vector<Drawing>())
    {
      // Our own entries are named by label, frame and slice.
      const int  label = ParseInteger(Split(name, "-")[0]).value_or(0);
      const bool isOurs = name == Text(label, '-', drawing.points[0][3] + 1, '-', drawing.points[0][2] + 1, ".roi");
      drawing.label = isOurs && label > 0 ? label : drawing.label;
      drawings.push_back(std::move(drawing));
    }
  }
  return drawings.empty() ? throw InputError("it holds no .roi file; save it from ImageJ's ROI Manager") : drawings;
}
} // namespace cvg
