//! A pattern's cuts in words, for the person at the saw or the shears.

use std::collections::HashMap;

use nest_geom::Rect;
use nest_guillotine::{Axis, Piece, Problem};

use super::Cutting;
use super::summary::{exact, name, size};

/// One cut.
pub struct Step {
    pub number: usize,
    pub stage: u32,
    /// The size of the panel that it divides.
    pub panel: String,
    /// Where the fence is set.
    pub fence: String,
    /// What becomes of the panel at the fence, and of the other.
    pub sides: [String; 2],
}

/// In cutting order.
pub fn of(Cutting { problem, pattern, offcut, .. }: &Cutting) -> Vec<Step> {
    let next_cuts: HashMap<usize, usize> =
        pattern.cuts.iter().zip(1..).map(|(cut, number)| (cut.panel, number)).collect();
    let pieces: HashMap<usize, &Piece> = pattern.pieces.iter().map(|piece| (piece.panel, piece)).collect();
    let fate = |panel: usize, bounds: &Rect| match (next_cuts.get(&panel), pieces.get(&panel)) {
        (Some(number), _) => format!("{} to cut {number}", size(bounds.size())),
        (_, Some(piece)) => contents(problem, piece),
        _ if *offcut == Some(panel) => format!("{} is the offcut: keep it", size(bounds.size())),
        _ if bounds.area() > 0.0 => format!("{} waste", size(bounds.size())),
        _ => "nothing".into(),
    };
    let steps = pattern.cuts.iter().enumerate().map(|(index, cut)| {
        let edge = if cut.axis == Axis::X { "left" } else { "bottom" };
        let [before, after] = cut.sides(problem.kerf);
        Step {
            number: index + 1,
            stage: cut.stage,
            panel: size(cut.bounds.size()),
            fence: format!("{} from the {edge}", exact(cut.at - cut.axis.of(cut.bounds.min))),
            sides: [fate(2 * index + 1, &before), fate(2 * index + 2, &after)],
        }
    });
    steps.collect()
}

/// What is to be said before the first cut, if anything.
pub fn preface(Cutting { problem, pattern, .. }: &Cutting) -> Option<String> {
    let trim = (problem.margin > 0.0).then(|| format!("First trim {} off each edge.", exact(problem.margin)));
    let whole = pattern.pieces.iter().find(|piece| piece.panel == 0);
    let uncut = whole.map(|piece| format!("No cut is needed: {}", contents(problem, piece)));
    trim.into_iter().chain(uncut).reduce(|trim, uncut| format!("{trim} {uncut}"))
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
