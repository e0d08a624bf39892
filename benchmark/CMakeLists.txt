find_package(benchmark REQUIRED)
add_executable(SolverBenchmark cvgSolverBenchmark.cxx)
target_link_libraries(SolverBenchmark PRIVATE ConvexGeodesicCore benchmark::benchmark)

if(TARGET ConvexGeodesicIO)
  add_executable(FitSolidWeights cvgFitSolidWeights.cxx)
  target_link_libraries(FitSolidWeights PRIVATE ConvexGeodesicIO)
endif()
