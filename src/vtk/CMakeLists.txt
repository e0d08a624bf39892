# Contours and surfaces as vtkPolyData.
find_package(VTK 9 QUIET COMPONENTS CommonDataModel)
if(NOT VTK_FOUND)
  message(FATAL_ERROR "The viewer needs VTK 9. Install it (Debian: libvtk9-dev), or set ConvexGeodesic_BUILD_VIEWER=OFF.")
endif()

add_library(ConvexGeodesicVTK STATIC cvgPhysicalContour.cxx cvgPolyData.cxx)
add_library(ConvexGeodesic::ConvexGeodesicVTK ALIAS ConvexGeodesicVTK)
target_include_directories(ConvexGeodesicVTK PUBLIC
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>" "$<INSTALL_INTERFACE:${ConvexGeodesic_INSTALL_INCLUDE_DIR}>")
target_link_libraries(ConvexGeodesicVTK PUBLIC ConvexGeodesicCore VTK::CommonDataModel)

if(NOT ConvexGeodesic_CORE_ONLY)
  install(TARGETS ConvexGeodesicVTK EXPORT ConvexGeodesicVTKTargets)
  install(EXPORT ConvexGeodesicVTKTargets NAMESPACE ConvexGeodesic:: DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/ConvexGeodesic")
  install(FILES cvgPhysicalContour.h cvgPolyData.h DESTINATION "${ConvexGeodesic_INSTALL_INCLUDE_DIR}/vtk" COMPONENT Development)
  # These helpers also take the core's results. The filters need none of its headers.
  install(DIRECTORY ../core DESTINATION "${ConvexGeodesic_INSTALL_INCLUDE_DIR}" COMPONENT Development FILES_MATCHING PATTERN "*.h")
endif()
