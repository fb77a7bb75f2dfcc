import numpy as np
import pytest
import shapely
from samples import DATASETS, QUICK, TRIANGLE

import nest_shop
from nest_shop import File, Part, Remnant, Roll, Sheet, Zone, rectangle

OFFCUT = [(500, 300), (700, 300), (700, 360), (590, 430), (500, 430)]


def stock_used(**stock):
    return nest_shop.solve(TRIANGLE, **stock, **QUICK).stock[0]


@pytest.mark.parametrize(
    "sheet", [(254, 127), [254, 127], np.array([254.0, 127.0]), "254x127", "10x5in", ("10in", "5in"), Sheet(254, 127)]
)
def test_sheets(sheet):
    assert stock_used(sheet=sheet) == stock_used(sheet=[sheet]) == Sheet(254, 127)


@pytest.mark.parametrize("strip", [127, np.float32(127), "5in", Roll(127), [127]])
def test_rolls(strip):
    roll = stock_used(strip=strip)
    assert (type(roll), roll.width) == (Roll, 127)


def test_the_cheapest_stock_is_used_up_first():
    sheets = [Sheet(100, 100, cost=50), Sheet(100, 100, 2, cost=1, name="old"), "100x100:1@3"]
    layout = nest_shop.solve((rectangle(90, 90), 4), sheet=sheets, **QUICK)
    assert layout.cost == 55
    assert layout.stock.count(sheets[1]) == 2


@pytest.mark.parametrize("stock", [OFFCUT, [np.array(OFFCUT)], shapely.Polygon(OFFCUT), Remnant(OFFCUT)])
def test_a_shape_is_there_once_and_keeps_its_frame(stock):
    with pytest.warns(nest_shop.UnplacedWarning):
        layout = nest_shop.solve((TRIANGLE, 30), stock=stock, **QUICK)
    assert layout.sheets == 1
    assert layout.placed > 5
    offcut = shapely.Polygon(OFFCUT).buffer(1e-3)
    assert all(offcut.contains(shapely.geometry.shape(placement)) for placement in layout.placements)


def test_stock_from_files():
    path = DATASETS / "offcut.dxf"
    remnant = stock_used(stock=path)
    assert remnant.count == 1
    assert stock_used(stock=File("offcut.dxf", path.read_bytes())) == remnant
    assert stock_used(stock=f"{path}:3@7") == stock_used(stock=Remnant(path, 3, cost=7)) != remnant


def test_a_job_file_offers_its_stock():
    offered = nest_shop.inspect(DATASETS / "dagli.ron").stock
    assert [(type(stock), stock.width) for stock in offered] == [(Roll, 60)]


def test_zones_bar_parts_by_their_quality():
    sheet = Sheet(100, 50, 1, flaws=[shapely.box(0, 0, 50, 50), Zone(shapely.box(50, 0, 100, 50), quality=2)])
    parts = [Part(rectangle(20, 20), name=str(quality), min_quality=quality) for quality in (None, 2, 3)]
    with pytest.warns(nest_shop.UnplacedWarning):
        layout = nest_shop.solve(parts, sheet=sheet, **QUICK)
    (placement,) = layout.placements
    assert placement.name == "2"
    assert placement.shape.bounds[0] > 49.999


def test_the_remnant_takes_another_job():
    first = nest_shop.solve((TRIANGLE, 4), sheet=(300, 100), **QUICK)
    second = nest_shop.solve((TRIANGLE, 4), stock=first.remnant, **QUICK)
    assert second.stock[0].length == pytest.approx(300 - first.length)
    assert nest_shop.solve(TRIANGLE, strip=100, **QUICK).remnant is None
