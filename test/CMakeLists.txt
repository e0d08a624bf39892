convex_geodesic_sources(filter_tests *GTest.cxx)

# In a unity build GCC takes a test's file for a header.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)

# In an ITK build tree the filters' tests run on ITK's GoogleTest driver.
if(ConvexGeodesic_IS_MODULE)
  itk_module_test()
  include_directories("${CMAKE_CURRENT_SOURCE_DIR}")
  CreateGoogleTestDriver(ConvexGeodesic "${ConvexGeodesic-Test_LIBRARIES};ConvexGeodesicCore" "${filter_tests}")
  convex_geodesic_unite(ConvexGeodesicGTestDriver)
  return()
endif()

if(NOT TARGET GTest::gtest_main)
  find_package(GTest REQUIRED)
endif()
include(GoogleTest)

set(optimisation -O1)
function(convex_geodesic_test name library)
  add_executable(${name} ${ARGN})
  target_include_directories(${name} PRIVATE "${PROJECT_SOURCE_DIR}/test")
  target_compile_definitions(${name} PRIVATE CVG_TEST_DIR="${PROJECT_SOURCE_DIR}/test")
  target_compile_options(${name} PRIVATE "$<$<CXX_COMPILER_ID:GNU,Clang>:${optimisation}>")
  target_link_libraries(${name} PRIVATE ${library} GTest::gtest_main)
  convex_geodesic_unite(${name})
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
endfunction()

convex_geodesic_test(SolverTests ConvexGeodesicCore
  core/solver/cvgDeviceSolverTest.cxx core/solver/cvgGeodesicTest.cxx core/solver/cvgSolverTest.cxx core/solver/cvgStencilTest.cxx)
convex_geodesic_test(CoreTests ConvexGeodesicFormats
  core/image/cvgFeaturesTest.cxx common/cvgFormatsTest.cxx core/geometry/cvgGeometryTest.cxx
  core/contour/cvgPropertiesTest.cxx core/contour/cvgSegmenterTest.cxx core/study/cvgStudyTest.cxx
  core/geometry/cvgPolyhedronTest.cxx core/solid/cvgSolidPropertiesTest.cxx core/solid/cvgSolidTest.cxx
  core/contour/cvgGesturesTest.cxx core/study/cvgCorrectionsTest.cxx core/solid/cvgSolidGesturesTest.cxx core/growth/cvgFollowUpTest.cxx
  core/study/cvgDragTest.cxx
  core/base/cvgExecutionTest.cxx core/image/cvgKernelsTest.cxx core/study/cvgSharedWorkTest.cxx common/cvgPortabilityTest.cxx)

# The part of them that tools/test-sanitizers builds for ThreadSanitizer.
add_executable(ThreadTests EXCLUDE_FROM_ALL core/base/cvgExecutionTest.cxx core/solver/cvgSolverTest.cxx core/study/cvgSharedWorkTest.cxx)
target_include_directories(ThreadTests PRIVATE "${PROJECT_SOURCE_DIR}/test")
target_compile_definitions(ThreadTests PRIVATE CVG_TEST_DIR="${PROJECT_SOURCE_DIR}/test")
target_link_libraries(ThreadTests PRIVATE ConvexGeodesicCore GTest::gtest_main)
convex_geodesic_unite(ThreadTests)

foreach(probe FirstProbe SecondProbe)
  add_executable(${probe} program/cvgProcessProbe.cxx ../apps/program/cvgProcess.cxx)
  target_include_directories(${probe} PRIVATE ../apps/program)
  convex_geodesic_use_utf8(${probe})
endforeach()
target_compile_definitions(FirstProbe PRIVATE CVG_HANDS_OVER)
if(WIN32 OR NOT CMAKE_CROSSCOMPILING) # a program under QEMU cannot start another
  add_test(NAME Process.HandsOverAnyName COMMAND "${CMAKE_COMMAND}" "-DEMULATOR=${CMAKE_CROSSCOMPILING_EMULATOR}"
    "-DPROBE=$<TARGET_FILE:FirstProbe>" -P "${CMAKE_CURRENT_SOURCE_DIR}/program/process.cmake")
endif()

# Only tools/fuzz links and runs this; otherwise it is kept compiling.
if(ConvexGeodesic_FUZZ)
  add_executable(FuzzParsers common/cvgFuzzParsers.cxx)
  target_link_options(FuzzParsers PRIVATE -fsanitize=fuzzer)
else()
  add_library(FuzzParsers OBJECT common/cvgFuzzParsers.cxx)
endif()
target_link_libraries(FuzzParsers PRIVATE ConvexGeodesicFormats)

if(NOT ConvexGeodesic_CORE_ONLY)
  set(optimisation -O0) # ITK's templates are slow to optimise, and the numerics are in the library
  convex_geodesic_test(FilterTests "ConvexGeodesic;ConvexGeodesicCore" ${filter_tests})
endif()
if(ConvexGeodesic_BUILD_VIEWER)
  add_subdirectory(vtk)
endif()

if(TARGET ConvexGeodesicIO)
  add_executable(RunFilters filters/cvgRunFilters.cxx)
  target_compile_options(RunFilters PRIVATE "$<$<CXX_COMPILER_ID:GNU,Clang>:-O0>")
  target_link_libraries(RunFilters PRIVATE ConvexGeodesic ConvexGeodesicIO)

  # tools/test-install builds the examples against the installed library. This only gives the linter their flags.
  add_library(Examples OBJECT EXCLUDE_FROM_ALL ../examples/cxx/ChainStages.cxx ../examples/cxx/MeasureEye.cxx
    ../examples/cxx/SteerStages.cxx)
  target_link_libraries(Examples PRIVATE ConvexGeodesic ConvexGeodesicIO)
  if(ConvexGeodesic_BUILD_VIEWER)
    find_package(VTK 9 REQUIRED COMPONENTS IOXML)
    target_sources(Examples PRIVATE "${PROJECT_SOURCE_DIR}/examples/vtk/WritePolyData.cxx")
    target_link_libraries(Examples PRIVATE ConvexGeodesicVTK VTK::IOXML)
  endif()
endif()
