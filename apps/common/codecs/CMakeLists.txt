# What needs ITK or GDCM. Only the programs link ITK's readers, which are slow to load.
find_package(ITK REQUIRED COMPONENTS ITKCommon ITKIOImageBase ITKZLIB
  ITKIOBioRad ITKIOBMP ITKIOBruker ITKIOGDCM ITKIOGE ITKIOGIPL ITKIOJPEG ITKIOLSM ITKIOMeta ITKIOMRC ITKIONIFTI ITKIONRRD
  ITKIOPNG ITKIOStimulate ITKIOTIFF ITKIOVTK
  OPTIONAL_COMPONENTS ITKIOHDF5 ITKIOJPEG2000 ITKIOMINC)
include("${ITK_USE_FILE}")

add_library(ConvexGeodesicIO STATIC
  cvgDicomSegmentation.cxx cvgDicomStructureSet.cxx cvgDicomWriting.cxx cvgIntegrity.cxx cvgItkCodecs.cxx cvgResultWriter.cxx)
target_compile_definitions(ConvexGeodesicIO PRIVATE CVG_VERSION="${PROJECT_VERSION}")
target_include_directories(ConvexGeodesicIO SYSTEM PUBLIC ${ITK_INCLUDE_DIRS})
target_link_libraries(ConvexGeodesicIO PUBLIC ConvexGeodesicFormats ${ITK_LIBRARIES} PRIVATE gdcmCommon gdcmDICT gdcmDSED)
