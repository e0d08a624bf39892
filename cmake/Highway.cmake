# Provides either hwy::hwy, and in ConvexGeodesic_FIND_HIGHWAY the code with which users of the library find it, or
# ConvexGeodesic_HIGHWAY_SOURCES, to be built in.
option(ConvexGeodesic_FETCH_HIGHWAY "Download Highway and build it in even where it is installed, as wheel builders do" OFF)

if(NOT ConvexGeodesic_FETCH_HIGHWAY)
  find_package(hwy 1.0 QUIET CONFIG)
endif()
if(hwy_FOUND)
  set(ConvexGeodesic_FIND_HIGHWAY "find_package(hwy REQUIRED CONFIG HINTS \"${hwy_DIR}\")")
  return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/Download.cmake")
convex_geodesic_download(Highway https://github.com/google/highway/archive/refs/tags/1.2.0.tar.gz
  7e0be78b8318e8bdbf6fa545d2ecb4c90f947df03f7aadc42c1967f019e63343 libhwy-dev)
set(ConvexGeodesic_HIGHWAY_SOURCES abort.cc aligned_allocator.cc per_target.cc targets.cc)
list(TRANSFORM ConvexGeodesic_HIGHWAY_SOURCES PREPEND "${highway_SOURCE_DIR}/hwy/")
