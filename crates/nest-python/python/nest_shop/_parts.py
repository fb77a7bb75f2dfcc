"""What is to be cut."""

import reprlib
from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass, replace
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _native
from ._errors import InputError
from ._files import File, Path, file_input, is_file
from ._geometry import GeoInterface, Geometry, one_or_more_shapes, shapes_of
from ._keywords import Rule, prepared
from ._result import JobResult
from ._values import Reusable, is_number, members, plain, quoted
from ._watcher import Watcher


@dataclass(frozen=True)
class Part(Reusable):
    """A shape or a file, with its quantity and its rules. What is None is left to the command, and then to the file.

    Attributes:
        shape: Corners as a list or an array, a polygon of shapely or GeoJSON, a `Shape`, or a file. Each polygon of a
            collection, and each part in a file, is a part with these rules.
        quantity: How many are ordered. It multiplies the quantities in a file.
        name: For labels, reports and placements. Several parts are numbered. Default: the file's, or "part 1" and on.
        holes: Further holes in the shape. Other parts may lie in them.
        rotate: "free", "none", degrees such as [0, 180], "step:90", or ranges such as "0±3,180±3" and "-3..3".
        mirror: Whether it may be flipped over.
        priority: Where stock runs out, higher priorities are placed first.
        value: What one copy is worth where stock runs out. Default: its area.
        min_quality: It may lie on a `Zone` of at least this quality. By default it keeps off all zones.
        material: What it is cut from. Parts of two materials are never nested together.
    """

    shape: Geometry | Path | File
    quantity: int = 1
    _: KW_ONLY
    name: str | None = None
    holes: Iterable[Geometry] = ()
    rotate: Rule | None = None
    mirror: bool | None = None
    priority: int | None = None
    value: float | None = None
    min_quality: int | None = None
    material: str | None = None


if TYPE_CHECKING:

    @dataclass(frozen=True)
    class ReadPart(Part):
        """A part of a result, which has a `Shape` and a name."""

        shape: _native.Shape
        name: str = ""

else:
    ReadPart = Part

_Whole: TypeAlias = Part | GeoInterface | Path | File | JobResult
_Item: TypeAlias = _Whole | Geometry
# mypy takes a list of mixed items only if one member of the union is iterable. So that one admits corners and counts.
Parts: TypeAlias = _Whole | Iterable[_Item | tuple[_Item, int] | Iterable[float] | int]


def part_inputs(parts: Any, watcher: Watcher) -> list[_native.Input]:
    inputs = []
    for number, item in enumerate(_items(parts), start=1):
        if isinstance(item, str):
            inputs.append(_native.Input.of_counted_path(item))
        else:
            inputs += _inputs(number, _part(number, item), watcher)
    return inputs


def blank_inputs(blanks: Any, watcher: Watcher, rotate: str | None) -> list[_native.Input]:
    """`rotate` is the rule of those that have none of their own."""
    parts = [_part(number, item) for number, item in enumerate(_items(blanks), start=1)]
    inputs = []
    for number, part in enumerate(parts, start=1):
        inputs += _inputs(number, replace(part, rotate=rotate) if part.rotate is None else part, watcher)
    return inputs


def _items(parts: Any) -> list[Any]:
    items = one_or_more_shapes(parts)
    if not items:
        raise InputError("there are no parts")
    return [items] if _is_counted(items) else items


def _is_counted(items: list[Any]) -> bool:
    return len(items) == 2 and is_number(plain(items[1])) and not is_number(items[0])


def _part(number: int, item: Any) -> Part:
    if isinstance(item, Part):
        return item
    items = members(item)
    if items is None:
        return Part(item)
    if not _is_counted(items):
        return Part(items)
    if isinstance(items[0], Part):
        raise InputError(f"part {number}: a Part has its own quantity, as in Part(shape, {reprlib.repr(items[1])})")
    return Part(*items)


def _inputs(number: int, part: Part, watcher: Watcher) -> list[_native.Input]:
    owner = f"part {number}" if part.name is None else f"part {quoted(part.name)}"
    rules = prepared({name: value for name, value in vars(part).items() if name not in ("shape", "holes")}, owner)
    holes = one_or_more_shapes(part.holes)
    if is_file(part.shape) or isinstance(part.shape, JobResult):
        if holes:
            raise InputError(f"{owner}: a file has its own holes, and takes no others")
        whole = part.shape._as_input() if isinstance(part.shape, JobResult) else file_input(part.shape)
        return [whole.with_rules(owner, rules)]
    shapes = shapes_of(owner, part.shape, watcher, holes)
    name = rules.get("name", owner)
    stem = f"{name}." if part.name is None else f"{name} "
    names = [name] if len(shapes) == 1 else [f"{stem}{index + 1}" for index in range(len(shapes))]
    return [
        _native.Input.of_shape(shape).with_rules(owner, rules | {"name": name})
        for shape, name in zip(shapes, names, strict=True)
    ]
