# Builds the itk-convexgeodesic wheels with ITKPythonPackage. This workflow has not been run yet.
#
# It calls the script that ITK's reusable remote-module workflow calls. That workflow itself builds the pyproject.toml
# at the root, which here belongs to the convex_geodesic package.
name: ITK wheels

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  ITK_PACKAGE_VERSION: v5.4.4
  ITKPYTHONPACKAGE_TAG: v5.4.4
  MANYLINUX_VERSION: _2_28
  TARGET_ARCH: x64

jobs:
  linux:
    runs-on: ubuntu-22.04
    strategy:
      matrix:
        # The wheel for 3.11 uses the stable ABI, so it serves later versions too.
        python: [cp310, cp311]
    steps:
      - uses: actions/checkout@v4
      - name: Build
        run: |
          cp wrapping/pyproject.toml pyproject.toml
          script=dockcross-manylinux-download-cache-and-build-module-wheels.sh
          curl -fLO "https://raw.githubusercontent.com/InsightSoftwareConsortium/ITKPythonPackage/$ITKPYTHONPACKAGE_TAG/scripts/$script"
          bash "$script" ${{ matrix.python }}
      - uses: actions/upload-artifact@v4
        with:
          name: itk-convexgeodesic-${{ matrix.python }}
          path: dist/*.whl
          if-no-files-found: error
