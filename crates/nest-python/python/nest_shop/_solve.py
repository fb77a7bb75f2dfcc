"""`solve` and `solve_by_material`."""

from collections.abc import Callable, Mapping
from inspect import signature
from typing import Any, Literal, ParamSpec, TypeAlias, TypeVar

from . import _native
from ._files import File, Path
from ._keywords import Feed, Frame, Grouping, Paths, Pens, Pieces, Rule, Seconds, Sizes, prepared
from ._layout import Layout
from ._parts import Parts, part_inputs
from ._progress import Callback, Event, SearchWatcher
from ._result import layout_input
from ._stock import Sheets, Stocks, Strips, stock_sources
from ._unplaced import warn_of_unplaced
from ._values import Length

P = ParamSpec("P")
R = TypeVar("R")
_Search: TypeAlias = Callable[[list[_native.Input], dict[str, Any], SearchWatcher], list[_native.Layout]]


def solve(
    parts: Parts | None = None,
    *,
    sheet: Sheets | None = None,
    stock: Stocks | None = None,
    strip: Strips | None = None,
    fill: bool = False,
    leftover: Literal["end", "side", "corner"] | None = None,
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
    target: float | str | None = None,
    strategy: str = "auto",
    start: Layout | Path | File | None = None,
    keep: Layout | Path | File | None = None,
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
) -> Layout:
    """Nests parts on rolls, sheets, remnants and hides, and returns the best layout that it finds.

    Other threads run meanwhile. Ctrl-C ends the search, and returns the best layout so far with `interrupted` set.
    A length is a number in the job's unit, which is millimetres for drawings, or text such as "0.125in".

    Args:
        parts: One or a list of: corners as a list or an array, polygons of shapely or GeoJSON, files, folders,
            "file:quantity", (any of these, quantity), or `Part`s. Default: those of `start`.
        sheet: (length, width), "2500x1250:count@cost", a `Sheet`, or a list of them. Any stock replaces the job's.
        stock: Remnants or hides as shapes or files, any `Sheet`, `Roll` or `Remnant`, or a list of them.
        strip: The width of a roll, "width@cost", a `Roll`, or a list of them.
        fill: After the ordered parts, place as many more as fit. Sheets without a count are then one sheet.
        leftover: The shape of what is kept of the last sheet. Default: the job's, or "end".
        rotate: "free", "none", degrees such as [0, 180], "step:90", or ranges such as "0±3,180±3" and "-3..3".
            Default: the file's rule, or "free".
        mirror: Parts may be flipped over.
        material: Take only the parts of this fabric or material. `solve_by_material` nests each of several.
        no_holes: Keep parts out of the holes of others.
        spacing: Least distance between two parts. Default: the job's, or 0.
        margin: Least distance between a part and the stock's edge. Default: the job's, or 0.
        kerf: Width of a cut. Cut files run half of it into the scrap. Default: the job's, or 0.
        common_cuts: Let straight edges lie one kerf apart, and cut them once. Default: as the job says.
        common_length: Shortest edge that may share a cut. Default: the job's, or 10.
        thickness: Take the spacing and margin from a table for punching sheet metal this many mm thick.
        feed: That table's column. Default: "automatic".
        time: Seconds for the whole run, fractions included. Default: 10, or no limit with `steps`.
        steps: Stop after this many steps. The same seed, steps and threads give the same layout.
        seed: Seed of the random choices.
        threads: Default: one for each core.
        callback: Is given each better `Layout`, on the calling thread. Returning True ends the search.
        cancel: A `threading.Event`. Setting it ends the search.
        target: Stop once all parts are placed at this `used_density`: a share up to 1, or above that a percentage.
        strategy: One of `STRATEGIES`.
        start: An earlier layout to improve. Its stock and gaps serve if no stock is given.
        keep: An earlier layout whose parts stay where they are. They count towards the order.
        units: What the drawings' numbers are, such as "mm" or "in". Default: as each file says, or mm.
        dpi: Pixels to the inch of an SVG that has no real size.
        join: Widest gap between two lines of a drawing that is closed. Default: 0.25.
        frame: What an outline around everything else in a drawing is. Default: guessed.
        cut: Cut only these layers, colours or pens, and mark the rest.
        engrave: Layers, colours or pens that are marked and not cut.
        ignore: Layers, colours or pens to leave out.
        skip_bad: Go on without an outline that does not close or crosses itself.
        group: Move the pieces of one SVG group or DXF block as one part, or with "file" those of one file.
        sizes: The garments of a pattern, such as {"S": 2, "M": 3} or "S:2,M:3". Default: one of the sample size.
        piece: Copies in one garment, as drawn and mirrored, such as {"SLEEVE": (1, 1), "CUFF": 0}. "*" is every piece.
        no_pairs: A piece's quantity of 2 is two as drawn, and not a left and a right one.
        output: Files to write: .dxf, .svg, .plt, .html, .json or .ron. They are tested first, and saved as it searches.
        per_sheet: A numbered .dxf, .svg or .plt for each sheet.
        per_pattern: One for each set of sheets that are cut alike.
        remnant: A file for what is left of the last sheet.
        flat: DXF as R12, with only lines, arcs, circles and polylines.
        labels: Mark each part with its name.
        sparrow: JSON as sparrow 0.3 reads it.
        sequence: Write .dxf and .svg in cutting order, as `kerf` and `common_cuts` do.
        speed: Give the time at this cutting speed: mm a second, or text such as "3m/min".
        travel_speed: The speed between cuts. Default: the cutting speed.
        pierce_time: Seconds for each pierce.

    Raises:
        NestError: One of its kinds, which names the file or the part, the place and the cause.
        KeyboardInterrupt: Ctrl-C came before there was a layout, or came twice.

    Warns:
        UnplacedWarning: Some parts did not fit.
        NestWarning: Something was assumed, mended or left out.
    """
    [layout] = _layouts(locals(), lambda *arguments: [_native.solve(*arguments)])
    return layout


def _with_parameters_of(_: Callable[P, object]) -> Callable[[Callable[..., R]], Callable[P, R]]:
    return lambda function: function


@_with_parameters_of(solve)
def solve_by_material(*arguments: Any, **keywords: Any) -> dict[str, Layout]:
    """`solve` for parts of several fabrics or materials: a layout for each, by its name, which is "" for none.

    They share the time, and each has its name in its files: "cut.dxf" becomes "cut-lining.dxf".
    """
    given = signature(solve).bind(*arguments, **keywords)
    given.apply_defaults()
    return {layout.material or "": layout for layout in _layouts(given.arguments, _native.solve_by_material)}


def _layouts(arguments: Mapping[str, Any], search: _Search) -> list[Layout]:
    keywords = prepared(arguments)
    watcher = SearchWatcher(arguments["callback"], arguments["cancel"])
    for name in {"start", "keep"} & keywords.keys():
        keywords[name] = layout_input(name, keywords[name])
    goes_on = arguments["parts"] is None and "start" in keywords
    inputs = [keywords["start"]] if goes_on else part_inputs(arguments["parts"], watcher)
    keywords["stock"] = stock_sources(watcher, arguments["sheet"], arguments["stock"], arguments["strip"])
    natives = search(inputs, keywords, watcher)
    for native in natives:
        warn_of_unplaced(watcher, Layout(native, ()))
    return [Layout(native, watcher.warnings) for native in natives]
