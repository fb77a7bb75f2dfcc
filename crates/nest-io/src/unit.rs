use std::fmt;
use std::str::FromStr;

use crate::error::Error;

/// A unit of length.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Unit {
    symbol: &'static str,
    names: &'static [&'static str],
    millimetres: f64,
    /// Its value of DXF's `$INSUNITS`, or 0 if it has none.
    dxf_code: i64,
}

const fn unit(symbol: &'static str, names: &'static [&'static str], millimetres: f64, dxf_code: i64) -> Unit {
    Unit { symbol, names, millimetres, dxf_code }
}

const ALL: [Unit; 11] = [
    Unit::MILLIMETRE,
    unit("cm", &["centimetre", "centimeter"], 10.0, 5),
    unit("dm", &["decimetre", "decimeter"], 100.0, 14),
    unit("m", &["metre", "meter"], 1000.0, 6),
    unit("um", &["µm", "micron"], 1e-3, 13),
    Unit::INCH,
    unit("ft", &["foot", "feet"], 304.8, 2),
    unit("yd", &["yard"], 914.4, 10),
    unit("mil", &["thou"], 0.0254, 9),
    unit("uin", &["microinch"], 2.54e-5, 8),
    unit("pt", &["point"], 25.4 / 72.0, 0),
];

impl Unit {
    /// The unit of every job that is read from drawings.
    pub const MILLIMETRE: Self = unit("mm", &["millimetre", "millimeter"], 1.0, 4);
    /// 25.4 mm.
    pub const INCH: Self = unit("in", &["inch", "inches", "\""], 25.4, 1);

    /// Its length in millimetres.
    pub fn millimetres(self) -> f64 {
        self.millimetres
    }

    /// Splits a length such as `12.5 mm` or `4in` into its number and its unit, if it ends in one.
    pub fn split_off(length: &str) -> (&str, Option<Self>) {
        let number = length.trim_end_matches(|it: char| it.is_alphabetic() || it.is_whitespace() || it == '"');
        length[number.len()..].parse().map_or((length, None), |unit| (number, Some(unit)))
    }

    pub(crate) fn from_dxf_code(code: i64) -> Option<Self> {
        // The US survey foot, inch and yard are longer than the others by two millionths.
        let code = match code {
            21 => 2,
            22 => 1,
            23 => 10,
            code => code,
        };
        ALL.into_iter().find(|unit| code != 0 && unit.dxf_code == code)
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.symbol)
    }
}

/// Takes `mm`, `cm`, `dm`, `m`, `um`, `in`, `ft`, `yd`, `mil`, `uin`, `pt`, and their English names.
impl FromStr for Unit {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let name = text.trim().to_lowercase();
        let is_named = |unit: &Self| unit.names.iter().any(|&it| it == name || Some(it) == name.strip_suffix('s'));
        let found = ALL.into_iter().find(|unit| unit.symbol == name || is_named(unit));
        found.ok_or_else(|| Error::malformed(format!("\"{text}\" is no unit; use mm, cm, m, in, ft or pt")))
    }
}
