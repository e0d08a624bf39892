import locale
import os
import subprocess
from pathlib import Path

import pytest
from shapes import ellipse, noisy

FIRST_LOCALE = locale.setlocale(locale.LC_CTYPE)


@pytest.fixture
def image():
    return noisy(ellipse())


@pytest.fixture(scope="session")
def program():
    """Runs the command-line program and returns its standard output."""
    path = os.environ.get("CONVEX_GEODESIC", Path(__file__).parents[2] / "build/bin/convex-geodesic")
    assert Path(path).is_file(), "build the program with tools/test, or name it in CONVEX_GEODESIC"

    def run(*arguments, status=0, stream="stdout"):
        done = subprocess.run([path, *map(str, arguments)], capture_output=True, text=True)
        assert done.returncode == status, done.stderr
        return getattr(done, stream)

    return run


@pytest.fixture(autouse=True)
def in_the_first_locale():
    """SimpleITK's DICOM writer leaves the process in the C locale, where Python's text files are ASCII."""
    locale.setlocale(locale.LC_CTYPE, FIRST_LOCALE)
