use std::collections::HashSet;

use crate::{Leftover, Part, Stock};

/// Why a job cannot be nested.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum JobError {
    /// No part has a quantity above zero.
    #[error("there are no parts to place")]
    NoParts,
    /// No stock has a count above zero.
    #[error("there is no stock to cut from")]
    NoStock,
    /// The quantities add up to more than a million.
    #[error("the quantities add up to {0} parts, and the limit is {most}", most = Job::MOST_COPIES)]
    TooManyParts(u64),
    /// A length, price or angle is out of range.
    #[error("{what} must be {rule}, but is {value}")]
    #[non_exhaustive]
    BadNumber {
        /// Which number.
        what: String,
        /// What it must be.
        rule: &'static str,
        /// What it is.
        value: f64,
    },
    /// The named part has an empty list of angles.
    #[error("part \"{0}\" has no allowed angle")]
    NoAngles(String),
    /// The parts are of these materials, and a search takes one.
    #[error("the parts are of {} materials, which are never nested together", .0.len())]
    SeveralMaterials(Vec<String>),
    /// A part fits no roll, in a job that has only rolls.
    #[error(
        "part \"{part}\" is too wide for the strip at every allowed angle: it needs {needs:.6}, and the strip has {has}"
    )]
    #[non_exhaustive]
    TooWide {
        /// The part's name.
        part: String,
        /// Its least width.
        needs: f64,
        /// The widest roll's width, less the margins.
        has: f64,
    },
}

/// Parts, and the stock to cut them from. All lengths share one unit.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Job {
    /// What people call it.
    pub name: String,
    /// Where its figures come from. May be empty.
    pub source: String,
    /// What to cut.
    pub parts: Vec<Part>,
    /// What to cut it from.
    pub stocks: Vec<Stock>,
    /// The least distance between two parts.
    pub spacing: f64,
    /// The least distance between a part and the stock's edge.
    pub margin: f64,
    /// The shape of what is kept of the last sheet.
    pub leftover: Leftover,
    /// The width of a cut. Cut files run half of it into the scrap. The spacing must be no less.
    pub kerf: f64,
    /// If set, straight edges of at least this length may lie exactly one kerf apart, and are then cut once.
    pub common_cuts: Option<f64>,
}

impl Job {
    /// The limit on all quantities together. Beyond it, the lists that hold the copies would not fit in memory.
    pub const MOST_COPIES: u64 = 1_000_000;

    /// A job without spacing or margin.
    pub fn new(name: impl Into<String>, parts: Vec<Part>, stocks: Vec<Stock>) -> Self {
        Self {
            name: name.into(),
            source: String::new(),
            parts,
            stocks,
            spacing: 0.0,
            margin: 0.0,
            leftover: Leftover::End,
            kerf: 0.0,
            common_cuts: None,
        }
    }

    /// Sets the least distance between two parts.
    pub fn with_spacing(self, spacing: f64) -> Self {
        Self { spacing, ..self }
    }

    /// Sets the least distance between a part and the stock's edge.
    pub fn with_margin(self, margin: f64) -> Self {
        Self { margin, ..self }
    }

    /// Sets the shape of what is kept of the last sheet.
    pub fn with_leftover(self, leftover: Leftover) -> Self {
        Self { leftover, ..self }
    }

    /// Sets the width of a cut, and raises a smaller spacing to it.
    pub fn with_kerf(self, kerf: f64) -> Self {
        Self { kerf, spacing: self.spacing.max(kerf), ..self }
    }

    /// Lets straight edges of at least `shortest` share a cut.
    pub fn with_common_cuts(self, shortest: f64) -> Self {
        Self { common_cuts: Some(shortest), ..self }
    }

    /// The sum of all quantities.
    pub fn copies(&self) -> u64 {
        self.parts.iter().map(|part| u64::from(part.quantity)).sum()
    }

    /// The area of all copies of all parts.
    pub fn part_area(&self) -> f64 {
        self.parts.iter().map(|part| part.outline.area() * f64::from(part.quantity)).fold(0.0, |sum, area| sum + area)
    }

