"""The core's options as keywords. Their names, defaults, bounds and help are declared there, once."""

import inspect
import os
import textwrap
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from . import _arguments, _core
from ._arguments import Progress

ROWS = {row["name"]: row for row in _core.options()}

_Function = TypeVar("_Function", bound=Callable[..., Any])


def _converted(name: str, value: Any) -> Any:
    kind = ROWS[name]["kind"]
    if kind == "range":
        return _arguments.wholes(name, value, 2, "(first, last), both included")
    if kind == "numbers":
        return _arguments.numbers(name, value, "one number, or one for each axis").astype(float).ravel().tolist()
    if kind == "words":
        return _arguments.words(name, value)
    if name in ("size", "threads") and _arguments.number(name, value) == 0:
        raise ValueError(f"{name} is 0; give a positive number, or None")
    if name == "threshold" and not isinstance(value, str):
        return repr(_arguments.number(name, value))
    convert = {"integer": _arguments.whole, "number": _arguments.number, "word": _arguments.text}
    return bool(value) if kind == "switch" else convert[kind](name, value)


def given(options: Mapping[str, Any]) -> dict[str, Any]:
    """The options that are not None, as the core takes them."""
    for name in options.keys() - ROWS.keys():
        raise TypeError(f"there is no argument {name!r}; the options are {', '.join(ROWS)}")
    return {name: _converted(name, value) for name, value in options.items() if value is not None}


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def execution(options: Mapping[str, Any], progress: Progress | None) -> _core.Execution:
    """Of the options, `threads` and `device` count."""
    if progress is not None and not callable(progress):
        raise TypeError(f"progress is {progress!r}; give a function of the fraction done")
    return _core.Execution(given({name: options.get(name) for name in ("threads", "device")}), cores(), progress)


def takes_options(function: _Function) -> _Function:
    """Shows a function's `**options` one by one, in its signature and in place of that word in its docstring."""
    signature = inspect.signature(function)
    *own, _ = signature.parameters.values()
    lines = []
    for name, row in ROWS.items():
        own.append(
            inspect.Parameter(
                name,
                inspect.Parameter.KEYWORD_ONLY,
                default=row["default"] or (False if row["kind"] == "switch" else None),
            )
        )
        choices = f" Choose from {', '.join(map(repr, row['words']))}." if row["words"] else ""
        lines += textwrap.wrap(f"{name}: {row['help']}.{choices}", 112, subsequent_indent="    ")
    function.__signature__ = signature.replace(parameters=own)  # type: ignore[attr-defined]
    function.__doc__ = inspect.cleandoc(function.__doc__ or "").replace("**options", "\n    ".join(lines))
    return function
