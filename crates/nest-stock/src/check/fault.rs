use std::fmt;

/// A placement, by its indices in the layout.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Placed {
    /// The index of its sheet.
    pub sheet: usize,
    /// Its index on the sheet.
    pub index: usize,
    /// Its part's name.
    pub part: String,
}

impl fmt::Display for Placed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "placement {} (\"{}\") on sheet {}", self.index + 1, self.part, self.sheet + 1)
    }
}

/// A reason why a layout cannot be cut as it stands.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The sheet at this index names a stock or a part that the job lacks, or has a pose that is not finite.
    #[error("sheet {} has an unknown stock, an unknown part or a pose that is not finite", .0 + 1)]
    Malformed(usize),
    /// Two parts share material.
    #[error("{0} overlaps {1}")]
    Overlap(Placed, Placed),
    /// Two parts are nearer than the spacing.
    #[error("{0} is nearer than the spacing to {1}")]
    TooClose(Placed, Placed),
    /// A part is not wholly on its stock.
    #[error("{0} leaves the stock")]
    OffStock(Placed),
    /// A part is nearer to the stock's edge than the margin.
    #[error("{0} is inside the margin")]
    InMargin(Placed),
    /// A part lies on a zone of this quality, which is too low for it.
    #[error("{0} lies on a zone of quality {1}")]
    OnZone(Placed, u32),
    /// A part is turned by these degrees, which its rule forbids.
    #[error("{0} is turned {1} degrees, which is not allowed")]
    Turned(Placed, f64),
    /// A part is mirrored without leave.
    #[error("{0} is mirrored, which is not allowed")]
    Mirrored(Placed),
    /// A part lies on a sheet whose first part is of another material.
    #[error("{0} is of another material than its sheet")]
    OtherMaterial(Placed),
    /// The named part is placed this often, and ordered that often.
    #[error("part \"{0}\" is placed {1} times, not {2}")]
    Quantity(String, usize, u32),
    /// The stock at this index is used this often for one material, and there are that many.
    #[error("stock {0} is used {1} times, but there are {2}")]
    StockCount(usize, usize, u32),
}

impl Fault {
    /// The placements that it is about.
    pub fn placements(&self) -> Vec<&Placed> {
        match self {
            Self::Overlap(first, second) | Self::TooClose(first, second) => vec![first, second],
            Self::OffStock(placed) | Self::InMargin(placed) | Self::Mirrored(placed) => vec![placed],
            Self::OnZone(placed, _) | Self::Turned(placed, _) | Self::OtherMaterial(placed) => vec![placed],
            Self::Malformed(_) | Self::Quantity(..) | Self::StockCount(..) => Vec::new(),
        }
    }
}
