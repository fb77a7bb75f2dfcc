//! A rule as people write it.

use std::fmt;
use std::ops::RangeInclusive;

use super::Rotation;

impl fmt::Display for Rotation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ranges = self.ranges();
        let step = 360.0 / ranges.len() as f64;
        let is_on_step =
            |(range, turns): (&RangeInclusive<f64>, u32)| (range.end() - f64::from(turns) * step).abs() < 1e-6;
        let is_even = !self.has_play() && ranges.iter().zip(0..).all(is_on_step);
        match ranges.len() {
            _ if *self == Self::Free => f.write_str("free"),
            1 if is_even => f.write_str("none"),
            3.. if is_even => write!(f, "step:{}", step as f32),
            _ => f.write_str(&ranges.iter().map(words).collect::<Vec<_>>().join(",")),
        }
    }
}

/// Single precision hides the noise of the last digits.
fn words(range: &RangeInclusive<f64>) -> String {
    let [start, end] = [*range.start(), *range.end()];
    let middle = start.midpoint(end);
    if start == end {
        format!("{}", start as f32)
    } else if middle % 90.0 == 0.0 {
        format!("{middle}±{}", (end - middle) as f32)
    } else {
        format!("{}..{}", start as f32, end as f32)
    }
}
