// SPDX-License-Identifier: Apache-2.0
#include "images/cvgReadHeader.h"

#include "base/cvgError.h"
#include "text/cvgText.h"

#include "itkMetaDataObject.h"

namespace cvg
{
namespace
{
constexpr std::size_t MaximumSide = 1 << 20;
} // namespace

bool
IsFormat(const itk::ImageIOBase & io, const std::string & format)
{
  return io.GetNameOfClass() == format + "ImageIO";
}

std::string
Tag(const itk::ImageIOBase & io, const std::string & key)
{
  std::string value;
  itk::ExposeMetaData(io.GetMetaDataDictionary(), key, value);
  return Trim(value.substr(0, value.find('\0')));
}

DicomTags
TagsOf(const itk::ImageIOBase & io)
{
  return [&io](const std::string & key) { return Tag(io, key); };
}

Geometry
GeometryOf(const itk::ImageIOBase & io)
{
  Geometry           geometry;
  const unsigned int dimension = io.GetNumberOfDimensions();
  if (dimension < 2)
  {
    throw InputError("it has fewer than two dimensions; give an image");
  }
  geometry.dimension = static_cast<int>(std::min(4U, dimension));

  // ITK 5.4 gives DICOM frames that share a position the spacing zero. InterpretDicom() places them.
  const unsigned int axesWithSpacing = IsFormat(io, "GDCM") ? 2 : 3;
  for (unsigned int axis = 0; axis < dimension; ++axis)
  {
    const std::size_t size = io.GetDimensions(axis);
    if (size == 0 || size > MaximumSide)
    {
      throw InputError(Text("its header gives a size of ",
                            size,
                            " along axis ",
                            axis,
                            ", but 1 to ",
                            MaximumSide,
                            " are possible; export it again"));
    }
    if (axis >= 4 && size > 1)
    {
      throw InputError(
        Text("it has ", dimension, " dimensions, but only x, y, z and time are handled; extract one series from it"));
    }
    if (axis >= 4)
    {
      continue;
    }
    const double spacing = io.GetSpacing(axis);
    const bool   usable = std::isfinite(spacing) && spacing != 0;
    if ((!usable && axis < axesWithSpacing && size > 1) || !std::isfinite(io.GetOrigin(axis)))
    {
      throw InputError(Text("its header gives spacing ",
                            spacing,
                            " and origin ",
                            io.GetOrigin(axis),
                            " along axis ",
                            axis,
                            "; correct the header"));
    }
    geometry.size[axis] = static_cast<int>(size);
    geometry.spacing[axis] = usable ? std::abs(spacing) : 1;
    geometry.origin[axis] = io.GetOrigin(axis);
    for (unsigned int i = 0; axis < 3 && i < std::min(3U, dimension); ++i)
    {
      geometry.axes[axis][i] = (spacing < 0 ? -1 : 1) * io.GetDirection(axis)[i];
    }
  }
  const Position probe = geometry.ToIndex({ 1, 1, 1 }, Space::Lps);
  if (!std::isfinite(probe[0] + probe[1] + probe[2]))
  {
    throw InputError("its header gives axes that do not span a volume; correct the header");
  }
  return geometry;
}
} // namespace cvg