    /// The materials of the ordered parts, in their order. Each is cut from all the stock, in a layout of its own.
    pub fn materials(&self) -> Vec<&str> {
        let mut known = HashSet::new();
        let all = self.parts.iter().filter(|part| part.quantity > 0).map(|part| part.material.as_str());
        all.filter(|material| known.insert(material.to_ascii_lowercase())).collect()
    }

    /// The name of its material, if it has one and no other.
    #[doc(hidden)]
    pub fn only_material(&self) -> Option<&str> {
        let [only] = self.materials()[..] else { return None };
        (!only.is_empty()).then_some(only)
    }

    /// [`Job::validate`] for one search, which takes only one material.
    #[doc(hidden)]
    pub fn validate_for_search(&self) -> Result<(), JobError> {
        match &self.materials()[..] {
            [] | [_] => self.validate(),
            several => Err(JobError::SeveralMaterials(several.iter().map(|&material| material.into()).collect())),
        }
    }

    /// Finds the first reason why the job cannot be nested.
    ///
    /// A part that is too large for every sheet is no such reason: it stays unplaced.
    pub fn validate(&self) -> Result<(), JobError> {
        match self.copies() {
            0 => return Err(JobError::NoParts),
            copies if copies > Self::MOST_COPIES => return Err(JobError::TooManyParts(copies)),
            _ => {}
        }
        self.validate_numbers()?;
        let in_stock = || self.stocks.iter().filter(|stock| stock.count != Some(0));
        let widest = in_stock().map(|stock| stock.bounds().size().y).reduce(f64::max).ok_or(JobError::NoStock)?;
        if in_stock().all(|stock| stock.outline().is_none()) {
            let has = widest - 2.0 * self.margin;
            for part in self.parts.iter().filter(|part| part.quantity > 0) {
                let needs = part.least_width();
                if needs > has + 1e-9 * widest {
                    return Err(JobError::TooWide { part: part.name.clone(), needs, has });
                }
            }
        }
        Ok(())
    }

    fn validate_numbers(&self) -> Result<(), JobError> {
        let require = |holds: bool, what: &dyn Fn() -> String, rule: &'static str, value: f64| {
            if holds && value.abs() < 1e15 { Ok(()) } else { Err(JobError::BadNumber { what: what(), rule, value }) }
        };
        require(self.spacing >= 0.0, &|| "the spacing".into(), "a finite number, zero or more", self.spacing)?;
        require(self.margin >= 0.0, &|| "the margin".into(), "a finite number, zero or more", self.margin)?;
        require(self.kerf >= 0.0, &|| "the kerf".into(), "a finite number, zero or more", self.kerf)?;
        require(self.spacing >= self.kerf, &|| "the spacing".into(), "at least the kerf", self.spacing)?;
        if let Some(shortest) = self.common_cuts {
            require(shortest > 0.0, &|| "the shortest common cut".into(), "a finite number above zero", shortest)?;
        }
        for (index, stock) in self.stocks.iter().enumerate() {
            let width = stock.bounds().size().y;
            let cost = stock.cost.unwrap_or(0.0);
            require(width > 0.0, &|| format!("the width of stock {index}"), "a finite number above zero", width)?;
            require(cost >= 0.0, &|| format!("the cost of stock {index}"), "a finite number, zero or more", cost)?;
        }
        for part in &self.parts {
            let value = part.value.unwrap_or(0.0);
            let what = || format!("the value of part \"{}\"", part.name);
            require(value >= 0.0, &what, "a finite number, zero or more", value)?;
            let Some(angles) = part.rotation.listed() else { continue };
            if angles.is_empty() {
                return Err(JobError::NoAngles(part.name.clone()));
            }
            for angle in angles {
                require(
                    true,
                    &|| format!("an angle of part \"{}\"", part.name),
                    "a finite number",
                    angle.to_degrees(),
                )?;
            }
        }
        Ok(())
    }
}
