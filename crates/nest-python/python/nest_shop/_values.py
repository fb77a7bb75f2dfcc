"""Tells numbers, collections and arrays apart, without importing the packages that make them."""

from collections.abc import Mapping
from decimal import Decimal
from io import IOBase
from numbers import Real
from typing import Any, TypeAlias

Length: TypeAlias = float | str
"""A number in the job's unit, or text with a unit, such as "0.125in"."""


def is_number(value: object) -> bool:
    return isinstance(value, (float, int, Real, Decimal))


def plain(value: Any) -> Any:
    """An array as lists, and an array's scalar as Python's own."""
    return value.__array__().tolist() if hasattr(value, "__array__") else value


def members(value: Any) -> list[Any] | None:
    """What a list, an array or a generator holds. Anything else is one thing, and gives None."""
    if isinstance(value, (list, tuple)):
        return list(value)
    if hasattr(value, "__geo_interface__"):
        return None
    value = plain(value)
    if isinstance(value, (str, bytes, bytearray, Mapping, IOBase)):
        return None
    try:
        iterator = iter(value)
    except TypeError:
        return None
    return list(iterator)


def one_or_more(value: Any) -> list[Any]:
    if value is None:
        return []
    several = members(value)
    return [value] if several is None else several


class Reusable:
    """A frozen dataclass that keeps generators as lists, since their first reader would leave nothing for the next."""

    def __post_init__(self) -> None:
        for name, value in list(vars(self).items()):
            if hasattr(value, "__next__") and not isinstance(value, IOBase):
                object.__setattr__(self, name, list(value))


def quoted(name: object) -> str:
    """A name for a message, in characters that the compiled half takes."""
    return f'"{name}"'.encode(errors="replace").decode()
