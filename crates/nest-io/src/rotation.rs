use std::ops::RangeInclusive;

use nest_stock::Rotation;

use crate::error::{Error, Result};

/// A finer step is free rotation in all but its cost.
const FINEST_STEP: f64 = 0.1;

/// Reads a rule of rotation: `free`, `none`, a list of degrees such as `0,180` or `0 180`, or `step:90`.
/// An angle or a step may have play, as in `0±3,180±3` or `0+-3`, and a list may hold ranges such as `-3..3`.
pub fn parse_rotation(text: &str) -> Result<Rotation> {
    let rule = Rule { text };
    let plain = text.trim().to_lowercase().replace('°', "").replace('−', "-").replace("+/-", "±").replace("+-", "±");
    let plain = without_spaces_around("..", &without_spaces_around("±", &plain));
    if let Some(step) = plain.strip_prefix("step") {
        return rule.steps(&step.trim_start_matches([':', ' ']).replace(',', "."));
    }
    let items: Vec<&str> = plain.split([',', ';', '/', '|', ' ']).filter(|item| !item.is_empty()).collect();
    match plain.as_str() {
        "free" | "any" => Ok(Rotation::Free),
        "none" | "fixed" => Ok(Rotation::none()),
        _ if items.is_empty() => Err(rule.refusal()),
        _ => Ok(Rotation::within(items.into_iter().map(|item| rule.range(item)).collect::<Result<Vec<_>>>()?)),
    }
}

/// The rule of a file that gives the two ends of each range.
pub(crate) fn of_ends(ends: impl IntoIterator<Item = (f64, f64)>) -> Result<Rotation> {
    Ok(Rotation::within(ends.into_iter().map(|(start, end)| rising(start, end)).collect::<Result<Vec<_>>>()?))
}

/// The two ends of each range, if the rule has ranges.
pub(crate) fn ends(rotation: &Rotation) -> Option<Vec<(f64, f64)>> {
    let is_ranged = matches!(rotation, Rotation::Ranged(_));
    is_ranged.then(|| rotation.ranges().into_iter().map(RangeInclusive::into_inner).collect())
}

fn rising(start: f64, end: f64) -> Result<RangeInclusive<f64>> {
    if start <= end && (end - start).is_finite() {
        return Ok(start..=end);
    }
    Err(Error::malformed(format!("a range of angles must rise, as -3..3 does, but one is {start}..{end}")))
}

fn without_spaces_around(mark: &str, text: &str) -> String {
    text.split(mark).map(str::trim).collect::<Vec<_>>().join(mark)
}

struct Rule<'a> {
    /// As it was written.
    text: &'a str,
}

impl Rule<'_> {
    fn steps(&self, step: &str) -> Result<Rotation> {
        let (step, play) = step.split_once('±').unwrap_or((step, "0"));
        let step = self.degrees(step)?;
        let play = self.degrees(play)?;
        if step < FINEST_STEP {
            return Err(Error::malformed(format!("the step must be {FINEST_STEP} degrees or more")));
        }
        let angles = (0..).map(|turns| f64::from(turns) * step).take_while(|angle| *angle < 359.999);
        of_ends(angles.map(|angle| (angle - play, angle + play)))
    }

    fn range(&self, item: &str) -> Result<RangeInclusive<f64>> {
        if let Some((middle, play)) = item.split_once('±') {
            let middle = if middle.is_empty() { 0.0 } else { self.degrees(middle)? };
            let play = self.degrees(play)?;
            return rising(middle - play, middle + play);
        }
        // Three dots could end in 3 or in .3.
        let (start, end) = item.split_once("..").filter(|_| !item.contains("...")).unwrap_or((item, item));
        rising(self.degrees(start)?, self.degrees(end)?)
    }

    fn degrees(&self, angle: &str) -> Result<f64> {
        angle.trim().parse().ok().filter(|angle: &f64| angle.abs() <= 720.0).ok_or_else(|| self.refusal())
    }

    fn refusal(&self) -> Error {
        let advice = "use free, none, 0,180, step:90, 0±3,180±3 or -3..3";
        Error::malformed(format!("\"{:.40}\" is no rule of rotation; {advice}", self.text))
    }
}

/// The rule of a blank that `turns` by a quarter, or not at all.
pub fn quarter_turns(turns: bool) -> Rotation {
    if turns { Rotation::degrees([0.0, 90.0]) } else { Rotation::none() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_are_read_in_every_spelling_and_printed_in_one() {
        let cases = [
            ("0±3,180±3", "0±3,180±3"),
            ("0 +- 3; 180 +/- 3°", "0±3,180±3"),
            ("step:180±3", "0±3,180±3"),
            ("177 .. 183 357..363", "0±3,180±3"),
            ("±2.5", "0±2.5"),
            ("−3..3", "0±3"),
            ("180,-1..5", "-1..5,180"),
            ("0..10,5..20", "0..20"),
            ("0±0,180±0", "0,180"),
            ("0±90,180±90", "free"),
        ];
        for (written, printed) in cases {
            let rule = parse_rotation(written).unwrap();
            assert_eq!((rule.to_string().as_str(), parse_rotation(printed).unwrap()), (printed, rule), "{written}");
        }
        for written in ["3..-3", "0±-3", "0±", "0...3", "1..2..3", "0±3±3", "..", "0..nan", "step:90±-1"] {
            assert!(parse_rotation(written).is_err(), "{written}");
        }
    }
}
