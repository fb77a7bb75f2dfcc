//! The turns that a part may take.

mod fitting;
mod ranges;
mod text;

use std::ops::RangeInclusive;

use nest_geom::Angle;

pub use self::ranges::Ranges;

/// Files in single precision miss an allowed angle by less than this many degrees.
const TOLERANCE: f64 = 1e-3;

/// The turns that a part may take. It prints as a rule such as `0,180` or `0±3,180±3`.
///
/// ```
/// use nest_geom::Angle;
/// use nest_stock::Rotation;
///
/// let along_the_grain = Rotation::within([-3.0..=3.0, 177.0..=183.0]);
/// assert!(along_the_grain.allows(Angle::degrees(358.0)) && !along_the_grain.allows(Angle::degrees(4.0)));
/// assert_eq!(along_the_grain.to_string(), "0±3,180±3");
/// ```
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub enum Rotation {
    /// Any angle.
    #[default]
    Free,
    /// Only these angles, of which there is at least one.
    Listed(Vec<Angle>),
    /// Any angle in some ranges. [`Rotation::within`] makes it.
    Ranged(Ranges),
}

impl Rotation {
    /// No turning.
    pub fn none() -> Self {
        Self::degrees([0.0])
    }

    /// Only these angles, in degrees.
    pub fn degrees(angles: impl IntoIterator<Item = f64>) -> Self {
        Self::Listed(angles.into_iter().map(Angle::degrees).collect())
    }

    /// Any angle in these ranges of degrees. Without any play it is a list, and with a full turn it is free.
    pub fn within(ranges: impl IntoIterator<Item = RangeInclusive<f64>>) -> Self {
        let ranges: Vec<_> = ranges.into_iter().filter(|range| !range.is_empty()).collect();
        if ranges.iter().all(|range| range.start() == range.end()) {
            return Self::degrees(ranges.iter().map(|range| *range.start()));
        }
        Ranges::new(ranges).map_or(Self::Free, Self::Ranged)
    }

    /// The allowed angles, or `None` if all are. Of ranges it gives those that a search starts from.
    pub fn listed(&self) -> Option<&[Angle]> {
        match self {
            Self::Free => None,
            Self::Listed(angles) => Some(angles),
            Self::Ranged(ranges) => Some(&ranges.starts),
        }
    }

    /// All that it allows, in degrees. A listed angle is a range without play.
    pub fn ranges(&self) -> Vec<RangeInclusive<f64>> {
        match self {
            Self::Free => vec![0.0..=360.0],
            Self::Listed(angles) => angles.iter().map(|angle| angle.to_degrees()..=angle.to_degrees()).collect(),
            Self::Ranged(ranges) => ranges.degrees.clone(),
        }
    }

    /// Whether a part may turn smoothly, at least somewhere.
    pub fn has_play(&self) -> bool {
        !matches!(self, Self::Listed(_))
    }

    /// Whether `angle` is allowed, to a thousandth of a degree.
    pub fn allows(&self, angle: Angle) -> bool {
        match self {
            Self::Free => true,
            Self::Listed(angles) => angles.iter().any(|listed| listed.gap(angle).to_degrees() < TOLERANCE),
            Self::Ranged(ranges) => ranges.around(angle.to_degrees()).is_some(),
        }
    }

    /// The angles to which a part at `angle` may turn smoothly. They include `angle`, however many turns that has.
    #[doc(hidden)]
    #[inline]
    pub fn play_at(&self, angle: Angle) -> RangeInclusive<Angle> {
        let here = angle.to_degrees();
        let degrees = match self {
            Self::Free => Some(f64::NEG_INFINITY..=f64::INFINITY),
            Self::Listed(_) => None,
            Self::Ranged(ranges) => ranges.around(here),
        };
        let (low, high) = degrees.map_or((here, here), RangeInclusive::into_inner);
        Angle::degrees(low.min(here))..=Angle::degrees(high.max(here))
    }

    /// Whether it allows what `change` makes of each angle of `other`. The change adds a turn, and may negate first.
    #[doc(hidden)]
    pub fn covers(&self, other: &Self, change: impl Fn(Angle) -> Angle) -> bool {
        other.ranges().into_iter().all(|range| {
            let [start, end] = [range.start(), range.end()].map(|&degrees| change(Angle::degrees(degrees)));
            let play = self.play_at(start);
            let slack = Angle::degrees(TOLERANCE);
            self.allows(start) && (*play.start() - slack..=*play.end() + slack).contains(&end)
        })
    }
}
