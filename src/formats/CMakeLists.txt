# Tables, point files, reports and overlays. They need no ITK, so the Python package and the sanitizers use them too.
add_library(ConvexGeodesicFormats STATIC
  cvgCohort.cxx cvgColours.cxx cvgContourPolyData.cxx cvgDicomElements.cxx cvgDicomFolder.cxx cvgDicomGeometry.cxx
  cvgFraming.cxx cvgGeometry.cxx cvgImageHeader.cxx cvgMeasurementTable.cxx cvgMeshFile.cxx cvgOverlay.cxx
  cvgPointTable.cxx cvgSliceStack.cxx cvgTable.cxx cvgText.cxx cvgTile.cxx cvgTypedValues.cxx)
target_link_libraries(ConvexGeodesicFormats PUBLIC ConvexGeodesicCore)

if(ConvexGeodesic_BUILD_PROGRAMS OR BUILD_TESTING)
  find_package(nlohmann_json 3.9 QUIET)
  if(NOT nlohmann_json_FOUND)
    message(FATAL_ERROR "The programs and tests need nlohmann/json. Install it (Debian: nlohmann-json3-dev).")
  endif()
  target_sources(ConvexGeodesicFormats PRIVATE cvgMarkups.cxx cvgPointFile.cxx cvgReport.cxx)
  target_link_libraries(ConvexGeodesicFormats PRIVATE nlohmann_json::nlohmann_json)
endif()
