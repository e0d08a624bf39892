"""Checks of plain arguments, so that an error names the argument instead of a signature of the extension."""

from collections.abc import Callable, Iterable
from numbers import Real
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

SolverModel = Literal["elastica", "reeds-shepp", "dubins"]
Model = SolverModel | Literal["randers"]
Axis = Literal["x", "y", "z"]
Device = Literal["cpu", "cuda", "auto"]
TurnLimit = Literal["wall", "accumulated", "none"]
Channels = int | str | Iterable[int | str] | None
Progress = Callable[[float], object]


class WrongChoiceError(TypeError, ValueError):
    """Something else than a string, where one of a few strings is wanted."""


def text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise WrongChoiceError(f"{name} is {value!r}; give a string")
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


def words(name: str, value: object) -> list[str]:
    """One or several words or whole numbers, as the program's words for them."""
    parts = list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    if not parts and name == "channels":
        raise ValueError("channels is empty; give numbers from 0 or names, or None for all")
    return [part if isinstance(part, str) else str(whole(f"one of {name}", part)) for part in parts]
