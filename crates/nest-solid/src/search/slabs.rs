//! Bounds of pieces along sixteen fixed directions. They rule out nearly all pairs of pieces at little cost.

use std::sync::LazyLock;

use crate::geometry::Vector3;

const COUNT: usize = 16;

/// None points down. The axes come first.
#[rustfmt::skip]
const STEPS: [[i8; 3]; COUNT] = [
    [1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1], [-1, 1, 1], [1, -1, 1], [-1, -1, 1], [1, 1, 0],
    [1, -1, 0], [1, 0, 1], [-1, 0, 1], [0, 1, 1], [0, -1, 1], [2, 0, 5], [-1, 2, 5], [-1, -2, 5],
];

static DIRECTIONS: LazyLock<[Vector3; COUNT]> =
    LazyLock::new(|| STEPS.map(|step| Vector3::from(step.map(f64::from)).normalize()));

/// A vector's length along each direction.
#[derive(Clone, Copy)]
pub struct Along([f64; COUNT]);

impl Along {
    #[inline(always)]
    pub fn new(vector: Vector3) -> Self {
        let mut along = [0.0; COUNT];
        for (along, direction) in along.iter_mut().zip(&*DIRECTIONS) {
            *along = direction.dot(&vector);
        }
        Self(along)
    }
}

/// How far a straight move goes while it gains one unit along each direction.
pub struct Pace([f64; COUNT]);

impl Pace {
    pub fn new(way: Vector3) -> Self {
        // Infinity would make no number of an overlap of zero.
        Self(Along::new(way).0.map(|rate| if rate.abs() < 1e-12 { 1e100 } else { 1.0 / rate }))
    }
}

#[derive(Clone, Copy)]
pub struct Slabs {
    low: [f64; COUNT],
    high: [f64; COUNT],
}

impl Slabs {
    pub const EMPTY: Self = Self { low: [f64::INFINITY; COUNT], high: [f64::NEG_INFINITY; COUNT] };

    pub fn of(points: impl Iterator<Item = Vector3>) -> Self {
        points.map(Along::new).fold(Self::EMPTY, |all, Along(along)| all.joined(&Self { low: along, high: along }))
    }

    pub fn joined(&self, other: &Self) -> Self {
        Self {
            low: std::array::from_fn(|index| self.low[index].min(other.low[index])),
            high: std::array::from_fn(|index| self.high[index].max(other.high[index])),
        }
    }

    /// The sum of its sides.
    pub fn girth(&self) -> f64 {
        (0..3).map(|axis| self.high[axis] - self.low[axis]).sum()
    }

    /// Whether no direction shows a gap of `reach` to `other`, which is shifted by `offset`.
    #[inline(always)]
    pub fn is_near(&self, other: &Self, offset: &Along, reach: f64) -> bool {
        let mut is_apart = false;
        for index in 0..COUNT {
            let (ahead, behind) = self.depths(other, offset, index);
            is_apart |= (ahead <= -reach) | (behind <= -reach);
        }
        !is_apart
    }

    /// The direction in which `other` gets clear soonest.
    pub fn way_out(&self, other: &Self, offset: &Along) -> Vector3 {
        let mut least = f64::INFINITY;
        let mut way = Vector3::z();
        for (index, &direction) in DIRECTIONS.iter().enumerate() {
            let (ahead, behind) = self.depths(other, offset, index);
            if ahead.min(behind) < least {
                (least, way) = if ahead < behind { (ahead, direction) } else { (behind, -direction) };
            }
        }
        way
    }

    /// How far `other` must rise to be `spacing` above, if any rise or fall would bring it closer than that.
    /// It passes by if it is within `slack` of being clear sideways.
    pub fn rise(&self, other: &Self, offset: &Along, spacing: f64, slack: f64) -> Option<f64> {
        let mut enters = f64::NEG_INFINITY;
        let mut leaves = f64::INFINITY;
        for (index, direction) in DIRECTIONS.iter().enumerate() {
            let (ahead, behind) = self.depths(other, offset, index);
            if direction.z > 0.0 {
                leaves = leaves.min((ahead + spacing) / direction.z);
                enters = enters.max(-(behind + spacing) / direction.z);
            } else if ahead.min(behind) + spacing <= slack {
                return None;
            }
        }
        (enters < leaves).then_some(leaves)
    }

    /// The stretch of a straight move on which `other` is deeper than `allowance` in every slab, if there is one.
    #[inline(always)]
    pub fn passage(&self, other: &Self, offset: &Along, pace: &Pace, allowance: f64) -> Option<[f64; 2]> {
        let mut enters = 0.0;
        let mut leaves = f64::INFINITY;
        for index in 0..COUNT {
            let (ahead, behind) = self.depths(other, offset, index);
            let front = (ahead - allowance) * pace.0[index];
            let rear = (allowance - behind) * pace.0[index];
            let (first, last) = if front < rear { (front, rear) } else { (rear, front) };
            enters = if first > enters { first } else { enters };
            leaves = if last < leaves { last } else { leaves };
        }
        (enters < leaves).then_some([enters, leaves])
    }

    /// How far `other` must go along a direction to be clear, and how far against it.
    #[inline(always)]
    fn depths(&self, other: &Self, offset: &Along, index: usize) -> (f64, f64) {
        (self.high[index] - other.low[index] - offset.0[index], other.high[index] + offset.0[index] - self.low[index])
    }
}
