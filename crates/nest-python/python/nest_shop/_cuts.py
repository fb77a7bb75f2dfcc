"""The results of `guillotine`."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, TypeVar

from . import _native
from ._files import Path, path_to_write
from ._layout import Layout
from ._parts import ReadPart
from ._placement import Placement
from ._result import Figure, JobResult
from ._watcher import Watcher

N = TypeVar("N", _native.Pattern, _native.CutList)


@dataclass(frozen=True)
class Cut:
    """One edge-to-edge cut: its stage from 1, and the ends of the middle of the blade's path."""

    stage: int
    start: tuple[float, float]
    end: tuple[float, float]


class _Cuts(JobResult, Generic[N]):
    """What a pattern and a cut list share."""

    def __init__(self, native: N, warnings: Iterable[str]) -> None:
        """Only `guillotine` makes one."""
        super().__init__(warnings)
        self._native: N = native
        self._layout = Layout(native.layout(), ())
        self._summary: dict[str, Any] = json.loads(native.json())

    @property
    def parts(self) -> tuple[ReadPart, ...]:
        """The kinds of blank, to which the placements refer."""
        return self._layout.parts

    @property
    def placements(self) -> tuple[Placement, ...]:
        """Each blank where it lies."""
        return self._layout.placements

    def save(self, path: Path) -> None:
        """Writes the cuts in order (.txt, .json), a report (.html) or a drawing (.svg, .dxf), never over an input."""
        Watcher().warn_of_all(self._native.save(path_to_write("path", path)))

    def __str__(self) -> str:
        return self._native.text()

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._native, self.warnings)

    def _repr_svg_(self) -> str | None:
        return self._layout._repr_svg_()

    def _figures(self) -> dict[str, Any]:
        return self._summary

    def _as_input(self) -> _native.Input:
        return self._layout._as_input()


class GuillotinePattern(_Cuts[_native.Pattern]):
    """The blanks on one sheet, and the cuts that free them. It has passed the exact check.

    It prints as its summary, draws itself in a notebook, and can be pickled.
    """

    pattern = Figure[str]("The kind of pattern.")
    value = Figure[float]("What its blanks are worth.")
    density = Figure[float]("Their area over the sheet's, from 0 to 1.")
    placed = Figure[int]("How many blanks it yields.")
    stages = Figure[int]("How many stages of cuts it takes.")
    blanks = Figure[list[dict[str, Any]]]("The `name`, `length`, `width` and `count` of each kind that it yields.")
    seconds = Figure[float]("The time that the run took.")
    files = Figure[list[str]]("What the run wrote.")

    @cached_property
    def cuts(self) -> tuple[Cut, ...]:
        """The cuts, in the order in which they are made."""
        return tuple(Cut(*fields) for fields in self._native.cuts())

    def __repr__(self) -> str:
        return f"<GuillotinePattern blanks: {self.placed}, cuts: {len(self.cuts)}, density: {self.density:.2%}>"


class CutList(_Cuts[_native.CutList]):
    """The patterns that fill an order with edge-to-edge cuts. Each has passed the exact check.

    It prints as its summary, draws itself in a notebook, and can be pickled.
    """

    sheets = Figure[int]("How many sheets it takes.")
    cost = Figure[float]("What they cost. One without a price costs its area.")
    density = Figure[float]("The parts' area over that of the sheets, from 0 to 1.")
    placed = Figure[int]("How many parts it yields.")
    unplaced = Figure[int]("How many ordered parts it lacks.")
    unplaced_parts = Figure[list[dict[str, Any]]]("The `name` and `count` of each kind that it lacks.")
    stages = Figure[int]("The most stages of cuts on a sheet.")
    offcut = Figure[dict[str, Any] | None]("The `length`, `width` and `pattern` of the largest panel that is left.")
    seconds = Figure[float]("The time that the run took.")
    files = Figure[list[str]]("What the run wrote.")

    @cached_property
    def patterns(self) -> tuple[tuple[GuillotinePattern, int], ...]:
        """Each pattern, and on how many sheets it is cut."""
        return tuple((GuillotinePattern(native, ()), times) for native, times in self._native.patterns())

    def __repr__(self) -> str:
        return f"<CutList parts: {self.placed}, sheets: {self.sheets}, density: {self.density:.2%}>"
