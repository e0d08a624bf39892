"""The installed wheel stands alone."""

import subprocess
import sys
from importlib.metadata import distribution
from pathlib import Path

import convex_geodesic as cg


def test_it_is_small_and_typed():
    wheel = distribution("convex-geodesic")
    assert wheel.version == cg.__version__
    assert {"py.typed", "_core.pyi"} <= {file.name for file in wheel.files}
    assert sum(file.size or 0 for file in wheel.files) < 8 << 20
    assert [need for need in wheel.requires if "extra ==" not in need] == ["numpy>=1.23"]


def test_it_loads_neither_itk_nor_the_systems_highway():
    code = "import convex_geodesic; print(open('/proc/self/maps').read())"
    lines = subprocess.check_output([sys.executable, "-c", code], text=True).splitlines()
    libraries = {Path(line.split(maxsplit=5)[-1]) for line in lines if ".so" in line}
    assert Path(cg._core.__file__).resolve() in libraries
    assert not [path for path in libraries if path.name.lower().startswith(("libitk", "libvtk", "libcudart"))]
    assert {path.parent.name for path in libraries if path.name.startswith("libhwy")} <= {"convex_geodesic.libs"}
