"""The module does what its description promises, as ctk-cli reads it."""

import re
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

import ctk_cli
import numpy as np
import pytest
import slicerio
from phantom import CENTRE_INDEX, EXTENSION, OBLIQUE, Mask, dice, flags

CLICKS = flags("--boundary", OBLIQUE.rim_across(2))
ONE_SLICE = ["--extent", "clicked-slices"]

Run = Callable[..., tuple[int, str, str]]


@pytest.fixture
def run(module: str, scene: Any, tmp_path: Path) -> Run:
    """Runs the module on the phantom, and returns its status, output and errors."""
    OBLIQUE.save(scene, tmp_path / "image.nrrd")

    def call(*options: str) -> tuple[int, str, str]:
        command = [module, "image.nrrd", "--labelMap", "out.nrrd", *options]
        pipe = subprocess.PIPE
        process = ctk_cli.popenCLIExecutable(command, cwd=tmp_path, stdout=pipe, stderr=pipe, text=True)
        output, errors = process.communicate()
        return process.returncode, output, errors

    return call


def mask_in(path: Path) -> Mask:
    return np.asarray(slicerio.read_segmentation(str(path))["voxels"].T > 0)


def test_description_is_the_file_that_slicer_installs(module: str) -> None:
    source = EXTENSION / "ConvexGeodesicSegmentation" / "ConvexGeodesicSegmentation.xml"
    assert subprocess.check_output([module, "--xml"]) == source.read_bytes()


def test_every_described_choice_and_output_works(run: Run, module: str, tmp_path: Path) -> None:
    arguments, options, returned = ctk_cli.CLIModule(module).classifyParameters()
    assert [argument.name for argument in arguments] == ["inputVolume"]
    inside = flags("--inside", OBLIQUE.centre)
    choices = [[option.longflag, element] for option in options for element in option.elements or ()]
    switches = [[option.longflag] for option in options if option.typ == "boolean"]
    assert (len(choices), len(switches)) == (20, 6)
    choices.remove(["--device", "cuda"])
    switches[switches.index(["--useImageGrid"])] += ["--cost", "paper"]
    for choice in choices + switches:
        assert run(*inside, *([] if "solid" in choice else ONE_SLICE), *choice)[::2] == (0, ""), choice
        assert mask_in(tmp_path / "out.nrrd")[17, 30, 29], choice

    files = {
        option.longflag: option.name + option.defaultExtension() for option in options if option.channel == "output"
    }
    run(*inside, *ONE_SLICE, "--returnparameterfile", "values", *(word for pair in files.items() for word in pair))
    assert len(files) == 4
    assert all((tmp_path / name).stat().st_size > 0 for name in files.values())
    assert re.findall(r"^(\w+) =", (tmp_path / "values").read_text(), re.M) == [value.name for value in returned]


def test_progress_rises_to_one(run: Run) -> None:
    _, output, _ = run(*CLICKS)
    fractions = [float(text) for text in re.findall("<filter-progress>(.*)</filter-progress>", output)]
    assert len(fractions) > 5
    assert fractions == sorted(set(fractions))
    assert fractions[-1] == 1
    assert output.index("<filter-start>") < output.index("<filter-progress>") < output.index("<filter-end>")


@pytest.mark.parametrize("axis", range(3))
@pytest.mark.parametrize("named", [False, True])
def test_slice_is_the_clicked_or_the_named_one(run: Run, tmp_path: Path, axis: int, named: bool) -> None:
    by_name = [*flags("--inside", OBLIQUE.centre), "--sliceAxis", "ijk"[axis]]
    run(*ONE_SLICE, *(by_name if named else flags("--boundary", OBLIQUE.rim_across(axis))))
    plane = np.indices(OBLIQUE.truth().shape)[2 - axis] == CENTRE_INDEX[axis]
    mask = mask_in(tmp_path / "out.nrrd")
    assert not mask[~plane].any()
    assert dice(mask, OBLIQUE.truth() & plane) > 0.96


def test_mask_is_that_of_the_program(run: Run, program: str, tmp_path: Path) -> None:
    options = [*CLICKS, "--model", "reeds-shepp"]
    run(*options)
    subprocess.run([program, "segment", "image.nrrd", "-o", "b.nrrd", "--space", "lps", *options], cwd=tmp_path)
    np.testing.assert_array_equal(mask_in(tmp_path / "out.nrrd"), mask_in(tmp_path / "b.nrrd"))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([], "no boundary or inside points"),
        (["--inside", "1,2"], "give X,Y,Z"),
        (["--inside", "1,2,nan"], "give X,Y,Z"),
        (["--inside"], "--inside has no value"),
        (["--inside", "900,0,0"], "share their parent transform"),
        (["--extent", "all"], "choose one of structure, clicked-slices"),
        (["--model", "snake"], "choose elastica"),
        (["--smoothness", "3"], "--xml lists the parameters"),
        ([*CLICKS, "--curve", "image.nrrd"], "image.nrrd"),
    ],
)
def test_bad_input_names_its_cause_and_writes_nothing(
    run: Run, tmp_path: Path, options: list[str], message: str
) -> None:
    status, _, errors = run(*options)
    assert status == 2
    assert message in errors
    assert [path.name for path in tmp_path.iterdir()] == ["image.nrrd"]
