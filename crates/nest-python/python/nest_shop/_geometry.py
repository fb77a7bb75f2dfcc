"""Coordinate lists, arrays and GeoJSON as shapes."""

import reprlib
from collections.abc import Iterable, Iterator, Mapping
from io import IOBase
from itertools import chain
from typing import Any, Protocol, TypeAlias

from ._errors import InputError
from ._keywords import prepared
from ._native import Shape
from ._values import Length, is_number, members, one_or_more
from ._watcher import Watcher


class GeoInterface(Protocol):
    """A geometry of shapely, GeoPandas and others."""

    @property
    def __geo_interface__(self) -> Any: ...


Geometry: TypeAlias = GeoInterface | Mapping[str, Any] | Iterable[Iterable[float]]
Ring: TypeAlias = list[tuple[float, float]]

# What the members of each GeoJSON collection are listed under.
_COLLECTIONS = {"GeometryCollection": "geometries", "FeatureCollection": "features"}
_DEEPEST_COLLECTION = 16


def rectangle(length: Length, width: Length) -> Shape:
    """A rectangle from the origin, with its length along x."""
    return Shape._rectangle("rectangle", prepared({"length": length, "width": width}))


def is_ring(items: list[Any]) -> bool:
    """Whether these are the corners of one shape, and not several shapes."""
    if not items or hasattr(items[0], "__next__"):
        return False
    first = members(items[0])
    return bool(first and is_number(first[0]))


def one_or_more_shapes(value: Any) -> list[Any]:
    """A list of corners is one shape."""
    items = one_or_more(value)
    return [items] if is_ring(items) else items


def shapes_of(owner: str, geometry: Any, watcher: Watcher, holes: Iterable[Any] = ()) -> list[Shape]:
    """One shape for each polygon. With `holes` there must be only one."""
    hole_rings = [_hole(owner, hole) for hole in holes]
    if isinstance(geometry, Shape):
        if not hole_rings:
            return [geometry]
        if geometry._is_drawn:
            raise InputError(f"{owner}: a drawing has its own holes, and takes no others")
    polygons = _polygons(owner, geometry)
    if hole_rings and len(polygons) > 1:
        raise InputError(f"{owner}: holes need one polygon, and there are {len(polygons)}")
    shapes = []
    for outline, *own_holes in polygons:
        shape, mendings = Shape._of_rings(owner, outline, own_holes + hole_rings)
        watcher.warn_of_all(mendings)
        shapes.append(shape)
    return shapes


def _hole(owner: str, geometry: Any) -> Ring:
    match _polygons(f"a hole of {owner}", geometry):
        case [[ring]]:
            return ring
        case _:
            raise InputError(f"{owner}: a hole is one ring, without holes of its own")


def _polygons(owner: str, geometry: Any) -> list[list[Ring]]:
    """The rings of each polygon, outline first."""
    geometry = getattr(geometry, "__geo_interface__", geometry)
    if not isinstance(geometry, Mapping):
        return [[_ring(owner, geometry)]]
    polygons = list(_geojson_polygons(owner, geometry, depth=0))
    if not polygons or not all(polygons):
        raise InputError(f"{owner}: the geometry is empty")
    return polygons


def _geojson_polygons(owner: str, geometry: Any, depth: int) -> Iterator[list[Ring]]:
    def listed(value: Any) -> list[Any]:
        items = members(value)
        if items is None:
            raise InputError(f"{owner}: its {kind} has {reprlib.repr(value)} in place of a list")
        return items

    if depth > _DEEPEST_COLLECTION:
        raise InputError(f"{owner}: its collections are nested more than {_DEEPEST_COLLECTION} deep")
    kind = geometry.get("type") if isinstance(geometry, Mapping) else None
    if not isinstance(kind, str):
        advice = "give parts as a list of Part or of (shape, quantity)"
        raise InputError(f"{owner}: {reprlib.repr(geometry)} is not GeoJSON; {advice}")
    if kind == "Feature":
        yield from _geojson_polygons(owner, geometry.get("geometry"), depth + 1)
    elif kind in _COLLECTIONS:
        for member in listed(geometry.get(_COLLECTIONS[kind])):
            yield from _geojson_polygons(owner, member, depth + 1)
    elif kind in ("Polygon", "MultiPolygon"):
        coordinates = geometry.get("coordinates")
        for polygon in [coordinates] if kind == "Polygon" else listed(coordinates):
            yield [_ring(owner, ring) for ring in listed(polygon)]
    elif kind in ("LinearRing", "LineString"):
        ring = _ring(owner, geometry.get("coordinates"))
        if ring[:1] != ring[-1:]:
            raise InputError(f"{owner}: its {kind} does not end where it starts")
        yield [ring]
    else:
        raise InputError(f"{owner}: a {kind} has no area; give a Polygon")


def _ring(owner: str, corners: Any) -> Ring:
    if isinstance(corners, (bytes, bytearray, IOBase)):
        raise InputError(f"{owner}: give a file's contents as File(name, contents), whose name tells the format")
    points = members(corners)
    if points is None:
        raise InputError(f"{owner}: {reprlib.repr(corners)} is neither a list of corners nor a polygon")
    if _are_pairs_of_floats(points):
        return list(map(tuple, points))
    coordinates = [_corner(owner, number, point) for number, point in enumerate(points, start=1)]
    if len({tuple(point[2:]) for point in coordinates}) > 1:
        raise InputError(f"{owner}: its corners differ in z; give it flat, in x and y")
    return [(point[0], point[1]) for point in coordinates]


def _are_pairs_of_floats(points: list[Any]) -> bool:
    """What arrays and shapely give. Fine outlines would take seconds if each corner were looked at in Python."""
    are_pairs = set(map(type, points)) <= {tuple, list} and set(map(len, points)) == {2}
    return are_pairs and set(map(type, chain.from_iterable(points))) == {float}


def _corner(owner: str, number: int, point: Any) -> list[float]:
    coordinates = members(point) or []
    if len(coordinates) in (2, 3) and all(map(is_number, coordinates)):
        try:
            return [float(coordinate) for coordinate in coordinates]
        except (OverflowError, ValueError):
            pass
    advice = "; give holes as Part(outline, holes=[...])" if is_ring(coordinates) else ""
    raise InputError(f"{owner}: corner {number} is {reprlib.repr(point)}, and not a pair of numbers{advice}")
