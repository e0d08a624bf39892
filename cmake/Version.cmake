# Sets ConvexGeodesic_RELEASE to the version that cvgVersion.h states.
set(version_header "${CMAKE_CURRENT_LIST_DIR}/../src/core/base/cvgVersion.h")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${version_header}")
file(STRINGS "${version_header}" version_line REGEX "Version = ")
string(REGEX MATCH "[0-9.]+" ConvexGeodesic_RELEASE "${version_line}")
