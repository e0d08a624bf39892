// SPDX-License-Identifier: Apache-2.0
#ifndef cvgTypedRequest_h
#define cvgTypedRequest_h

#include "marks/cvgLabelImage.h"

namespace cvg
{
using TypedPoints = std::vector<std::vector<double>>;

/** One object as a user gives it. */
struct TypedObject
{
  /** By default that of the earlier request's first object, or else 1. */
  std::optional<int> label{};
  std::string        name{};

  /** By the name of one of the PointKinds, or "centre" or "tangent". They are in the options' space. */
  std::map<std::string, TypedPoints> points{};

  Values    own{};
  Companion scribbles{};
  Companion initial{};
  Companion probability{};
};

/** A request as a command line, a row of a table or Python gives it, before the image is known. */
struct TypedRequest
{
  std::filesystem::path image{};

  /** The text of an earlier report or of its request, which all the rest adds to. */
  std::string earlier{};

  Values                             options{};
  std::vector<TypedObject>           objects{};
  std::vector<std::filesystem::path> pointFiles{};

  /** The scribbles are the first object's, and the others all objects'. */
  Companion scribbles{};
  Companion initial{};
  Companion probability{};

  /** In place of all marks: what is to be measured as it is. */
  Companion mask{};

  bool
  HasMarks() const;

  /** The defaults, then the earlier request's options, then these. Throws InputError. */
  Options
  Resolved() const;

  /** The image, prepared. Throws InputError. */
  ImageFile
  ReadImage(const Codecs & codecs, Extent extent = Extent::Whole) const;

  /** Reads the files of marks, and places all marks on a prepared image. Throws InputError. */
  Request
  On(const ImageFile & onto, const Codecs & codecs, Warnings & warnings) const;

  /** Those files. */
  std::vector<std::filesystem::path>
  MarkFiles() const;
};
} // namespace cvg

#endif
