//! Settings as people write them, in flags and in keywords.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use nest_geom::{Angle, Polygon};
use nest_io::{Input, Unit};
use nest_stock::Stock;

use crate::StockSource;

/// Beyond this a polygon refuses its coordinates, and a duration overflows.
const LARGEST: f64 = 1e12;
/// What stands between the lengths of a size.
pub(crate) const TIMES: [char; 4] = ['x', 'X', '×', '*'];
pub const MOST_THREADS: u64 = 1024;
pub const MOST_STAGES: u32 = 1000;
pub(crate) const MAY_LIE_AS_GIVEN: &str = "a blank may always lie as it is given: use 0,90 or none";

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
pub(crate) fn path_and_suffix(text: &OsStr, mark: char) -> Option<(&str, &str)> {
    let (path, suffix) = text.to_str()?.rsplit_once(mark)?;
    let has_extension = nest_io::Format::of(suffix).is_some() || nest_solid::files::Format::of(suffix).is_some();
    let is_a_name = Path::new(text).exists() || suffix.contains(['/', '\\']) || has_extension;
    (!is_a_name).then_some((path, suffix))
}

/// `INPUT[:QTY]`.
#[derive(Clone)]
pub struct CountedPath {
    pub path: PathBuf,
    pub times: u32,
}

impl CountedPath {
    pub fn parse(text: OsString) -> Result<Self, String> {
        let Some((path, times)) = path_and_suffix(&text, ':') else { return Ok(Self { path: text.into(), times: 1 }) };
        let times = times.parse().ok().filter(|&times| times > 0).ok_or("a quantity is a whole number above 0")?;
        Ok(Self { path: path.into(), times })
    }

    pub fn to_input(&self) -> Input {
        Input::path(&self.path).times(self.times)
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
        let (length, width) = text.split_once(TIMES).ok_or("a size is LENGTHxWIDTH, as in 2500x1250")?;
        Ok(Self { length: side(length, width)?, width: length_above_zero(width)? })
    }
}

/// One length of a size. Without a unit of its own it has that of the `last`.
pub(crate) fn side(text: &str, last: &str) -> Result<f64, String> {
    let shared = Unit::split_off(last).1.filter(|_| Unit::split_off(text).1.is_none());
    Ok(length_above_zero(text)? * shared.map_or(1.0, Unit::millimetres))
}

/// `LENGTHxWIDTH[:COUNT][@COST]`.
pub fn sheet(text: &str) -> Result<Stock, String> {
    let (text, cost) = split_cost(text)?;
    let (size, counted) = text.split_once(':').map_or((text, None), |(size, count)| (size, Some(count)));
    let Size { length, width } = size.parse()?;
    let mut stock = Stock::sheet(Polygon::rectangle(length, width).map_err(|cause| cause.to_string())?);
    stock.count = counted.map(count).transpose()?;
    stock.cost = cost;
    Ok(stock)
}

/// `WIDTH[@COST]`.
pub fn roll(text: &str) -> Result<Stock, String> {
    let (width, cost) = split_cost(text)?;
    let mut stock = Stock::roll(length_above_zero(width)?);
    stock.cost = cost;
    Ok(stock)
}

fn split_cost(text: &str) -> Result<(&str, Option<f64>), String> {
    let Some((before, cost)) = text.split_once('@') else { return Ok((text, None)) };
    Ok((before, Some(zero_or_more(cost)?)))
}

/// `FILE[:COUNT][@COST]`.
pub fn stock_file(text: OsString) -> Result<StockSource, String> {
    fn split(text: &OsStr, mark: char) -> (&OsStr, Option<&str>) {
        path_and_suffix(text, mark).map_or((text, None), |(path, suffix)| (path.as_ref(), Some(suffix)))
    }
    let (text, cost) = split(&text, '@');
    let (path, counted) = split(text, ':');
    Ok(StockSource::Read {
        input: Input::path(path),
        count: counted.map(count).transpose()?,
        cost: cost.map(zero_or_more).transpose()?,
    })
}

fn count(text: &str) -> Result<u32, String> {
    text.parse().map_err(|_| format!("\"{text}\" is not a count"))
}

/// `SIZE[:COUNT]`.
pub fn size_count(text: &str) -> Result<(String, u32), String> {
    let (size, garments) = text.rsplit_once(':').unwrap_or((text, "1"));
    if size.trim().is_empty() {
        return Err("a size is SIZE[:COUNT], as in S:2,M:3".into());
    }
    Ok((size.trim().into(), count(garments.trim())?))
}

/// `NAME:COUNT[,MIRRORED]`.
pub fn piece_quantity(text: &str) -> Result<(String, String), String> {
    let (name, quantity) = text.rsplit_once(':').ok_or("a piece is NAME:COUNT[,MIRRORED], as in SLEEVE:1,1")?;
    quantity.splitn(2, ',').try_for_each(|copies| count(copies.trim()).map(drop))?;
    Ok((name.trim().into(), quantity.into()))
}

/// Whether a rule of `nest solve --rotate` allows a quarter turn.
pub fn allows_turning(rule: &str) -> Result<bool, String> {
    let rotation = nest_io::parse_rotation(rule).map_err(|error| error.to_string())?;
    match rotation.allows(Angle::ZERO) {
        true => Ok(rotation.allows(Angle::degrees(90.0))),
        false => Err(MAY_LIE_AS_GIVEN.into()),
    }
}
