//! The `.txt` cut tree.

use super::steps::{self, Step};
use super::{Cutting, summary};

/// Deeper stages are indented no further.
const MOST_INDENTS: usize = 12;

/// The summary, then the cuts.
pub fn write(cutting: &Cutting) -> String {
    format!("{}\n\n{}", summary::text(&cutting.problem, &cutting.pattern), cuts(cutting))
}

/// One line for each cut, in cutting order and indented by its stage.
pub fn cuts(cutting: &Cutting) -> String {
    let line = |Step { number, stage, panel, fence, sides: [before, after] }: Step| {
        let indent = "  ".repeat((stage as usize).min(MOST_INDENTS));
        format!("{number:>4}{indent}cut {panel} at {fence}: {before} | {after}")
    };
    let lines = steps::preface(cutting).into_iter().chain(steps::of(cutting).into_iter().map(line));
    lines.map(|line| line + "\n").collect()
}
