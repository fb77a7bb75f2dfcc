//! Numbers and words as people type them into cells.

use nest_stock::Rotation;

use crate::error::{Error, Result};
use crate::parse_rotation;

/// `decimal` is the mark that goes with the file's delimiter. The other one is taken too, where it is clearly one.
pub(super) fn number(cell: &str, decimal: char) -> Result<f64> {
    let refusal = || Error::malformed(format!("\"{cell:.40}\" is not a number"));
    let text = cell.trim_start_matches('\'').replace('−', "-");
    let (whole, fraction) = match text.rfind(['.', ',']).map(|at| (&text[..at], &text[at..=at], &text[at + 1..])) {
        Some((before, mark, _)) if before.contains(mark) => (&text[..], "0"),
        Some((before, mark, after)) => {
            let may_be_thousands =
                after.len() == 3 && before.len() <= 3 && before.parse::<i32>().is_ok_and(|it| it != 0);
            if may_be_thousands && !mark.starts_with(decimal) {
                let advice = format!("write {before}{after} or {before}{decimal}{after}");
                return Err(Error::malformed(format!("\"{cell}\" could have thousands or decimals: {advice}")));
            }
            (before, after)
        }
        None => {
            return text
                .parse()
                .ok()
                .or_else(|| ungrouped(&text)?.parse().ok())
                .filter(|it: &f64| it.is_finite())
                .ok_or_else(refusal);
        }
    };
    let whole = ungrouped(whole).ok_or_else(refusal)?;
    format!("{whole}.{fraction}").parse().ok().filter(|it: &f64| it.is_finite()).ok_or_else(refusal)
}

/// A number, or inches as a tape measure shows them: `3/4`, `23 1/2` or `23-1/2`.
pub(super) fn length(cell: &str, decimal: char) -> Result<f64> {
    fraction(cell).map_or_else(|| number(cell, decimal), Ok)
}

fn fraction(cell: &str) -> Option<f64> {
    let (rest, below) = cell.split_once('/')?;
    let (whole, above) = rest.split_once([' ', '-']).unwrap_or(("0", rest));
    let [whole, above, below] = [whole, above, below].map(|digits| digits.trim().parse::<u32>().ok());
    let is_on_a_tape = above? < below? && below?.is_power_of_two();
    is_on_a_tape.then_some(f64::from(whole?) + f64::from(above?) / f64::from(below?))
}

pub(super) fn price(cell: &str, decimal: char) -> Result<f64> {
    let price = number(cell.trim_matches(['$', '€', '£', '¥', '₹']).trim(), decimal)?;
    if price >= 0.0 { Ok(price) } else { Err(Error::malformed(format!("\"{cell}\" is below zero"))) }
}

/// The digits without the marks between their groups of three.
fn ungrouped(digits: &str) -> Option<String> {
    let groups = || digits.split(|it: char| it.is_whitespace() || matches!(it, '.' | ',' | '\'' | '’'));
    groups().skip(1).all(|group| group.len() == 3).then(|| groups().collect())
}

pub(super) fn whole<T: TryFrom<i64>>(cell: &str, decimal: char) -> Result<T> {
    // 1,200 is no whole number if its mark is a decimal one, but 1,000 is either way.
    let grouped = |error| ungrouped(cell).filter(|it| !it.ends_with("000")).and_then(|it| it.parse().ok()).ok_or(error);
    let value = Some(number(cell, decimal).or_else(grouped)?).filter(|value| value.fract() == 0.0);
    let refusal = || Error::malformed(format!("\"{cell:.40}\" is not a whole number in range"));
    value.and_then(|value| T::try_from(value as i64).ok()).ok_or_else(refusal)
}

pub(super) fn yes_or_no(cell: &str) -> Result<bool> {
    match cell.to_lowercase().as_str() {
        "yes" | "y" | "true" | "1" | "x" | "on" | "ja" | "wahr" | "oui" | "vrai" => Ok(true),
        "no" | "n" | "false" | "0" | "-" | "off" | "nein" | "falsch" | "non" | "faux" => Ok(false),
        _ => Err(Error::malformed(format!("\"{cell:.40}\" is neither yes nor no"))),
    }
}

pub(super) fn rotation(cell: &str, decimal: char) -> Result<Rotation> {
    // A spreadsheet with decimal commas makes 0,18 of 0,180.
    if let Some((first, second)) = cell.split_once(',').filter(|_| decimal == ',')
        && first.parse::<u32>().is_ok()
        && second.parse::<u32>().is_ok_and(|angle| angle % 15 != 0)
    {
        return Err(Error::malformed(format!("\"{cell}\" could be one angle or two: put a space between angles")));
    }
    let has_ranges = ["±", "+-", "+/-", ".."].iter().any(|mark| cell.contains(mark));
    let is_fraction = |after: &str| {
        let digits = after.split(|it: char| !it.is_ascii_digit()).next().unwrap_or_default();
        digits.len() == 1 || digits.parse::<u32>().is_ok_and(|number| number < 100 && number % 15 != 0)
    };
    if has_ranges && cell.split(',').skip(1).any(is_fraction) {
        let advice = "write decimals with a point, and put a space between ranges";
        return Err(Error::malformed(format!("a comma in \"{cell:.40}\" could be a decimal one: {advice}")));
    }
    match yes_or_no(cell) {
        Ok(turns) if cell != "1" => Ok(if turns { Rotation::Free } else { Rotation::none() }),
        Ok(_) => Err(Error::malformed("\"1\" could be an angle or a yes: write free, none or a list of angles")),
        Err(_) => parse_rotation(cell),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_in_any_style_that_is_clear() {
        for cell in ["1250.5", "1250,5", "1,250.5", "1.250,5", "1 250,5", "1'250.50", "1.2505E3"] {
            assert_eq!((number(cell, '.'), number(cell, ',')), (Ok(1250.5), Ok(1250.5)), "{cell}");
        }
        assert_eq!(
            (number("1.250", '.'), number("0,125", '.'), number("1,000,000", '.')),
            (Ok(1.25), Ok(0.125), Ok(1e6))
        );
        for cell in ["1,250", "1.2.3", "NaN", "inf", "12 5", "", "."] {
            assert!(number(cell, '.').is_err(), "{cell}");
        }
    }
}
