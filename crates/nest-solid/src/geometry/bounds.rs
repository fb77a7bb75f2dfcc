use rstar::AABB;

use super::Vector3;

/// A box along the axes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Bounds {
    pub min: Vector3,
    pub max: Vector3,
}

impl From<AABB<[f64; 3]>> for Bounds {
    fn from(envelope: AABB<[f64; 3]>) -> Self {
        Self { min: envelope.lower().into(), max: envelope.upper().into() }
    }
}

impl Bounds {
    pub fn of(points: impl IntoIterator<Item = Vector3>) -> Self {
        let empty = Self { min: Vector3::repeat(f64::INFINITY), max: Vector3::repeat(f64::NEG_INFINITY) };
        points.into_iter().fold(empty, |all, point| Self { min: all.min.inf(&point), max: all.max.sup(&point) })
    }

    pub fn around(centre: Vector3, half: Vector3) -> Self {
        Self { min: centre - half, max: centre + half }
    }

    pub fn centre(&self) -> Vector3 {
        (self.min + self.max) / 2.0
    }

    pub fn size(&self) -> Vector3 {
        self.max - self.min
    }

    pub fn grown(&self, margin: f64) -> Self {
        Self { min: self.min.add_scalar(-margin), max: self.max.add_scalar(margin) }
    }

    /// Whether the boxes are no more than `reach` apart.
    pub fn is_near(&self, other: &Self, reach: f64) -> bool {
        let gaps = (self.min - other.max).sup(&(other.min - self.max));
        gaps.sup(&Vector3::zeros()).norm_squared() <= reach * reach
    }

    /// Whether it meets `other` as it moves along `direction` without end. It slides past an overlap of `slack`.
    pub fn runs_into(&self, other: &Self, direction: Vector3, slack: f64) -> bool {
        let behind = other.min - self.max;
        let ahead = other.max - self.min;
        let mut enters = 0.0_f64;
        let mut leaves = f64::INFINITY;
        for axis in 0..3 {
            if direction[axis].abs() > 1e-12 {
                let [first, second] = [behind[axis], ahead[axis]].map(|gap| gap / direction[axis]);
                enters = enters.max(first.min(second));
                leaves = leaves.min(first.max(second));
            } else if behind[axis] >= -slack || ahead[axis] <= slack {
                return false;
            }
        }
        enters <= leaves + slack
    }

    pub fn corners(&self) -> [Vector3; 8] {
        let pick = |index: usize, axis: usize| if index >> axis & 1 == 0 { self.min[axis] } else { self.max[axis] };
        std::array::from_fn(|index| Vector3::new(pick(index, 0), pick(index, 1), pick(index, 2)))
    }
}
