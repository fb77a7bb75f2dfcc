//! Where the container lets a body be.

use glam::{DVec2, DVec3};
use rand::RngExt;

use super::Random;
use super::catalog::Catalog;
use super::packing::Body;
use crate::Container;

/// Steps towards the nearest place in a cylinder, before the body is drawn straight to the middle.
const PROJECTIONS: usize = 3;

/// The container, up to a ceiling.
#[derive(Clone, Copy)]
pub struct Room<'a> {
    pub catalog: &'a Catalog<'a>,
    pub height: f64,
}

/// A body may move by `step` as long as `gap + inward · step` is not negative.
pub struct Wall {
    pub inward: DVec3,
    pub gap: f64,
}

impl Room<'_> {
    /// `body` at a place inside that is near its own.
    pub fn admit(&self, body: Body) -> Body {
        let [low, high] = self.span(&body);
        let at = body.at.clamp(low, high);
        let Some(radius) = self.radius(&body) else { return Body { at, ..body } };
        let orientation = &self.catalog.orientations[body.orientation];
        let mut flat = at.truncate();
        for _ in 0..PROJECTIONS {
            let corners = orientation.rim.iter().map(|&corner| corner + flat);
            let farthest = corners.max_by(|a, b| a.length_squared().total_cmp(&b.length_squared())).unwrap_or(flat);
            if farthest.length() <= radius {
                return Body { at: flat.extend(at.z), ..body };
            }
            flat -= farthest * (1.0 - radius / farthest.length());
        }
        let home = -orientation.circle.centre;
        let share = orientation.rim.iter().map(|&corner| exit(corner + home, flat - home, radius)).fold(1.0, f64::min);
        Body { at: home.lerp(flat, share).extend(at.z), ..body }
    }

    /// `orientation` at a random place.
    pub fn anywhere(&self, orientation: usize, random: &mut Random) -> Body {
        let body = Body::new(self.catalog, orientation, DVec3::ZERO);
        let [low, high] = self.span(&body);
        self.admit(body.moved(low + (high - low) * DVec3::from(random.random::<[f64; 3]>())))
    }

    /// How far `body` can slide along an axis: backwards, which is negative, and forwards.
    pub fn slide(&self, body: &Body, axis: usize) -> [f64; 2] {
        let Some(radius) = self.radius(body).filter(|_| axis < 2) else {
            return self.span(body).map(|end| (end - body.at)[axis]);
        };
        let corners =
            || self.catalog.orientations[body.orientation].rim.iter().map(|&corner| corner + body.at.truncate());
        let reach = |way: DVec2| corners().map(|corner| exit(corner, way, radius)).fold(f64::INFINITY, f64::min);
        [-reach(-DVec2::AXES[axis]), reach(DVec2::AXES[axis])]
    }

    /// The floor, the ceiling and the walls within `reach`. A cylinder has a tangent for up to `most` corners.
    pub fn walls(&self, body: &Body, reach: f64, most: usize, mut visit: impl FnMut(Wall)) {
        let [low, high] = self.span(body);
        let radius = self.radius(body);
        let mut offer = |inward: DVec3, gap: f64| {
            if gap < reach {
                visit(Wall { inward, gap });
            }
        };
        for axis in if radius.is_some() { 2..3 } else { 0..3 } {
            offer(DVec3::AXES[axis], (body.at - low)[axis]);
            offer(-DVec3::AXES[axis], (high - body.at)[axis]);
        }
        if let Some(radius) = radius {
            let rim = &self.catalog.orientations[body.orientation].rim;
            for corner in rim.iter().step_by(rim.len().div_ceil(most).max(1)).map(|&it| it + body.at.truncate()) {
                offer(-corner.normalize_or(DVec2::X).extend(0.0), radius - corner.length());
            }
        }
    }

    /// The least and the greatest centre that keep `body` in the box around the container.
    fn span(&self, body: &Body) -> [DVec3; 2] {
        let bounds = self.catalog.job.container.bounds(self.height);
        let low = bounds.min + body.half;
        let high = bounds.max - body.half;
        let middle = bounds.centre().with_z(body.half.z);
        [low.min(middle), high.max(middle)]
    }

    /// A cylinder's radius, widened for a body that fits only thanks to the slack.
    fn radius(&self, body: &Body) -> Option<f64> {
        let Container::Cylinder { diameter } = self.catalog.job.container else { return None };
        Some((diameter / 2.0).max(self.catalog.orientations[body.orientation].circle.radius))
    }
}

/// How many times `way` can be added to `point` before it leaves the circle around the origin.
fn exit(point: DVec2, way: DVec2, radius: f64) -> f64 {
    let squared = way.length_squared().max(f64::MIN_POSITIVE);
    let along = point.dot(way);
    let spare = (radius * radius - point.length_squared()).max(0.0);
    ((along * along + squared * spare).sqrt() - along) / squared
}
