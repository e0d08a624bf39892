# Builds the static libraries that the CLI module links, against Slicer's ITK.
# The repository's top CMakeLists.txt would take that ITK for a host of remote modules, and leave out the file formats.
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(ConvexGeodesic_CORE_ONLY ON) # no ITK filters, and so nothing to install
set(ConvexGeodesic_BUILD_PROGRAMS ON) # the codecs

# Slicer ships neither Highway nor nlohmann/json. Neither is needed at run time when it is downloaded.
option(ConvexGeodesic_FETCH_HIGHWAY "Download Highway and build it in" ON)
include("${repository}/cmake/Highway.cmake")
include("${repository}/cmake/Eigen.cmake")
include("${repository}/cmake/Sources.cmake")

add_subdirectory("${repository}/src" core)
add_subdirectory("${repository}/apps/common" common)
