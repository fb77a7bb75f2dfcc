//! A fold line, about which half a piece is made whole.

use nest_geom::{Point, Segment};
use nest_stock::Curve;

use crate::curves::{Affine, Trace};
use crate::drawing::Figure;

/// What is within this many millimetres of the line is on it.
const ON_THE_FOLD: f64 = 0.3;
/// A boundary that runs along this share of a fold line is half a piece, even if it reaches across somewhere.
const ALL_ALONG: f64 = 0.9;

pub(super) struct Fold(Segment);

/// How a boundary lies to a fold line.
pub(super) enum Lie {
    Half,
    /// The piece is drawn whole, and the line only shows its middle.
    Across,
    Apart,
}

impl Fold {
    /// `None` if the line has no direction.
    pub fn new(line: Segment) -> Option<Self> {
        (line.vector().length() > ON_THE_FOLD).then_some(Self(line))
    }

    fn height(&self, point: Point) -> f64 {
        self.0.normal().dot(point - self.0.start)
    }

    pub fn has(&self, point: Point) -> bool {
        self.height(point).abs() <= ON_THE_FOLD
    }

    pub fn reflection(&self) -> Affine {
        let normal = self.0.normal();
        let reflect = |vector: Point| vector - normal * (2.0 * normal.dot(vector));
        Affine::new(reflect(Point::new(1.0, 0.0)), reflect(Point::new(0.0, 1.0)), self.0.start - reflect(self.0.start))
    }

    /// Whether `edges` reach to both sides.
    pub fn is_crossed_by(&self, edges: &[Segment]) -> bool {
        let reaches = |side: f64| ends(edges).any(|end| side * self.height(end) > ON_THE_FOLD);
        reaches(1.0) && reaches(-1.0)
    }

    pub fn lie_of(&self, boundary: &[Segment]) -> Lie {
        let along = boundary.iter().filter(|edge| self.has(edge.start) && self.has(edge.end));
        let length_along: f64 = along.map(|edge| edge.vector().length()).sum();
        let mut touching = ends(boundary).filter(|&end| self.has(end));
        // A half may lack its edge on the fold.
        let touches_twice =
            touching.next().is_some_and(|first| touching.any(|it| it.distance(first) > 10.0 * ON_THE_FOLD));
        match self.is_crossed_by(boundary) {
            true if length_along >= ALL_ALONG * self.0.vector().length() => Lie::Half,
            true => Lie::Across,
            false if touches_twice => Lie::Half,
            false => Lie::Apart,
        }
    }

    /// The runs of a cut that are off the fold. Their ends on it are moved onto it exactly, to meet their images.
    pub fn opened(&self, cut: &Figure) -> Vec<Figure> {
        let is_along =
            |curve: &Curve| matches!(curve, Curve::Line { .. }) && self.has(curve.start()) && self.has(curve.end());
        let runs = cut.curves.split(is_along).filter(|run| !run.is_empty());
        let snap = |point: &mut Point| {
            if self.has(*point) {
                *point = *point - self.0.normal() * self.height(*point);
            }
        };
        let open = |run: &[Curve]| {
            let mut curves = run.to_vec();
            if let Some(Curve::Line { start, .. }) = curves.first_mut() {
                snap(start);
            }
            if let Some(Curve::Line { end, .. }) = curves.last_mut() {
                snap(end);
            }
            cut.with_curves(curves)
        };
        runs.map(open).collect()
    }

    pub fn image(&self, figure: &Figure) -> Figure {
        let reflection = self.reflection();
        let mut image = figure.clone();
        image.curves.iter_mut().for_each(|curve| curve.map(&reflection));
        image
    }
}

fn ends(edges: &[Segment]) -> impl Iterator<Item = Point> {
    edges.iter().flat_map(|edge| [edge.start, edge.end])
}
