//! Whether a unit gives parts of a likely size.

use nest_geom::Rect;
use nest_stock::Part;

use super::{Basis, Scale};
use crate::Unit;

/// The largest part of a drawing is seldom smaller than this many millimetres, or larger.
const PLAUSIBLE: std::ops::Range<f64> = 8.0..12_000.0;
/// Inches that are read as millimetres give parts below this size.
const PLAUSIBLE_WITHOUT_A_UNIT: f64 = 20.0;
/// Millimetres that are read as a larger unit give parts above this size, the length of a large sheet.
const PLAUSIBLE_IN_A_LARGER_UNIT: f64 = 3050.0;
/// No part that is drawn in inches is longer than this, which is twelve feet and a bit.
const LONGEST_IN_INCHES: f64 = 146.0;
/// In units of the drawing: a hole this small suggests inches, and none smaller than the second suggests millimetres.
const HOLE_IN_INCHES: f64 = 0.8;
const HOLE_IN_MILLIMETRES: f64 = 1.5;
/// A plain part in a file that is set up for inches is taken to be in inches up to this length.
const PLAIN_IN_INCHES: f64 = 48.0;

/// What tells a drawing's unit, in millimetres as it was read.
pub(crate) struct Sizes {
    pub longest: f64,
    /// The width that a quarter of the holes are below. The very smallest may be the counter of a letter.
    pub small_hole: Option<f64>,
}

impl Sizes {
    pub fn of(parts: &[Part]) -> Self {
        let holes = parts.iter().flat_map(|part| part.outline.holes());
        let hole_boxes = holes.map(|hole| Rect::around(hole.iter().copied()).size());
        let mut widths: Vec<f64> = hole_boxes.map(|size| size.x.min(size.y)).collect();
        widths.sort_by(f64::total_cmp);
        Self {
            small_hole: widths.get(widths.len() / 4).copied(),
            ..Self::of_boxes(parts.iter().map(|part| part.outline.bounds()))
        }
    }

    pub fn of_boxes(boxes: impl Iterator<Item = Rect>) -> Self {
        Self { longest: boxes.map(|it| it.size().x.max(it.size().y)).fold(0.0, f64::max), small_hole: None }
    }
}

impl Scale {
    /// The other of inches and millimetres, if the parts make no sense in this one. CAD programs set up a new drawing
    /// for inches, and many people draw millimetres in it.
    pub fn corrected(&self, sizes: &Sizes) -> Option<Self> {
        let unit = self.to_millimetres.x().length();
        let longest = sizes.longest / unit;
        let hole = sizes.small_hole.map(|hole| hole / unit);
        let has_inch_holes = hole.map(|hole| hole < HOLE_IN_INCHES);
        let is_in_inches = match self.basis {
            Basis::Stated if self.has_only_huge_holes(sizes) && longest > LONGEST_IN_INCHES => {
                let words = format!(
                    "mm, though $INSUNITS says inches, since a part would be {:.1} m long",
                    sizes.longest / 1e3
                );
                return Some(Self::doubtful(
                    1.0,
                    format!("{words}; --units mm confirms that, and --units in overrules it"),
                ));
            }
            Basis::Unstated { is_imperial: Some(true) } => {
                longest <= PLAIN_IN_INCHES && (has_inch_holes != Some(false) || longest < PLAUSIBLE.start)
            }
            Basis::Unstated { is_imperial: None } => longest < PLAUSIBLE_WITHOUT_A_UNIT && has_inch_holes == Some(true),
            _ => false,
        };
        let words = "inches, assumed because the file states no unit and the parts would be tiny in mm";
        is_in_inches
            .then(|| Self::doubtful(25.4, format!("{words}; --units in confirms that, and --units mm overrules it")))
    }

    fn has_only_huge_holes(&self, sizes: &Sizes) -> bool {
        let inch = Unit::INCH.millimetres();
        self.to_millimetres.x().x == inch && sizes.small_hole.is_some_and(|hole| hole >= HOLE_IN_MILLIMETRES * inch)
    }

    /// A warning if the unit may be wrong.
    pub fn doubt(&self, sizes: &Sizes) -> Option<String> {
        let unit = self.to_millimetres.x().length();
        let longest = sizes.longest;
        let advice = match self.basis {
            Basis::Asked => return None,
            Basis::Doubtful => return Some(format!("its units are {}", self.reason)),
            Basis::Stated
                if (unit > 1.0 && longest > PLAUSIBLE_IN_A_LARGER_UNIT) || self.has_only_huge_holes(sizes) =>
            {
                "if it is drawn in mm, use --units mm"
            }
            Basis::Unstated { is_imperial }
                if longest < if is_imperial == Some(true) { LONGEST_IN_INCHES } else { PLAUSIBLE_WITHOUT_A_UNIT } =>
            {
                "if it is drawn in inches, use --units in"
            }
            _ if PLAUSIBLE.contains(&longest) => return None,
            Basis::Page => "if that is wrong, correct the page's width and height, or remove them and use --units",
            _ => "if that is wrong, set the unit with --units",
        };
        Some(format!("its largest outline is {longest:.2} mm long (units: {}); {advice}", self.reason))
    }
}
