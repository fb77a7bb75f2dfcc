//! Exact hodographs of one form with respect to another, or to an obstacle.

use std::sync::OnceLock;

use nest_geom::{Point, Polygon, Rect, Segment, no_fit_polygon};

use super::tuning::{MOST_EXACT_PIECES, MOST_EXACT_VERTICES, SIMPLIFICATION};
use crate::sequential::{FormId, Forms};

/// The places at which one form overlaps something.
pub(super) struct NoFit {
    pub bounds: Rect,
    /// Each has the free side on its right.
    pub edges: Vec<Segment>,
}

impl NoFit {
    fn new(fixed: &[Polygon], moving: &[Polygon]) -> Self {
        let pairs = fixed.iter().flat_map(|fixed| moving.iter().map(move |moving| (fixed, moving)));
        let regions: Vec<Polygon> = pairs.flat_map(|(fixed, moving)| no_fit_polygon(fixed, moving)).collect();
        let edges: Vec<Segment> = regions.iter().flat_map(Polygon::edges).collect();
        Self { bounds: Rect::around(edges.iter().map(|edge| edge.start)), edges }
    }

    /// Lists, in order, where the whole line through `start` along `vector` passes an edge.
    ///
    /// Each vertex is on one side of the line for both of its edges, so what lies inside follows from the crossings
    /// alone, even where rounding cannot tell the line from an edge.
    pub fn cross(&self, start: Point, vector: Point, crossings: &mut Vec<Crossing>) {
        crossings.clear();
        for edge in &self.edges {
            let (before, after) = (vector.cross(edge.start - start), vector.cross(edge.end - start));
            if (before > 0.0) != (after > 0.0) {
                let offset = edge.start - start + edge.vector() * (before / (before - after));
                let winding = if before > 0.0 { 1 } else { -1 };
                crossings.push(Crossing { share: offset.dot(vector) / vector.dot(vector), winding });
            }
        }
        crossings.sort_unstable_by(|a, b| a.share.total_cmp(&b.share));
    }
}

pub(super) struct Crossing {
    /// How far along the line it lies, in lengths of its vector.
    pub share: f64,
    /// 1 on the way in, and -1 on the way out.
    pub winding: i32,
}

type Lazy<T> = Vec<OnceLock<T>>;

fn lazy<T>(count: usize) -> Lazy<T> {
    (0..count).map(|_| OnceLock::new()).collect()
}

/// Each is made when it is first needed, and shared by all threads.
pub(super) struct NoFits<'a> {
    pub forms: &'a Forms<'a>,
    tolerance: f64,
    outlines: Lazy<Vec<Polygon>>,
    /// By the fixed form, then the moving one.
    pairs: Lazy<Lazy<NoFit>>,
    /// By the kind of bay, then the moving form.
    obstacles: Lazy<Lazy<Vec<NoFit>>>,
}

impl<'a> NoFits<'a> {
    pub fn new(forms: &'a Forms<'a>) -> Self {
        let (count, tolerance) = (forms.all.len(), SIMPLIFICATION * forms.strip.unit());
        Self { forms, tolerance, outlines: lazy(count), pairs: lazy(count), obstacles: lazy(forms.strip.bays().len()) }
    }

    pub fn are_affordable(forms: &Forms<'_>) -> bool {
        let kinds = forms.strip.bays().iter().enumerate().filter(|&(index, _)| forms.kind(index) == index);
        let obstacles = kinds.flat_map(|(_, bay)| &bay.obstacles).map(|zone| &zone.shape);
        let outlines = (0..forms.all.len()).map(|form| &forms.shape(form).outline).chain(obstacles);
        forms.strip.pieces().len() <= MOST_EXACT_PIECES
            && outlines.map(Polygon::vertex_count).sum::<usize>() <= MOST_EXACT_VERTICES
    }

    pub fn between(&self, fixed: FormId, moving: FormId) -> &NoFit {
        let row = self.pairs[fixed].get_or_init(|| lazy(self.forms.all.len()));
        row[moving].get_or_init(|| NoFit::new(self.outline(fixed), self.outline(moving)))
    }

    /// One for each obstacle of the bay that blocks the form.
    pub fn of_obstacles(&self, bay: usize, moving: FormId) -> &[NoFit] {
        let kind = self.forms.kind(bay);
        self.obstacles[kind].get_or_init(|| lazy(self.forms.all.len()))[moving].get_or_init(|| {
            let bay = &self.forms.strip.bays()[kind];
            let blocking = bay.obstacles.iter().filter(|zone| zone.blocks(self.forms.shape(moving).min_quality));
            let outlines = blocking.map(|zone| self.simplified(&self.forms.obstacle_core(bay, zone)));
            outlines.map(|outline| NoFit::new(&outline, self.outline(moving))).collect()
        })
    }

    fn outline(&self, form: FormId) -> &[Polygon] {
        self.outlines[form].get_or_init(|| self.simplified(&self.forms.core(form)))
    }

    fn simplified(&self, polygons: &[Polygon]) -> Vec<Polygon> {
        polygons.iter().map(|polygon| polygon.simplified_outward(self.tolerance)).collect()
    }
}
