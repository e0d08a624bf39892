# What needs ITK or GDCM. Only the programs link ITK's readers, which are slow to load.
find_package(ITK REQUIRED COMPONENTS ITKCommon ITKIOImageBase ITKZLIB
  ITKIOBioRad ITKIOBMP ITKIOBruker ITKIOGDCM ITKIOGE ITKIOGIPL ITKIOJPEG ITKIOLSM ITKIOMeta ITKIOMRC ITKIONIFTI ITKIONRRD
  ITKIOPNG ITKIOStimulate ITKIOTIFF ITKIOVTK
  OPTIONAL_COMPONENTS ITKIOHDF5 ITKIOJPEG2000 ITKIOMINC)
if(ITK_VERSION_MAJOR LESS 6)
  include("${ITK_USE_FILE}")
else()
  itk_generate_factory_registration(ImageIO)
  set(ITK_LIBRARIES ${ITK_INTERFACE_LIBRARIES} ITK::ITKImageIO)
endif()

# ITK 6 puts the GDCM that it bundles in its namespace.
set(gdcm gdcmCommon gdcmDICT gdcmDSED)
if(TARGET ITK::gdcmCommon)
  list(TRANSFORM gdcm PREPEND ITK::)
endif()

add_library(ConvexGeodesicIO STATIC
  cvgDicomSegmentation.cxx cvgDicomStructureSet.cxx cvgDicomWriting.cxx cvgIntegrity.cxx cvgItkCodecs.cxx)
convex_geodesic_unite(ConvexGeodesicIO)
target_include_directories(ConvexGeodesicIO SYSTEM PUBLIC ${ITK_INCLUDE_DIRS})
target_link_libraries(ConvexGeodesicIO PUBLIC ConvexGeodesicFormats ${ITK_LIBRARIES} PRIVATE ${gdcm})
