//! The hodograph in its two forms: the places at which a piece touches what is placed, and overlaps nothing.

use nest_geom::Point;

use crate::papers::sequential::{Cell, OrientationId, Raster};

/// The hodographs of all orientations in one bay, while it is filled. A place is that of an orientation's corner, from the bay's.
pub(super) trait Hodographs {
    /// The point of an orientation's hodograph with the least x, and then the least y.
    fn leftmost(&mut self, orientation: OrientationId) -> Option<Point>;

    /// Puts an orientation at a point that [`Hodographs::leftmost`] gave.
    fn place(&mut self, orientation: OrientationId, corner: Point);
}

impl Hodographs for Raster<'_> {
    fn leftmost(&mut self, orientation: OrientationId) -> Option<Point> {
        Raster::leftmost(self, orientation).map(|cell| self.grid.corner(cell))
    }

    fn place(&mut self, orientation: OrientationId, corner: Point) {
        Raster::place(self, orientation, Cell::at(corner / self.grid.pitch + Point::new(0.5, 0.5)));
    }
}
