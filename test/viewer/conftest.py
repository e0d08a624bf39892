# SPDX-License-Identifier: Apache-2.0
import pytest
import SimpleITK as sitk
from driver import Viewer, virtual_display
from scenes import CELL, cells, on_rim


@pytest.fixture(scope="session")
def display_name():
    with virtual_display() as name:
        yield name


@pytest.fixture
def view(display_name, tmp_path):
    """Writes an image and opens the viewer on it."""
    viewers = []

    def start(image, name, *arguments, display=display_name):
        sitk.WriteImage(image, tmp_path / name)
        viewers.append(Viewer(display, tmp_path, [name, *arguments]))
        viewers[-1].attach()
        return viewers[-1]

    yield start
    for viewer in viewers:
        viewer.stop()


@pytest.fixture
def clicked(view):
    """A viewer with four unsaved clicks round a cell, and where the cell is in the window."""
    viewer = view(cells(CELL), "cell.png")
    blob = viewer.blob()
    for place in on_rim(blob, (0.5, 2.0, 3.7, 5.2)):
        viewer.click(place)
    viewer.wait("cell (unsaved)", "4 points", "ready")
    return viewer, blob
