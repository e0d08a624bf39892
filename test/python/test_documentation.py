"""The examples, the docstrings and the Python blocks of the docs run."""

import doctest
import importlib
import pkgutil
import re
import shutil
import subprocess
import sys
from pathlib import Path

import convex_geodesic as cg
import pytest

ROOT = Path(__file__).parents[2]
SCRIPTS = {path.name: path.read_text() for path in sorted(ROOT.glob("examples/python/*.py"))}
SCRIPTS |= {
    f"{path.parts[-3]}_{path.name}": path.read_text()
    for path in sorted(ROOT.glob("test/released/**/python/*.py"))
    if path.read_text() not in SCRIPTS.values()
}
for page in (ROOT / "README.md", ROOT / "docs/python.md"):
    blocks = re.findall(r"^```python\n(.*?)^```", page.read_text() if page.exists() else "", re.M | re.S)
    SCRIPTS |= {f"{page.stem}_{index}.py": block for index, block in enumerate(blocks) if "as cg" in block}


@pytest.mark.parametrize("name", SCRIPTS)
def test_script_runs_in_an_empty_folder(name, tmp_path):
    script = tmp_path / f"run_{name}"
    script.write_text(SCRIPTS[name])
    if "examples/" in SCRIPTS[name]:
        (tmp_path / "examples").mkdir()
        shutil.copy(ROOT / "examples/eyes.nii.gz", tmp_path / "examples")
    done = subprocess.run([sys.executable, script], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_docstring_examples():
    modules = [cg, *(importlib.import_module(m.name) for m in pkgutil.iter_modules(cg.__path__, "convex_geodesic."))]
    results = [doctest.testmod(module) for module in modules]
    assert sum(result.attempted for result in results) > 10
    assert sum(result.failed for result in results) == 0
