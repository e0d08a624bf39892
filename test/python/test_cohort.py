"""Cohorts on real worker processes, which listen on the loopback interface only."""

import csv
import os
import signal
import time

import convex_geodesic as cg
import dask
import numpy as np
import pytest
import SimpleITK as sitk
from distributed import Client
from shapes import clicks, dice, ellipse, noisy

BOUNDARY = " ".join(f"{x},{y}" for x, y in clicks())


@pytest.fixture(scope="module")
def client():
    with Client(host="127.0.0.1", n_workers=2, threads_per_worker=1, dashboard_address=None) as started:
        yield started


def write_cohort(folder, count, more=()):
    for index in range(count):
        sitk.WriteImage(sitk.GetImageFromArray(noisy(ellipse(), index)), folder / f"{index}.png")
    with open(folder / "cohort.csv", "w", newline="") as file:
        rows = [(f"case{index}", f"{index}.png", BOUNDARY, "") for index in range(count)]
        csv.writer(file).writerows([("id", "image", "boundary", "slices"), *rows, *more])
    return folder / "cohort.csv"


def rows_of(table):
    with open(table, newline="") as file:
        return list(csv.DictReader(file))


def stamps(folder):
    return {path.name: (path.stat().st_ino, path.stat().st_mtime_ns) for path in (folder / "masks").iterdir()}


def test_the_table_and_masks_are_the_programs(client, program, tmp_path):
    sitk.WriteImage(sitk.GetImageFromArray(noisy(np.array([ellipse()] * 6))), tmp_path / "solid.nrrd")
    solid = ("=1+1", "solid.nrrd", " ".join(f"{x},{y},2" for x, y in clicks()), "1:3")
    table = write_cohort(tmp_path, 2, [solid, ("typo", "0.png", "4,x", ""), ("far", "0.png", "900,9 9,9 9,30", "")])
    result = cg.run_cohort(table, tmp_path / "python", client)
    program("batch", table, "-o", tmp_path / "program", status=1)
    assert (result.done, result.resumed, set(result.failures)) == (3, 0, {"typo", "far"})
    assert rows_of(result.table) == rows_of(tmp_path / "program/measurements.csv")
    for row in rows_of(result.table)[:3]:
        masks = [sitk.GetArrayFromImage(sitk.ReadImage(tmp_path / by / row["mask"])) for by in ("python", "program")]
        assert np.array_equal(*masks)


def test_the_spacing_column_gives_the_programs_millimetres(client, program, tmp_path):
    table = write_cohort(tmp_path, 1)
    table.write_text("image;boundary;spacing\n" + "".join(f"0.png;{BOUNDARY};{s}\n" for s in ("0,5", "0.5 x 2", "")))
    rows = rows_of(cg.run_cohort(table, tmp_path / "python", client).table)
    program("batch", table, "-o", tmp_path / "program")
    assert rows == rows_of(tmp_path / "program/measurements.csv")
    assert [row["units"] for row in rows] == ["mm", "mm", "pixels"]


def test_a_missing_image_fails_alone(client, tmp_path):
    table = write_cohort(tmp_path, 1, [("lost", "lost.png", BOUNDARY, "")])
    result = cg.run_cohort(table, tmp_path / "out", client)
    assert [row["status"] for row in rows_of(result.table)] == ["ok", "failed"]
    assert "lost.png" in result.failures["lost"]


def test_a_row_that_fails_later_keeps_its_mask_and_says_so(client, tmp_path):
    table, out = write_cohort(tmp_path, 1, [("lost", "lost.png", BOUNDARY, "")]), tmp_path / "out"
    cg.run_cohort(table, out, client)
    (tmp_path / "0.png").rename(tmp_path / "away.png")
    kept, lost = rows_of(cg.run_cohort(table, out, client).table)
    assert "masks/case0.nii.gz is from an earlier run" in kept["message"] and "earlier" not in lost["message"]
    (tmp_path / "away.png").rename(tmp_path / "0.png")
    assert cg.run_cohort(table, out, client).resumed == 1


