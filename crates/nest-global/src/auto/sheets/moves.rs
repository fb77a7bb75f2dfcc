//! The kinds of move between sheets.

use super::bandit::Bandit;
use super::tuning;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::tuning::{ALL_BOXES, MOSTLY_BOXES};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Move {
    /// Shortens the emptiest of several sheets, while all share their parts.
    Regroup,
    /// Makes sheets hold more.
    Fill(Filler),
    /// Puts the parts of a few sheets on cheaper stock.
    Restock,
}

/// A way to make sheets hold more.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Filler {
    /// The guided search chooses what stays out.
    Admit,
    /// The rectangle packer.
    Repack,
}

impl Move {
    pub const ALL: [Self; 4] = [Self::Regroup, Self::Fill(Filler::Admit), Self::Fill(Filler::Repack), Self::Restock];

    /// How often it is tried while nothing pays.
    pub fn prior(self, catalog: &Catalog<'_>) -> f64 {
        match self {
            Self::Regroup | Self::Fill(Filler::Admit) => 1.0,
            Self::Fill(Filler::Repack) if catalog.box_fullness >= ALL_BOXES => tuning::REPACKING_PRIOR,
            Self::Fill(Filler::Repack) if catalog.box_fullness >= MOSTLY_BOXES => 0.5,
            Self::Restock if catalog.supplies.len() > 1 => 1.0 + Self::Fill(Filler::Repack).prior(catalog) / 2.0,
            _ => 0.0,
        }
    }
}

impl Filler {
    pub fn bandit(catalog: &Catalog<'_>) -> Bandit<Self> {
        Bandit::new([Self::Admit, Self::Repack].map(|filler| (filler, Move::Fill(filler).prior(catalog))))
    }
}
