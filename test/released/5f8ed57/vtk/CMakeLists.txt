cmake_minimum_required(VERSION 3.18)
project(ConvexGeodesicVTKExample C CXX)

find_package(ITK REQUIRED COMPONENTS ITKCommon ITKPath ITKIOJPEG)
if(ITK_VERSION_MAJOR LESS 6)
  include("${ITK_USE_FILE}")
else()
  itk_generate_factory_registration(ImageIO)
  set(ITK_LIBRARIES ${ITK_INTERFACE_LIBRARIES} ITK::ITKImageIO)
endif()
find_package(VTK 9 REQUIRED COMPONENTS IOXML)
find_package(ConvexGeodesic REQUIRED COMPONENTS VTK)

add_executable(WritePolyData WritePolyData.cxx)
target_link_libraries(WritePolyData PRIVATE
  ConvexGeodesic::ConvexGeodesic ConvexGeodesic::ConvexGeodesicVTK VTK::IOXML ${ITK_LIBRARIES})
