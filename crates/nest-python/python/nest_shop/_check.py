"""`check` and its result."""

import json
from collections.abc import Iterable
from typing import Any

from . import _native
from ._cuts import CutList, GuillotinePattern
from ._files import File, Path
from ._keywords import Feed, prepared
from ._layout import Layout
from ._result import Figure, Result, layout_input
from ._values import Length
from ._watcher import Watcher


class Verdict(Result):
    """What the exact check found. It is true if the layout is valid. `to_dict` has the layout's figures."""

    valid = Figure[bool]("Whether there is no fault.")
    faults = Figure[list[str]]("Each fault, in words.")

    def __init__(self, warnings: Iterable[str], text: str, summary: dict[str, Any]) -> None:
        """Only `check` makes one."""
        super().__init__(warnings)
        self._text = text
        self._summary = summary

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return "<Verdict valid>" if self.valid else f"<Verdict not valid: {self.faults[0]}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.warnings, self._text, self._summary)

    def _figures(self) -> dict[str, Any]:
        return self._summary


def check(
    layout: Layout | GuillotinePattern | CutList | Path | File,
    *,
    partial: bool = False,
    spacing: Length | None = None,
    margin: Length | None = None,
    kerf: Length | None = None,
    common_cuts: bool | None = None,
    common_length: Length | None = None,
    thickness: Length | None = None,
    feed: Feed | None = None,
) -> Verdict:
    """Checks a layout exactly for overlap, gaps, the stock's edge, flaws, angles, mirroring and quantities.

    Faults are listed in the verdict. Only a layout that cannot be read raises an exception.

    Args:
        layout: A result, or a .json, .ron or .nest file, ours or sparrow's.
        partial: Accept unplaced parts.

    The other keywords are those of `solve`, and override the layout's own gaps.
    """
    keywords = prepared(locals())
    watcher = Watcher()
    if isinstance(layout, (GuillotinePattern, CutList)):
        checked = layout._native.cut_tree()
    else:
        checked = layout_input("layout", layout)
    text, summary = _native.check(checked, keywords, watcher)
    return Verdict(watcher.warnings, text, json.loads(summary))
