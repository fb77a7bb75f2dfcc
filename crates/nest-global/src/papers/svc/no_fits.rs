//! Exact hodographs of one orientation with respect to another, or to an obstacle.

use std::sync::OnceLock;

use nest_geom::{Point, Polygon, Rect, Segment, no_fit_polygon};

use super::tuning::{MOST_EXACT_PIECES, MOST_EXACT_VERTICES, SIMPLIFICATION};
use crate::papers::sequential::{ByOrientation, OrientationId, Orientations};

/// The places at which one orientation overlaps something.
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
            let before = vector.cross(edge.start - start);
            let after = vector.cross(edge.end - start);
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

type Lazy<T> = ByOrientation<OnceLock<T>>;

fn lazy<T>(count: usize) -> Lazy<T> {
    (0..count).map(|_| OnceLock::new()).collect()
}

/// Each is made when it is first needed, and shared by all threads.
pub(super) struct NoFits<'a> {
    pub orientations: &'a Orientations<'a>,
    tolerance: f64,
    outlines: Lazy<Vec<Polygon>>,
    /// By the fixed orientation, then the moving one.
    pairs: Lazy<Lazy<NoFit>>,
    /// By the kind of bay, then the moving orientation.
    obstacles: Vec<OnceLock<Lazy<Vec<NoFit>>>>,
}

impl<'a> NoFits<'a> {
    pub fn new(orientations: &'a Orientations<'a>) -> Self {
        let count = orientations.all.len();
        let tolerance = SIMPLIFICATION * orientations.strip.unit();
        Self {
            orientations,
            tolerance,
            outlines: lazy(count),
            pairs: lazy(count),
            obstacles: orientations.strip.bays().iter().map(|_| OnceLock::new()).collect(),
        }
    }

    pub fn are_affordable(orientations: &Orientations<'_>) -> bool {
        let kinds =
            orientations.strip.bays().iter().enumerate().filter(|&(index, _)| orientations.kind(index) == index);
        let obstacles = kinds.flat_map(|(_, bay)| &bay.obstacles).map(|zone| &zone.shape);
        let outlines =
            orientations.all.keys().map(|orientation| &orientations.shape(orientation).outline).chain(obstacles);
        orientations.strip.pieces().len() <= MOST_EXACT_PIECES
            && outlines.map(Polygon::vertex_count).sum::<usize>() <= MOST_EXACT_VERTICES
    }

    pub fn between(&self, fixed: OrientationId, moving: OrientationId) -> &NoFit {
        let row = self.pairs[fixed].get_or_init(|| lazy(self.orientations.all.len()));
        row[moving].get_or_init(|| NoFit::new(self.outline(fixed), self.outline(moving)))
    }

    /// One for each obstacle of the bay that blocks the orientation.
    pub fn of_obstacles(&self, bay: usize, moving: OrientationId) -> &[NoFit] {
        let kind = self.orientations.kind(bay);
        self.obstacles[kind].get_or_init(|| lazy(self.orientations.all.len()))[moving].get_or_init(|| {
            let bay = &self.orientations.strip.bays()[kind];
            let blocking = bay.obstacles.iter().filter(|zone| zone.blocks(self.orientations.shape(moving).min_quality));
            let outlines = blocking.map(|zone| self.simplified(&self.orientations.obstacle_core(bay, zone)));
            outlines.map(|outline| NoFit::new(&outline, self.outline(moving))).collect()
        })
    }

    fn outline(&self, orientation: OrientationId) -> &[Polygon] {
        self.outlines[orientation].get_or_init(|| self.simplified(&self.orientations.core(orientation)))
    }

    fn simplified(&self, polygons: &[Polygon]) -> Vec<Polygon> {
        polygons.iter().map(|polygon| polygon.simplified_outward(self.tolerance)).collect()
    }
}
