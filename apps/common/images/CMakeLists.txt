# Image files. Only the programs link ITK's readers, which are slow to load.
find_package(ITK REQUIRED COMPONENTS ITKCommon ITKIOImageBase ITKZLIB
  ITKIOBioRad ITKIOBMP ITKIOBruker ITKIOGDCM ITKIOGE ITKIOGIPL ITKIOJPEG ITKIOLSM ITKIOMeta ITKIOMRC ITKIONIFTI ITKIONRRD
  ITKIOPNG ITKIOStimulate ITKIOTIFF ITKIOVTK
  OPTIONAL_COMPONENTS ITKIOHDF5 ITKIOJPEG2000 ITKIOMINC)
include("${ITK_USE_FILE}")

add_library(ConvexGeodesicIO STATIC
  cvgDicomSeries.cxx cvgImageFile.cxx cvgImageReader.cxx cvgIntegrity.cxx cvgReadHeader.cxx
  ../annotations/cvgScribbleFile.cxx ../annotations/cvgUpstreamFiles.cxx
  ../results/cvgImageWriter.cxx ../results/cvgResultWriter.cxx)
target_include_directories(ConvexGeodesicIO SYSTEM PUBLIC ${ITK_INCLUDE_DIRS})
target_link_libraries(ConvexGeodesicIO PUBLIC ConvexGeodesicFormats ${ITK_LIBRARIES} PRIVATE gdcmCommon)
