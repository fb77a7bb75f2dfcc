use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use nest_guillotine::{Blank, Order};
use nest_io::Document;
use nest_stock::{Layout, PartId, Sheet, StockId};
use serde_json::Value;

use super::{List, SavedList, file, outputs, summary};
use crate::error::{Cause, Error, Result};
use crate::guillotine::{self, Cutting, layout};
use crate::{Nested, Report, Warning};

/// The patterns that fill an order. Each has passed the exact check. It prints as the summary of
/// `nest guillotine --order`.
#[derive(Debug, Clone)]
pub struct CutList {
    pub(in crate::guillotine) saved: SavedList,
    /// One for each repeat.
    pub(super) cuttings: Vec<Cutting>,
    pub(super) nested: Nested,
}

impl CutList {
    /// `document` has a part for each item and a stock for each supply. None of the `inputs` will be written over.
    pub(super) fn new(saved: SavedList, document: &Document, inputs: Vec<PathBuf>) -> Result<Self, Cause> {
        let SavedList { order, list, .. } = &saved;
        let offcut = list.offcut(order);
        let blanks: Vec<Blank> = order.items.iter().map(|item| item.blank.clone()).collect();
        let mut cuttings = Vec::new();
        let mut sheets = Vec::new();
        for (index, repeat) in list.repeats.iter().enumerate() {
            let (problem, pattern, items) = file::alone(order, repeat);
            let artwork = items.iter().map(|&item| document.job.parts[item].artwork.clone()).collect();
            let (mut alone, layout) = layout::checked(&problem, &pattern, artwork)?;
            alone.writing = document.writing;
            let mut nested = Nested::of_no_run(Arc::new(alone), layout);
            nested.inputs.clone_from(&inputs);
            let offcut = offcut.filter(|offcut| offcut.repeat == index).map(|offcut| offcut.panel);
            cuttings.push(Cutting { problem, pattern, nested, offcut });
            let sheet = Sheet::new(StockId(repeat.supply), layout::placements(&blanks, &repeat.pattern, PartId));
            sheets.extend(std::iter::repeat_n(sheet, repeat.times as usize));
        }
        let layout = Layout::new(sheets);
        let mut document = document.clone();
        let repeated = cuttings
            .iter()
            .zip(&list.repeats)
            .flat_map(|(cutting, repeat)| std::iter::repeat_n(&cutting.nested.document.overlay, repeat.times as usize));
        document.overlay_sheets(&layout, repeated);
        let mut nested = Nested::of_no_run(Arc::new(document), layout);
        nested.inputs = inputs;
        Ok(Self { saved, cuttings, nested })
    }

    /// The list of a [`CutList::file`] and its [`CutList::nested`], if it passes the check.
    pub(crate) fn of_file(text: &str, nested: Nested) -> Result<Self, Cause> {
        let saved = file::read(text, &mut Vec::new())?.ok_or("it holds no cut list")?;
        saved.list.check(&saved.order)?;
        if saved.order.items.len() != nested.job().parts.len()
            || saved.order.supplies.len() != nested.job().stocks.len()
        {
            return Err("its cut list is not that of its job".into());
        }
        let mut cuts = Self::new(saved, &nested.document, nested.inputs)?;
        cuts.nested.report = nested.report;
        Ok(cuts)
    }

    /// The parts and the sheets.
    pub fn order(&self) -> &Order {
        &self.saved.order
    }

    /// The patterns, whose pieces name the order's items.
    pub fn list(&self) -> &List {
        &self.saved.list
    }

    /// Each pattern by itself, and on how many sheets it is cut.
    pub fn patterns(&self) -> impl Iterator<Item = (&Cutting, u32)> {
        self.cuttings.iter().zip(self.saved.list.repeats.iter().map(|repeat| repeat.times))
    }

    /// All sheets as an ordinary layout, with the cuts drawn over it.
    pub fn nested(&self) -> &Nested {
        &self.nested
    }

    /// Whether every ordered part is cut.
    pub fn is_complete(&self) -> bool {
        self.nested.is_complete()
    }

    /// The warnings, the files and the time.
    pub fn report(&self) -> &Report {
        &self.nested.report
    }

    /// The text of its `.json` file, to [check](crate::Nester::check).
    pub fn file(&self) -> Result<String> {
        file::write(&self.saved).map_err(|cause| Error::BadInput(cause.to_string()))
    }

    /// [`Cutting::save`] for the whole list.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Vec<Warning>> {
        guillotine::outputs::save(&self.nested, path.as_ref(), |path| outputs::write(self, path))
    }

    /// The summary as one object.
    pub fn to_json(&self) -> Value {
        let mut object = summary::json(&self.saved);
        self.report().add_search_to(&mut object);
        object
    }
}

impl fmt::Display for CutList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&summary::text(&self.saved))?;
        self.report().write_search(f, format_args!("seed {}", self.report().seed))
    }
}
