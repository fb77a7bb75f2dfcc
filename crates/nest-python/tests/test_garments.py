"""Patterns, materials and ranges of angles."""

import pickle
from pathlib import Path

import pytest
from samples import HOOK, QUICK, SHIRT, TRIANGLE

import nest_shop
from nest_shop import Part


def test_inspect_lists_sizes_and_fabrics():
    listing = nest_shop.inspect(SHIRT)
    assert listing.materials == ("shell", "interlining")
    assert listing.files[0]["style"]["sizes"] == ["S", "M", "L", "XL"]


@pytest.mark.parametrize("sizes", [{"S": 2, "L": 1}, "S:2,L", ["S:2", "L"], ["S", "L", "S"]])
def test_sizes_order_garments(sizes):
    assert nest_shop.inspect(SHIRT, sizes=sizes).count == 3 * nest_shop.inspect(SHIRT).count


def test_a_pieces_quantity_can_be_overruled():
    listing = nest_shop.inspect(SHIRT, piece={"*": 0, "SLEEVE": (2, 1)})
    assert [(part.name, part.quantity) for part in listing.parts] == [("SLEEVE M", 2), ("SLEEVE M mirrored", 1)]


def test_advice_on_pairs_names_the_keyword():
    pattern = nest_shop.File("bare.dxf", SHIRT.read_bytes().replace(b"Quantity: 1,1", b"Quantity: 2"))
    with pytest.warns(nest_shop.NestWarning, match="no_pairs=True"):
        paired = nest_shop.inspect(pattern)
    unpaired = nest_shop.inspect(pattern, no_pairs=True)
    assert unpaired.count == paired.count
    assert len(unpaired.parts) < len(paired.parts)


def test_each_fabric_gets_the_marker_of_the_command_line(command):
    summary = command("solve", SHIRT, "--sizes=S,L", "--strip=1500", "--steps=300", "--threads=1", "-o", "theirs.plt")
    markers = nest_shop.solve_by_material(SHIRT, sizes="S,L", strip=1500, output="ours.plt", **QUICK)
    assert list(markers) == ["shell", "interlining"]
    for theirs, (fabric, layout) in zip(summary["materials"], markers.items(), strict=True):
        assert (layout.material, layout.marker) == (fabric, theirs["marker"])
        assert layout.contents("plt") == Path(f"ours-{fabric}.plt").read_text()
        assert layout.contents("plt") == Path(f"theirs-{fabric}.plt").read_text()


def test_a_marker_survives_pickling_and_its_parts_can_be_nested_again():
    layout = nest_shop.solve(SHIRT, material="shell", strip=1500, **QUICK)
    again = pickle.loads(pickle.dumps(layout))
    assert (again.marker, again.contents("plt")) == (layout.marker, layout.contents("plt"))
    anew = nest_shop.solve(layout.parts, strip=1500, **QUICK)
    assert (anew.material, anew.marker["garments"]) == ("shell", 1)
    assert {placement.angle % 180 for placement in anew.placements} == {0}


def test_materials_are_never_nested_together():
    parts = [Part(TRIANGLE, 2, material="oak"), Part(HOOK, 3, material="ash")]
    with pytest.raises(nest_shop.NestError, match=r'"oak".*"ash"') as refusal:
        nest_shop.solve(parts, strip=200, **QUICK)
    assert "--" not in str(refusal.value)
    assert nest_shop.solve(parts, material="ash", strip=200, **QUICK).placed == 3
    layouts = nest_shop.solve_by_material(parts, strip=200, **QUICK)
    assert {name: layout.placed for name, layout in layouts.items()} == {"oak": 2, "ash": 3}


def test_parts_without_a_material_have_the_empty_name():
    assert list(nest_shop.solve_by_material([TRIANGLE], strip=200, **QUICK)) == [""]


@pytest.mark.parametrize("rule", ["20..25", "22.5±2.5", ["20..25"]])
def test_a_range_is_kept(rule):
    layout = nest_shop.solve([Part(HOOK, 5, rotate=rule)], strip=200, **QUICK)
    assert layout.placed == 5
    assert all(19.999 < placement.angle < 25.001 for placement in layout.placements)
    assert nest_shop.check(layout)
