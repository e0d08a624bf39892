// SPDX-License-Identifier: Apache-2.0
// A list of points comes from any Python sequence of sequences of numbers, and returns as a list of tuples.

%define CONVEX_GEODESIC_POINT_LIST(point_type, dimension)
  %typemap(in) std::vector< point_type > const & (std::vector< point_type > parsed) {
    $1 = &parsed;
    const Py_ssize_t count = PySequence_Size($input);
    bool             valid = count >= 0;
    for (Py_ssize_t i = 0; valid && i < count; ++i)
    {
      const swig::SwigVar_PyObject point = PySequence_GetItem($input, i);
      valid = !PyErr_Occurred() && PySequence_Size(point) == dimension;
      parsed.emplace_back();
      for (int axis = 0; valid && axis < dimension; ++axis)
      {
        const swig::SwigVar_PyObject coordinate = PySequence_GetItem(point, axis);
        parsed.back()[axis] = PyErr_Occurred() ? 0 : PyFloat_AsDouble(coordinate);
        valid = !PyErr_Occurred();
      }
    }
    if (!valid)
    {
      PyErr_Format(PyExc_TypeError, "these are not points; give a list of points with %d coordinates each", dimension);
      SWIG_fail;
    }
  }

  %typemap(freearg) std::vector< point_type > const & ""

  // Anything passes, so that the message above is the one that users see.
  %typemap(typecheck, precedence=SWIG_TYPECHECK_POINTER) std::vector< point_type > const & {
    $1 = 1;
  }

  %typemap(out) std::vector< point_type > {
    const std::vector< point_type > & points = $1;
    $result = PyList_New(points.size());
    for (std::size_t i = 0; $result && i < points.size(); ++i)
    {
      PyObject * point = PyTuple_New(dimension);
      for (int axis = 0; point && axis < dimension; ++axis)
      {
        PyTuple_SetItem(point, axis, PyFloat_FromDouble(points[i][axis]));
      }
      PyList_SetItem($result, i, point);
    }
  }

  // ITK's own typemaps take None for a null reference.
  %typemap(check) point_type const &, itkVectorD##dimension const & {
    if (!$1)
    {
      PyErr_Format(PyExc_TypeError, "None is not a point; give %d coordinates", dimension);
      SWIG_fail;
    }
  }
%enddef

CONVEX_GEODESIC_POINT_LIST(itkPointD2, 2)
CONVEX_GEODESIC_POINT_LIST(itkPointD3, 3)
CONVEX_GEODESIC_POINT_LIST(itkPointD4, 4)
