use std::collections::HashMap;

use nest_geom::Angle;

use crate::{Layout, PartId, Placement, Sheet, StockId};

/// Poses that differ by less than this share of their distance from the origin, or this many degrees, are the same.
const ROUNDING: f64 = 1e-9;

/// Sheets that are cut by the same program.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pattern {
    /// Their indices in the layout, in order. There is at least one.
    pub sheets: Vec<usize>,
}

impl Layout {
    /// The sheets grouped by their stock and placements, in the order in which each pattern first appears.
    pub fn patterns(&self) -> Vec<Pattern> {
        let mut patterns: Vec<Pattern> = Vec::new();
        let mut by_contents: HashMap<(StockId, Vec<PartId>), Vec<usize>> = HashMap::new();
        for (index, sheet) in self.sheets.iter().enumerate() {
            let parts = sheet.placements.iter().map(|placed| placed.part).collect();
            let candidates = by_contents.entry((sheet.stock, parts)).or_default();
            match candidates.iter().find(|&&known| lie_alike(&self.sheets[patterns[known].sheets[0]], sheet)) {
                Some(&known) => patterns[known].sheets.push(index),
                None => {
                    candidates.push(patterns.len());
                    patterns.push(Pattern { sheets: vec![index] });
                }
            }
        }
        patterns
    }
}

fn lie_alike(first: &Sheet, second: &Sheet) -> bool {
    let is_same = |(Placement { pose: a, .. }, Placement { pose: b, .. }): (&Placement, &Placement)| {
        a.mirrored == b.mirrored
            && a.rotation.gap(b.rotation) <= Angle::degrees(ROUNDING)
            && a.translation.distance(b.translation) <= ROUNDING * a.translation.length().max(1.0)
    };
    first.placements.iter().zip(&second.placements).all(is_same)
}
