# Images' descriptions, tables, point files and results. They need no ITK, so Python and the sanitizers use them too.
add_library(ConvexGeodesicFormats STATIC
  text/cvgOutputFiles.cxx text/cvgTable.cxx text/cvgText.cxx text/cvgZip.cxx
  values/cvgGeometry.cxx values/cvgTypedValues.cxx values/cvgUnits.cxx
  dicom/cvgDicomElements.cxx dicom/cvgDicomFolder.cxx dicom/cvgDicomGeometry.cxx dicom/cvgDicomIntensity.cxx
  dicom/cvgFraming.cxx dicom/cvgSliceStack.cxx
  images/cvgDicomImage.cxx images/cvgImageFile.cxx images/cvgImageHeader.cxx images/cvgImageReader.cxx
  images/cvgNifti.cxx images/cvgNrrd.cxx images/cvgTiff.cxx images/cvgTiffAxes.cxx images/cvgTiffPages.cxx
  annotations/cvgDrawings.cxx annotations/cvgLabelImage.cxx annotations/cvgPointTable.cxx
  annotations/cvgScribbleFile.cxx annotations/cvgToolTables.cxx annotations/cvgUpstreamFiles.cxx
  results/cvgColours.cxx results/cvgContourFile.cxx results/cvgContourPolyData.cxx results/cvgImageWriter.cxx
  results/cvgLabelPlanes.cxx results/cvgMeshFile.cxx results/cvgOverlay.cxx results/cvgTile.cxx
  cohort/cvgCohort.cxx cohort/cvgCohortRun.cxx cohort/cvgMeasurementTable.cxx)
target_include_directories(ConvexGeodesicFormats PUBLIC .)
target_link_libraries(ConvexGeodesicFormats PUBLIC ConvexGeodesicCore)

if(APPLE AND CMAKE_OSX_DEPLOYMENT_TARGET AND CMAKE_OSX_DEPLOYMENT_TARGET VERSION_LESS 13.3)
  message(FATAL_ERROR "The file formats need std::to_chars, which macOS has from 13.3, but the deployment target is "
    "${CMAKE_OSX_DEPLOYMENT_TARGET}. Set MACOSX_DEPLOYMENT_TARGET or CMAKE_OSX_DEPLOYMENT_TARGET to 13.3 or later.")
endif()

if(ConvexGeodesic_BUILD_PROGRAMS OR BUILD_TESTING)
  if(NOT TARGET nlohmann_json::nlohmann_json)
    find_package(nlohmann_json 3.9 QUIET)
  endif()
  if(NOT TARGET nlohmann_json::nlohmann_json)
    message(FATAL_ERROR "The programs and tests need nlohmann/json. Install it (Debian: nlohmann-json3-dev).")
  endif()
  target_sources(ConvexGeodesicFormats PRIVATE annotations/cvgMarkups.cxx annotations/cvgPointFile.cxx results/cvgReport.cxx)
  target_link_libraries(ConvexGeodesicFormats PRIVATE nlohmann_json::nlohmann_json)
endif()
if(ConvexGeodesic_BUILD_PROGRAMS)
  add_subdirectory(codecs)
endif()
