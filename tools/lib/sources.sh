# Other projects' sources, from Debian's source packages, kept in the user's cache. Source it after common.sh.

# download_source PACKAGE FOLDER SUITE...: puts the authors' archive in FOLDER, from the first suite that serves it.
# A private apt state reads the source index, so the system's own lists stay as they are.
download_source() {
  alone "source-$1" download_source_once "$@"
}

download_source_once() {
  local package=$1 folder=$2 apt=$cache/apt-$1 mirror suite
  if compgen -G "$folder/${package}_*.orig.tar.*" >/dev/null; then return; fi
  apt-get indextargets | grep . >/dev/null || as_root apt-get update -qq
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' 'Identifier: Packages' | sed -n 1p)
  local options=(-qq -o Dir::Etc::SourceList="$apt/sources.list" -o Dir::Etc::SourceParts="$apt/parts"
    -o Dir::State::Lists="$apt/lists" -o Dir::Cache="$apt" -o APT::Sandbox::User="$(id -un)")
  for suite in "${@:3}"; do
    rm -rf "$apt"
    mkdir -p "$apt/lists/partial" "$apt/parts" "$folder"
    echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" >"$apt/sources.list"
    echo "Downloading the source of $package from Debian $suite"
    if apt-get "${options[@]}" update && (cd "$apt" && apt-get "${options[@]}" source --download-only "$package" >/dev/null); then
      mv "$apt/${package}_"*.orig.tar.* "$folder"
      rm -rf "$apt"
      return
    fi
  done
  echo "The source of $package could not be downloaded from Debian ${*:3}." >&2
  return 1
}

how_to_get_itk() {
  cat >&2 <<END
Download InsightToolkit-$2.*.tar.gz from https://github.com/InsightSoftwareConsortium/ITK/releases, and run this again after:
  mkdir -p $1 && tar -xf InsightToolkit-$2.*.tar.gz -C $1 --strip-components=1
END
}

# need_itk_source FOLDER VERSION SUITE...
need_itk_source() {
  local folder=$1 version=$2
  if [ ! -d "$folder" ]; then
    need_packages xz-utils
    download_source insighttoolkit5 "$folder.partial" "${@:3}" || { how_to_get_itk "$@"; return 1; }
    mkdir -p "$folder.partial/unpacked"
    tar -xf "$folder.partial"/*.orig.tar.* -C "$folder.partial/unpacked" --strip-components=1 --exclude=.ExternalData
    mv "$folder.partial/unpacked" "$folder"
    rm -rf "$folder.partial"
  fi
  grep -q "ITK_VERSION_MINOR \"${version#*.}\"" "$folder/CMake/itkVersion.cmake" ||
    { echo "$folder is not ITK $version; remove it." >&2; how_to_get_itk "$@"; return 1; }
}

# The archives that the build would download are, byte for byte, those of Debian's source packages.
need_archives() {
  [ -z "${CONVEX_GEODESIC_ARCHIVES:-}" ] || return 0
  export CONVEX_GEODESIC_ARCHIVES=$cache/archives
  download_source highway "$CONVEX_GEODESIC_ARCHIVES" trixie
}
