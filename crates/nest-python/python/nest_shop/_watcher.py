"""What a running command tells Python, and asks of it."""

import sys
import warnings
from types import FrameType

from . import _native
from ._errors import NestNote, NestWarning
from ._wording import in_keywords


class Watcher:
    """Gives warnings, and keeps them for the result."""

    wants_layouts = False

    def __init__(self) -> None:
        self.warnings: list[str] = []

    def warn(self, message: str, is_note: bool = False) -> None:
        self.warn_as(NestNote if is_note else NestWarning, message)

    def warn_as(self, category: type[NestWarning], message: str) -> None:
        message = in_keywords(message)
        self.warnings.append(message)
        warnings.warn(message, category, stacklevel=_callers_level())

    def warn_of_all(self, messages: list[str]) -> None:
        for message in messages:
            self.warn(message)

    def improve(self, layout: _native.Layout) -> None:
        """Called only if it `wants_layouts`."""

    def wants_stop(self) -> bool:
        return False


def _callers_level() -> int:
    """A warning points at the user's line, however deep in the package it arises."""
    frame: FrameType | None = sys._getframe(1)
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    return level
