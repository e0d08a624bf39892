"""The tutorial runs, and what its text says is so."""

import shutil
from pathlib import Path

import nbformat
from nbclient import NotebookClient

EXAMPLES = Path(__file__).parents[2] / "examples"

CLAIMS = """
assert first.doubtful and first.volume > 4 * eye.volume and "take alternative 2" in first.warnings[0]
assert first.alternatives[0].alternative == 2 and 22 < first.alternatives[0].longest_diameter < 29
assert 6 < second.volume < 8 and 6 < eye.volume < 8
assert not eye.doubtful and not eye.warnings and eye.volume_interval[0] < again.volume < eye.volume_interval[1]
assert 0.03 < abs(again.volume / eye.volume - 1) < 0.15
assert "--dents" in convex.warnings[0] and dented.solidity < 0.9
assert abs(dented.area / lobed.sum() - 1) < 0.05 < abs(convex.area / lobed.sum() - 1)
saved = trimesh.load("eye.stl")
assert saved.is_watertight and abs(saved.volume / 1000 - eye.volume) < 0.01
assert abs(sitk.GetArrayFromImage(sitk.ReadImage("eye.nii.gz")).sum() / 1000 - eye.volume) < 0.1
"""


def printed(notebook):
    return [
        output.text for cell in notebook.cells for output in cell.get("outputs", []) if output.get("name") == "stdout"
    ]


def test_the_tutorial(tmp_path):
    shutil.copy(EXAMPLES / "eyes.nii.gz", tmp_path)
    notebook = nbformat.read(EXAMPLES / "tutorial.ipynb", 4)
    stored = "".join(printed(notebook))
    notebook.cells.append(nbformat.v4.new_code_cell(CLAIMS))
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    assert "".join(printed(notebook)).split()[:3] == stored.split()[:3], "run the notebook again, and save it"
