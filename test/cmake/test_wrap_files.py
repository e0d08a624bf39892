"""The .wrap files match the classes. tools/itk-wheel, which wraps them, is too slow to run on every change."""

import json
import re
import shlex
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
HEADERS = {path.stem: path.read_text() for path in (ROOT / "include").glob("*.h")}

# ITK wraps ImageToImageFilter within a dimension, and across two for one pixel type.
SUPERCLASS_CHECK = """
template <typename T> constexpr bool ItkWraps = std::is_same_v<T, itk::DataObject>;
template <typename TIn, typename TOut> constexpr bool ItkWraps<itk::ImageToImageFilter<TIn, TOut>> =
  TIn::ImageDimension == TOut::ImageDimension ||
  std::is_same_v<TIn, itk::Image<typename TOut::PixelType, TIn::ImageDimension>>;
template <typename T, typename... TEarlier> constexpr bool Follows =
  sizeof(T) > 0 && (ItkWraps<typename T::Superclass> || (std::is_same_v<typename T::Superclass, TEarlier> || ...));
"""


@pytest.fixture(scope="module")
def wrapped(tmp_path_factory):
    """Pairs of a .wrap file's name and a C++ type."""
    listing = tmp_path_factory.mktemp("wrap") / "types"
    subprocess.run(["cmake", f"-DOUTPUT={listing}", "-P", Path(__file__).with_name("list_wrapped.cmake")], check=True)
    return [tuple(line.split(" ", 1)) for line in listing.read_text().splitlines()]


def test_each_class_is_wrapped_once_under_its_headers_name(wrapped):
    declared = {
        (header, f"itk::{name}")
        for header, text in HEADERS.items()
        for name in re.findall(r"^class (?:\w+_EXPORT )?(\w+)(?!;)\b", text, re.M)
        if not header.endswith("Detail")
    }
    ours = {(file, name.split("<")[0]) for file, name in wrapped if not name.startswith("itk::ImageToImageFilter")}
    assert ours == declared
    assert len(set(wrapped)) == len(wrapped)


def test_each_type_compiles_and_its_superclass_is_wrapped_before_it(wrapped, tmp_path):
    lines = [f'#include "{header}.h"' for header in ("itkRGBPixel", "itkRGBAPixel", "itkVectorImage", *HEADERS)]
    lines.append(SUPERCLASS_CHECK)
    for index, (_, name) in enumerate(wrapped):
        lines.append(f"using T{index} = {name};")
        if name.startswith("itk::ImageToImageFilter"):
            lines.append(f'static_assert(!ItkWraps<T{index}>, "ITK wraps {name} itself");')
        elif "Enums" not in name:
            earlier = "".join(f", T{i}" for i in range(index))
            lines.append(f'static_assert(Follows<T{index}{earlier}>, "the superclass of {name} is not wrapped");')
    source = tmp_path / "wrapped.cxx"
    source.write_text("\n".join(lines))

    commands = json.loads((ROOT / "build/compile_commands.json").read_text())
    words = shlex.split(next(entry["command"] for entry in commands if "/ConvexGeodesic.dir/" in entry["command"]))
    done = subprocess.run([*words[: words.index("-o")], "-fsyntax-only", source], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[:3000]
