use nest_geom::{Point, Rect};

use crate::{Blank, GuillotineError};

/// A sheet, and the blanks that may be cut from it. All lengths share one unit.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Problem {
    /// The sheet's extent along x.
    pub length: f64,
    /// The sheet's extent along y.
    pub width: f64,
    /// What may be cut.
    pub blanks: Vec<Blank>,
    /// The width of a cut, and the least distance between two blanks of a strip.
    pub kerf: f64,
    /// What is taken off each edge of the sheet beforehand.
    pub margin: f64,
    /// The search rounds each size, with its kerf, up to a multiple of this. Without it, rectangles are exact, and
    /// strips of irregular blanks are rounded to the least power of ten that gives at most 10,000 steps a side.
    pub grid: Option<f64>,
}

impl Problem {
    /// A problem without kerf or margin.
    pub fn new(length: f64, width: f64, blanks: Vec<Blank>) -> Self {
        Self { length, width, blanks, kerf: 0.0, margin: 0.0, grid: None }
    }

    /// Sets the width of a cut.
    pub fn with_kerf(self, kerf: f64) -> Self {
        Self { kerf, ..self }
    }

    /// Sets what is taken off each edge of the sheet beforehand.
    pub fn with_margin(self, margin: f64) -> Self {
        Self { margin, ..self }
    }

    /// Rounds sizes up for the search, which makes its tables smaller. The cuts still follow the true sizes.
    pub fn with_grid(self, grid: f64) -> Self {
        Self { grid: Some(grid), ..self }
    }

    /// Whether `blank` fits inside the margins in a way that it may lie.
    pub fn fits(&self, blank: &Blank) -> bool {
        let room = self.usable().size() + Point::new(self.tolerance(), self.tolerance());
        [false, blank.turns]
            .map(|turned| blank.size_when(turned))
            .iter()
            .any(|size| size.x <= room.x && size.y <= room.y)
    }

    /// The sheet inside its margins.
    pub(crate) fn usable(&self) -> Rect {
        Rect::new(Point::ZERO, Point::new(self.length, self.width)).grown(-self.margin)
    }

    /// Lengths that differ by less than this are the same.
    pub(crate) fn tolerance(&self) -> f64 {
        4e-7 * self.length.min(self.width)
    }

    /// Finds the first length or value that is out of range.
    pub fn validate(&self) -> Result<(), GuillotineError> {
        const ABOVE_ZERO: &str = "a finite number above zero";
        const NOT_NEGATIVE: &str = "a finite number, zero or more";
        let require = |holds: bool, what: &str, rule: &'static str, value: f64| match holds && value < 1e30 {
            true => Ok(()),
            false => Err(GuillotineError::BadNumber { what: what.into(), rule, value }),
        };
        require(self.length > 1e-30, "the sheet's length", ABOVE_ZERO, self.length)?;
        require(self.width > 1e-30, "the sheet's width", ABOVE_ZERO, self.width)?;
        let shorter = self.length.min(self.width);
        let longer = self.length.max(self.width);
        require(longer <= 1e6 * shorter, "the sheet's longer side", "at most a million times the shorter", longer)?;
        require((0.0..=longer).contains(&self.kerf), "the kerf", "from zero to the sheet's longer side", self.kerf)?;
        let leaves_room = self.margin >= 0.0 && 2.0 * self.margin < shorter;
        require(leaves_room, "the margin", "zero or more, and under half the sheet's shorter side", self.margin)?;
        if let Some(grid) = self.grid {
            require(grid > 0.0 && grid <= longer, "the grid", "above zero, and at most the sheet's longer side", grid)?;
        }
        for blank in &self.blanks {
            let of = |what: &str| format!("the {what} of blank \"{}\"", blank.name);
            require(blank.size().x > 0.0, &of("length"), ABOVE_ZERO, blank.size().x)?;
            require(blank.size().y > 0.0, &of("width"), ABOVE_ZERO, blank.size().y)?;
            require(blank.value >= 0.0, &of("value"), NOT_NEGATIVE, blank.value)?;
        }
        Ok(())
    }
}
