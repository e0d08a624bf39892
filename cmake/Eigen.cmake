# Sets ConvexGeodesic_EIGEN_DIR to Eigen's headers: the system's, those that ITK bundles, or else a download.
find_path(ConvexGeodesic_EIGEN_DIR Eigen/Cholesky PATHS ${ITK_INCLUDE_DIRS} ${ITKEigen3_INCLUDE_DIRS} PATH_SUFFIXES eigen3 itkeigen)
if(NOT ConvexGeodesic_EIGEN_DIR)
  message(STATUS "Eigen 3.3 or later was not found (Debian: libeigen3-dev), so it is downloaded.")
  include(FetchContent)
  FetchContent_Declare(eigen URL https://gitlab.com/libeigen/eigen/-/archive/3.4.0/eigen-3.4.0.tar.gz
    URL_HASH SHA256=8586084f71f9bde545ee7fa6d00288b264a2b7ac3607b974e54d13e7162c1c72 SOURCE_SUBDIR unused)
  FetchContent_MakeAvailable(eigen)
  set(ConvexGeodesic_EIGEN_DIR "${eigen_SOURCE_DIR}")
endif()
