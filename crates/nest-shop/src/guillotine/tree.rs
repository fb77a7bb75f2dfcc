//! The `.txt` cut tree, for the person at the saw or the shears.

use std::collections::HashMap;

use nest_geom::Rect;
use nest_guillotine::{Axis, Pattern, Piece, Problem};

use super::summary::{self, exact, name, size};

/// Deeper stages are indented no further.
const MOST_INDENTS: usize = 12;

/// The summary, then one line for each cut, in cutting order and indented by its stage.
pub fn write(problem: &Problem, pattern: &Pattern) -> String {
    let next_cuts: HashMap<usize, usize> =
        pattern.cuts.iter().zip(1..).map(|(cut, number)| (cut.panel, number)).collect();
    let pieces: HashMap<usize, &Piece> = pattern.pieces.iter().map(|piece| (piece.panel, piece)).collect();
    let fate = |panel: usize, bounds: &Rect| match (next_cuts.get(&panel), pieces.get(&panel)) {
        (Some(number), _) => format!("{} to cut {number}", size(bounds.size())),
        (_, Some(piece)) => contents(problem, piece),
        _ if bounds.area() > 0.0 => format!("{} waste", size(bounds.size())),
        _ => "nothing".into(),
    };
    let mut lines = vec![summary::text(problem, pattern), String::new()];
    lines.extend(pieces.get(&0).map(|piece| format!("No cut is needed: {}", contents(problem, piece))));
    for (index, cut) in pattern.cuts.iter().enumerate() {
        let indent = "  ".repeat((cut.stage as usize).min(MOST_INDENTS));
        let edge = if cut.axis == Axis::X { "left" } else { "bottom" };
        let offset = exact(cut.at - cut.axis.of(cut.bounds.min));
        let [before, after] = cut.sides(problem.kerf);
        lines.push(format!(
            "{:>4}{indent}cut {} at {offset} from the {edge}: {} | {}",
            index + 1,
            size(cut.bounds.size()),
            fate(2 * index + 1, &before),
            fate(2 * index + 2, &after),
        ));
    }
    lines.join("\n") + "\n"
}

fn contents(problem: &Problem, piece: &Piece) -> String {
    let turned = if piece.turned { ", turned" } else { "" };
    let blank = format!("\"{}\"{turned}", name(&problem.blanks[piece.blank]));
    match piece.count {
        1 => format!("{} is {blank}", size(piece.bounds.size())),
        count => {
            format!("{} is a strip of {count} {blank}, {} apart", size(piece.bounds.size()), exact(piece.step.length()))
        }
    }
}
