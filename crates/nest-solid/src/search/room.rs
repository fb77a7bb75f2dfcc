//! Where the container lets a body be.

use rand::RngExt;

use super::Random;
use super::catalog::Catalog;
use super::packing::{Body, Packing};
use crate::Container;
use crate::geometry::{AXES, Vector2, Vector3, at_height};

/// Steps towards the nearest place in a cylinder, before the body is drawn straight to the middle.
const PROJECTIONS: usize = 3;

/// The builds, each up to its ceiling.
#[derive(Clone, Copy)]
pub struct Room<'a> {
    pub catalog: &'a Catalog<'a>,
    /// The ceiling of the last build.
    pub height: f64,
    pub last: usize,
}

/// A body may move by `step` as long as `gap + inward · step` is not negative.
pub struct Wall {
    pub inward: Vector3,
    pub gap: f64,
}

impl<'a> Room<'a> {
    pub fn of(catalog: &'a Catalog<'a>, packing: &Packing) -> Self {
        Self { catalog, height: packing.height, last: packing.last }
    }

    pub fn ceiling(&self, build: usize) -> f64 {
        if build == self.last { self.height } else { self.catalog.ceiling }
    }

    /// A random one of the builds that are high enough for `orientation`, or else the first.
    pub fn any_build(&self, orientation: usize, random: &mut Random) -> usize {
        let is_too_tall = 2.0 * self.catalog.orientations[orientation].half.z > self.height + self.catalog.slack;
        match self.last.saturating_sub(usize::from(is_too_tall)) {
            0 => 0,
            last => random.random_range(0..=last),
        }
    }

    /// `body` at a place inside that is near its own.
    pub fn admit(&self, body: Body) -> Body {
        let [low, high] = self.span(&body);
        let at = body.at.sup(&low).inf(&high);
        let Some(radius) = self.radius(&body) else { return Body { at, ..body } };
        let orientation = &self.catalog.orientations[body.orientation];
        let mut flat = at.xy();
        for _ in 0..PROJECTIONS {
            let corners = orientation.rim.iter().map(|&corner| corner + flat);
            let farthest = corners.max_by(|a, b| a.norm_squared().total_cmp(&b.norm_squared())).unwrap_or(flat);
            if farthest.norm() <= radius {
                return Body { at: flat.push(at.z), ..body };
            }
            flat -= farthest * (1.0 - radius / farthest.norm());
        }
        let home = -orientation.circle.centre;
        let share = orientation.rim.iter().map(|&corner| exit(corner + home, flat - home, radius)).fold(1.0, f64::min);
        Body { at: home.lerp(&flat, share).push(at.z), ..body }
    }

    /// `orientation` at a random place.
    pub fn anywhere(&self, orientation: usize, random: &mut Random) -> Body {
        let build = self.any_build(orientation, random);
        let body = Body { build, ..Body::new(self.catalog, orientation, Vector3::zeros()) };
        let [low, high] = self.span(&body);
        let shares = Vector3::from(random.random::<[f64; 3]>());
        self.admit(body.moved(low + (high - low).component_mul(&shares)))
    }

    /// How far `body` can slide along an axis: backwards, which is negative, and forwards.
    pub fn slide(&self, body: &Body, axis: usize) -> [f64; 2] {
        let Some(radius) = self.radius(body).filter(|_| axis < 2) else {
            return self.span(body).map(|end| (end - body.at)[axis]);
        };
        let corners = || self.catalog.orientations[body.orientation].rim.iter().map(|&corner| corner + body.at.xy());
        let reach = |way: Vector2| corners().map(|corner| exit(corner, way, radius)).fold(f64::INFINITY, f64::min);
        [-reach(-AXES[axis].xy()), reach(AXES[axis].xy())]
    }

    /// The floor, the ceiling and the walls within `reach`. A cylinder has a tangent for up to `most` corners.
    pub fn walls(&self, body: &Body, reach: f64, most: usize, mut visit: impl FnMut(Wall)) {
        let [low, high] = self.span(body);
        let radius = self.radius(body);
        let mut offer = |inward: Vector3, gap: f64| {
            if gap < reach {
                visit(Wall { inward, gap });
            }
        };
        for axis in if radius.is_some() { 2..3 } else { 0..3 } {
            offer(AXES[axis], (body.at - low)[axis]);
            offer(-AXES[axis], (high - body.at)[axis]);
        }
        if let Some(radius) = radius {
            let rim = &self.catalog.orientations[body.orientation].rim;
            for corner in rim.iter().step_by(rim.len().div_ceil(most).max(1)).map(|&it| it + body.at.xy()) {
                offer(-corner.try_normalize(0.0).unwrap_or_else(Vector2::x).push(0.0), radius - corner.norm());
            }
        }
    }

    /// The least and the greatest centre that keep `body` in the box around the container.
    fn span(&self, body: &Body) -> [Vector3; 2] {
        let bounds = self.catalog.container.bounds(self.ceiling(body.build));
        let low = bounds.min + body.half;
        let high = bounds.max - body.half;
        let middle = at_height(bounds.centre(), body.half.z);
        [low.inf(&middle), high.sup(&middle)]
    }

    /// A cylinder's radius, widened for a body that fits only thanks to the slack.
    fn radius(&self, body: &Body) -> Option<f64> {
        let Container::Cylinder { diameter } = self.catalog.container else { return None };
        Some((diameter / 2.0).max(self.catalog.orientations[body.orientation].circle.radius))
    }
}

/// How many times `way` can be added to `point` before it leaves the circle around the origin.
fn exit(point: Vector2, way: Vector2, radius: f64) -> f64 {
    let squared = way.norm_squared().max(f64::MIN_POSITIVE);
    let along = point.dot(&way);
    let spare = (radius * radius - point.norm_squared()).max(0.0);
    ((along * along + squared * spare).sqrt() - along) / squared
}
