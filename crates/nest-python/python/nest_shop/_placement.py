"""One copy of a part, where it lies."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ._geometry import Ring
from ._native import Shape


@dataclass(frozen=True)
class Placement:
    """One copy of a part on a sheet or a roll. `shapely.geometry.shape` takes it as its placed polygon.

    To move your own geometry there: if it is `mirrored`, negate x; turn it by `angle` about the origin; then add `x`
    and `y`.

    Attributes:
        name: The part's name.
        part: Its index in the result's `parts`, which are in the order that they were given in.
        sheet: The index of its sheet in the layout's `stock`.
        x: Where the part's origin lies, in the sheet's own frame.
        y: Likewise.
        angle: Degrees, counter-clockwise.
        mirrored: Whether it is flipped over.
        pinned: Whether a search that starts from the layout leaves it where it is.
    """

    name: str
    part: int
    sheet: int
    x: float
    y: float
    angle: float
    mirrored: bool
    pinned: bool
    _unplaced: Shape = field(repr=False)

    @cached_property
    def shape(self) -> Shape:
        """The part's polygon where it lies."""
        return self._unplaced._placed(self.x, self.y, self.angle, self.mirrored)

    @property
    def outline(self) -> Ring:
        """The corners of the placed part, counter-clockwise."""
        return self.shape.outline

    @property
    def holes(self) -> list[Ring]:
        """The corners of each of its holes, clockwise."""
        return self.shape.holes

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return self.shape.__geo_interface__
