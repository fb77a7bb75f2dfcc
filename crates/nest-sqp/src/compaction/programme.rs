//! The linear constraints of one step. In three dimensions a block is x, y and z.

use std::ops::Range;

use super::block::Block;

pub(super) struct Row {
    pub(super) first: Block,
    pub(super) second: Block,
    pub(super) gap: f64,
}

/// Constraints that each tie two blocks of variables.
pub struct Programme {
    pub(super) blocks: usize,
    pub(super) pairs: Vec<([usize; 2], Range<usize>)>,
    pub(super) rows: Vec<Row>,
}

impl Programme {
    /// A programme without constraints.
    pub fn new(blocks: usize) -> Self {
        Self { blocks, pairs: Vec::new(), rows: Vec::new() }
    }

    /// How many blocks of variables it has.
    pub fn blocks(&self) -> usize {
        self.blocks
    }

    /// Names the two blocks that the following rows tie.
    pub fn begin_pair(&mut self, first: usize, second: usize) {
        self.pairs.pop_if(|(_, rows)| rows.start == rows.end);
        self.pairs.push(([first, second], self.rows.len()..self.rows.len()));
    }

    /// Requires that `gap` plus the two gradients times their blocks' steps is not negative.
    pub fn add_row(&mut self, first: Block, second: Block, gap: f64) {
        let Some((_, rows)) = self.pairs.last_mut() else { return };
        // Pieces share vertices, and without turning, all vertices behind one edge say the same.
        let recent = rows.start.max(rows.end.saturating_sub(16))..rows.end;
        match self.rows[recent].iter_mut().find(|row| row.first == first && row.second == second) {
            Some(twin) => twin.gap = twin.gap.min(gap),
            None => {
                self.rows.push(Row { first, second, gap });
                rows.end += 1;
            }
        }
    }

    /// How far the worst constraint is from holding before any step.
    pub fn deepest_violation(&self) -> f64 {
        self.rows.iter().map(|row| -row.gap).fold(0.0, f64::max)
    }
}
