import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import pytest
from samples import BLANKS, BRACKET, GUSSET, HOOK, LID, QUICK, TRIANGLE

import nest_shop
from nest_shop import Part, Remnant, Zone, _native


def copied(value):
    return pickle.loads(pickle.dumps(value))


def test_a_layout_keeps_its_drawings_and_its_way_of_writing():
    layout = nest_shop.solve(
        [BRACKET, LID, HOOK], sheet=(900, 600), kerf=0.3, spacing=1, labels=True, speed=50, **QUICK
    )
    copy = copied(layout)
    assert (copy.to_dict(), str(copy), copy.placements) == (layout.to_dict(), str(layout), layout.placements)
    for extension in ("dxf", "svg", "html", "json", "ron"):
        assert copy.contents(extension) == layout.contents(extension)
    assert nest_shop.solve(start=copy, **QUICK).placements == nest_shop.solve(start=layout, **QUICK).placements


def test_all_other_results(drawn_layout):
    results = [
        nest_shop.inspect(BRACKET),
        nest_shop.repeat(TRIANGLE, sheet=(130, 90), steps=10),
        nest_shop.guillotine(BLANKS, sheet=(2440, 1220), kerf=3),
        nest_shop.check(drawn_layout, spacing=9),
    ]
    for result in results:
        copy = copied(result)
        assert (type(copy), copy.to_dict(), str(copy)) == (type(result), result.to_dict(), str(result))
    for result in results[:3]:
        assert copied(result)._repr_svg_() == result._repr_svg_()


def test_parts_stock_and_errors(drawn_layout):
    for value in (drawn_layout.parts, drawn_layout.stock, drawn_layout.placements, Remnant(HOOK, flaws=[Zone(HOOK)])):
        assert copied(value) == value
    error = copied(nest_shop.FileError("a.dxf: use --units in"))
    assert (type(error), str(error)) == (nest_shop.FileError, 'a.dxf: use units="in"')


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_other_processes_search_after_this_one_has(method):
    search = partial(nest_shop.solve, strip=200, steps=300, threads=2)
    jobs = [Part(GUSSET, 5), Part(HOOK, 6)]
    expected = [search(job).placements for job in jobs]
    with ProcessPoolExecutor(2, multiprocessing.get_context(method)) as pool:
        assert [layout.placements for layout in pool.map(search, jobs, timeout=120)] == expected


def test_version_1_opens_whole():
    saved = pickle.loads(Path(__file__).with_name("version-1.pickle").read_bytes())
    layout = saved["layout"]
    assert (layout.placed, layout.seed, layout.cutting["in_order"]) == (3, 4, True)
    assert layout.placements == saved["placements"]
    assert (layout.parts, layout.stock) == (saved["parts"], saved["stock"])
    assert all(words in layout.contents("dxf") for words in ("B-240", "NEST_LABELS"))
    assert nest_shop.solve(start=layout, **QUICK).complete
    assert saved["inspection"].parts[0].name == "gusset"
    assert saved["repeated"].count == len(saved["repeated"].placements) == 8
    assert nest_shop.check(saved["pattern"]).valid
    assert saved["pattern"].cuts == saved["cuts"]
    assert not saved["verdict"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('{"version":1,', '{"version":99,', "upgrade nest"),
        ("spacing: 3.0", "spacing: 30.0", "nearer than the spacing"),
        ('"artwork":', '"other":', "cannot be opened"),
    ],
)
def test_a_changed_pickle_is_refused(drawn_layout, old, new, message):
    _, (snapshot,) = drawn_layout._native.__reduce__()
    assert old in snapshot
    with pytest.raises(nest_shop.InputError, match=message):
        _native.Layout._restore(snapshot.replace(old, new))
