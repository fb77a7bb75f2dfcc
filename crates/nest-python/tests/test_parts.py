import dataclasses
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import shapely
from samples import BRACKET, GUSSET, HOOK, LID, ORDER, QUICK, TRIANGLE, WINDOW

import nest_shop
from nest_shop import File, Part, rectangle


def read(parts, **keywords):
    return nest_shop.inspect(parts, **keywords).parts


@pytest.mark.parametrize(
    "shape",
    [
        tuple(TRIANGLE),
        TRIANGLE[::-1],
        [*TRIANGLE, TRIANGLE[0]],
        [[Decimal(x), Fraction(y)] for x, y in TRIANGLE],
        [(x, y, 7) for x, y in TRIANGLE],
        np.array(TRIANGLE),
        np.array(TRIANGLE, dtype=np.float32),
        np.array([[0, 60, 0], [0, 0, 40]]).T,
        list(np.array(TRIANGLE)),
        shapely.Polygon(TRIANGLE),
        shapely.Polygon(TRIANGLE).exterior,
        shapely.force_3d(shapely.Polygon(TRIANGLE)),
        shapely.MultiPolygon([shapely.Polygon(TRIANGLE)]),
        {"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [TRIANGLE]}},
    ],
)
def test_a_shape_is_read_alone_in_a_list_and_with_a_quantity(shape):
    for parts, quantity in [
        (shape, 1),
        ([shape], 1),
        ((shape, 3), 3),
        ([(shape, np.int64(3))], 3),
        (Part(shape, 3), 3),
    ]:
        (part,) = read(parts)
        assert (sorted(part.shape.outline), part.quantity, part.name) == (sorted(TRIANGLE), quantity, "part 1")


@pytest.mark.parametrize(
    "parts",
    [
        [TRIANGLE, [(0, 0), (6, 0), (0, 4)]],
        np.array([TRIANGLE, [(0, 0), (6, 0), (0, 4)]]),
        np.array([shapely.Polygon(TRIANGLE), shapely.box(0, 0, 3, 4)]),
        shapely.GeometryCollection([shapely.Polygon(TRIANGLE), shapely.box(0, 0, 3, 4)]),
        {shapely.Polygon(TRIANGLE): 1, rectangle(3, 4): 1}.items(),
    ],
)
def test_collections_are_several_parts(parts):
    assert [part.shape.area for part in read(parts)] == [1200, 12]


def test_generators_lose_nothing():
    part = Part(iter(TRIANGLE), rotate=iter([0, 90]))
    for _ in range(2):
        parts = read(each for each in [zip([0, 6, 0], [0, 0, 4], strict=True), part])
        assert [(each.shape.area, each.rotate) for each in parts] == [(12, None), (1200, [0, 90])]


@pytest.mark.parametrize(
    "part",
    [
        shapely.box(0, 0, 50, 40) - shapely.Polygon(WINDOW),
        Part(rectangle(50, 40), holes=[WINDOW]),
        Part(rectangle(50, 40), holes=WINDOW),
        Part(shapely.box(0, 0, 50, 40), holes=shapely.Polygon(WINDOW)),
    ],
)
def test_holes(part):
    shape = read(part)[0].shape
    assert (shape.area, [sorted(hole) for hole in shape.holes]) == (1400, [sorted(WINDOW)])


def test_rules_come_from_the_part_then_the_command_then_the_file():
    ruled = Part(HOOK, 2, name="hook", rotate=[0, 180], mirror=False, priority=3, value=9.5, min_quality=2)
    hook, triangle = read([ruled, TRIANGLE], rotate="step:90", mirror=True)
    assert hook == dataclasses.replace(ruled, shape=hook.shape, mirror=None)
    assert (triangle.rotate, triangle.mirror) == ([0, 90, 180, 270], True)
    assert [part.rotate for part in read(ORDER)] == [None, None, None, [0, 180]]
    assert [part.rotate for part in read(ORDER, rotate=False)] == [[0]] * 4
    assert [part.rotate for part in read(Part(ORDER, rotate=True), rotate=0)] == [None] * 4


def test_the_parts_of_one_item_are_numbered():
    pair = shapely.MultiPolygon([shapely.Polygon(TRIANGLE), shapely.Polygon(HOOK)])
    assert [part.name for part in read([pair, Part(pair, name="set")])] == ["part 1.1", "part 1.2", "set 1", "set 2"]


def test_files_on_disk_and_in_memory_mix_with_shapes():
    in_memory = [File("lid.svg", LID.read_text()), (File("gusset.dxf", GUSSET.read_bytes()), 2)]
    parts = read([f"{BRACKET}:4", *in_memory, Part(LID, 5, name="cover", priority=1), TRIANGLE])
    expected = [("bracket", 4), ("lid", 1), ("gusset", 2), ("cover", 5), ("part 5", 1)]
    assert [(part.name, part.quantity) for part in parts] == expected
    assert parts[1].shape == parts[3].shape


def test_inspected_parts_keep_their_curves_and_markings():
    inspection = nest_shop.inspect((BRACKET, 2))
    direct = nest_shop.solve((BRACKET, 2), strip=300, **QUICK).contents("dxf")
    assert "B-240" in direct
    assert nest_shop.solve(inspection, strip=300, **QUICK).contents("dxf") == direct
    assert nest_shop.solve(inspection.parts, strip=300, **QUICK).contents("dxf") == direct


def test_neither_numpy_nor_shapely_is_imported():
    script = f"""
import sys
sys.modules["numpy"] = sys.modules["shapely"] = None
import nest_shop
print(nest_shop.solve({TRIANGLE}, strip=50, steps=10).placed)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "1\n"


def test_equal_shapes_stay_apart_and_equal_drawings_become_one():
    parts = read([TRIANGLE, TRIANGLE, Part(GUSSET, name="left"), Part(GUSSET, name="right")])
    assert [(part.name, part.quantity) for part in parts] == [("part 1", 1), ("part 2", 1), ("left + right", 2)]
