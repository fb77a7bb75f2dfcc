"""The result of a search."""

import json
import pathlib
from collections.abc import Iterable
from functools import cached_property
from typing import Any, Literal

from . import _native
from ._files import Path
from ._keywords import Seconds, prepared
from ._parts import ReadPart
from ._placement import Placement
from ._result import Figure, JobResult
from ._stock import Stock, stock_of_fields
from ._watcher import Watcher


class Layout(JobResult):
    """Where each part goes. It has passed the exact check, and cannot be changed.

    It prints as its summary, draws itself in a notebook, can be pickled, and serves as `start` or `keep`.
    """

    name = Figure[str]("The job's name.")
    material = Figure[str | None]("What its parts are cut from, if they say.")
    marker = Figure[dict[str, Any] | None]("Of garments: its `length`, `efficiency`, `length_per_garment` and more.")
    placed = Figure[int]("How many copies are placed.")
    unplaced = Figure[int]("How many ordered copies are not.")
    unplaced_parts = Figure[list[dict[str, Any]]]("The `name` and `count` of each part that is missing.")
    sheets = Figure[int]("How many pieces of stock are used.")
    patterns = Figure[list[dict[str, Any]]]("For sheets that are cut alike: their `count`, `parts` and `sheets`.")
    fewest_sheets = Figure[bool]("Whether a bound proves that no layout places all parts on fewer sheets.")
    cost = Figure[float]("The price of the stock that is used.")
    value = Figure[float]("The sum of the placed parts' values. A part without one counts by its area.")
    part_area = Figure[float]("The area of the placed parts.")
    density = Figure[float]("Part area over that of the whole sheets, from 0 to 1. A roll counts as far as it is used.")
    length = Figure[float]("The sheets end to end, up to the last part.")
    used_density = Figure[float]("The density over that length.")
    strategy = Figure[str]("What searched for it.")
    seed = Figure[int]("The seed of the random choices.")
    seconds = Figure[float]("The time since the run began.")
    interrupted = Figure[bool]("Whether Ctrl-C, the callback or `cancel` ended the search.")
    files = Figure[list[str]]("What the run wrote.")

    def __init__(self, native: _native.Layout, warnings: Iterable[str]) -> None:
        """Only the commands make one."""
        super().__init__(warnings)
        self._native = native

    @property
    def complete(self) -> bool:
        """Whether every ordered part is placed."""
        return self.unplaced == 0

    @property
    def cutting(self) -> dict[str, Any]:
        """The length of the cuts, the pierces and the travel, and with a `speed` the time."""
        cutting: dict[str, Any] = self.to_dict()["cutting"]
        return cutting

    @cached_property
    def parts(self) -> tuple[ReadPart, ...]:
        """Each kind of part as it was nested, with its `Shape`."""
        return tuple(ReadPart(**fields) for fields in self._native.parts())

    @cached_property
    def placements(self) -> tuple[Placement, ...]:
        """Each placed copy, sheet by sheet."""
        parts = self.parts
        return tuple(
            Placement(parts[part].name, part, sheet, x, y, angle, mirrored, pinned, parts[part].shape)
            for sheet, (_, placements) in enumerate(self._native.sheets())
            for part, x, y, angle, mirrored, pinned in placements
        )

    @cached_property
    def stock(self) -> tuple[Stock, ...]:
        """For each sheet of the layout, the `Sheet`, `Roll` or `Remnant` that it is."""
        offered = [stock_of_fields(fields) for fields in self._native.stock()]
        return tuple(offered[index] for index, _ in self._native.sheets())

    @cached_property
    def remnant(self) -> Stock | None:
        """What is left of the last sheet, as `stock` for another job. A roll or a full sheet leaves None."""
        fields = self._native.remnant()
        return None if fields is None else stock_of_fields(fields)

    def save(
        self,
        path: Path,
        *more_paths: Path,
        per_sheet: bool = False,
        per_pattern: bool = False,
        remnant: Path | None = None,
        flat: bool | None = None,
        labels: bool | None = None,
        sparrow: bool | None = None,
        sequence: bool | None = None,
        speed: float | str | None = None,
        travel_speed: float | str | None = None,
        pierce_time: Seconds | None = None,
    ) -> list[pathlib.Path]:
        """Writes .dxf, .svg, .plt, .html, .json or .ron, but never over an input, and returns the files' paths.

        The keywords are those of `solve`. What is None stays as it was given there.
        """
        keywords = prepared(locals() | {"output": [path, *more_paths]})
        return self._native.save(keywords, Watcher())

    def contents(
        self,
        format: Literal["dxf", "svg", "plt", "html", "json", "ron"],
        *,
        sheet: int | None = None,
        flat: bool | None = None,
        labels: bool | None = None,
        sparrow: bool | None = None,
        sequence: bool | None = None,
    ) -> str:
        """The text that `save` would write, of all sheets or of the one at the index `sheet`."""
        text, changes = self._native.contents(prepared(locals()))
        Watcher().warn_of_all(changes)
        return text

    def to_dict(self) -> dict[str, Any]:
        """The summary, as the command prints it with `--json`."""
        summary: dict[str, Any] = json.loads(self._native.json())
        return summary

    def __str__(self) -> str:
        return self._native.text()

    def __repr__(self) -> str:
        figures = f"placed: {self.placed} of {self.placed + self.unplaced}, sheets: {self.sheets}"
        return f"<{type(self).__name__} {figures}, length: {self.length:.6g}, density: {self.density:.2%}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._native, self.warnings)

    def _repr_svg_(self) -> str | None:
        return self._native.picture()

    @cached_property
    def _quick_figures(self) -> dict[str, Any]:
        """Without the cutting, which would slow a callback down."""
        figures: dict[str, Any] = json.loads(self._native.quick_json())
        return figures

    def _figures(self) -> dict[str, Any]:
        return self._quick_figures

    def _as_input(self) -> _native.Input:
        return self._native.as_input()
