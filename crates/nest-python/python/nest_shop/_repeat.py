"""`repeat` and its result."""

import json
from collections.abc import Iterable
from copy import deepcopy
from typing import Any

from . import _native
from ._errors import SettingsError
from ._files import Path
from ._keywords import Feed, Frame, Grouping, Paths, Pens, Pieces, Rule, Seconds, Sizes, prepared
from ._layout import Layout
from ._parts import Parts, part_inputs
from ._progress import Callback, Event, SearchWatcher
from ._result import Figure
from ._stock import OneSheet, stock_sources
from ._values import Length


class RepeatedLayout(Layout):
    """A sheet that is filled with one product in a repeating pattern."""

    count = Figure[int]("How many products it holds.")
    paired = Figure[bool]("Whether the product is repeated together with a copy that is turned by half.")
    vectors = Figure[list[list[float]]]("The two steps of the lattice.")

    def __init__(self, native: _native.Layout, warnings: Iterable[str], text: str, summary: dict[str, Any]) -> None:
        """Only `repeat` makes one."""
        super().__init__(native, warnings)
        self._text = text
        self._summary = summary

    def to_dict(self) -> dict[str, Any]:
        """The summary, as the command prints it with `--json`."""
        return deepcopy(self._summary)

    def __str__(self) -> str:
        return self._text

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._native, self.warnings, self._text, self._summary)

    def _figures(self) -> dict[str, Any]:
        return {"strategy": "repeat", "fewest_sheets": False} | self._summary


def repeat(
    parts: Parts,
    *,
    sheet: OneSheet | None = None,
    plain: bool = False,
    rotate: Rule | None = None,
    mirror: bool = False,
    material: str | int | None = None,
    no_holes: bool = False,
    spacing: Length | None = None,
    margin: Length | None = None,
    kerf: Length | None = None,
    common_cuts: bool | None = None,
    common_length: Length | None = None,
    thickness: Length | None = None,
    feed: Feed | None = None,
    time: Seconds | None = None,
    steps: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    callback: Callback | None = None,
    cancel: Event | None = None,
    units: str | None = None,
    dpi: float | None = None,
    join: Length | None = None,
    frame: Frame | None = None,
    cut: Pens | None = None,
    engrave: Pens | None = None,
    ignore: Pens | None = None,
    skip_bad: bool = False,
    group: Grouping = False,
    sizes: Sizes | None = None,
    piece: Pieces | None = None,
    no_pairs: bool = False,
    output: Paths | None = None,
    per_sheet: bool = False,
    per_pattern: bool = False,
    remnant: Path | None = None,
    flat: bool = False,
    labels: bool = False,
    sparrow: bool = False,
    sequence: bool = False,
    speed: float | str | None = None,
    travel_speed: float | str | None = None,
    pierce_time: Seconds | None = None,
) -> RepeatedLayout:
    """Fills a sheet with one product in a repeating pattern.

    Args:
        parts: As `solve` takes them. In their quantities they are one product, of up to 200 parts.
        sheet: A rectangle without flaws. Default: the job's first.
        plain: Make only the three steps of Yu's thesis.

    The other keywords are those of `solve`.
    """
    keywords = prepared(locals())
    watcher = SearchWatcher(callback, cancel)
    inputs = part_inputs(parts, watcher)
    keywords["stock"] = stock_sources(watcher, sheet)
    if len(keywords["stock"]) > 1:
        raise SettingsError("sheet: give one")
    native, text, summary = _native.repeat(inputs, keywords, watcher)
    return RepeatedLayout(native, watcher.warnings, text, json.loads(summary))
