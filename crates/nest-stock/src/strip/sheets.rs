//! The strip a bay at a time, for a search that chooses its own sheets. It serves this workspace alone.

use nest_geom::{Point, Pose, Rect};

use super::{Bay, Strip};
use crate::Sheet;

#[doc(hidden)]
impl Strip {
    /// The bays, and then those that would have followed the roll.
    pub fn all_bays(&self) -> impl Iterator<Item = &Bay> + Clone {
        self.bays.iter().chain(&self.reserve)
    }

    /// The sheet of `bay`, with its pins and with shapes at poses from the bay's first corner.
    pub fn sheet(&self, bay: &Bay, shapes: impl Iterator<Item = (usize, Pose)>) -> Sheet {
        let shift = bay.bounds.min - bay.shift;
        let placements = shapes.map(|(shape, pose)| self.shapes[shape].placement(&pose.shifted(shift)));
        Sheet::new(bay.stock, bay.pins.iter().copied().chain(placements).collect())
    }

    /// The reverse of [`Strip::sheet`], or `None` if `sheet` is not one of `bay`.
    pub fn shapes_on(&self, bay: &Bay, sheet: &Sheet) -> Option<Vec<(usize, Pose)>> {
        if bay.stock != sheet.stock || bay.pins != sheet.pins() {
            return None;
        }
        let loose = sheet.placements.iter().filter(|placed| !placed.is_pinned);
        let shapes = loose.map(|placed| {
            let shape = self.shapes.binary_search_by_key(&placed.part, |shape| shape.part).ok()?;
            Some((shape, self.shapes[shape].pose(placed).shifted(bay.shift - bay.bounds.min)))
        });
        shapes.collect()
    }

    /// A strip of `bay` alone, at the origin and cut to `width`, with a piece of each of `shapes`.
    pub fn alone(&self, bay: &Bay, width: f64, shapes: Vec<usize>) -> Self {
        let mut bay = bay.shifted(-bay.bounds.min);
        bay.bounds = Rect::new(Point::ZERO, Point::new(bay.bounds.max.x, width));
        let bays = vec![bay];
        let reserve = Vec::new();
        Self { shapes: self.shapes.clone(), pieces: shapes, bays, reserve, width, tolerance: self.tolerance }
    }
}
