import pickle
from pathlib import Path

import pytest
from samples import BLANKS, DATASETS

import nest_shop
from nest_shop import Part, Sheet, rectangle

KITCHEN = DATASETS / "kitchen.csv"
BRIEFLY = {"order": True, "steps": 2000, "threads": 1}


def test_it_is_the_list_of_the_command(command):
    flags = ["--order", "--steps=2000", "--threads=1", "--sheet=2800x2070@95", "--kerf=3", "--stages=3", "--rotate"]
    summary = command("guillotine", KITCHEN, *flags, "-o", "theirs.txt")
    cuts = nest_shop.guillotine(KITCHEN, sheet=Sheet(2800, 2070, cost=95), kerf=3, stages=3, rotate=True, **BRIEFLY)
    cuts.save("ours.txt")
    assert Path("ours.txt").read_text() == Path("theirs.txt").read_text()
    assert (cuts.sheets, cuts.cost, cuts.offcut) == (summary["sheets"], summary["cost"], summary["offcut"])
    assert sum(pattern.placed * times for pattern, times in cuts.patterns) == len(cuts.placements) == 98
    assert nest_shop.check(cuts)
    assert all(nest_shop.check(pattern) for pattern, _ in cuts.patterns)


def test_shapes_turn_only_when_they_may():
    def sheets(part, **keywords):
        return nest_shop.guillotine(part, sheet=(60, 40), **BRIEFLY, **keywords).sheets

    assert sheets((rectangle(40, 20), 6)) == 3
    assert sheets((rectangle(40, 20), 6), rotate=True) == 2
    assert sheets(Part(rectangle(40, 20), 6, rotate=False), rotate=True) == 3


def test_a_pickle_writes_the_same_files():
    cuts = nest_shop.guillotine(KITCHEN, sheet=(2800, 2070), kerf=3, **BRIEFLY)
    again = pickle.loads(pickle.dumps(cuts))
    assert again.to_dict() == cuts.to_dict()
    for extension in ("json", "html", "svg", "txt"):
        cuts.save(f"first.{extension}")
        again.save(f"second.{extension}")
        assert Path(f"first.{extension}").read_text() == Path(f"second.{extension}").read_text()


def test_parts_without_a_sheet_are_warned_of():
    with pytest.warns(nest_shop.UnplacedWarning):
        cuts = nest_shop.guillotine((rectangle(40, 20), 3), sheet=Sheet(60, 40, 1), **BRIEFLY)
    assert cuts.unplaced == 1
    assert not nest_shop.check(cuts)
    assert nest_shop.check(cuts, partial=True)


def test_keywords_of_the_other_mode_are_refused_and_quantities_name_the_order():
    with pytest.raises(nest_shop.SettingsError, match="stages needs order=True"):
        nest_shop.guillotine(BLANKS, sheet=(2440, 1220), stages=3)
    with pytest.raises(nest_shop.SettingsError, match="grid does not go with order=True"):
        nest_shop.guillotine(KITCHEN, sheet=(2440, 1220), grid=5, **BRIEFLY)
    with pytest.warns(nest_shop.NestWarning, match="order=True cuts exactly"):
        nest_shop.guillotine((rectangle(40, 20), 9), sheet=(60, 40))
