"""The package and the command line are one program."""

import inspect
import re
import subprocess
from contextlib import nullcontext
from pathlib import Path

import pytest
from samples import BLANKS, BRACKET, DATASETS, GUSSET, LID, NEST, ORDER

import nest_shop

ONLY_FLAGS = {"help", "json", "verbose", "no_common_cuts"}
ONLY_KEYWORDS = {"parts", "blanks", "layout", "callback", "cancel"}
STEPS = {"steps": 400, "seed": 7, "threads": 2}


def flags(keywords):
    for name, value in keywords.items():
        flag = "--" + name.replace("_", "-")
        yield flag if value is True else f"{flag}={value}"


def figures(summary):
    return {name: value for name, value in summary.items() if name not in ("seconds", "files")}


def help_text(name):
    return subprocess.run([NEST, name, "--help"], capture_output=True, text=True, check=True).stdout


@pytest.mark.parametrize("name", ["solve", "inspect", "check", "repeat", "guillotine"])
def test_keywords_are_the_flags(name):
    listed = re.findall(r"^ {2,6}(?:-\w, )?--([a-z-]+)", help_text(name), re.MULTILINE)
    keywords = set(inspect.signature(getattr(nest_shop, name)).parameters)
    assert keywords - ONLY_KEYWORDS == {flag.replace("-", "_") for flag in listed} - ONLY_FLAGS


def test_strategies_are_those_of_the_command():
    refusal = subprocess.run([NEST, "solve", "job.ron", "--strategy=?"], capture_output=True, text=True).stderr
    assert f"[possible values: {', '.join(nest_shop.STRATEGIES)}]" in refusal


@pytest.mark.parametrize("strategy", nest_shop.STRATEGIES)
def test_every_strategy_gives_the_same_layout(strategy, command):
    keywords = STEPS | {"strategy": strategy, "steps": 30, "strip": 60, "rotate": "0,180"}
    job = DATASETS / "cheng_rao.ron"
    summary = command("solve", job, *flags(keywords), "-o", "theirs.ron")
    layout = nest_shop.solve(job, **keywords)
    assert figures(layout.to_dict()) == figures(summary)
    assert layout.contents("ron") == Path("theirs.ron").read_text()


@pytest.mark.filterwarnings("ignore::nest_shop.NestWarning")
@pytest.mark.parametrize(
    "keywords",
    [
        {"sheet": "900x600:2@40", "spacing": "0.125in", "margin": 5, "mirror": True, "labels": True},
        {"strip": "700@0.5", "rotate": "step:90", "no_holes": True, "flat": True, "target": 20},
        {"sheet": "900x600", "kerf": 0.4, "spacing": 4, "common_cuts": True, "common_length": 30},
        {"sheet": "900x600", "thickness": 3, "feed": "hand-shapes", "leftover": "corner"},
        {"sheet": "600x500", "fill": True, "sequence": True, "speed": "3m/min", "travel_speed": 200, "pierce_time": 1},
        {"stock": DATASETS / "offcut.dxf", "ignore": "ENGRAVE", "join": 0.5, "skip_bad": True, "frame": "part"},
        {"strip": 900, "cut": "CUT", "engrave": "ENGRAVE", "group": "file", "units": "mm", "dpi": 72},
    ],
    ids=lambda keywords: ",".join(keywords),
)
def test_keywords_mean_what_flags_do(keywords, command):
    keywords = keywords | STEPS
    inputs = [f"{BRACKET}:3", f"{GUSSET}:4", str(LID)]
    summary = command("solve", *inputs, *flags(keywords), "-o", "theirs.dxf", "theirs.svg", "theirs.ron")
    layout = nest_shop.solve(inputs, **keywords, output=["ours.dxf", Path("ours.svg")])
    layout.save("ours.ron")
    assert layout.files == ["ours.dxf", "ours.svg"]
    assert figures(layout.to_dict()) == figures(summary)
    for extension in ("dxf", "svg", "ron"):
        assert Path(f"ours.{extension}").read_text() == Path(f"theirs.{extension}").read_text()


def test_a_result_starts_a_search_as_its_file_does(drawn_layout, command):
    drawn_layout.save("earlier.ron")
    inputs = [f"{BRACKET}:7", f"{GUSSET}:9"]
    for keyword in ("start", "keep"):
        summary = command("solve", *inputs, *flags(STEPS), f"--{keyword}=earlier.ron", "-o", "theirs.ron")
        with pytest.warns(nest_shop.NestNote) if keyword == "keep" else nullcontext():
            layout = nest_shop.solve(inputs, **STEPS, **{keyword: drawn_layout})
        assert figures(layout.to_dict()) == figures(summary)
        assert layout.contents("ron") == Path("theirs.ron").read_text()


def test_inspect(command):
    inspection = nest_shop.inspect(ORDER, mirror=True, output="ours.svg")
    assert inspection.to_dict() == command("inspect", ORDER, "--mirror", "-o", "theirs.svg")
    assert Path("ours.svg").read_text() == Path("theirs.svg").read_text()


def test_check(drawn_layout, command):
    drawn_layout.save("layout.json")
    assert nest_shop.check("layout.json").to_dict() == command("check", "layout.json")
    assert nest_shop.check("layout.json", spacing=9).to_dict() == command("check", "layout.json", "--spacing=9")


@pytest.mark.parametrize("more", [{}, {"plain": True}])
def test_repeat(more, command):
    keywords = STEPS | {"sheet": "600x400", "spacing": 2, "steps": 20} | more
    summary = command("repeat", GUSSET, *flags(keywords), "-o", "theirs.dxf")
    layout = nest_shop.repeat(GUSSET, **keywords)
    assert figures(layout.to_dict()) == figures(summary)
    assert layout.contents("dxf") == Path("theirs.dxf").read_text()


@pytest.mark.parametrize("more", [{}, {"rotate": True, "pattern": "two-segment"}, {"rotate": "none", "grid": 5}])
def test_guillotine(more, command):
    keywords = {"sheet": "2440x1220", "kerf": 3, "margin": 10} | more
    summary = command("guillotine", BLANKS, *flags(keywords), "-o", "theirs.txt")
    pattern = nest_shop.guillotine(BLANKS, **keywords)
    pattern.save("ours.txt")
    assert figures(pattern.to_dict()) == figures(summary)
    assert Path("ours.txt").read_text() == Path("theirs.txt").read_text()
