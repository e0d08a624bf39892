# The Python environment of the tests, the linters and the benchmarks. Source it after common.sh.

# Makes build/venv once, installs those of the named distributions that it lacks, and sets $python.
python_environment() {
  python=$build/venv/bin/python
  alone pip fill_environment "$@"
}

fill_environment() {
  if [ ! -x "$build/venv/bin/pip" ]; then
    need_packages python3-venv python3-dev
    /usr/bin/python3 -m venv "$build/venv"
  fi
  install_missing "$python" "$@"
}

# What the program's tests write their inputs and read its results with.
program_test_environment() {
  need_packages default-jdk-headless libij-java dicom3tools elastix chromium
  python_environment pytest pytest-xdist numpy pillow pydicom SimpleITK scikit-image tifffile imagecodecs nibabel roifile shapely highdicom dcmqi \
    trimesh playwright "$@"
}

# slicer-core needs one exact release of VTK, so it has an environment of its own.
slicer_environment() {
  build=$build/slicer python_environment slicer-core==5.13.31053.0 slicerio ctk-cli numpy scipy PySide6-Essentials pytest \
    pytest-xdist pytest-cov
}

# pip_on_package COMMAND [OPTION...]: builds convex_geodesic in build-wheel/. Paths count from there as from build/, and the
# compilers have CMake's names, so ccache finds the core that was compiled there.
pip_on_package() {
  CC=${CC:-cc} CXX=${CXX:-c++} CMAKE_BUILD_PARALLEL_LEVEL=$jobs CCACHE_BASEDIR=$root/build-wheel \
    CMAKE_CXX_COMPILER_LAUNCHER=ccache CMAKE_CUDA_COMPILER_LAUNCHER=ccache \
    "$python" -m pip "$@" --quiet --disable-pip-version-check --no-deps --no-build-isolation \
    --config-settings build-dir="$root/build-wheel" "$root"
}

# install_missing PYTHON REQUIREMENT...: only the name of a requirement is compared, so `dask[distributed]` is `dask`.
install_missing() {
  local interpreter=$1 absent missing
  shift
  absent=$("$interpreter" - "$@" <<'END'
import re
import sys
from importlib.metadata import distributions

for requirement in sys.argv[1:]:
    if not any(distributions(name=re.split(r"[^\w.-]", requirement)[0])):
        print(requirement)
END
  )
  [ -n "$absent" ] || return 0
  mapfile -t missing <<<"$absent"
  echo "Installing missing packages with pip: ${missing[*]}"
  "$interpreter" -m pip install --quiet --disable-pip-version-check --no-compile "${missing[@]}"
}
