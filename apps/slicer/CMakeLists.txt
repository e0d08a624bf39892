# The 3D Slicer extension. Configure this folder with Slicer_DIR set to a Slicer build tree.
cmake_minimum_required(VERSION 3.24...3.28)
include(../../cmake/Version.cmake)
project(ConvexGeodesic VERSION ${ConvexGeodesic_RELEASE} LANGUAGES C CXX)

get_filename_component(repository "${CMAKE_CURRENT_SOURCE_DIR}/../.." ABSOLUTE)

set(EXTENSION_CONTRIBUTORS "ConvexGeodesic maintainers")
set(EXTENSION_DESCRIPTION "Outlines rounded structures from a few clicks, even where their edge is faint or missing, \
in one slice or through a volume. Adds a Segment Editor effect and a command-line module.")
set(EXTENSION_DEPENDS "NA")
set(EXTENSION_LICENSE_FILE "${repository}/LICENSE")
set(EXTENSION_README_FILE "${CMAKE_CURRENT_SOURCE_DIR}/README.md")
include(Addresses.cmake)

find_package(Slicer REQUIRED)
include("${Slicer_USE_FILE}")

include(Libraries.cmake)
add_subdirectory(ConvexGeodesicSegmentation)
add_subdirectory(SegmentEditorConvexGeodesic)

include("${Slicer_EXTENSION_GENERATE_CONFIG}")
include("${Slicer_EXTENSION_CPACK}")
