//! What the numbered layers of a pattern hold.

use nest_stock::Colour;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Layer {
    Boundary,
    CutOuts,
    Notches,
    Fold,
    Grain,
    /// References for matching stripes and plaids.
    Stripes,
    DrillHoles,
    Annotations,
    /// Drawn and sewing lines, and whatever is on a layer that the standard lacks.
    Lines,
    /// Turn, curve and grading points, and the finer copies of other curves by which a program tests its own.
    Aids,
}

impl Layer {
    pub fn of(name: &str) -> Self {
        match name.trim().parse() {
            Ok(1) => Self::Boundary,
            Ok(2 | 3 | 5 | 84..=87) => Self::Aids,
            Ok(4 | 80..=83) => Self::Notches,
            Ok(6) => Self::Fold,
            Ok(7) => Self::Grain,
            Ok(9 | 10) => Self::Stripes,
            Ok(11) => Self::CutOuts,
            Ok(13) => Self::DrillHoles,
            Ok(15) => Self::Annotations,
            _ => Self::Lines,
        }
    }

    pub(super) fn is_cut(self) -> bool {
        matches!(self, Self::Boundary | Self::CutOuts)
    }

    /// Patterns have no colours, and programs that go by colours must not take a marking for a cut.
    pub(super) fn colour(self) -> Colour {
        match self {
            _ if self.is_cut() => Colour::default(),
            Self::Notches | Self::DrillHoles => Colour::Indexed(1),
            _ => Colour::Indexed(5),
        }
    }
}
