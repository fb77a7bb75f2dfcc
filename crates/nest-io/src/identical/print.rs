//! Compares two parts' drawings, however each is turned and wherever its contours start.

use std::f64::consts::TAU;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use nest_geom::{Angle, Point, Rect};
use nest_stock::{Artwork, Curve, Part};

use crate::box_index::BoxIndex;
use crate::curves::{Ellipse, Trace};
use crate::error::Result;
use crate::limits::Meter;

/// Copies in one drawing differ by its rounding, which is less than this many millimetres. Real differences are more.
pub(super) const TOLERANCE: f64 = 0.005;

/// A point that moves with a part and does not depend on where a contour starts, or which way it runs.
struct Feature {
    at: Point,
    /// What it is a point of, and in which pen.
    kind: u64,
    /// A length that tells it from others of its kind.
    size: f64,
}

/// A part's features around their mean.
pub(super) struct Print {
    features: Vec<Feature>,
    index: BoxIndex,
    /// The same for any parts that have the same kinds of features.
    pub kind: u64,
    /// The distance of the farthest feature.
    pub radius: f64,
}

impl Print {
    pub fn of(artwork: &Artwork) -> Self {
        let mut features = Vec::new();
        let mut add = |points: Vec<Point>, kind: u64, size: f64| {
            features.extend(points.into_iter().map(|at| Feature { at, kind, size }))
        };
        for stroke in &artwork.strokes {
            for (index, curve) in stroke.curves.iter().enumerate() {
                let (points, size) = landmarks(curve);
                let is_cut = stroke.is_cut() && stroke.tabs.binary_search(&index).is_err();
                add(points, hash((stroke.role, is_cut, &stroke.pen, std::mem::discriminant(curve))), size);
            }
        }
        for label in &artwork.labels {
            for (which, offset) in [Point::ZERO, label.along, label.up].into_iter().enumerate() {
                add(
                    vec![label.position + offset],
                    hash((which, &label.text, label.anchor, &label.pen, &label.font)),
                    0.0,
                );
            }
        }
        for dot in &artwork.dots {
            add(vec![dot.position], hash(&dot.pen), 0.0);
        }
        for picture in &artwork.pictures {
            let kind = hash((&picture.data, &picture.fit, &picture.pen));
            for (which, offset) in [Point::ZERO, picture.across, picture.down].into_iter().enumerate() {
                add(vec![picture.corner + offset], hash((which, kind)), 0.0);
            }
        }
        let mean = features.iter().fold(Point::ZERO, |sum, it| sum + it.at) / features.len() as f64;
        for feature in features.iter_mut() {
            feature.at -= mean;
        }
        Self {
            index: BoxIndex::new(features.iter().map(|it| Rect::new(it.at, it.at))),
            kind: features.iter().fold(0, |sum: u64, it| sum.wrapping_add(it.kind)),
            radius: features.iter().map(|it| it.at.length()).fold(0.0, f64::max),
            features,
        }
    }

    /// Whether a turn or flip that leaves `rules` as they are takes `other` to this print.
    pub fn matches(&self, other: &Self, rules: &Part, effort: &Meter) -> Result<bool> {
        let Some(anchor) = other.features.iter().find(|it| it.at.length() == other.radius) else { return Ok(false) };
        effort.add(self.features.len())?;
        let targets = self.features.iter().filter(|it| (it.at.length() - other.radius).abs() <= TOLERANCE);
        for flip in [1.0, -1.0].into_iter().take(1 + usize::from(rules.mirror)) {
            let flipped = |point: Point| Point::new(flip * point.x, point.y);
            let turns: Vec<Angle> = match rules.rotation.listed() {
                None => targets.clone().map(|target| Angle::of(target.at) - Angle::of(flipped(anchor.at))).collect(),
                Some(angles) => angles.iter().map(|&angle| angle - angles[0]).collect(),
            };
            for turn in turns {
                let direction = turn.direction();
                if self.has_all(other, |point| flipped(point).turned(direction), effort)?
                    && other.has_all(
                        self,
                        |point| flipped(point.turned(Point::new(direction.x, -direction.y))),
                        effort,
                    )?
                    && keeps_the_rule(rules, turn, flip)
                {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn has_all(&self, other: &Self, moved: impl Fn(Point) -> Point, effort: &Meter) -> Result<bool> {
        for wanted in &other.features {
            effort.add(5)?;
            let near = self.index.meeting(&Rect::around([moved(wanted.at)]).grown(TOLERANCE), effort)?;
            let is_alike = |it: &Feature| it.kind == wanted.kind && (it.size - wanted.size).abs() <= TOLERANCE;
            if !near.into_iter().any(|index| is_alike(&self.features[index])) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Whether the part can lie in the same ways after the move as before it.
fn keeps_the_rule(rules: &Part, turn: Angle, flip: f64) -> bool {
    let rule = &rules.rotation;
    rule.covers(rule, |angle| angle + turn) && (flip > 0.0 || rule.covers(rule, |angle| -angle))
}

/// Points that fix a curve, and a length of it.
fn landmarks(curve: &Curve) -> (Vec<Point>, f64) {
    match curve {
        Curve::Line { start, end } => (vec![*start, *end], start.distance(*end)),
        Curve::Spline { points, weights, .. } => (points.clone(), weights.iter().sum()),
        &Curve::Arc { centre, first, second, sweep } => {
            let ellipse = Ellipse::new(first, second);
            let (sin, cos) = (sweep / 2.0).sin_cos();
            match sweep >= TAU - 1e-9 {
                true if ellipse.is_circle() => (vec![centre], first.length()),
                true => (vec![centre + ellipse.major, centre - ellipse.major], ellipse.minor.length()),
                false => (vec![curve.start(), centre + first * cos + second * sin, curve.end()], 0.0),
            }
        }
    }
}

fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}
