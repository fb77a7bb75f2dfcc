//! The placed pieces as a part sees them that slides in from the far end.

use crate::papers::sequential::{Cell, Mask};
use crate::search::simd::vectorised;

pub(super) struct Front {
    /// For each row, one past its last taken cell.
    ends: Vec<i32>,
    /// For each row of entry, the column at which a mask stops.
    stops: Vec<i32>,
}

impl Front {
    pub fn new(rows: usize) -> Self {
        Self { ends: vec![0; rows], stops: Vec::new() }
    }

    /// For each row, the column at which the room that lies open to the far end begins.
    pub fn ends(&self) -> &[i32] {
        &self.ends
    }

    pub fn add(&mut self, mask: &Mask, at: Cell) {
        for span in &mask.rows {
            let end = &mut self.ends[at.y + span.line];
            *end = (*end).max((at.x + span.end) as i32);
        }
    }

    /// Slides a mask in along every row up to `last_row` at once, and returns the lowest of the furthest stops.
    pub fn furthest_stop(&mut self, mask: &Mask, last_row: usize) -> Cell {
        self.stops.clear();
        self.stops.resize(last_row + 1, 0);
        vectorised(
            pulp::Arch::new(),
            #[inline(always)]
            || {
                for span in &mask.rows {
                    for (stop, end) in self.stops.iter_mut().zip(&self.ends[span.line..]) {
                        *stop = (*stop).max(end - span.start as i32);
                    }
                }
                let least = self.stops.iter().copied().fold(i32::MAX, i32::min);
                Cell { x: least as usize, y: self.stops.iter().position(|&stop| stop == least).unwrap_or(0) }
            },
        )
    }
}
