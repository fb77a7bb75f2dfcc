//! The report's quantities, and how they are spelled.

use crate::Machine;
use crate::decimal::decimal;
use crate::plot::{Plot, SheetWork};

pub(super) struct Figures {
    pub work: SheetWork,
    pub machine: Option<Machine>,
    /// Only drawings and garments are known to be in millimetres.
    pub is_metric: bool,
}

impl Figures {
    pub fn new(plot: &Plot, machine: Option<Machine>) -> Self {
        let is_metric = plot.job.parts.iter().any(|part| part.artwork.is_some() || part.garment.is_some());
        Self { work: SheetWork::of(plot), machine, is_metric }
    }

    pub fn length(&self, length: f64) -> String {
        decimal(length, 2) + if self.is_metric { " mm" } else { "" }
    }

    pub fn size(&self, size: nest_geom::Point) -> String {
        format!("{} × {}", decimal(size.x, 2), self.length(size.y))
    }

    /// The length of a tool's path.
    pub fn travel(&self, length: f64) -> String {
        if self.is_metric { format!("{:.2} m", length / 1e3) } else { decimal(length, 1) }
    }

    pub fn area(&self, area: f64) -> String {
        match self.is_metric {
            true if area >= 1e5 => format!("{:.3} m²", area / 1e6),
            true => format!("{:.1} cm²", area / 1e2),
            false => decimal(area, 1),
        }
    }
}