def test_an_interrupted_run_resumes_and_only_changes_are_redone(client, tmp_path):
    table, out = write_cohort(tmp_path, 6), tmp_path / "out"

    def interrupt(done, total):
        if done == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        cg.run_cohort(table, out, client, progress=interrupt)
    assert not (out / "measurements.csv").exists()
    while any(client.run(lambda dask_worker: dask_worker.state.executing_count).values()):
        time.sleep(0.05)
    before = stamps(out)
    result = cg.run_cohort(table, out, client)
    assert (result.done, result.resumed) == (6, len(before))
    assert before.items() <= stamps(out).items()

    sitk.WriteImage(sitk.GetImageFromArray(noisy(ellipse(), 99)), tmp_path / "3.png")
    (out / "masks/case4.nii.gz").unlink()
    assert cg.run_cohort(table, out, client).resumed == 4
    assert cg.run_cohort(table, out, client, model="dubins").resumed == 0


def test_a_killed_worker_loses_no_row(client, tmp_path):
    table, out = write_cohort(tmp_path, 30), tmp_path / "out"
    victim = min(client.run(os.getpid).values())
    unfinished_at_kill = []

    def kill(done, total):
        if not unfinished_at_kill:
            os.kill(victim, signal.SIGKILL)
            unfinished_at_kill.append(total - len(stamps(out)))

    result = cg.run_cohort(table, out, client, progress=kill)
    assert unfinished_at_kill[0] > 0
    assert (result.done, result.failures) == (30, {})
    assert [row["id"] for row in rows_of(result.table)] == [f"case{index}" for index in range(30)]
    assert {path.name for path in out.iterdir()} == {"masks", "records", "measurements.csv"}
    for row in rows_of(result.table):
        assert dice(sitk.GetArrayFromImage(sitk.ReadImage(out / row["mask"])), ellipse()) > 0.97
    client.wait_for_workers(2)


def test_no_input_is_overwritten(client, tmp_path):
    (tmp_path / "masks").mkdir()
    table = write_cohort(tmp_path, 1, [("a", "masks/a.png", BOUNDARY, "")])
    original = (tmp_path / "0.png").read_bytes()
    (tmp_path / "masks/a.png").write_bytes(original)
    assert "would replace an image" in cg.run_cohort(table, tmp_path, client, mask_format="png").failures["a"]
    assert (tmp_path / "masks/a.png").read_bytes() == original
    with pytest.raises(ValueError, match="would replace an input"):
        cg.run_cohort(table.replace(tmp_path / "measurements.csv"), tmp_path, client)


@pytest.mark.parametrize(("option", "cause"), [({"mask_format": "jpg"}, "nii.gz"), ({"model": "snake"}, "elastica")])
def test_bad_options_are_refused_before_any_work(client, tmp_path, option, cause):
    with pytest.raises(ValueError, match=cause):
        cg.run_cohort(write_cohort(tmp_path, 1), tmp_path / "out", client, **option)
    assert not (tmp_path / "out").exists()


def test_a_call_its_result_and_its_error_cross_the_cluster(client, image):
    result = client.submit(cg.segment, image, clicks()).result()
    assert np.array_equal(result.mask, cg.segment(image, clicks()).mask)
    with pytest.raises(ValueError, match="outside the 110 x 90 image"):
        client.submit(cg.segment, image, inside=(500, 5)).result()


