//! A polygon as seen along one axis: stacks of trapezoids, so that edges that can meet are found by a merge.

use nest_geom::{Point, Polygon, Segment};

/// Vertices whose heights differ by less than this share of the polygon's height are level.
const LEVEL_SHARE: f64 = 1e-10;

/// The direction of a translation.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Axis {
    X,
    Y,
}

impl Axis {
    /// Swaps coordinates so that x runs along the axis, and swaps them back.
    #[inline(always)]
    pub fn frame(self, point: Point) -> Point {
        match self {
            Self::X => point,
            Self::Y => Point::new(point.y, point.x),
        }
    }
}

/// The material between a left and a right edge: the paper's positive and negative edge.
#[derive(Debug, Clone, Copy)]
pub(super) struct Slab {
    pub bottom: f64,
    pub top: f64,
    /// Where the two edges are at `bottom`.
    pub x: [f64; 2],
    /// How far they lean for each unit of height.
    pub lean: [f64; 2],
}

/// Slabs on top of each other, each joined to the next. Two stacks overlap for one interval of translations.
#[derive(Debug, Clone)]
pub(super) struct Stack {
    pub bottom: f64,
    pub top: f64,
    pub slabs: Vec<Slab>,
}

/// Cuts `polygon`, in the frame of `axis`, into stacks.
pub(super) fn stacks(polygon: &Polygon, axis: Axis) -> Vec<Stack> {
    let upward = |edge: Segment| {
        let start = axis.frame(edge.start);
        let end = axis.frame(edge.end);
        if start.y <= end.y { Segment::new(start, end) } else { Segment::new(end, start) }
    };
    let mut waiting: Vec<Segment> = polygon.edges().map(upward).collect();
    waiting.sort_by(|a, b| b.start.y.total_cmp(&a.start.y));
    let mut levels: Vec<f64> = waiting.iter().flat_map(|edge| [edge.start.y, edge.end.y]).collect();
    levels.sort_by(f64::total_cmp);
    let thinnest = LEVEL_SHARE * axis.frame(polygon.bounds().size()).y;
    levels.dedup_by(|level, kept| *level - *kept <= thinnest);

    let mut stacks = Vec::<Stack>::new();
    let mut crossed = Vec::new();
    let mut open = Vec::<(usize, [Segment; 2])>::new();
    for band in levels.windows(2) {
        let bottom = band[0];
        let top = band[1];
        let middle = band[0].midpoint(band[1]);
        crossed.extend(std::iter::from_fn(|| waiting.pop_if(|edge| edge.start.y <= middle)));
        crossed.retain(|edge| edge.end.y > middle);
        crossed.sort_by(|a, b| x_at(a, middle).total_cmp(&x_at(b, middle)));
        let mut below = std::mem::take(&mut open);
        for &sides in crossed.as_chunks::<2>().0 {
            let x = sides.map(|edge| x_at(&edge, bottom));
            let lean = [0, 1].map(|side| (x_at(&sides[side], top) - x[side]) / (top - bottom));
            let joins = |[left, right]: &[Segment; 2]| x_at(left, bottom) < x[1] && x[0] < x_at(right, bottom);
            let under = below.iter().position(|(_, sides)| joins(sides)).map(|index| below.swap_remove(index));
            let index = under.map_or(stacks.len(), |(index, _)| index);
            if under.is_none() {
                stacks.push(Stack { bottom, top, slabs: Vec::new() });
            }
            let stack = &mut stacks[index];
            stack.top = top;
            match stack.slabs.last_mut() {
                Some(last) if under.is_some_and(|(_, lower)| lower == sides) => last.top = top,
                _ => stack.slabs.push(Slab { bottom, top, x, lean }),
            }
            open.push((index, sides));
        }
    }
    stacks
}

fn x_at(edge: &Segment, y: f64) -> f64 {
    edge.start.x + edge.vector().x * ((y - edge.start.y) / edge.vector().y).clamp(0.0, 1.0)
}
