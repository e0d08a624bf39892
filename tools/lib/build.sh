# Installs what the C++ build needs and configures it in build/. Source it after common.sh.

# Arguments go to CMake. Options that an earlier call turned on stay on.
configure() {
  need_packages g++ cmake ninja-build ccache libinsighttoolkit5-dev libeigen3-dev libhwy-dev libcli11-dev libtiff-dev nlohmann-json3-dev
  mkdir -p "$build"
  # Debian's GDCM package prints pages about optional files, so the log is shown only on failure.
  # A tree that the user configured keeps its generator.
  CMAKE_GENERATOR=Ninja cmake -S "$root" -B "$build" -DCMAKE_{CXX,CUDA}_COMPILER_LAUNCHER="env;CCACHE_BASEDIR=$build;ccache" \
    -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "$@" \
    >"$build/configure.log" 2>&1 || { cat "$build/configure.log" >&2; return 1; }
}

compile() {
  cmake --build "$build" -j "$jobs" "$@"
}

need_viewer_packages() {
  need_packages libvtk9-dev
}
