//! Sharp corners at the ends of common cuts, so that those run straight on from part to part.

use std::cell::OnceCell;

use nest_geom::{BoxTree, Segment};
use nest_stock::{Job, Sheet};

use super::span::{self, Span};

/// A corner that turns by more than 150 degrees would reach far out.
const SHARPEST_BULGE: f64 = 0.77;

pub(super) struct Sharpener<'a> {
    job: &'a Job,
    sheet: &'a Sheet,
    tolerance: f64,
    placed: BoxTree,
    /// Each part's edges, and their boxes.
    edges: Vec<OnceCell<(Vec<Segment>, BoxTree)>>,
}

impl<'a> Sharpener<'a> {
    pub fn new(job: &'a Job, sheet: &'a Sheet, tolerance: f64) -> Self {
        let boxes = sheet.placements.iter().map(|placed| job.parts[placed.part.0].outline.bounds_at(&placed.pose));
        Self { job, sheet, tolerance, placed: BoxTree::new(boxes), edges: vec![OnceCell::new(); job.parts.len()] }
    }

    /// The closed path with a sharp corner at each end of its common lines, wherever that harms no part.
    pub fn sharpened(&self, spans: &[Span], is_common: &[bool]) -> Vec<Span> {
        let count = spans.len();
        let mut sharp = Vec::new();
        for (index, span) in spans.iter().enumerate() {
            let ends_a_cut = is_common[(index + count - 1) % count] || is_common[(index + 1) % count];
            let is_corner = ends_a_cut && span.rounds_a_corner(self.job.kerf / 2.0) && span.bulge <= SHARPEST_BULGE;
            match is_corner.then(|| span.mitre()).filter(|legs| legs.iter().all(|leg| self.is_clear(leg.chord()))) {
                Some(legs) => sharp.extend(legs),
                None => sharp.push(*span),
            }
        }
        // The path starts anew at a bend, so that no line is left in two.
        let mut sharp = span::joined(sharp);
        sharp.rotate_left(1);
        span::joined(sharp)
    }

    fn is_clear(&self, cut: Segment) -> bool {
        let reach = self.job.kerf / 2.0 - self.tolerance;
        !self.placed.any_meeting(&cut.bounds().grown(reach), |index| {
            let placement = &self.sheet.placements[index];
            let (edges, tree) = self.edges[placement.part.0].get_or_init(|| {
                let edges: Vec<Segment> = self.job.parts[placement.part.0].outline.edges().collect();
                let tree = BoxTree::new(edges.iter().map(Segment::bounds));
                (edges, tree)
            });
            let to_part = placement.pose.inverse().transform();
            let cut = Segment::new(to_part(cut.start), to_part(cut.end));
            tree.any_meeting(&cut.bounds().grown(reach), |edge| edges[edge].gap(&cut) < reach)
        })
    }
}
