//! How closely a strip follows outlines that are too fine for a search's budget.

use nest_geom::{Angle, Point, Polygon, Pose, intersection, ring};

use crate::{Job, Rotation};

/// An outline of no more vertices stays as it is, unless all together have too many.
const FEW_VERTICES: usize = 256;
/// No outline is cut down to fewer vertices than this.
const FEWEST_VERTICES: usize = 16;
/// A hole is kept only if there are this many vertices to spare for it.
const VERTICES_PER_HOLE: usize = 12;
/// A stock's outline, and a part with many holes, may have this many times the vertices of a plain part.
const LARGE_FACTOR: usize = 4;
/// A fine outline may be off by this share of the spacing. Growing tight curves takes the square of their vertices.
const SPACING_SHARE: f64 = 0.005;
/// The same, as a share of the part's size. The lesser of the two counts.
const SIZE_SHARE: f64 = 1e-4;
/// A coarse outline keeps the true one's box at no more than this many angles.
const MOST_BOXES: usize = 8;

/// Limits on the vertices of a strip's outlines. Coarse ones err on the safe side, so layouts stay valid.
#[derive(Clone, Copy)]
pub struct Detail<'a> {
    each: usize,
    in_all: usize,
    hurry: &'a dyn Fn() -> bool,
}

impl<'a> Detail<'a> {
    /// Every outline as it is.
    pub const EXACT: Detail<'static> = Detail { each: usize::MAX, in_all: usize::MAX, hurry: &|| false };

    /// At most about this many vertices in `each` part, and `in_all`. Once `hurry` holds, small parts become their boxes.
    pub fn new(each: usize, in_all: usize, hurry: &'a dyn Fn() -> bool) -> Self {
        Self { each: each.max(FEW_VERTICES), in_all, hurry }
    }

    /// The detail for each of several outlines that have these vertex `counts`.
    pub(super) fn shared(self, counts: impl Iterator<Item = usize>) -> Self {
        let mut counts: Vec<usize> = counts.collect();
        counts.sort_unstable();
        let mut left = self.in_all;
        for (rank, &count) in counts.iter().enumerate() {
            let fair_share = left / (counts.len() - rank);
            if count.min(self.each) > fair_share {
                return Self { each: fair_share.max(FEWEST_VERTICES), ..self };
            }
            left -= count.min(self.each);
        }
        self
    }

    /// A cover of `outline`, which is that of a part in any position. `None` if it will do as it is.
    pub(super) fn of_part(
        &self,
        outline: &Polygon,
        rotation: &Rotation,
        mirror: bool,
        spacing: f64,
    ) -> Option<Polygon> {
        let most = self.each.saturating_mul(outline.rings().len().isqrt().min(LARGE_FACTOR));
        let is_grown = spacing > 0.0 && self.each < usize::MAX;
        if outline.vertex_count() <= if is_grown { most.min(FEW_VERTICES) } else { most } {
            return None;
        }
        let tolerance = (SPACING_SHARE * spacing).min(SIZE_SHARE * outline.area().sqrt());
        let coarse = with_largest_holes(outline, most / VERTICES_PER_HOLE).coarsened_outward(tolerance, most);
        Some(within_boxes(coarse, outline, rotation, mirror))
    }

    /// Whether `outline` is to be taken for its box, which then still goes into any stock at any angle.
    pub(super) fn takes_box(&self, outline: &Polygon, shortest_side: f64, job: &Job) -> bool {
        (self.hurry)() && outline.bounds().size().length() + job.spacing + 2.0 * job.margin < shortest_side
    }

    /// A polygon within a stock's `outline`.
    pub(super) fn of_stock(&self, outline: &Polygon) -> Polygon {
        let most = self.each.saturating_mul(LARGE_FACTOR).max(VERTICES_PER_HOLE * outline.rings().len());
        if outline.vertex_count() > most { outline.coarsened_inward(most) } else { outline.clone() }
    }

    /// A cover of a flaw, or of a part that stays where it is.
    pub(super) fn of_obstacle(&self, outline: &Polygon) -> Polygon {
        if outline.vertex_count() <= self.each {
            return outline.clone();
        }
        with_largest_holes(outline, self.each / VERTICES_PER_HOLE).coarsened_outward(0.0, self.each)
    }
}

fn with_largest_holes(outline: &Polygon, most: usize) -> Polygon {
    let mut areas: Vec<f64> = outline.holes().iter().map(|hole| -ring::signed_area(hole)).collect();
    areas.sort_unstable_by(|a, b| b.total_cmp(a));
    let least = areas.get(most.saturating_sub(1)).copied().unwrap_or(0.0);
    let left = std::cell::Cell::new(most);
    // Among holes of one size, the first ones stay.
    outline.keeping_holes(|hole| {
        let area = -ring::signed_area(hole);
        let stays = area > least * 1.001 || (area >= least && left.get() > 0);
        left.set(left.get().saturating_sub(usize::from(stays)));
        stays
    })
}

/// A part that spans its stock exactly must not grow past its box, at the angles that it is likely to take.
fn within_boxes(mut coarse: Polygon, exact: &Polygon, rotation: &Rotation, mirror: bool) -> Polygon {
    let angles = rotation.listed().map_or_else(|| vec![Angle::ZERO, exact.narrowest().1], <[Angle]>::to_vec);
    let flips = [false, mirror];
    let turns = angles.iter().flat_map(|angle| flips.map(|flip| if flip { -*angle } else { *angle }));
    let mut degrees: Vec<f64> = turns.map(|angle| angle.to_degrees().rem_euclid(90.0)).collect();
    degrees.sort_unstable_by(f64::total_cmp);
    degrees.dedup();
    for &degrees in degrees.iter().take(MOST_BOXES) {
        let turn = Pose::new(Point::ZERO, Angle::degrees(degrees));
        let Ok(frame) = Polygon::from_rect(&exact.bounds_at(&turn)) else { continue };
        let pieces = intersection(std::slice::from_ref(&coarse), &[frame.placed(&turn.inverse())]);
        coarse = pieces.into_iter().max_by(|a, b| a.area().total_cmp(&b.area())).unwrap_or(coarse);
    }
    coarse
}
