"""Gives a CLI node its description with Slicer's own parser, as the desktop's module factory does.

slicer-core ships that parser but has no Python binding for it, so its C++ functions are called by their link names.
They are those of the version that tools/test-slicer installs, with GCC's older std::string of one pointer.
"""

import ctypes
import subprocess
from pathlib import Path
from typing import Any

import slicer_core

#: More than the size of either C++ class.
OBJECT_BYTES = 4096


def _string(text: str) -> Any:
    string, allocator = ctypes.c_void_p(), ctypes.c_char()
    ctypes.CDLL("libstdc++.so.6")["_ZNSsC1EPKcRKSaIcE"](ctypes.byref(string), text.encode(), ctypes.byref(allocator))
    return ctypes.byref(string)


def describe(node: Any, executable: str) -> None:
    folder = Path(slicer_core.__file__).parent
    parser = ctypes.CDLL(str(folder / "third_party.libs" / "libModuleDescriptionParser.so"))
    description = ctypes.create_string_buffer(OBJECT_BYTES)
    parser["_ZN17ModuleDescriptionC1Ev"](description)
    xml = subprocess.check_output([executable, "--xml"], text=True)
    parse = parser["_ZN23ModuleDescriptionParser5ParseERKSsR17ModuleDescription"]
    assert parse(ctypes.create_string_buffer(OBJECT_BYTES), _string(xml), description) == 0
    parser["_ZN17ModuleDescription7SetTypeERKSs"](description, _string("CommandLineModule"))
    parser["_ZN17ModuleDescription9SetTargetERKSs"](description, _string(executable))
    parser["_ZN17ModuleDescription11SetLocationERKSs"](description, _string(executable))
    address = ctypes.c_void_p(int(node.GetAddressAsString("").removeprefix("Addr="), 16))
    mrml = ctypes.CDLL(str(folder / "libMRMLCLI.so"))
    mrml["_ZN28vtkMRMLCommandLineModuleNode20SetModuleDescriptionERK17ModuleDescription"](address, description)
