use std::ops::RangeInclusive;

use nest_geom::Angle;

use super::TOLERANCE;

const TURN: f64 = 360.0;
/// A search starts from the ends of a range of this many degrees too. Across a narrower one, parts turn as they settle.
const WIDE: f64 = 45.0;

/// Ranges of angles that do not meet. See [`Rotation::ranges`](crate::Rotation::ranges).
#[derive(Debug, Clone, PartialEq)]
pub struct Ranges {
    /// Rising, and each ends from 0 up to 360.
    pub(super) degrees: Vec<RangeInclusive<f64>>,
    pub(super) starts: Vec<Angle>,
}

impl Ranges {
    /// `None` if they leave no angle out.
    pub(super) fn new(ranges: Vec<RangeInclusive<f64>>) -> Option<Self> {
        let is_partial = |range: &RangeInclusive<f64>| range.end() - range.start() < TURN;
        if !ranges.iter().all(is_partial) {
            return None;
        }
        let degrees = merged(ranges.into_iter().map(in_first_turn).collect());
        let starts = degrees.iter().flat_map(starts).collect();
        degrees.iter().all(is_partial).then_some(Self { degrees, starts })
    }

    /// The range that holds `angle`, moved by whole turns to where that is.
    #[inline]
    pub(super) fn around(&self, angle: f64) -> Option<RangeInclusive<f64>> {
        self.degrees.iter().find_map(|range| {
            let shift = TURN * ((angle - range.start() + TOLERANCE) / TURN).floor();
            (angle < range.end() + shift + TOLERANCE).then(|| range.start() + shift..=range.end() + shift)
        })
    }
}

fn in_first_turn(range: RangeInclusive<f64>) -> RangeInclusive<f64> {
    let shift = TURN * (range.end() / TURN).floor();
    range.start() - shift..=range.end() - shift
}

fn merged(mut ranges: Vec<RangeInclusive<f64>>) -> Vec<RangeInclusive<f64>> {
    ranges.sort_by(|a, b| a.start().total_cmp(b.start()));
    let mut apart: Vec<RangeInclusive<f64>> = Vec::new();
    for range in ranges {
        match apart.last_mut().filter(|last| range.start() <= last.end()) {
            Some(last) => *last = *last.start()..=last.end().max(*range.end()),
            None => apart.push(range),
        }
    }
    // The first may reach back round to the last.
    while let [first, .., last] = &mut apart[..]
        && first.start() + TURN <= *last.end()
    {
        *first = first.start().min(last.start() - TURN)..=*first.end();
        apart.pop();
    }
    apart
}

/// The quarter turns in a range or else its middle, and the ends of a wide one.
fn starts(range: &RangeInclusive<f64>) -> Vec<Angle> {
    let quarters = [0.0, 90.0, 180.0, 270.0, -90.0, -180.0, -270.0];
    let mut degrees: Vec<f64> = quarters.into_iter().filter(|quarter| range.contains(quarter)).collect();
    if degrees.is_empty() {
        degrees.push(range.start().midpoint(*range.end()));
    }
    for &end in [range.start(), range.end()] {
        if range.end() - range.start() >= WIDE && !degrees.contains(&end) {
            degrees.push(end);
        }
    }
    degrees.into_iter().map(|degrees| Angle::degrees(degrees).normalised()).collect()
}
