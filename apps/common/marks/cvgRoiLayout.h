// SPDX-License-Identifier: Apache-2.0
#ifndef cvgRoiLayout_h
#define cvgRoiLayout_h

namespace cvg::roi
{
/** Where the fields of an ImageJ .roi file lie. Its numbers are big-endian. */
enum Field : int
{
  Version = 4,
  Type = 6,
  Top = 8,
  Left = 10,
  Bottom = 12,
  Right = 14,
  Count = 16,
  Ends = 18,
  ShapeLength = 36,
  Subtype = 48,
  OptionBits = 50,
  PlaneNumber = 56,
  SecondHeader = 60,
  Coordinates = 64
};

/** The same within the second header. */
enum SecondField : int
{
  ChannelNumber = 4,
  SliceNumber = 8,
  FrameNumber = 12,
  NameOffset = 16,
  NameLength = 20,
  CountersOffset = 48,
  SecondHeaderLength = 64
};

enum Kind : unsigned int
{
  Polygon,
  Rectangle,
  Oval,
  Line,
  FreeLine,
  Polyline,
  Traced = 8,
  Angle,
  Points
};
} // namespace cvg::roi

#endif
