import json
import subprocess

import pytest
from samples import BRACKET, GUSSET, NEST, QUICK

import nest_shop


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command():
    """Runs `nest` with `--json`, and returns its summary."""

    def run(*arguments):
        done = subprocess.run([NEST, *map(str, arguments), "--json"], capture_output=True, text=True)
        assert done.stdout, done.stderr
        return json.loads(done.stdout)

    return run


@pytest.fixture(scope="session")
def drawn_layout():
    return nest_shop.solve([(BRACKET, 7), (GUSSET, 6)], sheet=(500, 400), spacing=3, **QUICK)
