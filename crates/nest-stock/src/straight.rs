//! The edges of a part that can share a cut.

use nest_geom::{BoxTree, Point, Segment, ring};

use crate::{Artwork, Curve, Part, Role};

/// A vertex that is off the line of its neighbours by less than this share of their distance is no corner.
const NO_CORNER: f64 = 1e-7;
/// A drawn line is on an edge of the outline if it is off by less than this share of the edge's length.
const ON_EDGE: f64 = 1e-6;
/// In radians. Cuts go round a sharper corner.
const SHARPEST_TURN: f64 = 150.0 / 180.0 * std::f64::consts::PI;

impl Part {
    /// Its straight edges of at least `shortest`, each with the material on its left. Each reaches as far as its cut
    /// does, which at a corner is a little more or less.
    ///
    /// The outline stands in for curves by straight pieces, so a drawn part has only those that were drawn straight.
    #[doc(hidden)]
    pub fn straight_edges(&self, shortest: f64, kerf: f64) -> Vec<Segment> {
        // A neighbour's cut would sever a tab.
        if self.artwork.iter().flat_map(|artwork| &artwork.strokes).any(|stroke| !stroke.tabs.is_empty()) {
            return Vec::new();
        }
        let drawn = self
            .artwork
            .as_ref()
            .map(drawn_lines)
            .map(|lines| (BoxTree::new(lines.iter().map(Segment::bounds)), lines));
        let is_long = |length: f64| length >= shortest * (1.0 - 1e-9);
        let mut straight = Vec::new();
        for sides in self.outline.rings().iter().map(|points| from_corner_to_corner(points)) {
            for (index, side) in sides.iter().enumerate().filter(|(_, side)| is_long(side.vector().length())) {
                let length = side.vector().length();
                let before = overrun(&sides[(index + sides.len() - 1) % sides.len()], side, kerf);
                let after = overrun(side, &sides[(index + 1) % sides.len()], kerf);
                let stretches =
                    drawn.as_ref().map_or(vec![[0.0, length]], |(tree, lines)| drawn_stretches(*side, lines, tree));
                for [from, to] in stretches.into_iter().filter(|[from, to]| is_long(to - from)) {
                    let from = if from <= ON_EDGE * length { -before } else { from };
                    let to = if to >= (1.0 - ON_EDGE) * length { length + after } else { to };
                    let at = |distance: f64| side.start + side.vector() * (distance / length);
                    straight.extend((from < to).then(|| Segment::new(at(from), at(to))));
                }
            }
        }
        straight
    }
}

fn from_corner_to_corner(points: &[Point]) -> Vec<Segment> {
    let is_corner = |&[before, vertex, after]: &[Point; 3]| {
        Segment::new(before, after).distance(vertex) > NO_CORNER * before.distance(after)
    };
    let corners: Vec<Point> = ring::corners(points).filter(is_corner).map(|[_, vertex, _]| vertex).collect();
    ring::edges(&corners).collect()
}

/// How far the cuts along two sides run on past their corner before they meet.
fn overrun(incoming: &Segment, outgoing: &Segment, kerf: f64) -> f64 {
    let turn = incoming.vector().cross(outgoing.vector()).atan2(incoming.vector().dot(outgoing.vector()));
    if turn.abs() <= SHARPEST_TURN { kerf / 2.0 * (turn / 2.0).tan() } else { 0.0 }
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

/// The stretches of `edge` that `lines` cover, as distances from its start.
fn drawn_stretches(edge: Segment, lines: &[Segment], tree: &BoxTree) -> Vec<[f64; 2]> {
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
    covered
}
