# Builds static libraries against Slicer's ITK: those that the CLI module links, and the filters for other extensions.
# The repository's top CMakeLists.txt would take that ITK for a host of remote modules, and leave out the file formats.
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(BUILD_SHARED_LIBS OFF)
set(ConvexGeodesic_BUILD_PROGRAMS ON) # the codecs
set(ConvexGeodesic_INSTALL_INCLUDE_DIR include) # nothing is installed there

# Slicer ships neither Highway nor nlohmann/json. Neither is needed at run time when it is downloaded.
option(ConvexGeodesic_FETCH_HIGHWAY "Download Highway and build it in" ON)
include("${repository}/cmake/Highway.cmake")
find_package(ITK 5.2 REQUIRED COMPONENTS ITKCommon ITKLabelMap ITKMesh ITKPath ITKTransform)
include("${repository}/cmake/Eigen.cmake")
include("${repository}/cmake/Sources.cmake")

add_subdirectory("${repository}/src" core)
add_subdirectory("${repository}/apps/common" common)

# Slicer writes these into the ConvexGeodesicConfig.cmake of the build tree.
set_property(GLOBAL APPEND PROPERTY Slicer_TARGETS ConvexGeodesic ConvexGeodesicCore)
set(ConvexGeodesic_CUSTOM_CONFIG "find_package(Threads REQUIRED)
${ConvexGeodesic_FIND_HIGHWAY}
include(\"\${CMAKE_CURRENT_LIST_DIR}/ConvexGeodesicTargets.cmake\")
add_library(ConvexGeodesic::ConvexGeodesic ALIAS ConvexGeodesic)")
