//! What common cuts are worth in material.

use nest_stock::{Contact, Inspector, Job, Layout, Rule, Sheet};

use super::tuning;
use crate::search::score::Score;

/// At equal cost a sheet fewer wins, whatever is saved in cutting.
const SHEET_SURCHARGE: f64 = 1e-9;

/// The length of a contact's cuts, less a charge for the pierces that they are likely to take.
pub(super) fn of_contact(contact: &Contact, rule: &Rule) -> f64 {
    of_cuts(contact.length(), contact.staggered_ends, rule)
}

pub(super) fn of_cuts(length: f64, staggered_ends: usize, rule: &Rule) -> f64 {
    length - tuning::STAGGER_CHARGE * rule.shortest * staggered_ends as f64
}

/// The usual score, with the common cuts counted as a larger remnant, or as a shorter roll.
pub(super) fn score(job: &Job, layout: &Layout) -> Score {
    let mut score = Score::of(job, layout);
    let (Some(inspector), Some(last)) = (Inspector::new(job, layout), layout.sheets.last()) else { return score };
    let patterns = layout.patterns().into_iter();
    let on_sheet =
        |sheet: &Sheet| inspector.common_cuts(sheet).iter().map(|it| of_contact(it, &inspector.rule)).sum::<f64>();
    let common = patterns.map(|pattern| on_sheet(&layout.sheets[pattern.sheets[0]]) * pattern.sheets.len() as f64);
    let area = common.sum::<f64>() / length_per_area(job, layout, last);
    let stock = &job.stocks[last.stock.0];
    if stock.outline().is_none() {
        score.cost -= stock.price(area / stock.area(1.0));
    }
    score.remnant += area;
    score.cost *= 1.0 + SHEET_SURCHARGE * layout.sheets.len() as f64;
    score
}

/// The length of common cuts that is worth a unit of area at the end of `sheet`.
pub(super) fn length_per_area(job: &Job, layout: &Layout, sheet: &Sheet) -> f64 {
    let mut copies = vec![0.0; job.parts.len()];
    layout.placements().for_each(|placed| copies[placed.part.0] += 1.0);
    let cutting: f64 = job.parts.iter().zip(&copies).map(|(part, copies)| part.outline.perimeter() * copies).sum();
    let material = match job.stocks[sheet.stock.0].outline() {
        Some(outline) => tuning::SHEET_RATE * outline.area(),
        None => tuning::ROLL_RATE * sheet.part_area(job),
    };
    (cutting / material).max(f64::MIN_POSITIVE)
}
