//! Pinned parts may be close only thanks to common cuts with others. Those must then stay where they are too.

use nest_geom::{BoxTree, Rect};
use nest_stock::{Checker, Job, Layout, Placement, Sheet};

/// A valid `layout` with as many neighbours of its pins pinned as it takes for the pins alone to be valid.
pub(super) fn supported(job: &Job, layout: &Layout) -> Layout {
    let is_valid = |sheet: &Sheet| {
        Checker::new(job).allowing_unplaced().faults(&Layout::new(vec![sheet.clone()]).pins_alone()).is_empty()
    };
    let mut layout = layout.clone();
    for sheet in &mut layout.sheets {
        while !is_valid(sheet) && pin_neighbours(job, sheet) {}
    }
    layout
}

/// Returns whether there were any.
fn pin_neighbours(job: &Job, sheet: &mut Sheet) -> bool {
    let bounds = |placed: &Placement| -> Rect { job.parts[placed.part.0].outline.bounds_at(&placed.pose) };
    let pins = BoxTree::new(sheet.placements.iter().filter(|placed| placed.is_pinned).map(bounds));
    let mut has_pinned = false;
    for placed in sheet.placements.iter_mut().filter(|placed| !placed.is_pinned) {
        placed.is_pinned = pins.any_meeting(&bounds(placed).grown(job.spacing), |_| true);
        has_pinned |= placed.is_pinned;
    }
    has_pinned
}

/// `layout` with only those parts pinned that are so in `asked`.
pub(super) fn as_asked(layout: &Layout, asked: &Layout) -> Layout {
    let pins: Vec<&Placement> = asked.placements().filter(|placed| placed.is_pinned).collect();
    let mut layout = layout.clone();
    for placed in layout.sheets.iter_mut().flat_map(|sheet| &mut sheet.placements).filter(|placed| placed.is_pinned) {
        placed.is_pinned = pins.contains(&&*placed);
    }
    layout
}
