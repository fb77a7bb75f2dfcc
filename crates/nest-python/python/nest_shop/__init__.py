"""Lays irregular parts out on rolls, sheets, remnants and hides so that the least material is wasted.

>>> import nest_shop
>>> triangle = [(0, 0), (60, 0), (0, 40)]
>>> layout = nest_shop.solve([(triangle, 12)], sheet=(200, 100), spacing=1, time=0.5)
>>> layout.placed
12

`solve` nests, `inspect` lists what a file holds, `check` checks a layout, `repeat` fills a sheet with one product, and
`guillotine` finds edge-to-edge cuts. Their keywords are the flags of the command `nest`.
"""

from . import _native
from ._check import Verdict, check
from ._cuts import Cut, CutList, GuillotinePattern
from ._errors import (
    FileError,
    InputError,
    InternalError,
    NestError,
    NestNote,
    NestWarning,
    SearchError,
    SettingsError,
    UnplacedWarning,
)
from ._files import File
from ._geometry import rectangle
from ._guillotine import guillotine
from ._inspect import Inspection, inspect
from ._layout import Layout
from ._native import Shape
from ._parts import Part
from ._placement import Placement
from ._repeat import RepeatedLayout, repeat
from ._solve import solve, solve_by_material
from ._stock import Remnant, Roll, Sheet, Zone

__version__: str = _native.VERSION

STRATEGIES: tuple[str, ...] = tuple(_native.strategies())
"""What `solve` takes as its `strategy`."""

__all__ = [
    "STRATEGIES",
    "Cut",
    "CutList",
    "File",
    "FileError",
    "GuillotinePattern",
    "InputError",
    "Inspection",
    "InternalError",
    "Layout",
    "NestError",
    "NestNote",
    "NestWarning",
    "Part",
    "Placement",
    "Remnant",
    "RepeatedLayout",
    "Roll",
    "SearchError",
    "SettingsError",
    "Shape",
    "Sheet",
    "UnplacedWarning",
    "Verdict",
    "Zone",
    "check",
    "guillotine",
    "inspect",
    "rectangle",
    "repeat",
    "solve",
    "solve_by_material",
]

# Pickles and tracebacks then name no private module, which may move.
for _name in __all__:
    if callable(globals()[_name]) and _name != "Shape":
        globals()[_name].__module__ = __name__
