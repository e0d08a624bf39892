# Images' descriptions, tables, point files and results. They need no ITK, so Python and the sanitizers use them too.
convex_geodesic_sources(sources *.cxx)
list(FILTER sources EXCLUDE REGEX "^codecs/")
add_library(ConvexGeodesicFormats STATIC ${sources})
convex_geodesic_unite(ConvexGeodesicFormats)
convex_geodesic_optimise_lightly(ConvexGeodesicFormats)
target_include_directories(ConvexGeodesicFormats PUBLIC .)
target_link_libraries(ConvexGeodesicFormats PUBLIC ConvexGeodesicCore)

if(NOT TARGET nlohmann_json::nlohmann_json)
  find_package(nlohmann_json 3.9 QUIET)
endif()
if(TARGET nlohmann_json::nlohmann_json)
  target_link_libraries(ConvexGeodesicFormats PUBLIC nlohmann_json::nlohmann_json)
else()
  include(../../cmake/Download.cmake)
  convex_geodesic_download(Json https://github.com/nlohmann/json/archive/refs/tags/v3.11.3.tar.gz
    0d8ef5af7f9794e3263480193c491549b2ba6cc74bb018906202ada498a79406 nlohmann-json3-dev)
  target_include_directories(ConvexGeodesicFormats SYSTEM PUBLIC "${json_SOURCE_DIR}/single_include")
endif()

if(ConvexGeodesic_BUILD_PROGRAMS)
  add_subdirectory(codecs)
endif()
