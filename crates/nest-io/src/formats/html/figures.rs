//! The report's quantities, and how they are spelled.

use nest_stock::{Artwork, Placement, Role};

use crate::curves;
use crate::decimal::decimal;
use crate::plot::Plot;

/// What the machine does to make one or more parts.
#[derive(Clone, Copy, Default)]
pub(super) struct Work {
    pub cut: f64,
    pub marked: f64,
    pub contours: usize,
}

impl Work {
    fn of(lines: &Artwork) -> Self {
        let mut work = Self::default();
        for stroke in &lines.strokes {
            let length: f64 = stroke.curves.iter().map(curves::length).sum();
            *(if stroke.is_cut() { &mut work.cut } else { &mut work.marked }) += length;
            work.contours += usize::from(stroke.role != Role::Marking);
        }
        work
    }
}

pub(super) struct Figures {
    /// For one of each part.
    pub work: Vec<Work>,
    /// Only drawings are known to be in millimetres.
    pub is_metric: bool,
}

impl Figures {
    pub fn new(plot: &Plot) -> Self {
        let is_metric = plot.job.parts.iter().any(|part| part.artwork.is_some());
        Self { work: plot.parts.iter().map(Work::of).collect(), is_metric }
    }

    pub fn work_for<'a>(&self, placements: impl IntoIterator<Item = &'a Placement>) -> Work {
        placements.into_iter().map(|placed| self.work[placed.part.0]).fold(Work::default(), |sum, one| Work {
            cut: sum.cut + one.cut,
            marked: sum.marked + one.marked,
            contours: sum.contours + one.contours,
        })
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

pub(super) fn percent(share: f64) -> String {
    format!("{:.1}%", (100.0 * share).max(0.0))
}
