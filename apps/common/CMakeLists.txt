# Tables, point files, reports and the rules for image files. They need no ITK, so Python and the sanitizers use them too.
add_library(ConvexGeodesicFormats STATIC
  text/cvgTable.cxx text/cvgText.cxx values/cvgGeometry.cxx values/cvgTypedValues.cxx
  dicom/cvgDicomElements.cxx dicom/cvgDicomFolder.cxx dicom/cvgDicomGeometry.cxx dicom/cvgFraming.cxx dicom/cvgSliceStack.cxx
  images/cvgImageHeader.cxx annotations/cvgPointTable.cxx
  results/cvgColours.cxx results/cvgContourPolyData.cxx results/cvgMeshFile.cxx results/cvgOutputFiles.cxx
  results/cvgOverlay.cxx results/cvgTile.cxx
  cohort/cvgCohort.cxx cohort/cvgCohortRun.cxx cohort/cvgMeasurementTable.cxx)
target_include_directories(ConvexGeodesicFormats PUBLIC .)
target_link_libraries(ConvexGeodesicFormats PUBLIC ConvexGeodesicCore)

if(ConvexGeodesic_BUILD_PROGRAMS OR BUILD_TESTING)
  find_package(nlohmann_json 3.9 QUIET)
  if(NOT nlohmann_json_FOUND)
    message(FATAL_ERROR "The programs and tests need nlohmann/json. Install it (Debian: nlohmann-json3-dev).")
  endif()
  target_sources(ConvexGeodesicFormats PRIVATE annotations/cvgMarkups.cxx annotations/cvgPointFile.cxx results/cvgReport.cxx)
  target_link_libraries(ConvexGeodesicFormats PRIVATE nlohmann_json::nlohmann_json)
endif()
if(ConvexGeodesic_BUILD_PROGRAMS)
  add_subdirectory(images)
endif()
