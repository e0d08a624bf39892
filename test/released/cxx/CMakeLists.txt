cmake_minimum_required(VERSION 3.18)
project(ConvexGeodesicExamples C CXX)

find_package(ITK REQUIRED COMPONENTS ITKCommon ITKPath ITKIOJPEG ITKIOPNG)
include("${ITK_USE_FILE}")
find_package(ConvexGeodesic REQUIRED)

file(GLOB examples *.cxx)
foreach(source IN LISTS examples)
  get_filename_component(name "${source}" NAME_WE)
  add_executable(${name} "${source}")
  target_link_libraries(${name} PRIVATE ConvexGeodesic::ConvexGeodesic ${ITK_LIBRARIES})
endforeach()
