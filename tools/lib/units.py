"""Lists the compiled units that cover some source files, the largest first, and keeps one command for each."""

import json
import re
import sys
from pathlib import Path


def members(unit: Path) -> set[Path]:
    """The source files that a unit compiles."""
    if unit.parent.name != "Unity":
        return {unit}
    # clang-tidy would object to the way in which CMake joins them.
    text = re.sub(r'"$', '" // NOLINT(bugprone-suspicious-include)', unit.read_text(), flags=re.M)
    unit.write_text(text)
    return {Path(name) for name in re.findall(r'#include "(.+)"', text)}


def main() -> None:
    database = Path(sys.argv[1])
    commands = {Path(entry["file"]): entry for entry in json.loads(database.read_text())}
    database.write_text(json.dumps(list(commands.values())))
    left = {Path(name).resolve() for name in sys.argv[2:] if name.endswith(".cxx")}
    units = {unit: {file.resolve() for file in members(unit)} for unit in commands}
    for unit in sorted(units, key=lambda unit: -sum(file.stat().st_size for file in units[unit])):
        if units[unit] & left:
            left -= units[unit]
            print(unit)
    # For a file that this configuration does not compile, clang-tidy takes a neighbour's command.
    print(*sorted(left), sep="\n")


if __name__ == "__main__":
    main()
