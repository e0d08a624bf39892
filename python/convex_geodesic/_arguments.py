"""Checks of plain arguments, so that an error names the argument instead of a signature of the extension."""

import os
from collections.abc import Callable, Iterable
from numbers import Real
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _core

SolverModel = Literal["elastica", "reeds-shepp", "dubins"]
Model = SolverModel | Literal["randers"]
Cost = Literal["adaptive", "paper"]
Space = Literal["index", "lps", "ras"]
Axis = Literal["x", "y", "z"]
Shape = Literal["auto", "solid", "stack"]
Device = Literal["cpu", "cuda", "auto"]
TurnLimit = Literal["wall", "accumulated", "none"]
Channels = int | str | Iterable[int | str] | None
Progress = Callable[[float], object]

MOST_THREADS = 1024


def text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} is {value!r}; give a string")
    return value


def number(name: str, value: object) -> float:
    if not isinstance(value, Real):
        raise TypeError(f"{name} is {value!r}; give a number")
    return float(value)


def whole(name: str, value: object) -> int:
    real = number(name, value)
    if not (real.is_integer() and abs(real) < 2**31):
        raise ValueError(f"{name} is {value!r}; give a whole number below 2**31")
    return int(real)


def numbers(name: str, value: object, form: str) -> NDArray[Any]:
    """The value as an array of real numbers, which is the value itself if it is one."""
    try:
        array = np.asarray(value)
    except ValueError:
        raise ValueError(f"{name} has parts of different lengths; give {form}") from None
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} is of type {type(value).__name__} and holds {array.dtype.name}; give {form}")
    return array


def wholes(name: str, value: object, count: int, form: str) -> list[int]:
    array = numbers(name, value, form)
    if array.shape != (count,):
        raise ValueError(f"{name} is {value!r}; give {form}")
    return [whole(f"a part of {name}", part) for part in array.tolist()]


def channels(value: Channels) -> list[str]:
    """As the program's words for them."""
    if value is None:
        return []
    parts = list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    if not parts:
        raise ValueError("channels is empty; give numbers from 0 or names, or None for all")
    return [part if isinstance(part, str) else str(whole("a channel", part)) for part in parts]


def execution(threads: int | None, device: Device, progress: Progress | None) -> _core.Execution:
    if threads is None:
        threads = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    elif not 1 <= whole("threads", threads) <= MOST_THREADS:
        raise ValueError(f"threads is {threads}; give 1 to {MOST_THREADS}, or None for every core")
    if progress is not None and not callable(progress):
        raise TypeError(f"progress is {progress!r}; give a function of the fraction done")
    return _core.Execution(int(threads), text("device", device), progress)
