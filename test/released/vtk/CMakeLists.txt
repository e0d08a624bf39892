cmake_minimum_required(VERSION 3.18)
project(ConvexGeodesicVTKExample C CXX)

find_package(ITK REQUIRED COMPONENTS ITKCommon ITKPath ITKIOJPEG)
include("${ITK_USE_FILE}")
find_package(VTK 9 REQUIRED COMPONENTS IOXML)
find_package(ConvexGeodesic REQUIRED COMPONENTS VTK)

add_executable(WritePolyData WritePolyData.cxx)
target_link_libraries(WritePolyData PRIVATE
  ConvexGeodesic::ConvexGeodesic ConvexGeodesic::ConvexGeodesicVTK VTK::IOXML ${ITK_LIBRARIES})
