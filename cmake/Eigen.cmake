# Sets ConvexGeodesic_EIGEN_DIR to Eigen's headers: the system's, those that ITK bundles, or else a download.
find_path(ConvexGeodesic_EIGEN_DIR Eigen/Cholesky PATHS ${ITK_INCLUDE_DIRS} ${ITKEigen3_INCLUDE_DIRS} PATH_SUFFIXES eigen3 itkeigen)
if(NOT ConvexGeodesic_EIGEN_DIR)
  include("${CMAKE_CURRENT_LIST_DIR}/Download.cmake")
  convex_geodesic_download(Eigen https://gitlab.com/libeigen/eigen/-/archive/3.4.0/eigen-3.4.0.tar.bz2
    b4c198460eba6f28d34894e3a5710998818515104d6e74e5cc331ce31e46e626 libeigen3-dev)
  set(ConvexGeodesic_EIGEN_DIR "${eigen_SOURCE_DIR}")
endif()
