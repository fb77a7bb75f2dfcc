"""`guillotine` and its result."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from . import _native
from ._files import Path, path_to_write
from ._keywords import Frame, Grouping, Paths, Pens, Rule, prepared
from ._layout import Layout
from ._parts import Parts, ReadPart, blank_inputs
from ._placement import Placement
from ._result import Figure, JobResult
from ._stock import OneSheet, stock_sources
from ._values import Length
from ._watcher import Watcher


@dataclass(frozen=True)
class Cut:
    """One edge-to-edge cut: its stage from 1, and the ends of the middle of the blade's path."""

    stage: int
    start: tuple[float, float]
    end: tuple[float, float]


class GuillotinePattern(JobResult):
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

    def __init__(self, native: _native.Pattern, warnings: Iterable[str]) -> None:
        """Only `guillotine` makes one."""
        super().__init__(warnings)
        self._native = native
        self._layout = Layout(native.layout(), ())
        self._summary: dict[str, Any] = json.loads(native.json())

    @cached_property
    def cuts(self) -> tuple[Cut, ...]:
        """The cuts, in the order in which they are made."""
        return tuple(Cut(*fields) for fields in self._native.cuts())

    @property
    def parts(self) -> tuple[ReadPart, ...]:
        """The kinds of blank, to which the placements refer."""
        return self._layout.parts

    @property
    def placements(self) -> tuple[Placement, ...]:
        """Each blank where it lies."""
        return self._layout.placements

    def save(self, path: Path) -> None:
        """Writes the cuts in order (.txt, .json) or a drawing (.svg, .dxf, .html), but never over an input."""
        Watcher().warn_of_all(self._native.save(path_to_write("path", path)))

    def __str__(self) -> str:
        return self._native.text()

    def __repr__(self) -> str:
        return f"<GuillotinePattern blanks: {self.placed}, cuts: {len(self.cuts)}, density: {self.density:.2%}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._native, self.warnings)

    def _repr_svg_(self) -> str | None:
        return self._layout._repr_svg_()

    def _figures(self) -> dict[str, Any]:
        return self._summary

    def _as_input(self) -> _native.Input:
        return self._layout._as_input()


def guillotine(
    blanks: Parts,
    *,
    sheet: OneSheet,
    pattern: str = "3hs",
    kerf: Length = 0,
    margin: Length = 0,
    rotate: Rule | None = None,
    grid: Length | None = None,
    material: str | int | None = None,
    units: str | None = None,
    dpi: float | None = None,
    join: Length | None = None,
    frame: Frame | None = None,
    cut: Pens | None = None,
    engrave: Pens | None = None,
    ignore: Pens | None = None,
    skip_bad: bool = False,
    group: Grouping = False,
    output: Paths | None = None,
    flat: bool = False,
    labels: bool = False,
) -> GuillotinePattern:
    """Finds the most valuable pattern of edge-to-edge cuts for one sheet, with any number of each blank.

    Args:
        blanks: Tables of blanks, or whatever `solve` takes as parts. One without a `value` is worth its area.
        sheet: A rectangle without flaws. Each blank's length lies along the sheet's.
        pattern: "3hs", "general", "3hs-parallel", "three-stage", "two-segment" or "t-shape": the cuts allowed.
        kerf: Width of a cut.
        margin: What is taken off each edge of the sheet first.
        rotate: Whether blanks may make a quarter turn. Default: as the table says, or not.
        grid: Round sizes up to a multiple of this during the search, which makes its tables smaller.
        output: As for `GuillotinePattern.save`.

    The other keywords are those of `solve`.
    """
    keywords = prepared(locals())
    watcher = Watcher()
    inputs = blank_inputs(blanks, watcher, keywords.get("rotate"))
    keywords["stock"] = stock_sources(watcher, sheet)
    return GuillotinePattern(_native.guillotine(inputs, keywords, watcher), watcher.warnings)
