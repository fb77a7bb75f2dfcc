//! The unit of a drawing, and how sure it is.

mod plausible;

pub(crate) use self::plausible::Sizes;
use crate::Unit;
use crate::curves::Affine;

#[derive(Clone, Copy, PartialEq)]
enum Basis {
    Asked,
    Stated,
    /// An SVG's real size, which no option overrides.
    Page,
    /// By the program that made the file, or for want of anything else.
    Assumed,
    /// Millimetres, in a DXF that states no unit. It may say whether it is set up for inches.
    Unstated {
        is_imperial: Option<bool>,
    },
    /// Assumed, and often wrongly.
    Doubtful,
}

/// How a file's coordinates become millimetres with y up.
pub(crate) struct Scale {
    pub to_millimetres: Affine,
    /// The unit, and why it was chosen.
    pub reason: String,
    basis: Basis,
}

impl Scale {
    fn new(millimetres: f64, reason: impl Into<String>, basis: Basis) -> Self {
        Self { to_millimetres: Affine::scale(millimetres, millimetres), reason: reason.into(), basis }
    }

    pub fn asked(unit: Unit) -> Self {
        Self::new(unit.millimetres(), format!("{unit}, as asked"), Basis::Asked)
    }

    pub fn asked_dpi(dpi: f64) -> Self {
        Self::new(25.4 / dpi, format!("pixels at {dpi} dpi, as asked"), Basis::Asked)
    }

    pub fn stated(unit: Unit) -> Self {
        Self::new(unit.millimetres(), format!("{unit}, which the file states in $INSUNITS"), Basis::Stated)
    }

    pub fn of_page(reason: String) -> Self {
        Self::new(1.0, reason, Basis::Page)
    }

    pub fn assumed(millimetres: f64, reason: impl Into<String>) -> Self {
        Self::new(millimetres, reason, Basis::Assumed)
    }

    pub fn unstated(reason: impl Into<String>, is_imperial: Option<bool>) -> Self {
        Self::new(1.0, reason, Basis::Unstated { is_imperial })
    }

    pub fn doubtful(millimetres: f64, reason: String) -> Self {
        Self::new(millimetres, reason, Basis::Doubtful)
    }

    pub fn is_fixed(&self) -> bool {
        self.basis == Basis::Page
    }

    pub fn is_stated(&self) -> bool {
        self.basis == Basis::Stated
    }
}