def test_meshes_are_written_and_a_record_of_version_1_is_resumed(client, tmp_path):
    sitk.WriteImage(
        sitk.GetImageFromArray(noisy(ellipse((30, 90, 110), (50, 40, 15), (26, 18, 11)))), tmp_path / "s.nrrd"
    )
    table = write_cohort(tmp_path, 1, [("solid", "s.nrrd", " ".join(f"{x},{y},15" for x, y in clicks()), "")])
    flat, solid = rows_of(cg.run_cohort(table, tmp_path / "out", client, mesh_format="stl").table)
    assert (flat["mesh"], solid["mesh"], solid["shape"]) == ("", "meshes/solid.stl", "solid")
    assert (tmp_path / "out/meshes/solid.stl").stat().st_size > 1000

    record = tmp_path / "out/records/case0.txt"
    line = "case0,0.png,ok,masks/case0.nii.gz,pixels,1470,139,52,36,139,1,1,,,"
    record.write_text(f"convex-geodesic record 1 {record.read_text().split()[3]}\n{line}\n")
    again = cg.run_cohort(table, tmp_path / "out", client, mesh_format="stl")
    assert again.resumed == 2
    assert list(rows_of(again.table)[0].values())[:17] == [*line.split(","), "plane", ""]


def test_gestures_give_the_programs_rows(client, program, tmp_path):
    table = write_cohort(tmp_path, 1)
    sitk.WriteImage(sitk.GetImageFromArray(np.uint8(255 * ellipse(radii=(23, 17)))), tmp_path / "rough.png")
    rows = ["a;0.png;22,20 77,59;;;;", "b;0.png;;;rough.png;;", "c;0.png;;;;rough.png;", "d;0.png;;50,40;;;45"]
    table.write_text("\n".join(["id;image;box;inside;initial;probability;size", *rows]))
    result = cg.run_cohort(table, tmp_path / "python", client)
    program("batch", table, "-o", tmp_path / "program")
    assert rows_of(result.table) == rows_of(tmp_path / "program/measurements.csv")


@pytest.fixture
def before_decoding(client):
    """Has the workers call a function with each file that their toolkit reads."""

    def install(action):
        from convex_geodesic import _files

        _files.plain_decode = getattr(_files, "plain_decode", _files._Codecs.decode)
        _files._Codecs.decode = lambda self, path, indices: (action(path), _files.plain_decode(self, path, indices))[1]

    yield lambda action: client.run(install, action)
    client.wait_for_workers(2)
    client.run(install, lambda path: None)


def test_rows_that_share_a_scan_read_it_once(client, before_decoding, tmp_path):
    def note(path):
        with open(tmp_path / "read.txt", "a") as file:
            file.write(f"{path.name}\n")

    before_decoding(note)
    table = write_cohort(tmp_path, 2, [(f"more{i}", f"{i % 2}.png", BOUNDARY, "") for i in range(8)])
    counts = []
    rows = rows_of(cg.run_cohort(table, tmp_path / "out", client, progress=lambda done, _: counts.append(done)).table)
    assert sorted(name for name in (tmp_path / "read.txt").read_text().split() if "png" in name) == ["0.png", "1.png"]
    assert [row["area"] for row in rows] == [row["area"] for row in rows[:2]] * 5
    assert counts == list(range(1, 11))


def test_a_row_that_kills_its_worker_costs_no_other_of_its_scan(tmp_path):
    table = write_cohort(tmp_path, 1)
    sitk.WriteImage(sitk.GetImageFromArray(np.uint8(ellipse())), tmp_path / "fatal.png")
    table.write_text("id;image;inside;initial\na;0.png;50,40;\nb;0.png;;fatal.png\nc;0.png;51,40;")
    (tmp_path / "fatal.py").write_text(
        "import os\nfrom convex_geodesic._files import _Codecs\n"
        "def decode(self, path, indices, plain=_Codecs.decode):\n"
        "    return os._exit(1) if path.name == 'fatal.png' else plain(self, path, indices)\n"
        "_Codecs.decode = decode"
    )
    cluster = {"n_workers": 1, "threads_per_worker": 1, "preload": [str(tmp_path / "fatal.py")]}
    with (
        dask.config.set({"distributed.scheduler.allowed-failures": 0}),
        Client(host="127.0.0.1", dashboard_address=None, set_as_default=False, **cluster) as own,
    ):
        result = cg.run_cohort(table, tmp_path / "out", own)
    assert (result.done, list(result.failures)) == (2, ["b"])
