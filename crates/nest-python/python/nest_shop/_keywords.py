"""Keywords as the compiled half takes them. It reads most from their text, as the command line reads its flags."""

import reprlib
from collections.abc import Iterable, Mapping
from datetime import timedelta
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from ._errors import InputError, NestError, SettingsError
from ._files import Path, path_to_write
from ._values import is_number, members, one_or_more, plain

Rule: TypeAlias = str | bool | Literal[0] | Iterable[float | str]
Seconds: TypeAlias = float | timedelta
Pens: TypeAlias = str | Iterable[str]
Paths: TypeAlias = Path | Iterable[Path]
Sizes: TypeAlias = str | Iterable[str | int] | Mapping[str, int] | Mapping[int, int]
Pieces: TypeAlias = str | Iterable[str] | Mapping[str, int | tuple[int, int]]
Frame: TypeAlias = Literal["sheet", "part"]
Grouping: TypeAlias = bool | Literal["groups", "file"]
Feed: TypeAlias = Literal["automatic", "hand-circles", "hand-shapes", "hand-repeated"]


def prepared(keywords: Mapping[str, Any], owner: str | None = None) -> dict[str, Any]:
    """A keyword that is None is not given. They are those of a command, unless a part or a stock is their `owner`."""
    return {name: _value(name, value, owner) for name, value in keywords.items() if value is not None}


def rule_text(rule: Any, owner: str | None = None) -> str:
    rule = plain(rule)
    if isinstance(rule, bool):
        return "free" if rule else "none"
    if is_number(rule) and rule != 0:
        raise _refusal(owner, f'rotate: {rule} could be a step or the only angle; give "step:{rule}" or [{rule}]')
    angles = members(rule)
    return str(rule) if angles is None else ",".join(str(_scalar(angle)) for angle in angles)


def _value(name: str, value: Any, owner: str | None) -> Any:
    match name:
        case "rotate":
            return rule_text(value, owner)
        case "cut" | "engrave" | "ignore":
            return [_pen(name, pen) for pen in one_or_more(value)]
        case "sizes":
            return _counted(value.split(",") if isinstance(value, str) else value)
        case "piece":
            return _counted(value)
        case "output":
            return [path_to_write(name, path) for path in one_or_more(value)]
        case "remnant":
            return path_to_write(name, value)
        case _:
            return _scalar(value)


def _scalar(value: Any) -> Any:
    if isinstance(value, timedelta):
        return value.total_seconds()
    return float(value) if isinstance(value, Fraction) else value


def _counted(names: Any) -> list[str]:
    """Each as NAME:COUNT, or as NAME:COUNT,COUNT."""
    if isinstance(names, Mapping):
        names = [f"{name}:{','.join(map(str, one_or_more(counts)))}" for name, counts in names.items()]
    return [str(name).encode(errors="replace").decode() for name in one_or_more(names)]


def _pen(keyword: str, pen: Any) -> str:
    if not isinstance(pen, str):
        raise SettingsError(f"{keyword}: {reprlib.repr(pen)} is not the name of a layer, a colour or a pen")
    return pen.encode(errors="replace").decode()


def _refusal(owner: str | None, cause: str) -> NestError:
    return SettingsError(cause) if owner is None else InputError(f"{owner}: {cause}")
