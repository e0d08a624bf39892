import locale

import pytest
from program_support import picture, write


@pytest.fixture(autouse=True)
def in_scratch_folder_with_an_image(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(picture(), "image.png")


@pytest.fixture(autouse=True)
def in_utf8():
    """SimpleITK's DICOM writer leaves the process in the C locale, where Python's text files are ASCII."""
    locale.setlocale(locale.LC_CTYPE, "C.UTF-8")
