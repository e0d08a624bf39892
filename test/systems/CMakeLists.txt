# Builds what needs no ITK with another compiler or for another system. tools/test-systems configures this.
cmake_minimum_required(VERSION 3.18)
project(ConvexGeodesicSystems C CXX)
option(QUICK "Build without optimisation" OFF)
enable_testing()

# The host's compiled libraries are of no use here, and its include folder must stay out of sight.
set(BUILD_GMOCK OFF CACHE BOOL "")
add_subdirectory(/usr/src/googletest googletest EXCLUDE_FROM_ALL)
file(COPY /usr/include/nlohmann DESTINATION json)
add_library(nlohmann_json::nlohmann_json INTERFACE IMPORTED)
target_include_directories(nlohmann_json::nlohmann_json INTERFACE "${PROJECT_BINARY_DIR}/json")
set(ConvexGeodesic_EIGEN_DIR /usr/include/eigen3 CACHE PATH "")

foreach(option BUILD_TESTING ConvexGeodesic_CORE_ONLY ConvexGeodesic_FETCH_HIGHWAY)
  set(${option} ON CACHE BOOL "")
endforeach()
set(ConvexGeodesic_USE_CUDA OFF CACHE BOOL "")
add_subdirectory(../.. project)

foreach(target ConvexGeodesicCore ConvexGeodesicFormats SolverTests CoreTests FuzzParsers)
  # What is not standard C++ would stop MSVC.
  target_compile_options(${target} PRIVATE -pedantic-errors "$<$<BOOL:${QUICK}>:-O0>")

  # A user's windows.h defines names such as near and far. The full build with libc++ has no such header, so
  # that a missing include shows.
  if(CMAKE_CROSSCOMPILING OR QUICK)
    target_precompile_headers(${target} PRIVATE "$<$<PLATFORM_ID:Windows>:<windows.h$<ANGLE-R>>" <algorithm> <cmath> <filesystem>
      <functional> <map> <memory> <mutex> <numeric> <optional> <sstream> <vector>)
    if(target MATCHES Tests)
      target_precompile_headers(${target} PRIVATE <gtest/gtest.h>)
    endif()
  endif()
endforeach()
