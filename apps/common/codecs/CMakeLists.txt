# What needs ITK or GDCM. Only the programs link ITK's readers, which are slow to load.
find_package(ITK REQUIRED COMPONENTS ITKCommon ITKIOImageBase ITKTIFF ITKZLIB
  ITKIOBioRad ITKIOBMP ITKIOBruker ITKIOGDCM ITKIOGE ITKIOGIPL ITKIOJPEG ITKIOLSM ITKIOMeta ITKIOMRC ITKIONIFTI ITKIONRRD
  ITKIOPNG ITKIOStimulate ITKIOTIFF ITKIOVTK ITKTransform ITKIOTransformBase ITKIOTransformInsightLegacy ITKIOTransformMatlab
  OPTIONAL_COMPONENTS ITKIOHDF5 ITKIOJPEG2000 ITKIOMINC ITKIOTransformHDF5)
if(ITK_VERSION_MAJOR LESS 6)
  include("${ITK_USE_FILE}")
else()
  itk_generate_factory_registration(ImageIO TransformIO)
  set(ITK_LIBRARIES ${ITK_INTERFACE_LIBRARIES} ITK::ITKImageIO ITK::ITKTransformIO)
endif()

# ITK 6 puts the GDCM that it bundles in its namespace.
set(gdcm gdcmCommon gdcmDICT gdcmDSED)
if(TARGET ITK::gdcmCommon)
  list(TRANSFORM gdcm PREPEND ITK::)
endif()

# Debian's ITK leaves out the headers of the libtiff that it bundles.
find_file(ConvexGeodesic_ITK_TIFF_HEADER itk_tiff.h PATHS ${ITK_INCLUDE_DIRS} ${ITKTIFF_INCLUDE_DIRS} NO_DEFAULT_PATH)
mark_as_advanced(ConvexGeodesic_ITK_TIFF_HEADER)
set(tiff "")
if(NOT ConvexGeodesic_ITK_TIFF_HEADER AND ITK_VERSION_MAJOR LESS 6)
  find_package(TIFF QUIET)
  if(NOT TIFF_FOUND)
    message(FATAL_ERROR "The programs need libtiff. Install it (Debian: libtiff-dev), or set ConvexGeodesic_BUILD_PROGRAMS=OFF.")
  endif()
  set(tiff TIFF::TIFF)
endif()

add_library(ConvexGeodesicIO STATIC
  cvgDicomContent.cxx cvgDicomSegmentation.cxx cvgDicomStructuredReport.cxx cvgDicomStructureSet.cxx cvgDicomWriting.cxx
  cvgIntegrity.cxx cvgItkCodecs.cxx cvgItkTransforms.cxx cvgLibtiff.cxx)
convex_geodesic_unite(ConvexGeodesicIO)
convex_geodesic_optimise_lightly(ConvexGeodesicIO)
target_include_directories(ConvexGeodesicIO SYSTEM PUBLIC ${ITK_INCLUDE_DIRS})
target_link_libraries(ConvexGeodesicIO PUBLIC ConvexGeodesicFormats ${ITK_LIBRARIES} PRIVATE ${gdcm} ${tiff})
