//! Bounding boxes stacked in columns: mostly a poor layout, but one that is there at once.

use nest_geom::{Point, Pose, Rect};
use nest_stock::{Arrangement, Bay, Layout, Shape, Sheet, Strip};

use super::starting_angles::{Side, distinct_rooms, sides};

/// Boxes keep this many units from what lies before them, since simplified outlines reach a little past theirs.
const CLEARANCE: f64 = 0.01;

/// Next fit in one room, which starts at the origin.
pub(crate) struct Shelves {
    cursor: Point,
    column_end: f64,
    far_corner: Point,
    tolerance: f64,
}

impl Shelves {
    /// The room beyond the `ends` of all that lies in it.
    pub fn beyond(ends: impl Iterator<Item = f64>, far_corner: Point, unit: f64, tolerance: f64) -> Self {
        let start = ends.map(|end| end + CLEARANCE * unit).fold(0.0, f64::max);
        Self { cursor: Point::new(start, 0.0), column_end: start, far_corner, tolerance }
    }

    /// Takes the first of the `boxes` that goes on top of the column, or else into a new one.
    /// Returns its label, and the shift that puts it there.
    pub fn take<Label>(&mut self, boxes: impl Iterator<Item = (Label, Rect)> + Clone) -> Option<(Label, Point)> {
        let first_at = |corner: Point| {
            let room = self.far_corner - corner;
            let slack = self.tolerance / 2.0;
            let fits = |size: Point| size.x <= room.x + slack && size.y <= room.y + slack;
            boxes.clone().find(|(_, extent)| fits(extent.size())).map(|(label, extent)| (label, extent, corner))
        };
        let new_column = Point::new(self.column_end, 0.0);
        let (label, extent, corner) = first_at(self.cursor).or_else(|| first_at(new_column))?;
        self.cursor = Point::new(corner.x, corner.y + extent.size().y);
        self.column_end = self.column_end.max(corner.x + extent.size().x);
        Some((label, corner - extent.min))
    }
}

/// The copies of one shape that have no place yet.
struct Waiting {
    shape: usize,
    count: usize,
    /// Its turns, each with its box.
    boxes: Vec<(Pose, Rect)>,
}

/// All pieces by next fit, the longest first, on the bays that are laid end to end.
pub(crate) fn arrange(strip: &Strip) -> Arrangement {
    let mut waiting = longest_first(strip);
    let unit = strip.unit();
    let mut bays: Vec<&Bay> = strip.bays().iter().collect();
    bays.sort_by(|a, b| rate(a).total_cmp(&rate(b)));
    let mut sheets = Vec::new();
    for alike in bays.chunk_by(|a, b| a.is_like(b)) {
        let filled = alike.iter().map_while(|bay| fill(strip, bay, unit, &mut waiting));
        sheets.extend(filled);
    }
    strip.arrangement(&Layout::new(sheets))
}

/// The price of a unit of area. Stock under pinned parts is paid for already.
fn rate(bay: &Bay) -> f64 {
    let is_paid = !bay.pins.is_empty() && bay.bounds.max.x.is_finite();
    if is_paid { 0.0 } else { bay.price / bay.area }
}

fn longest_first(strip: &Strip) -> Vec<Waiting> {
    let rooms = distinct_rooms(strip);
    let copies =
        |run: &[usize]| Waiting { shape: run[0], count: run.len(), boxes: boxes(&strip.shapes()[run[0]], &rooms) };
    let mut waiting: Vec<Waiting> = strip.pieces().chunk_by(usize::eq).map(copies).collect();
    let priority = |copies: &Waiting| strip.shapes()[copies.shape].priority;
    let length = |copies: &Waiting| copies.boxes[0].1.size().x;
    waiting.sort_by(|a, b| priority(b).cmp(&priority(a)).then(length(b).total_cmp(&length(a))));
    waiting
}

fn boxes(shape: &Shape, rooms: &[Point]) -> Vec<(Pose, Rect)> {
    let mut boxes = Vec::new();
    for Side { mirrored, outline, angles } in sides(shape, rooms) {
        for angle in angles {
            let turn = Pose::new(Point::ZERO, angle);
            boxes.push((turn.with_mirror(mirrored), outline.bounds_at(&turn)));
        }
    }
    boxes
}

/// `None` if the bay takes nothing.
fn fill(strip: &Strip, bay: &Bay, unit: f64, waiting: &mut Vec<Waiting>) -> Option<Sheet> {
    let ends = bay.obstacles.iter().map(|zone| zone.shape.bounds().max.x - bay.bounds.min.x);
    let mut shelves = Shelves::beyond(ends, bay.bounds.size(), unit, strip.tolerance());
    let mut placed = Vec::new();
    waiting.retain_mut(|copies| {
        while copies.count > 0
            && let Some((turn, shift)) = shelves.take(copies.boxes.iter().copied())
        {
            placed.push((copies.shape, turn.shifted(shift)));
            copies.count -= 1;
        }
        copies.count > 0
    });
    (!placed.is_empty()).then(|| strip.sheet(bay, placed.into_iter()))
}
