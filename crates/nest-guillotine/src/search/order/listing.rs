//! From a draft to its cut list.

use std::cmp::Reverse;

use super::catalog::Catalog;
use super::draft::Draft;
use super::sheet::Sheet;
use crate::search::cutting::cut_out;
use crate::search::plan::{Content, Plan};
use crate::{Axis, CutList, GuillotineError, Pattern, PatternKind, Repeat};

/// It has passed the check.
pub(super) fn cut_list(catalog: &Catalog<'_>, draft: &Draft) -> Result<CutList, GuillotineError> {
    let offcut = |sheet: &Sheet| sheet.offcut(catalog).0;
    let best_of = |group: Vec<&'_ Sheet>| {
        let sheet = group.iter().copied().fold(group[0], |best, it| if offcut(it) > offcut(best) { it } else { best });
        (sheet.clone(), group.len() as u32)
    };
    let mut patterns: Vec<(Sheet, u32)> = draft.patterns().into_iter().map(best_of).collect();
    patterns.sort_by_key(|(sheet, times)| (Reverse(*times), sheet.supply, Reverse(sheet.plan.value.to_bits())));
    let last = (0..patterns.len()).max_by(|&a, &b| offcut(&patterns[a].0).total_cmp(&offcut(&patterns[b].0)));

    let mut list = CutList::default();
    for (index, (sheet, times)) in patterns.iter().enumerate() {
        let (area, axis) = sheet.offcut(catalog);
        let first = (Some(index) == last && area > 0.0).then_some(axis);
        list.repeats.push(Repeat::new(sheet.supply, *times, pattern(catalog, sheet, first)));
    }
    if let Some(offcut) = list.offcut(catalog.order) {
        list.repeats[offcut.repeat..].rotate_left(1);
    }
    list.check(catalog.order)?;
    Ok(list)
}

/// With a `first` axis, the first stage is along that, and frees all that the plan leaves of it.
fn pattern(catalog: &Catalog<'_>, sheet: &Sheet, first: Option<Axis>) -> Pattern {
    let has_own_row = |axis: &Axis| matches!(sheet.plan.content, Content::Row(own, _) if own == *axis);
    let plan = match first.filter(|axis| !has_own_row(axis)) {
        Some(axis) => Plan { content: Content::Row(axis, [sheet.plan.clone()].into()), ..sheet.plan },
        None => sheet.plan.clone(),
    };
    let mut pattern = cut_out(&catalog.problem, &catalog.tiles, catalog.rooms[sheet.supply], &plan);
    let values = pattern.pieces.iter().map(|piece| catalog.problem.blanks[piece.blank].value * f64::from(piece.count));
    pattern.value = values.sum();
    pattern.kind = PatternKind::General;
    pattern
}
