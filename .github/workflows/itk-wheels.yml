# Builds the itk-convexgeodesic wheels with ITKPythonPackage.
#
# It calls the script that ITK's reusable remote-module workflow calls. That workflow itself builds the pyproject.toml
# at the root, which here belongs to the convex_geodesic package.
name: ITK wheels

on:
  workflow_dispatch:
  push:

permissions:
  contents: read

env:
  ITK_PACKAGE_VERSION: v5.4.5
  ITKPYTHONPACKAGE_TAG: v5.4.5
  MANYLINUX_VERSION: _2_28
  TARGET_ARCH: x64

jobs:
  linux:
    runs-on: ubuntu-22.04
    strategy:
      matrix:
        # The wheel for 3.11 uses the stable ABI, so it serves later versions too.
        python: [{ tag: cp310, version: "3.10" }, { tag: cp311, version: "3.11" }]
    steps:
      - uses: actions/checkout@v4
      # ITK's build tree and the container need more room than a runner has free.
      - name: Free disk space
        run: sudo rm -rf /usr/share/dotnet /usr/local/lib/android /usr/local/.ghcup /opt/ghc /opt/hostedtoolcache/CodeQL
      # ITK's script writes into tools/ and deletes it afterwards, so it gets a copy of what the wheel needs.
      - name: Build
        run: |
          mkdir module
          cp -r CMakeLists.txt itk-module.cmake LICENSE cmake docs include src wrapping wrapping/pyproject.toml module
          cd module
          script=dockcross-manylinux-download-cache-and-build-module-wheels.sh
          curl -fLO "https://raw.githubusercontent.com/InsightSoftwareConsortium/ITKPythonPackage/$ITKPYTHONPACKAGE_TAG/scripts/$script"
          bash "$script" ${{ matrix.python.tag }}
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python.version }}
      - name: Test
        run: |
          python -m pip install module/dist/*manylinux*.whl pytest
          python -m pytest test/wrapping
      - uses: actions/upload-artifact@v4
        with:
          name: itk-convexgeodesic-${{ matrix.python.tag }}
          path: module/dist/*manylinux*.whl
          if-no-files-found: error
