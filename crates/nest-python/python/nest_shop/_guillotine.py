"""`guillotine`."""

from typing import TYPE_CHECKING, Literal, TypedDict, overload

from . import _native
from ._cuts import CutList, GuillotinePattern
from ._files import Path
from ._keywords import Frame, Grouping, Paths, Pens, Rule, Seconds, prepared
from ._layout import Layout
from ._parts import Parts, blank_inputs, part_inputs
from ._stock import OneSheet, Sheets, Stocks, stock_sources
from ._unplaced import warn_of_unplaced
from ._values import Length
from ._watcher import Watcher

if TYPE_CHECKING:
    from typing_extensions import Unpack


class _Keywords(TypedDict, total=False):
    kerf: Length | None
    margin: Length | None
    rotate: Rule | None
    material: str | int | None
    units: str | None
    dpi: float | None
    join: Length | None
    frame: Frame | None
    cut: Pens | None
    engrave: Pens | None
    ignore: Pens | None
    skip_bad: bool
    group: Grouping
    output: Paths | None
    flat: bool
    labels: bool


class _OrderKeywords(_Keywords, total=False):
    sheet: Sheets | None
    stages: int | None
    stock: Stocks | None
    time: Seconds | None
    steps: int | None
    seed: int
    threads: int | None
    remnant: Path | None
    per_sheet: bool
    per_pattern: bool


class _PatternKeywords(_Keywords, total=False):
    pattern: str | None
    grid: Length | None


@overload
def guillotine(blanks: Parts, *, order: Literal[True], **keywords: "Unpack[_OrderKeywords]") -> CutList: ...
@overload
def guillotine(
    blanks: Parts, *, sheet: OneSheet, order: Literal[False] = False, **keywords: "Unpack[_PatternKeywords]"
) -> GuillotinePattern: ...
def guillotine(
    blanks: Parts,
    *,
    sheet: Sheets | None = None,
    kerf: Length | None = None,
    margin: Length | None = None,
    rotate: Rule | None = None,
    order: bool = False,
    stages: int | None = None,
    stock: Stocks | None = None,
    time: Seconds | None = None,
    steps: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    remnant: Path | None = None,
    per_sheet: bool = False,
    per_pattern: bool = False,
    pattern: str | None = None,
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
) -> GuillotinePattern | CutList:
    """Finds edge-to-edge cuts: for a whole order, or the most valuable for one sheet with any number of each blank.

    Args:
        blanks: Tables of blanks, or whatever `solve` takes as parts. One without a `value` is worth its area.
        sheet: A rectangle without flaws, or for an order several. Each blank's length lies along the sheet's.
        kerf: Width of a cut. Default: 0, or an ordered job's.
        margin: What is trimmed off each edge of a sheet first. Default: 0, or an ordered job's.
        rotate: Whether blanks without a grain may make a quarter turn. Default: as the table says, or not.
        order: Cut exactly the quantities, from the least cost of sheets. The result is then a `CutList`.
        stages: For an order, the most stages of cuts on a sheet, those that trim a part included.
        stock: For an order, rectangular offcuts.
        remnant: For an order, the file for its largest offcut.
        pattern: Without an order, the cuts allowed: "3hs" (the default), "general", "3hs-parallel", "three-stage",
            "two-segment" or "t-shape".
        grid: Without an order, round sizes up to a multiple of this during the search, which makes its tables smaller.
        output: As for `GuillotinePattern.save`.

    The other keywords are those of `solve`. Those of the search, `per_sheet` and `per_pattern` are for an order.
    """
    keywords = prepared(locals())
    watcher = Watcher()
    keywords["stock"] = stock_sources(watcher, sheet, stock)
    if not order:
        inputs = blank_inputs(blanks, watcher, keywords.get("rotate"))
        return GuillotinePattern(_native.guillotine(inputs, keywords, watcher), watcher.warnings)
    native = _native.cut_list(part_inputs(blanks, watcher), keywords, watcher)
    warn_of_unplaced(watcher, Layout(native.layout(), ()))
    return CutList(native, watcher.warnings)
