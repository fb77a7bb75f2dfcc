import io
import math
import random
import re
import subprocess
import warnings
from datetime import timedelta
from pathlib import Path

import numpy as np
import pytest
import shapely
from samples import BRACKET, DATASETS, NEST, QUICK, ROOT, TRIANGLE, WINDOW

import nest_shop
from nest_shop import File, FileError, InputError, Part, Remnant, Roll, SettingsError, Sheet, Zone
from nest_shop._wording import in_keywords

ENDLESS = {"type": "Feature"}
ENDLESS["geometry"] = ENDLESS


@pytest.mark.parametrize(
    ("part", "message"),
    [
        ([(0, 0), (9, 9), (9, 0), (0, 9)], "part 2: the outline crosses itself at (4.500, 4.500)"),
        (Part([(0, 0), (1, 1)], name="flat"), 'part "flat": the outline or one of its holes has no area'),
        ([(0, 0), (1, math.nan), (2, 0)], "part 2: a coordinate is not a finite number"),
        ([(0, 0), (1, 10**400), (2, 0)], "part 2: corner 2 is"),
        ([(0, 0), "12", (2, 0)], "part 2: corner 2 is '12', and not a pair of numbers"),
        ([(0, 0, 0), (9, 0, 0), (0, 9, 1)], "part 2: its corners differ in z"),
        (np.zeros((2, 5)), "part 2: corner 1 is"),
        ([TRIANGLE, WINDOW], "give holes as Part(outline, holes=[...])"),
        (None, "part 2: None is neither"),
        (shapely.Polygon(), "part 2: the geometry is empty"),
        (shapely.Point(1, 2), "part 2: a Point has no area"),
        (shapely.LineString(TRIANGLE), "part 2: its LineString does not end where it starts"),
        ({"a.dxf": 3}, "is not GeoJSON"),
        ({"type": "Polygon"}, "part 2: its Polygon has None in place of a list"),
        (ENDLESS, "nested more than 16 deep"),
        (io.BytesIO(b"0"), "as File(name, contents)"),
        (File("a.dxf", None), "bytes or text"),
        (File("a.svg", "<svg"), "a.svg: "),
        ((TRIANGLE, 2.5), 'part 2: quantity: "2.5" is not a whole number'),
        ((TRIANGLE, -1), 'part 2: quantity: "-1" is not a whole number'),
        ((Part(TRIANGLE), 2), "part 2: a Part has its own quantity"),
        (Part(TRIANGLE, rotate=90), 'part 2: rotate: 90 could be a step or the only angle; give "step:90" or [90]'),
        (Part(TRIANGLE, mirror="no"), 'part 2: mirror: "no" is neither True nor False'),
        (Part(BRACKET, holes=[WINDOW]), "part 2: a file has its own holes"),
        ("a.dxf:many", "a.dxf:many: a quantity is a whole number"),
    ],
)
def test_a_bad_part_is_named(part, message):
    with pytest.raises(InputError, match=re.escape(message)):
        nest_shop.solve([TRIANGLE, part], strip=500, **QUICK)


@pytest.mark.parametrize(
    ("keywords", "kind", "message"),
    [
        ({"strip": None}, SettingsError, "say what to cut from: sheet=(LENGTH, WIDTH), stock=FILE or strip=WIDTH"),
        ({"strip": 3}, InputError, "too wide"),
        ({"strip": -1}, InputError, 'roll 1: width: "-1" is not a number above 0'),
        ({"sheet": (1, 2, 3)}, SettingsError, "neither (length, width) nor a Sheet"),
        ({"sheet": "big"}, SettingsError, "sheet: a size is LENGTHxWIDTH"),
        ({"sheet": Sheet(9, 9, flaws=[[(0, 0), (1, 1)]])}, InputError, "flaw 1 of sheet 1: "),
        ({"stock": Remnant(BRACKET, flaws=WINDOW)}, InputError, "remnant 1: a file has its own flaws"),
        ({"stock": "missing.dxf"}, FileError, "missing.dxf: cannot read it"),
        ({"spacing": math.nan}, SettingsError, 'spacing: "nan" is not a number'),
        ({"time": timedelta(seconds=-1)}, SettingsError, 'time: "-1.0" is not a number'),
        ({"strategy": "best"}, SettingsError, "choose from [auto,"),
        ({"fill": True}, SettingsError, "fill=True needs sheets or remnants"),
        ({"common_length": 5}, SettingsError, "common_length needs common_cuts=True"),
        ({"start": 3}, SettingsError, "start: give a Layout or a file, and not int"),
        ({"start": "a.ron", "keep": "a.ron"}, SettingsError, "keep does not go with start"),
        ({"callback": 3}, SettingsError, "callback: give a function"),
        ({"output": "missing/cut.dxf"}, FileError, "missing/cut.dxf: cannot write it"),
        ({"output": "a.ron", "per_sheet": True}, SettingsError, "per_sheet=True needs a .dxf, .svg or .plt file"),
    ],
)
def test_a_bad_keyword_is_named(keywords, kind, message):
    with pytest.raises(kind, match=re.escape(message)):
        nest_shop.solve(TRIANGLE, **{"strip": 500} | keywords, **QUICK)


