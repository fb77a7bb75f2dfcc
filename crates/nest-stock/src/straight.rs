//! The edges of a part that can share a cut.

use nest_geom::{BoxTree, Point, Segment, ring};

use crate::{Artwork, Curve, Part, Role};

/// A vertex that is off the line of its neighbours by less than this share of their distance is no corner.
const NO_CORNER: f64 = 1e-7;
/// A drawn line is on an edge of the outline if it is off by less than this share of the edge's length.
const ON_EDGE: f64 = 1e-6;

impl Part {
    /// Its straight edges of at least `shortest`, each with the material on its left.
    ///
    /// The outline stands in for curves by straight pieces, so a drawn part has only those that were drawn straight.
    pub(crate) fn straight_edges(&self, shortest: f64) -> Vec<Segment> {
        let is_long = |edge: &Segment| edge.vector().length() >= shortest * (1.0 - 1e-9);
        let edges = self.outline.rings().iter().flat_map(|points| from_corner_to_corner(points)).filter(is_long);
        let Some(artwork) = &self.artwork else { return edges.collect() };
        // A neighbour's cut would sever a tab.
        if artwork.strokes.iter().any(|stroke| !stroke.tabs.is_empty()) {
            return Vec::new();
        }
        let lines = drawn_lines(artwork);
        let tree = BoxTree::new(lines.iter().map(Segment::bounds));
        edges.flat_map(|edge| drawn_stretches(edge, &lines, &tree)).filter(is_long).collect()
    }
}

fn from_corner_to_corner(points: &[Point]) -> Vec<Segment> {
    let is_corner = |&[before, vertex, after]: &[Point; 3]| {
        Segment::new(before, after).distance(vertex) > NO_CORNER * before.distance(after)
    };
    let corners: Vec<Point> = ring::corners(points).filter(is_corner).map(|[_, vertex, _]| vertex).collect();
    ring::edges(&corners).collect()
}

fn drawn_lines(artwork: &Artwork) -> Vec<Segment> {
    let contours = artwork.strokes.iter().filter(|stroke| stroke.role != Role::Marking);
    contours.flat_map(|stroke| &stroke.curves).filter_map(Curve::as_line).collect()
}

impl Curve {
    /// The line that it is. Drawing programs also write lines as splines.
    #[doc(hidden)]
    pub fn as_line(&self) -> Option<Segment> {
        match self {
            &Self::Line { start, end } => Some(Segment::new(start, end)),
            Self::Arc { .. } => None,
            Self::Spline { points, knots, .. } => {
                let chord = Segment::new(*points.first()?, *points.last()?);
                let degree = knots.len().checked_sub(points.len() + 1)?;
                let is_clamped = knots[0] == knots[degree] && knots[points.len()] == knots[knots.len() - 1];
                let is_flat = points.iter().all(|&point| chord.distance(point) <= ON_EDGE * chord.vector().length());
                (is_clamped && is_flat).then_some(chord)
            }
        }
    }
}

/// The stretches of `edge` that `lines` cover.
fn drawn_stretches(edge: Segment, lines: &[Segment], tree: &BoxTree) -> Vec<Segment> {
    let length = edge.vector().length();
    let direction = edge.vector().unit();
    let tolerance = ON_EDGE * length;
    let mut covered: Vec<[f64; 2]> = Vec::new();
    tree.each_meeting(&edge.bounds().grown(tolerance), |index| {
        let ends = [lines[index].start, lines[index].end].map(|end| end - edge.start);
        if ends.iter().all(|&end| direction.cross(end).abs() <= 2.0 * tolerance) {
            let [one, other] = ends.map(|end| direction.dot(end).clamp(0.0, length));
            covered.push([one.min(other), one.max(other)]);
        }
    });
    covered.sort_by(|a, b| a[0].total_cmp(&b[0]));
    covered.dedup_by(|next, kept| {
        let goes_on = next[0] <= kept[1] + tolerance;
        if goes_on {
            kept[1] = kept[1].max(next[1]);
        }
        goes_on
    });
    let at = |distance: f64| edge.start + direction * distance;
    covered.into_iter().map(|[from, to]| Segment::new(at(from), at(to))).collect()
}
