//! What a machine does for each sheet of a plot.

use super::Plot;
use crate::toolpath::{Cutting, Work};

pub(crate) struct SheetWork {
    /// For one of each part, on its own.
    pub parts: Vec<Work>,
    pub sheets: Vec<Cutting>,
    pub total: Cutting,
}

impl SheetWork {
    pub fn of(plot: &Plot) -> Self {
        let work_on = |lines: &nest_stock::Artwork| {
            if lines.strokes.iter().all(|stroke| stroke.tabs.is_empty()) {
                return Work::of(&lines.strokes);
            }
            Work::of(&lines.strokes.iter().cloned().flat_map(super::between_tabs).collect::<Vec<_>>())
        };
        let parts: Vec<Work> = plot.parts.iter().map(work_on).collect();
        let sheets = plot.panels.iter().map(|panel| match &panel.path {
            Some(path) => path.cutting,
            None => Work::as_listed(panel.sheet, &parts).cutting,
        });
        let sheets: Vec<Cutting> = sheets.collect();
        let mut total = Cutting::default();
        sheets.iter().for_each(|sheet| total.add(sheet));
        Self { parts, sheets, total }
    }
}
