# The numerics. They include no ITK header.
add_library(ConvexGeodesicCore STATIC
  base/cvgExecution.cxx base/cvgKeptThreads.cxx base/cvgQuantile.cxx base/cvgTeam.cxx
  contour/cvgBridge.cxx contour/cvgClosedGeodesic.cxx contour/cvgCourse.cxx contour/cvgDoubt.cxx
  contour/cvgEvolution.cxx contour/cvgFinish.cxx contour/cvgHonour.cxx contour/cvgObstacles.cxx
  contour/cvgRefinement.cxx contour/cvgSegmenter.cxx contour/cvgSettings.cxx contour/cvgWorkingGrid.cxx
  cost/cvgAdaptiveCost.cxx cost/cvgBand.cxx cost/cvgLiftedCost.cxx cost/cvgPaperCost.cxx cost/cvgProfileEvidence.cxx
  cost/cvgRegionEvidence.cxx cost/cvgSmoothShape.cxx cost/cvgSupport.cxx
  geometry/cvgEllipse.cxx geometry/cvgEllipsoid.cxx geometry/cvgLoft.cxx geometry/cvgMeasurements.cxx
  geometry/cvgMesh.cxx geometry/cvgPolygon.cxx geometry/cvgPolyhedron.cxx geometry/cvgRasterize.cxx
  geometry/cvgSolidMeasurements.cxx
  image/cvgCurlField.cxx image/cvgEdgeTensor.cxx image/cvgFieldKernels.cxx image/cvgGaussianMixture.cxx
  image/cvgProfiles.cxx image/cvgPyramid.cxx
  image/cvgRegionTerm.cxx image/cvgSeriesView.cxx image/cvgSharpEdge.cxx image/cvgSmoothing.cxx image/cvgStandardize.cxx
  object/cvgObject.cxx object/cvgPlacedMesh.cxx object/cvgStudyResult.cxx object/cvgUpstream.cxx
  proposal/cvgAnnotations.cxx proposal/cvgExpectedShape.cxx proposal/cvgPolarView.cxx proposal/cvgReadings.cxx
  proposal/cvgRingRewards.cxx proposal/cvgRingTraits.cxx proposal/cvgRings.cxx proposal/cvgStrokes.cxx
  solid/cvgAppearance.cxx solid/cvgCrop.cxx solid/cvgFirstGuess.cxx solid/cvgGrowth.cxx solid/cvgMarks.cxx
  solid/cvgMeridians.cxx solid/cvgRadialSurface.cxx solid/cvgRayCosts.cxx solid/cvgRaySamples.cxx solid/cvgRays.cxx
  solid/cvgSideVotes.cxx solid/cvgSurfaceFit.cxx
  solver/cvgBacktracking.cxx solver/cvgCostSource.cxx solver/cvgDomain.cxx solver/cvgFlow.cxx solver/cvgLiftedGrid.cxx
  solver/cvgProblem.cxx solver/cvgSolve.cxx
  solver/cuda/cvgDeviceQueue.cxx solver/cuda/cvgStagedJob.cxx
  solver/marching/cvgFastMarching.cxx solver/marching/cvgPlanarGeodesic.cxx
  solver/stencils/cvgModel.cxx solver/stencils/cvgSelling.cxx solver/stencils/cvgStencil.cxx
  solver/sweep/cvgPipeline.cxx solver/sweep/cvgSweep.cxx solver/sweep/cvgSweepFrame.cxx solver/sweep/cvgSweepKernel.cxx
  study/cvgGestures.cxx study/cvgIntensity.cxx study/cvgLabelRuns.cxx study/cvgNeighbours.cxx
  study/cvgStudy.cxx
  tracking/cvgAlignment.cxx tracking/cvgObjectJob.cxx tracking/cvgObjectTracker.cxx tracking/cvgSeeds.cxx
  tracking/cvgSequence.cxx tracking/cvgShapeChoice.cxx tracking/cvgSolidTracker.cxx tracking/cvgSurfaces.cxx)
target_compile_features(ConvexGeodesicCore PUBLIC cxx_std_17)
target_include_directories(ConvexGeodesicCore PUBLIC
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>" "$<INSTALL_INTERFACE:${ConvexGeodesic_INSTALL_INCLUDE_DIR}/core>")
find_package(Threads REQUIRED)
target_link_libraries(ConvexGeodesicCore PRIVATE Threads::Threads)
if(ConvexGeodesic_HIGHWAY_SOURCES)
  target_sources(ConvexGeodesicCore PRIVATE ${ConvexGeodesic_HIGHWAY_SOURCES})
  target_include_directories(ConvexGeodesicCore SYSTEM PRIVATE "${highway_SOURCE_DIR}")
  target_compile_definitions(ConvexGeodesicCore PRIVATE HWY_STATIC_DEFINE)
else()
  target_link_libraries(ConvexGeodesicCore PRIVATE hwy::hwy)
endif()

# A namespace of our own keeps these instances apart from those of another version of Eigen in the same program.
target_include_directories(ConvexGeodesicCore SYSTEM PRIVATE "${ConvexGeodesic_EIGEN_DIR}")
target_compile_definitions(ConvexGeodesicCore PRIVATE Eigen=cvgEigen EIGEN_MPL2_ONLY)

# The scalar target is kept for tests. Scalable vectors cannot be kept in arrays, and the other two gain nothing here.
target_compile_definitions(ConvexGeodesicCore PRIVATE HWY_COMPILE_ALL_ATTAINABLE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # These let plain loops vectorise, and change no result.
  target_compile_options(ConvexGeodesicCore PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:-fno-math-errno;-fno-trapping-math>")
elseif(MSVC)
  target_compile_options(ConvexGeodesicCore PUBLIC "$<BUILD_INTERFACE:$<$<COMPILE_LANGUAGE:CXX>:/utf-8;/permissive-;/bigobj>>")
endif()

if(ConvexGeodesic_USE_CUDA)
  target_sources(ConvexGeodesicCore PRIVATE solver/cuda/cvgCuda.cu)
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
  target_sources(ConvexGeodesicCore PRIVATE solver/cuda/cvgCudaAbsent.cxx)
endif()
