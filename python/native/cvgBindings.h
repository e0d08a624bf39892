// SPDX-License-Identifier: Apache-2.0
#ifndef cvgBindings_h
#define cvgBindings_h

#include "images/cvgImageFile.h"
#include "object/cvgStudyResult.h"

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include <memory>

namespace cvg::python
{
namespace nb = nanobind;
using Path = std::filesystem::path;

void
BindSolver(nb::module_ & module);
void
BindStudy(nb::module_ & module);
void
BindCohort(nb::module_ & module);
void
BindVisits(nb::module_ & module);
void
BindFiles(nb::module_ & module);
void
BindOutcome(nb::module_ & module);

/** Indexed by frame, z, y, x and channel, in any layout. */
using Pixels = nb::ndarray<nb::ro, nb::ndim<5>, nb::device::cpu>;

/** Throws a TypeError unless they are integers or floats. */
SampleType
TypeOf(const Pixels & pixels);

SeriesView
ViewOf(const Pixels & pixels, const ImageFile & image);

/** A Python function from three coordinates to three, which may be called without the GIL. */
PointMap
PointMapOf(const nb::object & function);

/** A study's result, with what it takes to present it. */
struct Outcome
{
  ImageFile   image;
  StudyResult result;
};

/** A NumPy array that owns the values. */
template <typename T>
nb::object
ToArray(std::vector<T> values, std::initializer_list<std::size_t> shape)
{
  auto              owned = std::make_unique<std::vector<T>>(std::move(values));
  const nb::capsule owner(owned.get(), [](void * vector) noexcept { delete static_cast<std::vector<T> *>(vector); });
  return nb::cast(nb::ndarray<nb::numpy, T>(owned.release()->data(), shape, owner));
}
} // namespace cvg::python

#endif
