# CUDA is on wherever a recent nvcc is found. The runtime is linked statically, so the result also runs without a driver.
set(oldest_nvcc 11.7) # the first with __grid_constant__

if(NOT DEFINED ConvexGeodesic_USE_CUDA OR ConvexGeodesic_USE_CUDA)
  # Its version is asked first: an old nvcc often cannot even work with the C++ compiler.
  set(nvcc "${CMAKE_CUDA_COMPILER}")
  if(NOT nvcc)
    find_program(ConvexGeodesic_NVCC NAMES $ENV{CUDACXX} nvcc)
    mark_as_advanced(ConvexGeodesic_NVCC)
    set(nvcc "${ConvexGeodesic_NVCC}")
  endif()
  execute_process(COMMAND "${nvcc}" --version OUTPUT_VARIABLE nvcc_version ERROR_QUIET)
  if(nvcc_version MATCHES "release ([0-9]+\\.[0-9]+)" AND CMAKE_MATCH_1 VERSION_LESS oldest_nvcc)
    set(problem "${nvcc} is CUDA ${CMAKE_MATCH_1}, and the CUDA solver needs ${oldest_nvcc} or later")
    if(ConvexGeodesic_USE_CUDA)
      message(FATAL_ERROR "${problem}. Set CMAKE_CUDA_COMPILER to a newer nvcc, or ConvexGeodesic_USE_CUDA=OFF.")
    endif()
    message(WARNING "${problem}, so it is left out and everything runs on the CPU. To have it, set CMAKE_CUDA_COMPILER to a "
      "newer nvcc and ConvexGeodesic_USE_CUDA=ON.")
    set(found_nvcc OFF)
  elseif(NOT DEFINED ConvexGeodesic_USE_CUDA)
    include(CheckLanguage)
    check_language(CUDA)
    string(COMPARE NOTEQUAL "${CMAKE_CUDA_COMPILER}" "NOTFOUND" found_nvcc)
  endif()
endif()
option(ConvexGeodesic_USE_CUDA "Build the CUDA solver" ${found_nvcc})

if(ConvexGeodesic_USE_CUDA)
  if(NOT DEFINED CMAKE_CUDA_ARCHITECTURES)
    set(CMAKE_CUDA_ARCHITECTURES 75) # with PTX, which the driver compiles for any later device
  endif()
  set(CMAKE_CUDA_STANDARD 17)
  set(CMAKE_CUDA_RUNTIME_LIBRARY None)
  enable_language(CUDA)
  find_package(CUDAToolkit REQUIRED)
endif()
