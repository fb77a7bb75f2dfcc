//! A number of sheets that no layout of a whole job can go below.

use nest_geom::{Point, Pose, Rect};
use nest_stock::{Job, Part, Shape, Strip};

/// Twice what the exact check forgives, as a share of the stock's shorter side.
const FORGIVEN: f64 = 2e-6;
/// Grown outlines reach past the spacing by less than this share of it.
const OVERSHOOT: f64 = 0.02;

/// A dual feasible function: sizes that add up to at most 1 still do once it has mapped them.
#[derive(Clone, Copy)]
enum Scale {
    /// Rounds down to steps: no more than this many sizes above the first step fit together.
    Steps(f64),
    /// Drops the sizes below this, and gives their room to those that leave none for any other.
    Threshold(f64),
}

impl Scale {
    fn all() -> impl Iterator<Item = Self> + Clone {
        let thresholds = (0..=10).map(|step| Self::Threshold(0.05 * f64::from(step)));
        (1..=10).map(|steps| Self::Steps(steps.into())).chain(thresholds)
    }

    fn apply(self, size: f64) -> f64 {
        match self {
            Self::Steps(steps) => (((steps + 1.0) * size).ceil() - 1.0).max(0.0) / steps,
            Self::Threshold(least) if size > 1.0 - least => 1.0,
            Self::Threshold(least) if size < least => 0.0,
            Self::Threshold(_) => size,
        }
    }
}

/// `None` if a roll is on offer, since that takes any number of parts.
pub(crate) fn least_sheets(job: &Job, strip: &Strip) -> Option<usize> {
    let room = Rect::around(strip.all_bays().map(|bay| bay.bounds.size())).max;
    if !room.is_finite() {
        return None;
    }
    let slack = FORGIVEN * (room.x.min(room.y) + 2.0 * job.margin);
    let pinned_sheets = strip.all_bays().filter(|bay| !bay.pins.is_empty()).count();
    let bounds = [by_material(job, strip, slack), by_areas(job, strip, slack), by_rectangles(job, room, slack)];
    Some(bounds.into_iter().map(|sheets| (sheets - 1e-9).ceil() as usize).fold(pinned_sheets, usize::max))
}

/// How many of the largest pieces of stock have the area of the parts.
fn by_material(job: &Job, strip: &Strip, slack: f64) -> f64 {
    let peeled = |part: &Part| (part.outline.area() - slack * part.outline.perimeter()) * f64::from(part.quantity);
    let needed: f64 = job.parts.iter().map(peeled).sum();
    let mut areas: Vec<f64> = strip.all_bays().map(|bay| bay.area).collect();
    areas.sort_by(|a, b| b.total_cmp(a));
    let before_each = areas.into_iter().scan(0.0, |sum, area| Some(std::mem::replace(sum, *sum + area)));
    before_each.take_while(|&before| before < needed).count() as f64
}

/// The areas with their spacing, as a packing in one dimension.
fn by_areas(job: &Job, strip: &Strip, slack: f64) -> f64 {
    let capacity = strip.all_bays().map(|bay| bay.bounds.area()).fold(0.0, f64::max);
    let runs = strip.pieces().chunk_by(usize::eq).map(|run| {
        let Shape { outline, area, is_coarse, .. } = &strip.shapes()[run[0]];
        let area =
            if *is_coarse { *area } else { outline.area() } - (slack + OVERSHOOT * job.spacing) * outline.perimeter();
        ((area / capacity).clamp(0.0, 1.0), run.len() as f64)
    });
    let runs: Vec<(f64, f64)> = runs.collect();
    let sum = |scale: Scale| runs.iter().map(|&(share, copies)| scale.apply(share) * copies).sum();
    Scale::all().map(sum).fold(0.0, f64::max)
}

/// The rectangles that must lie square to the sheet, as a packing in two dimensions.
fn by_rectangles(job: &Job, room: Point, slack: f64) -> f64 {
    // Corners that face each other may be this near along each axis.
    let gap = job.spacing / std::f64::consts::SQRT_2;
    let room = room + Point::new(gap - job.spacing, gap - job.spacing);
    let share = |size: Point| Point::new((size.x + gap - slack) / room.x, (size.y + gap - slack) / room.y);
    let rectangles = job.parts.iter().filter_map(|part| {
        let shares = square_sizes(part)?.into_iter().map(share).filter(|share| share.x <= 1.0 && share.y <= 1.0);
        Some((shares.collect::<Vec<_>>(), f64::from(part.quantity)))
    });
    let rectangles: Vec<(Vec<Point>, f64)> = rectangles.collect();
    let sum = |along: Scale, across: Scale| {
        let scaled = |share: &Point| along.apply(share.x) * across.apply(share.y);
        let least = |shares: &[Point]| shares.iter().map(scaled).reduce(f64::min).unwrap_or(0.0);
        rectangles.iter().map(|(shares, copies)| least(shares) * copies).sum()
    };
    Scale::all().flat_map(|along| Scale::all().map(move |across| sum(along, across))).fold(0.0, f64::max)
}

/// The part's size at each allowed angle, if it fills its box at all of them.
fn square_sizes(part: &Part) -> Option<Vec<Point>> {
    let angles = part.rotation.listed().filter(|_| !part.rotation.has_play())?;
    let boxes = angles.iter().map(|&angle| part.outline.bounds_at(&Pose::new(Point::ZERO, angle)));
    let is_filled = |bounds: &Rect| part.outline.area() >= bounds.area() * (1.0 - 1e-12);
    boxes.map(|bounds| is_filled(&bounds).then(|| bounds.size())).collect()
}

#[cfg(test)]
mod tests {
    use nest_geom::Polygon;
    use nest_stock::{Rotation, Stock, StockId};
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::search::random::Random;

    fn bound(parts: Vec<Part>, spacing: f64) -> Option<usize> {
        let job = Job::new("", parts, vec![Stock::sheet(Polygon::rectangle(100.0, 100.0).unwrap())]);
        let job = job.with_spacing(spacing);
        least_sheets(&job, &Strip::new(&job, &[StockId(0); 50]))
    }

    fn tiles(length: f64, width: f64, quantity: u32) -> Part {
        let part = Part::new("", Polygon::rectangle(length, width).unwrap());
        part.with_quantity(quantity).with_rotation(Rotation::degrees([0.0, 90.0]))
    }

    #[test]
    fn scaled_sizes_that_fitted_still_fit() {
        let mut random = Random::seed_from_u64(1);
        for _ in 0..2_000 {
            let mut left = 120;
            let sizes =
                std::iter::from_fn(|| (left > 0).then(|| random.random_range(1..=left)).inspect(|size| left -= size));
            let sizes: Vec<f64> = sizes.map(|size| f64::from(size) / 120.0 - 1e-9).collect();
            for scale in Scale::all() {
                assert!(sizes.iter().map(|&size| scale.apply(size)).sum::<f64>() <= 1.0 + 1e-12, "{sizes:?}");
            }
        }
    }

    #[test]
    fn it_counts_what_area_alone_misses_and_allows_exact_fits() {
        assert_eq!(bound(vec![tiles(50.0, 50.0, 8)], 0.0), Some(2));
        assert_eq!(bound(vec![tiles(51.0, 51.0, 8)], 0.0), Some(8));
        assert_eq!(bound(vec![tiles(34.0, 34.0, 9)], 0.0), Some(3));
        assert_eq!(bound(vec![tiles(48.0, 48.0, 8)], 4.0), Some(2));
        assert_eq!(bound(vec![tiles(75.0, 75.0, 5).with_rotation(Rotation::Free)], 0.0), Some(5));
    }
}
