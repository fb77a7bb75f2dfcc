import doctest
import inspect
import re
import subprocess
import sys
from pathlib import Path

import pytest
from samples import DATASETS, ROOT

import nest_shop

EXAMPLES = re.findall(r"```python\n(.*?)```", (ROOT / "crates/nest-python/README.md").read_text(), re.DOTALL)


def mypy(module, *arguments):
    return subprocess.run([sys.executable, "-m", module, *arguments], capture_output=True, text=True)


def test_the_first_example_is_short_and_needs_no_file():
    assert len(EXAMPLES[0].splitlines()) <= 8
    exec(EXAMPLES[0], {})
    assert Path("cut.dxf").exists()


@pytest.mark.filterwarnings("ignore::nest_shop.NestNote", "ignore::nest_shop.UnplacedWarning")
def test_the_examples_run_in_order():
    Path("datasets").symlink_to(DATASETS)
    names = {}
    exec("\n".join(EXAMPLES), names)
    assert names["more"].placed == 14


def test_the_packages_own_example_runs():
    failed, attempted = doctest.testmod(nest_shop)
    assert failed == 0 < attempted


def test_the_stubs_match_the_module():
    done = mypy("mypy.stubtest", "nest_shop._native")
    assert done.returncode == 0, done.stdout


def test_types_admit_the_examples_and_refuse_a_mistake():
    others = """
import numpy, shapely  # type: ignore[import-untyped]
nest_shop.solve([numpy.zeros((3, 2)), (shapely.box(0, 0, 1, 1), 2), "a.dxf"], sheet=[(1, 2), "3x4"], rotate=0)
mistake: str = layout.density
"""
    Path("user.py").write_text("\n".join([*EXAMPLES, others]))
    errors = [line for line in mypy("mypy", "user.py").stdout.splitlines() if ": error:" in line]
    assert len(errors) == 1, errors
    assert 'expression has type "float", variable has type "str"' in errors[0]


def test_everything_public_has_a_docstring():
    for name in set(nest_shop.__all__) - {"STRATEGIES"}:
        item = getattr(nest_shop, name)
        assert item.__doc__, name
        assert not item.__doc__.startswith(f"{name}("), name
        for member, value in vars(item).items():
            if not member.startswith("_") and hasattr(value, "__get__"):
                assert value.__doc__, f"{name}.{member}"


def test_each_keyword_of_solve_is_explained():
    explained = re.findall(r"^ {4}([a-z_]+): ", inspect.getdoc(nest_shop.solve), re.MULTILINE)
    assert explained == list(inspect.signature(nest_shop.solve).parameters)
