"""The warning that parts did not fit."""

from ._errors import UnplacedWarning
from ._layout import Layout
from ._values import quoted
from ._watcher import Watcher

_MOST_NAMED = 5


def warn_of_unplaced(watcher: Watcher, layout: Layout) -> None:
    if not layout.complete:
        watcher.warn_as(UnplacedWarning, _shortfall(layout))


def _shortfall(layout: Layout) -> str:
    missing = [f"{part['count']} of {quoted(part['name'])}" for part in layout.unplaced_parts]
    rest = ", and others" if len(missing) > _MOST_NAMED else ""
    ordered = layout.placed + layout.unplaced
    return f"the layout lacks {layout.unplaced} of the {ordered} ordered: {', '.join(missing[:_MOST_NAMED])}{rest}"
