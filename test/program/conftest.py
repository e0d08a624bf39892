import pytest
from program_support import picture, write


@pytest.fixture(autouse=True)
def in_scratch_folder_with_an_image(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(picture(), "image.png")
