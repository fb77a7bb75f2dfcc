//! The search for the best pattern of each kind.

mod composite;
mod cutting;
mod general;
mod knapsack;
mod limit;
mod normal;
mod order;
mod panels;
mod plan;
mod segments;
mod size;
mod staged;
mod step;
mod strips;
#[cfg(test)]
mod tests;
mod tiles;

use self::tiles::Tiles;
use crate::{GuillotineError, Pattern, PatternKind, Problem};

impl Problem {
    /// The most valuable pattern of this kind. It has passed [`Problem::replay`].
    ///
    /// Where the table of [`PatternKind::Homogeneous`] would be too large, the search falls back to
    /// [`PatternKind::ParallelHomogeneous`], and [`Pattern::kind`] says so.
    pub fn solve(&self, kind: PatternKind) -> Result<Pattern, GuillotineError> {
        self.validate()?;
        let tiles = Tiles::new(self)?;
        let plan = match kind {
            PatternKind::General => general::best(&tiles)?,
            PatternKind::Homogeneous => match staged::homogeneous(&tiles) {
                Ok(plan) => plan,
                Err(_) => return self.solve(PatternKind::ParallelHomogeneous),
            },
            _ => staged::parallel(&tiles, kind)?,
        };
        let pattern = Pattern { kind, ..cutting::cut_out(self, &tiles, tiles.sheet, &plan) };
        self.replay(&pattern)?;
        Ok(pattern)
    }
}
