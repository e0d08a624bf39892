find_package(CLI11 2.1 QUIET)
if(NOT CLI11_FOUND)
  message(FATAL_ERROR "The programs need CLI11. Install it (Debian: libcli11-dev), or set ConvexGeodesic_BUILD_PROGRAMS=OFF.")
endif()

add_library(ConvexGeodesicCommandLine STATIC program/cvgCommandLine.cxx program/cvgProcess.cxx)
target_include_directories(ConvexGeodesicCommandLine PUBLIC program)
target_link_libraries(ConvexGeodesicCommandLine PUBLIC ConvexGeodesicIO PRIVATE CLI11::CLI11)

add_executable(convex-geodesic program/cvgCrashGuard.cxx program/cvgFollowCommand.cxx program/main.cxx)
convex_geodesic_unite(convex-geodesic)
target_link_libraries(convex-geodesic PRIVATE ConvexGeodesicCommandLine)
convex_geodesic_use_utf8(convex-geodesic)
install(TARGETS convex-geodesic)

if(ConvexGeodesic_BUILD_VIEWER)
  add_subdirectory(viewer)
endif()
add_subdirectory(slicer/ConvexGeodesicSegmentation)
