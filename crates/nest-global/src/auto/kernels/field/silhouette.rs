//! The cells that a moving body covers, as the differences of sums that give its overlap.

use super::canvas::{Sums, WIDE};
use super::scan_lines::Crossing;

/// A bit for each row. The pitch keeps every body lower than that.
type Column = u128;

/// Cells above each other: the offsets in [`Sums::cells`] of the sums at their bottom and at their top.
pub(super) type Span = [usize; 2];

#[derive(Default)]
pub(super) struct Silhouette {
    columns: Vec<Column>,
    /// All its cells.
    pub whole: Vec<Span>,
    /// Much of its area in few spans, most of them wide. Their overlap alone rules most places out.
    pub core: Vec<Span>,
}

impl Silhouette {
    /// Traces a body's `crossings`, up to `height` rows.
    #[inline(always)]
    pub fn trace(&mut self, crossings: &[Crossing], height: usize, sums: &Sums) {
        let height = height.min(Column::BITS as usize - 1) as i32;
        self.columns.clear();
        for crossing in crossings.iter().filter(|crossing| (crossing.column as usize) < sums.columns) {
            let column = crossing.column as usize;
            if column >= self.columns.len() {
                self.columns.resize(column + 1, 0);
            }
            let row = (crossing.row + i32::from(crossing.late >= 0.5)).clamp(0, height);
            self.columns[column] ^= (1 << row) - 1;
        }
        // A body that slips between the cells counts as one of them.
        if height > 0 && self.columns.iter().all(|&column| column == 0) {
            self.columns.clear();
            self.columns.push(1);
        }
        self.whole.clear();
        for (index, &column) in self.columns.iter().enumerate() {
            add_spans(column, index, sums.columns, &mut self.whole);
        }
        self.core.clear();
        let first = self.columns.len() % WIDE / 2;
        for (rank, group) in self.columns[first..].as_chunks::<WIDE>().0.iter().enumerate() {
            let index = first + rank * WIDE;
            let shared = group.iter().fold(Column::MAX, |shared, column| shared & column);
            let middle = group[WIDE / 2];
            if shared.count_ones() as usize * WIDE >= middle.count_ones() as usize {
                add_spans(shared, sums.wide + index, sums.columns, &mut self.core);
            } else {
                add_spans(middle, index + WIDE / 2, sums.columns, &mut self.core);
            }
        }
        if self.core.is_empty() {
            self.core.clone_from(&self.whole);
        }
    }
}

#[inline(always)]
fn add_spans(column: Column, offset: usize, stride: usize, spans: &mut Vec<Span>) {
    let mut ends = column ^ (column << 1);
    while ends != 0 {
        let mut span = [0; 2];
        for end in &mut span {
            *end = offset + ends.trailing_zeros() as usize * stride;
            ends &= ends - 1;
        }
        spans.push(span);
    }
}
