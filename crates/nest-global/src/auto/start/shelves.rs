//! Completes a solution with stacked boxes.

use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::ItemId;
use crate::auto::bodies::packing::Packing;
use crate::auto::solution::{SheetPattern, Solution, sort_by_priority_and};
use crate::search::shelves::Shelves;

/// Adds the unplaced parts by next fit, the longest first: at the end of the last sheet, and then on new ones.
pub(crate) fn stack_boxes(solution: &mut Solution, catalog: &Catalog<'_>) {
    let length = |item: ItemId| catalog.orientations[catalog.items[item].orientations.first()].extent.size().x;
    sort_by_priority_and(catalog, &mut solution.unplaced, length);
    let mut runs: Vec<(ItemId, usize)> =
        solution.unplaced.chunk_by(ItemId::eq).map(|run| (run[0], run.len())).collect();
    solution.single_out_last();
    if let Some(last) = solution.sheets.last_mut() {
        stack_on(&mut last.packing, &mut runs, catalog);
    }
    for (supply, spare) in solution.spare().into_iter_enumerated() {
        for _ in 0..spare {
            let mut sheet = SheetPattern::new(catalog, supply);
            stack_on(&mut sheet.packing, &mut runs, catalog);
            if sheet.packing.movable == 0 {
                break;
            }
            solution.add(sheet);
        }
    }
    solution.unplaced = runs.into_iter().flat_map(|(item, count)| std::iter::repeat_n(item, count)).collect();
}

/// Takes from `runs`, which are items and their counts, what goes beyond all bodies of `packing`.
fn stack_on(packing: &mut Packing, runs: &mut Vec<(ItemId, usize)>, catalog: &Catalog<'_>) {
    let ends = packing.bodies.iter().map(|body| body.bounds().max.x);
    let mut shelves = Shelves::beyond(ends, packing.room.max, catalog.unit, catalog.tolerance);
    runs.retain_mut(|(item, count)| {
        let boxes = catalog.items[*item].orientations.iter().map(|id| (id, catalog.orientations[id].extent));
        while *count > 0
            && let Some((orientation, at)) = shelves.take(boxes.clone())
        {
            packing.add(Body::of_orientation(catalog, orientation, at));
            *count -= 1;
        }
        *count > 0
    });
}
