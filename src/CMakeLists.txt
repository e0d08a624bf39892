# The core, which includes no ITK header, and the filters' compiled part.
set(core_folders base cost cuda dispatch features geometry segmentation solid solver stencil study)
set(core_sources
  base/cvgExecution.cxx
  base/cvgMatrix.cxx
  cost/cvgAdaptiveCost.cxx
  cost/cvgBand.cxx
  cost/cvgLiftedCost.cxx
  cost/cvgPaperCost.cxx
  cost/cvgProbabilityEvidence.cxx
  cost/cvgProfileEvidence.cxx
  cost/cvgRegionEvidence.cxx
  cost/cvgSmoothShape.cxx
  cost/cvgSupport.cxx
  dispatch/cvgSolve.cxx
  features/cvgCurlField.cxx
  features/cvgEdgeTensor.cxx
  features/cvgGaussianMixture.cxx
  features/cvgPyramid.cxx
  features/cvgRegionTerm.cxx
  features/cvgSeriesView.cxx
  features/cvgSharpEdge.cxx
  features/cvgSmoothing.cxx
  features/cvgStandardize.cxx
  geometry/cvgEllipse.cxx
  geometry/cvgEllipsoid.cxx
  geometry/cvgLoft.cxx
  geometry/cvgMeasurements.cxx
  geometry/cvgMesh.cxx
  geometry/cvgPolygon.cxx
  geometry/cvgPolyhedron.cxx
  geometry/cvgRasterize.cxx
  geometry/cvgSolidMeasurements.cxx
  segmentation/cvgAnnotations.cxx
  segmentation/cvgBridge.cxx
  segmentation/cvgClosedGeodesic.cxx
  segmentation/cvgDoubt.cxx
  segmentation/cvgEvolution.cxx
  segmentation/cvgExpectedShape.cxx
  segmentation/cvgHonour.cxx
  segmentation/cvgObstacles.cxx
  segmentation/cvgPolarView.cxx
  segmentation/cvgReadings.cxx
  segmentation/cvgRefinement.cxx
  segmentation/cvgRingRewards.cxx
  segmentation/cvgRingTraits.cxx
  segmentation/cvgRings.cxx
  segmentation/cvgSegmenter.cxx
  segmentation/cvgSettings.cxx
  segmentation/cvgStages.cxx
  segmentation/cvgStrokes.cxx
  segmentation/cvgWorkingGrid.cxx
  solid/cvgAppearance.cxx
  solid/cvgCrop.cxx
  solid/cvgFirstGuess.cxx
  solid/cvgGrowth.cxx
  solid/cvgMarks.cxx
  solid/cvgMeridians.cxx
  solid/cvgRadialSurface.cxx
  solid/cvgRayCosts.cxx
  solid/cvgRaySamples.cxx
  solid/cvgRays.cxx
  solid/cvgSideVotes.cxx
  solid/cvgSurfaceFit.cxx
  solver/cvgBacktracking.cxx
  solver/cvgCostSource.cxx
  solver/cvgDomain.cxx
  solver/cvgFastMarching.cxx
  solver/cvgFlow.cxx
  solver/cvgLiftedGrid.cxx
  solver/cvgPipeline.cxx
  solver/cvgPlanarGeodesic.cxx
  solver/cvgProblem.cxx
  solver/cvgSweep.cxx
  solver/cvgSweepFrame.cxx
  solver/cvgSweepKernel.cxx
  stencil/cvgModel.cxx
  stencil/cvgSelling.cxx
  stencil/cvgStencil.cxx
  study/cvgAlignment.cxx
  study/cvgGestures.cxx
  study/cvgLabelRuns.cxx
  study/cvgObject.cxx
  study/cvgObjectJob.cxx
  study/cvgObjectTracker.cxx
  study/cvgPlacedMesh.cxx
  study/cvgSeeds.cxx
  study/cvgSequence.cxx
  study/cvgShapeChoice.cxx
  study/cvgSolidTracker.cxx
  study/cvgStudy.cxx
  study/cvgStudyResult.cxx
  study/cvgSurfaces.cxx
  study/cvgUpstream.cxx
)
add_library(ConvexGeodesicCore STATIC ${core_sources} ${ConvexGeodesic_HIGHWAY_SOURCES})
target_compile_features(ConvexGeodesicCore PUBLIC cxx_std_17)
target_include_directories(ConvexGeodesicCore PUBLIC
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>" "$<INSTALL_INTERFACE:${ConvexGeodesic_INSTALL_INCLUDE_DIR}>")
find_package(Threads REQUIRED)
target_link_libraries(ConvexGeodesicCore PRIVATE Threads::Threads)
if(ConvexGeodesic_FETCH_HIGHWAY)
  target_include_directories(ConvexGeodesicCore SYSTEM PRIVATE "${highway_SOURCE_DIR}")
else()
  target_link_libraries(ConvexGeodesicCore PRIVATE hwy::hwy)
endif()

# The scalar target is kept for tests. Scalable vectors cannot be kept in arrays, and the other two gain nothing here.
target_compile_definitions(ConvexGeodesicCore PRIVATE HWY_COMPILE_ALL_ATTAINABLE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # These let plain loops vectorise, and change no result.
  target_compile_options(ConvexGeodesicCore PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:-fno-math-errno;-fno-trapping-math>")
endif()

if(ConvexGeodesic_USE_CUDA)
  target_sources(ConvexGeodesicCore PRIVATE cuda/cvgCuda.cu)
  # A kernel that spills registers or needs a stack fails the build.
  target_compile_options(ConvexGeodesicCore PRIVATE
    "$<$<COMPILE_LANGUAGE:CUDA>:--expt-relaxed-constexpr;-Xptxas=-v,-warn-spills,-warn-lmem-usage,-Werror>")
  # The runtime is installed beside the library, so that its users need no CUDA toolkit.
  get_target_property(cudart CUDA::cudart_static IMPORTED_LOCATION)
  get_filename_component(cudart "${cudart}" REALPATH)
  get_filename_component(cudart_name "${cudart}" NAME)
  target_link_libraries(ConvexGeodesicCore PRIVATE "$<BUILD_INTERFACE:${cudart}>"
    "$<INSTALL_INTERFACE:$<INSTALL_PREFIX>/lib/ConvexGeodesic/${cudart_name}>" ${CMAKE_DL_LIBS} "$<$<PLATFORM_ID:Linux>:rt>")
else()
  target_sources(ConvexGeodesicCore PRIVATE cuda/cvgCudaAbsent.cxx)
endif()

if(ConvexGeodesic_CORE_ONLY)
  return()
endif()

add_library(ConvexGeodesic STATIC
  filters/itkConvexGeodesicEnums.cxx filters/itkConvexGeodesicMesh.cxx filters/itkConvexGeodesicPipeline.cxx)
target_link_libraries(ConvexGeodesic PUBLIC ConvexGeodesicCore)
install(DIRECTORY ${core_folders} DESTINATION "${ConvexGeodesic_INSTALL_INCLUDE_DIR}" COMPONENT Development
  FILES_MATCHING PATTERN "*.h")
if(ConvexGeodesic_USE_CUDA)
  install(FILES "${cudart}" DESTINATION lib/ConvexGeodesic COMPONENT Development)
endif()

if(ConvexGeodesic_IS_MODULE)
  itk_module_link_dependencies()
  itk_module_target(ConvexGeodesicCore)
  itk_module_target(ConvexGeodesic)
else()
  add_library(ConvexGeodesic::ConvexGeodesic ALIAS ConvexGeodesic)
  target_include_directories(ConvexGeodesic PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
  target_include_directories(ConvexGeodesic SYSTEM PUBLIC ${ITK_INCLUDE_DIRS})
  target_link_libraries(ConvexGeodesic PUBLIC ${ITK_LIBRARIES})
  install(TARGETS ConvexGeodesic ConvexGeodesicCore EXPORT ConvexGeodesicTargets)
endif()
