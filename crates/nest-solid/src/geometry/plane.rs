use smallvec::SmallVec;

use super::Vector3;

/// The corners of a convex polygon. Most are triangles or quadrangles, which then need no allocation.
pub type Corners = SmallVec<[Vector3; 4]>;

/// The boundary of the half-space behind it.
#[derive(Debug, Clone, Copy)]
pub struct Plane {
    /// Of length one.
    pub normal: Vector3,
    pub offset: f64,
}

impl Plane {
    pub fn through(point: Vector3, normal: Vector3) -> Self {
        Self { normal, offset: normal.dot(&point) }
    }

    /// The plane that has all `points` just behind it.
    pub fn supporting(points: &[Vector3], normal: Vector3) -> Self {
        let higher = |most: f64, height: f64| if height > most { height } else { most };
        Self { normal, offset: points.iter().map(|point| normal.dot(point)).fold(f64::NEG_INFINITY, higher) }
    }

    /// How far `point` is in front of it.
    pub fn height(&self, point: Vector3) -> f64 {
        self.normal.dot(&point) - self.offset
    }

    pub fn flipped(&self) -> Self {
        Self { normal: -self.normal, offset: -self.offset }
    }

    /// The part of a convex polygon that is behind it, or within `slack` of it.
    pub fn clip(&self, polygon: &[Vector3], slack: f64) -> Corners {
        let mut kept = Corners::new();
        for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            let start = self.height(from);
            let end = self.height(to);
            if start <= slack {
                kept.push(from);
            }
            if start.min(end) < -slack && start.max(end) > slack {
                kept.push(from.lerp(&to, start / (start - end)));
            }
        }
        kept
    }
}
