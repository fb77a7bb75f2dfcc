use std::fmt;

use crate::error::{Error, Result};

/// How many of a piece go into one garment.
#[derive(Clone, Copy)]
pub(super) struct Quantity {
    pub drawn: u32,
    pub mirrored: u32,
    /// Whether it is a bare number that was taken for pairs.
    pub is_assumed: bool,
}

impl Quantity {
    /// `1,1` or `2`, or nothing for one. A bare even number is of pairs if `takes_pairs`.
    pub fn parse(text: &str, takes_pairs: bool) -> Result<Self> {
        let refusal =
            || Error::malformed(format!("the quantity \"{text:.40}\" is neither a count nor two, such as 1,1"));
        // Some programs write whole numbers with decimals.
        let count = |digits: &str| {
            let number = digits.trim().parse::<f64>().ok().filter(|it| it.fract() == 0.0 && (0.0..=1e6).contains(it));
            number.map(|number| number as u32).ok_or_else(refusal)
        };
        if let Some((drawn, mirrored)) = text.split_once(',') {
            return Ok(Self { drawn: count(drawn)?, mirrored: count(mirrored)?, is_assumed: false });
        }
        let all = if text.is_empty() { 1 } else { count(text)? };
        let mirrored = if takes_pairs && all % 2 == 0 { all / 2 } else { 0 };
        Ok(Self { drawn: all - mirrored, mirrored, is_assumed: mirrored > 0 })
    }

    pub fn is_zero(self) -> bool {
        self.drawn + self.mirrored == 0
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{}", self.drawn, self.mirrored)
    }
}
