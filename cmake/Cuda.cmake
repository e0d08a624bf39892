# CUDA is on wherever nvcc is found. The runtime is linked statically, so the result also runs without a driver.
if(NOT DEFINED ConvexGeodesic_USE_CUDA)
  include(CheckLanguage)
  check_language(CUDA)
  string(COMPARE NOTEQUAL "${CMAKE_CUDA_COMPILER}" "NOTFOUND" found_nvcc)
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
