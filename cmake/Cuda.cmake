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

# Machine code for this machine's GPUs, as far as nvcc knows them, and for 75 with PTX. A driver compiles that for any
# later device, but only if it is as new as nvcc.
function(convex_geodesic_default_architectures result nvcc)
  execute_process(COMMAND nvidia-smi --query-gpu=compute_cap --format=csv,noheader
    OUTPUT_VARIABLE present ERROR_QUIET TIMEOUT 30)
  execute_process(COMMAND "${nvcc}" --list-gpu-code OUTPUT_VARIABLE known ERROR_QUIET)
  string(REGEX MATCHALL "[0-9]+\\.[0-9]" present "${present}")
  string(REGEX MATCHALL "[0-9]+" known "${known}")
  string(REPLACE "." "" present "${present}")
  set(architectures 75)
  foreach(architecture IN LISTS present)
    if(architecture IN_LIST known AND NOT architecture EQUAL 75)
      list(APPEND architectures ${architecture}-real)
    endif()
  endforeach()
  list(REMOVE_DUPLICATES architectures)
  set(${result} ${architectures} PARENT_SCOPE)
endfunction()

if(ConvexGeodesic_USE_CUDA)
  if(NOT DEFINED CMAKE_CUDA_ARCHITECTURES AND NOT "$ENV{CUDAARCHS}" STREQUAL "")
    set(CMAKE_CUDA_ARCHITECTURES "$ENV{CUDAARCHS}" CACHE STRING "CUDA architectures") # as CMake does from 3.20
  elseif(NOT DEFINED CMAKE_CUDA_ARCHITECTURES)
    convex_geodesic_default_architectures(CMAKE_CUDA_ARCHITECTURES "${nvcc}")
  endif()
  message(STATUS "CUDA architectures: ${CMAKE_CUDA_ARCHITECTURES}")
  set(CMAKE_CUDA_STANDARD 17)
  set(CMAKE_CUDA_RUNTIME_LIBRARY None)
  enable_language(CUDA)
  find_package(CUDAToolkit REQUIRED)
endif()
