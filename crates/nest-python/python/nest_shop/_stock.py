"""What parts are cut from."""

import re
import reprlib
from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass
from typing import Any, TypeAlias

from . import _native
from ._errors import InputError, SettingsError
from ._files import File, Path, file_input, is_file
from ._geometry import GeoInterface, Geometry, one_or_more_shapes, shapes_of
from ._keywords import prepared
from ._native import Shape
from ._values import Length, Reusable, is_number, members, one_or_more, quoted
from ._watcher import Watcher


@dataclass(frozen=True)
class Zone(Reusable):
    """A flawed area. A `quality` of 0 bars every part, and a higher one admits parts of at most that `min_quality`."""

    shape: Geometry
    quality: int = 0


@dataclass(frozen=True)
class Sheet(Reusable):
    """Rectangular sheets from the origin, with their length along x.

    They are unlimited without a `count`, and priced by area without a `cost`. Parts keep off the `flaws`, which are
    shapes or `Zone`s.
    """

    length: Length
    width: Length
    count: int | None = None
    _: KW_ONLY
    cost: float | None = None
    name: str | None = None
    flaws: Iterable[Geometry | Zone] = ()


@dataclass(frozen=True)
class Roll(Reusable):
    """A roll that runs along x from the origin. Its `cost` is that of one unit of length."""

    width: Length
    _: KW_ONLY
    cost: float | None = None
    name: str | None = None
    flaws: Iterable[Geometry | Zone] = ()


@dataclass(frozen=True)
class Remnant(Reusable):
    """A remnant or a hide: any shape with its holes and `flaws`, or the stock in a file.

    A `count` of None is unlimited, or what the file says.
    """

    shape: Geometry | Path | File
    count: int | None = 1
    _: KW_ONLY
    cost: float | None = None
    name: str | None = None
    flaws: Iterable[Geometry | Zone] = ()


Stock: TypeAlias = Sheet | Roll | Remnant
OneSheet: TypeAlias = tuple[Length, Length] | str | Sheet
Sheets: TypeAlias = OneSheet | Iterable[OneSheet | Length]
Strips: TypeAlias = Length | Roll | Iterable[Length | Roll]
_Whole: TypeAlias = Stock | GeoInterface | Path | File
Stocks: TypeAlias = _Whole | Iterable[_Whole | Geometry | Iterable[float]]


def stock_of_fields(fields: dict[str, Any]) -> Stock:
    """From the compiled half's description."""
    flaws = tuple(Zone(shape, quality) for shape, quality in fields["zones"])
    common = {"cost": fields["cost"], "name": fields["name"] or None, "flaws": flaws}
    shape: Shape | None = fields["shape"]
    if shape is None:
        return Roll(fields["width"], **common)
    length, width = shape.bounds[2:]
    if not shape.holes and set(shape.outline) == {(0, 0), (length, 0), (length, width), (0, width)}:
        return Sheet(length, width, fields["count"], **common)
    return Remnant(shape, fields["count"], **common)


def stock_sources(watcher: Watcher, sheet: Any, stock: Any = None, strip: Any = None) -> list[_native.Stock]:
    """In the order of the command line."""
    offers = [("stock", item) for item in one_or_more_shapes(stock)]
    offers += [("sheet", item) for item in _sheet_items(sheet)]
    offers += [("strip", item) for item in one_or_more(strip)]
    sources = []
    for number, (keyword, item) in enumerate(offers, start=1):
        if isinstance(item, str):
            sources.append(_native.Stock.of_text(keyword, item))
        else:
            sources += _sources(number, _stock(keyword, item), watcher)
    return sources


def _sheet_items(sheet: Any) -> list[Any]:
    items = one_or_more(sheet)
    is_one_size = len(items) > 1 and all(map(_is_length, items))
    return [items] if is_one_size else items


def _is_length(value: Any) -> bool:
    return is_number(value) or (isinstance(value, str) and not re.search("[xX*\N{MULTIPLICATION SIGN}]", value))


def _stock(keyword: str, item: Any) -> Stock:
    if isinstance(item, (Sheet, Roll, Remnant)):
        return item
    if keyword == "stock":
        return Remnant(item, count=None if is_file(item) else 1)
    if keyword == "strip":
        return Roll(item)
    size = members(item)
    if size is None or len(size) != 2:
        raise SettingsError(f"sheet: {reprlib.repr(item)} is neither (length, width) nor a Sheet")
    return Sheet(*size)


def _sources(number: int, stock: Stock, watcher: Watcher) -> list[_native.Stock]:
    kind = type(stock).__name__.lower()
    owner = f"{kind} {number}" if stock.name is None else f"{kind} {quoted(stock.name)}"
    keywords = prepared({name: value for name, value in vars(stock).items() if name not in ("shape", "flaws")}, owner)
    zones = _zones(owner, stock.flaws, watcher)
    if isinstance(stock, Roll):
        return [_native.Stock.of_shape(owner, None, zones, keywords)]
    if isinstance(stock, Sheet):
        return [_native.Stock.of_shape(owner, Shape._rectangle(owner, keywords), zones, keywords)]
    if is_file(stock.shape):
        if zones or stock.name is not None:
            raise InputError(f"{owner}: a file has its own flaws and names, and takes no others")
        return [_native.Stock.of_input(owner, file_input(stock.shape), keywords)]
    return [_native.Stock.of_shape(owner, shape, zones, keywords) for shape in shapes_of(owner, stock.shape, watcher)]


def _zones(owner: str, flaws: Any, watcher: Watcher) -> list[tuple[Shape, dict[str, Any]]]:
    zones = []
    for number, flaw in enumerate(one_or_more_shapes(flaws), start=1):
        zone = flaw if isinstance(flaw, Zone) else Zone(flaw)
        shapes = shapes_of(f"flaw {number} of {owner}", zone.shape, watcher)
        zones += [(shape, prepared({"quality": zone.quality})) for shape in shapes]
    return zones
