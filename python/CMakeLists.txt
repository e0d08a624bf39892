# The extension of the convex_geodesic package. It binds the core and links no ITK.
find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "Python 3.10 or later with its headers was not found. Install them (Debian and Ubuntu: apt install "
    "python3-dev; Fedora: dnf install python3-devel).")
endif()

execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(nanobind QUIET CONFIG)
if(NOT nanobind_FOUND)
  message(FATAL_ERROR "nanobind was not found. Install it: ${Python_EXECUTABLE} -m pip install nanobind")
endif()

nanobind_add_module(_core NB_SUPPRESS_WARNINGS
  native/cvgCohortBindings.cxx native/cvgFileBindings.cxx native/cvgModule.cxx native/cvgOutcomeBindings.cxx
  native/cvgSolverBindings.cxx native/cvgStudyBindings.cxx native/cvgVisitBindings.cxx)
convex_geodesic_unite(_core)
target_link_libraries(_core PRIVATE ConvexGeodesicFormats)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # Nothing of the core or of the CUDA runtime is exported, so neither can clash with a copy in another wheel.
  target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)
endif()

# The build tree holds an importable package: put this folder on PYTHONPATH.
set(package "${CMAKE_CURRENT_BINARY_DIR}/convex_geodesic")
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY "$<1:${package}>")
if(SKBUILD)
  install(TARGETS _core LIBRARY DESTINATION convex_geodesic COMPONENT Python)
else()
  file(GLOB modules CONFIGURE_DEPENDS convex_geodesic/*.py*)
  file(MAKE_DIRECTORY "${package}")
  foreach(module IN LISTS modules)
    get_filename_component(name "${module}" NAME)
    file(CREATE_LINK "${module}" "${package}/${name}" SYMBOLIC COPY_ON_ERROR)
  endforeach()
endif()
