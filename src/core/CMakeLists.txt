# The numerics. They include no ITK header.
convex_geodesic_sources(sources *.cxx)
list(FILTER sources EXCLUDE REGEX "cvgCudaAbsent")
add_library(ConvexGeodesicCore STATIC ${sources})
# Highway includes these files once for each instruction set.
set_source_files_properties(cost/cvgLiftedCost.cxx image/cvgFieldKernels.cxx solver/sweep/cvgSweepKernel.cxx
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
convex_geodesic_unite(ConvexGeodesicCore)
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
