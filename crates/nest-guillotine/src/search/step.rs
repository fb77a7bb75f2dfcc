//! The progressive step of an irregular blank.

use nest_geom::{Polygon, Segment, ring};

use crate::Axis;

/// A step from one copy of `outline` to the next along `axis` that keeps them all `gap` apart.
///
/// It is where a copy that slides in from afar comes to rest: the outline's greatest extent on any line along `axis`.
pub(super) fn progressive_step(outline: &Polygon, axis: Axis, gap: f64) -> f64 {
    let grown = outline.grown(gap / 2.0);
    let level = |point| axis.other().of(point);
    let upward =
        |edge: Segment| if level(edge.start) < level(edge.end) { edge } else { Segment::new(edge.end, edge.start) };
    let mut waiting: Vec<Segment> = ring::edges(grown.outer()).map(upward).collect();
    waiting.sort_by(|a, b| level(b.start).total_cmp(&level(a.start)));
    let mut levels: Vec<f64> = grown.outer().iter().copied().map(level).collect();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    // Between two levels the extent is linear. Each slab is measured apart, because at a level the extent may jump.
    let mut crossing = Vec::new();
    let mut step = 0.0_f64;
    for slab in levels.windows(2) {
        while let Some(edge) = waiting.pop_if(|edge| level(edge.start) <= slab[0]) {
            crossing.push(edge);
        }
        crossing.retain(|edge| level(edge.end) > slab[0]);
        for &height in slab {
            let reach = |edge: &Segment| {
                axis.of(edge.start) + axis.of(edge.vector()) * (height - level(edge.start)) / level(edge.vector())
            };
            let reaches = || crossing.iter().map(reach);
            step = step.max(reaches().fold(f64::MIN, f64::max) - reaches().fold(f64::MAX, f64::min));
        }
    }
    step
}
