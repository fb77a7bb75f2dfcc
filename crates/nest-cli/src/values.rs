//! Parsers of flags' values.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::builder::RangedU64ValueParser;
use nest_io::Unit;

/// Beyond this a polygon refuses its coordinates, and a duration overflows.
const LARGEST: f64 = 1e12;

pub fn zero_or_more(text: &str) -> Result<f64, String> {
    let value = text.trim().parse().ok().filter(|value| (0.0..LARGEST).contains(value));
    value.ok_or_else(|| format!("\"{text}\" is not a number from 0 to {LARGEST:e}"))
}

pub fn above_zero(text: &str) -> Result<f64, String> {
    zero_or_more(text).ok().filter(|&value| value > 0.0).ok_or_else(|| format!("\"{text}\" is not a number above 0"))
}

pub fn percent(text: &str) -> Result<f64, String> {
    let value = above_zero(text.trim_end_matches('%')).ok().filter(|&value| value <= 100.0);
    value.ok_or_else(|| format!("\"{text}\" is not a percentage above 0 and up to 100"))
}

pub fn threads() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(0..=1024)
}

/// In the job's own unit, or with a unit after it in millimetres.
pub fn length(text: &str) -> Result<f64, String> {
    let (number, unit) = Unit::split_off(text);
    Ok(zero_or_more(number)? * unit.map_or(1.0, Unit::millimetres))
}

pub fn length_above_zero(text: &str) -> Result<f64, String> {
    above_zero(Unit::split_off(text).0).and_then(|_| length(text))
}

/// A length in a second, unless it ends in `/min`.
pub fn speed(text: &str) -> Result<f64, String> {
    let (length, seconds) = match text.trim().split_once('/') {
        None => (text, 1.0),
        Some((length, "s" | "sec")) => (length, 1.0),
        Some((length, "min")) => (length, 60.0),
        Some(_) => return Err(format!("\"{text}\" is not a speed such as 50, 50mm/s or 3m/min")),
    };
    Ok(length_above_zero(length)? / seconds)
}

/// Splits `part.dxf:40` at `mark`, unless that is part of the path.
pub fn path_and_suffix(text: &OsStr, mark: char) -> Option<(&str, &str)> {
    let (path, suffix) = text.to_str()?.rsplit_once(mark)?;
    let has_extension = nest_io::Format::of(suffix).is_some() || nest_solid::files::Format::of(suffix).is_some();
    let is_a_name = Path::new(text).exists() || suffix.contains(['/', '\\']) || has_extension;
    (!is_a_name).then_some((path, suffix))
}

/// `INPUT[:QTY]`.
#[derive(Clone)]
pub struct Input {
    pub path: PathBuf,
    pub times: u32,
}

impl Input {
    pub fn parse(text: OsString) -> Result<Self, String> {
        let Some((path, times)) = path_and_suffix(&text, ':') else { return Ok(Self { path: text.into(), times: 1 }) };
        let times = times.parse().ok().filter(|&times| times > 0).ok_or("a quantity is a whole number above 0")?;
        Ok(Self { path: path.into(), times })
    }

    pub fn to_shop(&self) -> nest_shop::Input {
        nest_shop::Input::path(&self.path).times(self.times)
    }
}

/// `LENGTHxWIDTH`: along x, then along y. A unit at the end, as in `96x48in`, is that of both.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Size {
    pub length: f64,
    pub width: f64,
}

impl FromStr for Size {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (length, width) = text.split_once(['x', 'X', '×', '*']).ok_or("a size is LENGTHxWIDTH, as in 2500x1250")?;
        let shared = Unit::split_off(width).1.filter(|_| Unit::split_off(length).1.is_none());
        let length = length_above_zero(length)? * shared.map_or(1.0, Unit::millimetres);
        Ok(Self { length, width: length_above_zero(width)? })
    }
}
