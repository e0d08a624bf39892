// SPDX-License-Identifier: Apache-2.0
#ifndef cvgBindings_h
#define cvgBindings_h

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <memory>

namespace cvg::python
{
namespace nb = nanobind;

void
BindSolver(nb::module_ & module);
void
BindStudy(nb::module_ & module);
void
BindCohort(nb::module_ & module);
void
BindFiles(nb::module_ & module);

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
