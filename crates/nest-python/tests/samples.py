"""Shapes and files that the tests share."""

import os
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
DATASETS = ROOT / "datasets"
NEST = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "debug" / "nest"

BRACKET = DATASETS / "bracket.dxf"
GUSSET = DATASETS / "gusset.dxf"
LID = DATASETS / "lid.svg"
ORDER = DATASETS / "order.csv"
BLANKS = DATASETS / "blanks.csv"
SHIRT = DATASETS / "shirt.dxf"

TRIANGLE = [(0, 0), (60, 0), (0, 40)]
# Off the origin and without symmetry, so that a wrong pose shows.
HOOK = [(100, 50), (180, 50), (180, 70), (120, 70), (120, 110), (100, 100)]
WINDOW = [(10, 10), (40, 10), (40, 30), (10, 30)]
QUICK = {"steps": 300, "threads": 1}
