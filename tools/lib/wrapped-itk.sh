# Builds a small ITK with Python wrapping from Debian's source package. Source it after common.sh.

itk_source=$cache/itk/source
itk_build=$cache/itk/build

# A private apt state reads the source index, so the system's own lists stay as they are.
download_itk_source() {
  local apt=$cache/itk/apt
  mkdir -p "$apt/lists/partial" "$apt/parts"
  apt-get indextargets --format 'deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $(REPO_URI) $(RELEASE) main' \
    'Origin: Debian' 'Label: Debian' 'Identifier: Packages' 'Component: main' | sort -u >"$apt/sources.list"
  local options=(-o Dir::Etc::SourceList="$apt/sources.list" -o Dir::Etc::SourceParts="$apt/parts"
    -o Dir::State::Lists="$apt/lists" -o Dir::Cache="$apt")
  apt-get "${options[@]}" update -qq
  (cd "$apt" && apt-get "${options[@]}" source -qq --download-only insighttoolkit5)
  dpkg-source --no-check -x "$apt"/insighttoolkit5_*.dsc "$itk_source.partial" >/dev/null
  mv "$itk_source.partial" "$itk_source"
  rm -rf "$apt" "$cache"/itk/*.orig*
}

build_wrapped_itk() {
  need_packages g++ cmake ninja-build dpkg-dev castxml swig python3-dev python3-venv libeigen3-dev
  [ -d "$itk_source" ] || download_itk_source
  local type off=()
  for type in signed_short double complex_float complex_double covariant_vector_float rgba_unsigned_char; do
    off+=("-DITK_WRAP_$type=OFF")
  done
  # ITKCommon's wrapping fails without ITKMesh.
  [ -f "$itk_build/build.ninja" ] || cmake -S "$itk_source" -B "$itk_build" -G Ninja -Wno-dev \
    -DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_FLAGS_RELEASE="-O0 -DNDEBUG -w" -DCMAKE_C_FLAGS_RELEASE="-O0 -DNDEBUG -w" \
    -DCMAKE_CXX_STANDARD=17 -DBUILD_SHARED_LIBS=ON -DBUILD_TESTING=OFF -DBUILD_EXAMPLES=OFF \
    -DITK_WRAP_PYTHON=ON -DPython3_EXECUTABLE=/usr/bin/python3 \
    -DITK_USE_SYSTEM_SWIG=ON -DITK_USE_SYSTEM_CASTXML=ON -DITK_USE_SYSTEM_EIGEN=ON \
    -DITK_BUILD_DEFAULT_MODULES=OFF -DITKGroup_Core=OFF \
    -DModule_ITKCommon=ON -DModule_ITKPath=ON -DModule_ITKBridgeNumPy=ON -DModule_ITKImageFilterBase=ON -DModule_ITKMesh=ON -DModule_ITKLabelMap=ON \
    -DITK_WRAP_IMAGE_DIMS="2;3" "${off[@]}"
  cmake --build "$itk_build" -j "$jobs"
}
