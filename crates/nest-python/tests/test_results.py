import math
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import pytest
import shapely
from samples import BLANKS, BRACKET, HOOK, QUICK, TRIANGLE, WINDOW

import nest_shop
from nest_shop import File, Part, rectangle


def moved(corners, placement):
    """As the README says."""
    cos, sin = math.cos(math.radians(placement.angle)), math.sin(math.radians(placement.angle))
    flipped = [(-x if placement.mirrored else x, y) for x, y in corners]
    return [(x * cos - y * sin + placement.x, x * sin + y * cos + placement.y) for x, y in flipped]


def test_a_pose_moves_the_given_corners_to_the_placed_outline():
    given = [HOOK, TRIANGLE]
    layout = nest_shop.solve([(HOOK, 9), (TRIANGLE, 5)], sheet=(170, 130), mirror=True, spacing=2, **QUICK)
    assert len(layout.placements) == 14
    assert {placement.mirrored for placement in layout.placements} == {False, True}
    assert {placement.sheet for placement in layout.placements} == set(range(layout.sheets))
    for placement in layout.placements:
        expected = shapely.Polygon(moved(given[placement.part], placement))
        assert shapely.hausdorff_distance(expected, shapely.Polygon(placement.outline)) < 1e-9
        assert shapely.LinearRing(placement.outline).is_ccw
        assert placement.name == layout.parts[placement.part].name


def test_placed_polygons_keep_their_spacing(drawn_layout):
    polygons = [(placement.sheet, shapely.geometry.shape(placement)) for placement in drawn_layout.placements]
    distances = [a.distance(b) for (sheet_a, a), (sheet_b, b) in combinations(polygons, 2) if sheet_a == sheet_b]
    assert 2.999 < min(distances) < 4
    assert sum(polygon.area for _, polygon in polygons) == pytest.approx(drawn_layout.part_area)


def test_holes_are_placed_too():
    (placement,) = nest_shop.solve(Part(rectangle(50, 45), holes=WINDOW), strip=47, **QUICK).placements
    expected = shapely.Polygon(moved(WINDOW, placement))
    assert shapely.hausdorff_distance(expected, shapely.Polygon(*placement.holes)) < 1e-9


def test_each_member_of_the_summary_is_an_attribute(drawn_layout):
    repeated = nest_shop.repeat(TRIANGLE, sheet=(130, 90), steps=10)
    for layout in (drawn_layout, repeated):
        summary = layout.to_dict()
        del summary["version"]
        assert {name: getattr(layout, name) for name in summary} == summary
        assert layout.complete
    assert "13 of 13 parts placed" in str(drawn_layout)
    assert f"{len(repeated.placements)} products" in str(repeated)


def test_a_layout_cannot_be_changed(drawn_layout):
    drawn_layout.patterns.clear()
    assert drawn_layout.patterns
    with pytest.raises(AttributeError):
        drawn_layout.density = 1


def test_saving(drawn_layout):
    paths = drawn_layout.save("cut.dxf", Path("all.json"), per_sheet=True, remnant="rest.svg", labels=True)
    assert sorted(path.name for path in paths) == sorted(path.name for path in Path().iterdir())
    assert len(paths) == drawn_layout.sheets + 2
    assert Path("cut-2.dxf").read_text() == drawn_layout.contents("dxf", sheet=1, labels=True)
    assert "NEST_LABELS" in Path("cut-2.dxf").read_text()
    assert "NEST_LABELS" not in drawn_layout.contents("dxf")


def test_an_input_is_never_written_over(tmp_path, monkeypatch):
    Path("bracket.dxf").write_bytes(BRACKET.read_bytes())
    layout = nest_shop.solve("bracket.dxf", strip=300, **QUICK)
    monkeypatch.chdir(tmp_path.parent)
    with pytest.raises(nest_shop.NestError, match="is an input"):
        layout.save(tmp_path / "bracket.dxf")


def test_pictures_keep_names_as_text():
    name = '<script>&"'
    part = Part(rectangle(400, 300), name=name)
    results = [
        nest_shop.solve(part, strip=300, **QUICK),
        nest_shop.repeat(part, sheet=(800, 300), steps=5),
        nest_shop.guillotine(part, sheet=(800, 300)),
        nest_shop.inspect(part),
    ]
    for result in results:
        picture = ElementTree.fromstring(result._repr_svg_())
        assert any(name in text for text in picture.itertext())


def test_a_start_is_not_made_worse(drawn_layout):
    better = nest_shop.solve(start=drawn_layout, seed=5, **QUICK)
    assert better.parts == drawn_layout.parts
    assert better.length <= drawn_layout.length
    assert nest_shop.check(better, spacing=3)


@pytest.mark.filterwarnings("ignore::nest_shop.NestNote")
def test_kept_parts_stay():
    first = nest_shop.solve((HOOK, 3), sheet=(300, 200), **QUICK)
    second = nest_shop.solve([(HOOK, 3), (TRIANGLE, 4)], keep=first, **QUICK)
    kept = [placement.outline for placement in second.placements if placement.pinned]
    assert (kept, second.placed) == ([placement.outline for placement in first.placements], 7)


def test_a_verdict_lists_faults(drawn_layout):
    assert nest_shop.check(File("layout.ron", drawn_layout.contents("ron"))).faults == []
    verdict = nest_shop.check(drawn_layout, spacing=10)
    assert not verdict
    assert "nearer than the spacing" in verdict.faults[0]
    with pytest.warns(nest_shop.UnplacedWarning, match='lacks 2 of the 3 ordered: 2 of "part 1"'):
        partial = nest_shop.solve((rectangle(9, 9), 3), sheet="10x10:1", **QUICK)
    assert (bool(nest_shop.check(partial)), bool(nest_shop.check(partial, partial=True))) == (False, True)


def test_a_pattern_has_its_blanks_and_cuts():
    pattern = nest_shop.guillotine(BLANKS, sheet=(2440, 1220), kerf=3)
    assert nest_shop.check(pattern)
    assert (len(pattern.placements), len(pattern.cuts)) == (pattern.placed, pattern.to_dict()["cuts"])
    blanks = shapely.union_all([shapely.geometry.shape(placement) for placement in pattern.placements])
    assert min(blanks.distance(shapely.LineString([cut.start, cut.end])) for cut in pattern.cuts) == pytest.approx(1.5)


def test_a_blank_has_its_own_rule_and_value():
    def placed(part, **keywords):
        return nest_shop.guillotine(part, sheet=(60, 40), **keywords).placed

    assert (placed(rectangle(40, 20)), placed(rectangle(40, 20), rotate=True)) == (2, 3)
    assert placed(Part(rectangle(40, 20), rotate=False), rotate=True) == 2
    assert placed(Part(rectangle(40, 20), rotate=[0, 90])) == 3
    assert nest_shop.guillotine(Part(rectangle(40, 20), value=7), sheet=(60, 40)).value == 14
    with pytest.warns(nest_shop.NestWarning, match="quantities are ignored"):
        assert placed((rectangle(40, 20), 9)) == 2