def test_a_blank_that_must_turn_is_refused():
    with pytest.raises(InputError, match="may always lie as it is given"):
        nest_shop.guillotine(Part(TRIANGLE, rotate=[90]), sheet=(500, 500))


def test_a_bad_file_has_the_message_of_the_command_line():
    Path("cut-short.dxf").write_bytes(BRACKET.read_bytes()[:600])
    said = subprocess.run([NEST, "inspect", "cut-short.dxf"], capture_output=True, text=True).stderr
    with pytest.raises(InputError) as raised:
        nest_shop.inspect("cut-short.dxf")
    assert said == f"error: {raised.value}\n"


@pytest.mark.filterwarnings("ignore::nest_shop.NestWarning")
def test_no_value_raises_anything_but_our_errors():
    odd = [None, True, -1, 0, 1e-300, 0.5, 7, 1e11, 1e300, math.inf, 2**70, 1j, "", "\udc80\0", b"1", [], [[]], {}]
    odd += [(1, 2), [None], object(), np.array(3), np.zeros((3, 2)), TRIANGLE, Path(), Zone(WINDOW), Roll(90)]
    makers = {
        Part: ["shape", "quantity", "name", "holes", "rotate", "mirror", "priority", "value", "min_quality"],
        Sheet: ["length", "width", "count", "cost", "name", "flaws"],
        dict: [
            "sheet",
            "stock",
            "strip",
            "rotate",
            "spacing",
            "margin",
            "kerf",
            "seed",
            "target",
            "start",
            "cut",
            "units",
            "output",
            "remnant",
            "speed",
        ],
    }
    choose = random.Random(1).choice
    outcomes = set()
    for _ in range(1500):
        fields = {Part: {"shape": TRIANGLE}, Sheet: {"length": 90, "width": 90}, dict: {}}
        for maker in (choose(list(makers)), choose(list(makers))):
            fields[maker][choose(makers[maker])] = choose(odd)
        keywords = {"sheet": Sheet(**fields[Sheet]), "steps": 2, "threads": 1} | fields[dict]
        try:
            outcomes.add(type(nest_shop.solve(Part(**fields[Part]), **keywords)))
        except nest_shop.NestError as error:
            outcomes.add(type(error))
    assert {nest_shop.Layout, InputError, SettingsError} <= outcomes
    assert nest_shop.InternalError not in outcomes


def test_warnings_point_at_the_caller_and_stay_with_the_result():
    with pytest.warns(nest_shop.NestWarning) as caught:
        layout = nest_shop.solve(BRACKET, strip=300, ignore=["no such", "ENGRAVE"], kerf=1, spacing=0.5, **QUICK)
    assert [(warning.category, warning.filename) for warning in caught] == [
        (nest_shop.NestWarning, __file__),
        (nest_shop.NestNote, __file__),
    ]
    assert layout.warnings == tuple(str(warning.message) for warning in caught)
    assert "ignore='no such' matches no pen" in layout.warnings[0]


def test_inspect_warns_too():
    with pytest.warns(nest_shop.NestWarning, match="matches no pen"):
        assert nest_shop.inspect(BRACKET, engrave="other").warnings


def test_a_warning_that_is_made_an_error_ends_the_run_before_its_files():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.raises(nest_shop.NestWarning):
            nest_shop.solve(DATASETS / "gusset.dxf", strip=300, ignore="other", time=3600, output="cut.dxf")
    assert not list(Path().iterdir())


@pytest.mark.parametrize(
    ("flags", "keywords"),
    [
        ("use --cut 0 --cut='it'\\''s red'; or", "use cut=['0', \"it's red\"]; or"),
        ("use --cut A.1, and --cut for each other pen", "use cut='A.1', and cut= for each other pen"),
        ("--engrave names them", "engrave= names them"),
        (
            "--units mm confirms that, and --units in overrules it",
            'units="mm" confirms that, and units="in" overrules it',
        ),
        ("--dpi or --units changes that", "dpi= or units= changes that"),
        ("use --frame part", 'use frame="part"'),
        ("with --skip-bad; `nest solve` places", "with skip_bad=True; solve() places"),
        ("a--fill.dxf: no", "a--fill.dxf: no"),
    ],
)
def test_advice_names_keywords(flags, keywords):
    assert in_keywords(flags) == keywords


def test_no_message_of_the_libraries_keeps_a_flag():
    sources = [path for crate in ("nest-io", "nest-shop") for path in (ROOT / "crates" / crate / "src").rglob("*.rs")]
    lines = [line for path in sources if "solid" not in path.parts for line in path.read_text().splitlines()]
    messages = [text for line in lines if "//" not in line for text in re.findall(r'"([^"]*)"', line)]
    advice = [message for message in messages if re.search(r"(^|[ (])--[a-z]", message)]
    assert len(advice) > 20
    assert [message for message in advice if "--" in in_keywords(message)] == []
