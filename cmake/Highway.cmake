# Provides hwy::hwy, and in ConvexGeodesic_FIND_HIGHWAY the code with which users of the library find it.
option(ConvexGeodesic_FETCH_HIGHWAY "Download Highway and build it in, as wheel builders must" OFF)

if(ConvexGeodesic_FETCH_HIGHWAY)
  include(FetchContent)
  FetchContent_Declare(highway URL https://github.com/google/highway/archive/refs/tags/1.2.0.tar.gz SOURCE_SUBDIR unused)
  FetchContent_MakeAvailable(highway)
  file(GLOB ConvexGeodesic_HIGHWAY_SOURCES
    "${highway_SOURCE_DIR}/hwy/targets.cc" "${highway_SOURCE_DIR}/hwy/abort.cc" "${highway_SOURCE_DIR}/hwy/per_target.cc"
    "${highway_SOURCE_DIR}/hwy/aligned_allocator.cc")
  return()
endif()

find_package(hwy 1.0 QUIET CONFIG)
if(NOT hwy_FOUND)
  message(FATAL_ERROR
    "Highway 1.0 or later was not found. Install it (Debian and Ubuntu: apt install libhwy-dev; Fedora: dnf install "
    "highway-devel; macOS: brew install highway), or set ConvexGeodesic_FETCH_HIGHWAY=ON to download it.")
endif()
set(ConvexGeodesic_FIND_HIGHWAY "find_package(hwy REQUIRED CONFIG HINTS \"${hwy_DIR}\")")
