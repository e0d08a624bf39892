"""What the build does about an old nvcc, and about a library that is not installed."""

import hashlib
import os
import shutil
import subprocess
import tarfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def configure(source, tree, *options, **environment):
    command = ["cmake", "-S", source, "-B", tree, "-G", "Ninja", *options]
    done = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)
    return done.returncode, " ".join((done.stdout + done.stderr).split())


@pytest.mark.parametrize("insist", [False, True])
def test_an_old_nvcc_turns_cuda_off(tmp_path, insist):
    nvcc = tmp_path / "nvcc"
    nvcc.write_text("#!/bin/sh\necho 'Cuda compilation tools, release 11.5, V11.5.119'\n")
    nvcc.chmod(0o755)
    options = ["-DConvexGeodesic_CORE_ONLY=ON", *(["-DConvexGeodesic_USE_CUDA=ON"] if insist else [])]
    status, said = configure(ROOT, tmp_path / "tree", *options, CUDACXX=str(nvcc))
    assert "is CUDA 11.5, and the CUDA solver needs 11.7 or later" in said
    assert (status != 0) == insist
    assert insist or "cvgCudaAbsent.cxx" in (tmp_path / "tree/build.ninja").read_text()


@pytest.mark.skipif(not shutil.which("nvcc"), reason="there is no nvcc")
@pytest.mark.parametrize(
    ("gpus", "wanted", "built"),
    [("", "", "75"), ("8.9 7.5 8.9 99.0", "", "75;89-real"), ("8.9", "80-real;90", "80-real;90")],
)
def test_cuda_is_built_for_the_gpus_at_hand_or_those_asked_for(tmp_path, gpus, wanted, built):
    (tmp_path / "nvidia-smi").write_text(f"#!/bin/sh\nprintf '%s\\n' {gpus}\n")
    (tmp_path / "nvidia-smi").chmod(0o755)
    environment = {"PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}", "CUDAARCHS": wanted}
    status, said = configure(ROOT, tmp_path / "tree", "-DConvexGeodesic_CORE_ONLY=ON", **environment)
    assert status == 0 and f"CUDA architectures: {built} " in said, said
    assert f"sm_{built.split(';')[-1][:2]}" in (tmp_path / "tree/build.ninja").read_text()


@pytest.mark.parametrize(
    ("where", "message"),
    [("at the address", None), ("in the folder", None), ("absent", "Debian: libthing-dev"), ("altered", "hash")],
)
def test_a_download_is_pinned_by_its_hash(tmp_path, where, message):
    (tmp_path / "thing.h").write_text("// a library\n")
    address, folder = tmp_path / "thing.tar.gz", tmp_path / "archives"
    folder.mkdir()
    with tarfile.open(address, "w:gz") as archive:
        archive.add(tmp_path / "thing.h", "thing-1.0/thing.h")
    digest = hashlib.sha256(address.read_bytes()).hexdigest()
    (folder / "thing.tar.gz").write_text("the right name alone is not enough")
    if where == "in the folder":
        address.rename(folder / "any name")
    elif where == "absent":
        address.unlink()
    elif where == "altered":
        address.write_bytes(address.read_bytes() + b"\0")
    (tmp_path / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.18)
        project(User NONE)
        include("{ROOT}/cmake/Download.cmake")
        convex_geodesic_download(Thing {address.as_uri()} {digest} libthing-dev)
        file(COPY "${{thing_SOURCE_DIR}}/thing.h" DESTINATION found)""")
    status, said = configure(tmp_path, tmp_path / "tree", CONVEX_GEODESIC_ARCHIVES=str(folder))
    assert (status == 0) == (tmp_path / "tree/found/thing.h").exists() == (message is None), said
    assert status != 0 or configure(tmp_path, tmp_path / "tree")[0] == 0, "the archive is kept for the next time"
    assert message is None or message in said
