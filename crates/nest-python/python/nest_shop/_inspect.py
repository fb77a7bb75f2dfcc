"""`inspect` and its result."""

import json
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from . import _native
from ._files import Path, path_to_write
from ._keywords import Feed, Frame, Grouping, Paths, Pens, Pieces, Rule, Sizes, prepared
from ._parts import Parts, ReadPart, part_inputs
from ._result import Figure, JobResult
from ._stock import Stock, stock_of_fields
from ._values import Length
from ._watcher import Watcher
from ._wording import in_keywords


class Inspection(JobResult):
    """What was read. It prints as a list, draws its parts in a notebook, and serves as `parts` for other commands."""

    name = Figure[str]("The job's name.")
    count = Figure[int]("How many copies are ordered.")
    part_area = Figure[float]("Their area.")
    files = Figure[list[dict[str, Any]]]("Each drawing's `path`, `units` and `pens`, and a garment pattern's `style`.")

    @property
    def materials(self) -> tuple[str, ...]:
        """The fabrics and materials that its parts name."""
        return tuple(self._summary.get("materials", ()))

    def __init__(self, native: _native.Inspection, warnings: Iterable[str], text: str, summary: dict[str, Any]) -> None:
        """Only `inspect` makes one."""
        super().__init__(warnings)
        self._native = native
        self._text = text
        self._summary = summary

    @cached_property
    def parts(self) -> tuple[ReadPart, ...]:
        """Each kind of part, with its `Shape`. Pick some, or change them with `dataclasses.replace`, and nest them."""
        return tuple(ReadPart(**fields) for fields in self._native.parts())

    @cached_property
    def stock(self) -> tuple[Stock, ...]:
        """The stock that a job file offers."""
        return tuple(stock_of_fields(fields) for fields in self._native.stock())

    def save(self, path: Path, *, sparrow: bool | None = None) -> None:
        """Draws the parts to an .svg, or saves them as a .ron or .json job, but never over an input."""
        Watcher().warn_of_all(self._native.save(path_to_write("path", path), prepared({"sparrow": sparrow})))

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"<Inspection of {self.name!r}, kinds of part: {len(self.parts)}, copies: {self.count}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._native, self.warnings, self._text, self._summary)

    def _repr_svg_(self) -> str:
        return self._native.picture()

    def _figures(self) -> dict[str, Any]:
        return self._summary

    def _as_input(self) -> _native.Input:
        return self._native.as_input()


def inspect(
    parts: Parts,
    *,
    rotate: Rule | None = None,
    mirror: bool = False,
    material: str | int | None = None,
    spacing: Length | None = None,
    margin: Length | None = None,
    kerf: Length | None = None,
    common_cuts: bool | None = None,
    common_length: Length | None = None,
    thickness: Length | None = None,
    feed: Feed | None = None,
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
    sparrow: bool = False,
) -> Inspection:
    """Reads parts without nesting them, and tells each drawing's unit and pens with what they were taken for.

    `output` is as for `Inspection.save`. The other arguments are those of `solve`.
    """
    keywords = prepared(locals())
    watcher = Watcher()
    native, text, summary = _native.inspect(part_inputs(parts, watcher), keywords, watcher)
    return Inspection(native, watcher.warnings, in_keywords(text), json.loads(summary))
