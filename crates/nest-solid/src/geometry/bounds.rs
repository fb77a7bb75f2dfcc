use super::Vector3;

/// A box along the axes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Bounds {
    pub min: Vector3,
    pub max: Vector3,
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

    pub fn corners(&self) -> [Vector3; 8] {
        let pick = |index: usize, axis: usize| if index >> axis & 1 == 0 { self.min[axis] } else { self.max[axis] };
        std::array::from_fn(|index| Vector3::new(pick(index, 0), pick(index, 1), pick(index, 2)))
    }
}
