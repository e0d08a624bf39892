# Packages that Debian 12 lacks, from conda-forge. Source it after common.sh.

# need_conda NAME PACKAGE...: makes an environment in the user's cache once, and sets $conda to it.
need_conda() {
  conda=$cache/conda/$1
  [ "$(cat "$conda/packages" 2>/dev/null)" != "${*:2}" ] || return 0
  command -v micromamba >/dev/null || { echo "This needs micromamba on the PATH, to install: ${*:2}" >&2; return 1; }
  echo "Installing from conda-forge: ${*:2}"
  rm -rf "$conda"
  micromamba create --yes --quiet --prefix "$conda" --override-channels --channel conda-forge "${@:2}"
  echo "${*:2}" >"$conda/packages"
}
