//! An earlier layout as one of this job.

use std::path::PathBuf;

use nest_io::{Document, Format, Input, Reader};
use nest_stock::{Checker, Fault, Job, Layout, PartId, Placement, Sheet, StockId};

use super::likeness::{alike_parts, alike_stocks};
use crate::error::{Error, Result};
use crate::run::Run;
use crate::{Warning, load};

pub struct Earlier {
    name: PathBuf,
    pub job: Job,
    layout: Layout,
}

impl Earlier {
    /// As far as it is of the material of `ours`.
    pub fn read(run: &Run<'_>, input: &Input, ours: &Job) -> Result<Self> {
        let mut document = Reader::new().read_inputs(std::slice::from_ref(input))?;
        run.protect_sources(&document);
        let no_layout = || Error::in_file(input.name(), "there is no layout in it; start from a .json or .ron one");
        load::require_known_ids(input, &document.job, document.layout.as_ref().ok_or_else(no_layout)?)?;
        let material = ours.materials().first().copied().unwrap_or_default();
        let theirs = document.job.materials();
        // A material that only one of the two names is that of both.
        let is_ours_known = !material.is_empty() || run.settings.material.is_some();
        if theirs.len() > 1 || (is_ours_known && theirs.iter().any(|name| !name.is_empty())) {
            document = document.of_materials(&[material]);
            if document.job.parts.is_empty() {
                run.warn(Warning::StartOfOtherMaterial { file: input.name().into(), material: material.into() });
            }
        }
        let Document { mut job, layout, .. } = document;
        for part in &mut job.parts {
            part.material = material.into();
        }
        Ok(Self { name: input.name().into(), job, layout: layout.unwrap_or_default() })
    }

    /// The pinned parts of a project that is the only input.
    pub fn pins_of(inputs: &[Input], Document { job, layout, .. }: &Document) -> Option<Self> {
        let name = inputs.first()?.name();
        let layout = layout.as_ref().filter(|_| Format::of(name) == Some(Format::Project))?.pins_alone();
        (!layout.sheets.is_empty()).then(|| Self { name: name.into(), job: job.clone(), layout })
    }

    /// Pins every part, and adds to `job` the parts and sheets that it lacks for them.
    pub fn keep_in(&mut self, run: &Run<'_>, job: &mut Job) {
        for placed in self.layout.sheets.iter_mut().flat_map(|sheet| &mut sheet.placements) {
            placed.is_pinned = true;
        }
        let ordered = job.copies() as usize;
        let candidates = alike_parts(job, &self.job.parts);
        let mut wanted = quantities(job);
        let mut lacking = vec![0; self.job.parts.len()];
        let mut kept = 0;
        for placed in self.layout.placements() {
            match take(&mut wanted, candidates[placed.part.0].iter().copied()) {
                Some(_) => kept += 1,
                None => lacking[placed.part.0] += 1,
            }
        }
        for (id, count) in lacking.into_iter().enumerate().filter(|&(_, count)| count > 0) {
            match candidates[id].first() {
                Some(&ours) => job.parts[ours].quantity += count,
                None => job.parts.push(self.job.parts[id].clone().with_quantity(count)),
            }
        }
        if kept > 0 {
            run.warn(Warning::KeptParts { file: self.name.clone(), kept, ordered });
        }
        self.add_lacking_stock(job);
    }

    fn add_lacking_stock(&self, job: &mut Job) {
        let mut in_stock = counts(job);
        let mut lacking = vec![0; self.job.stocks.len()];
        for sheet in self.layout.sheets.iter().filter(|sheet| !sheet.placements.is_empty()) {
            if take(&mut in_stock, alike_stocks(job, &self.job.stocks[sheet.stock.0])).is_none() {
                lacking[sheet.stock.0] += 1;
            }
        }
        let used = self.job.stocks.iter().zip(lacking).filter(|&(_, count)| count > 0);
        job.stocks.extend(used.map(|(stock, count)| stock.clone().with_count(count)));
    }

    /// The layout as a valid one of `job`, without the parts that the job lacks.
    pub fn layout_of(&self, run: &Run<'_>, job: &Job) -> Result<Layout> {
        let candidates = alike_parts(job, &self.job.parts);
        let mut wanted = quantities(job);
        let mut in_stock = counts(job);
        let mut sheets = Vec::new();
        for (old, number) in self.layout.sheets.iter().zip(1..) {
            let placements = old.placements.iter().filter_map(|placed| {
                let mut ours = *placed;
                ours.part = PartId(take(&mut wanted, candidates[placed.part.0].iter().copied())?);
                Some(ours)
            });
            let placements: Vec<Placement> = placements.collect();
            if placements.is_empty() {
                continue;
            }
            let stock = take(&mut in_stock, alike_stocks(job, &self.job.stocks[old.stock.0]));
            let lacking = || Error::in_file(&self.name, format!("its sheet {number} is not among this job's stock"));
            sheets.push(Sheet::new(StockId(stock.ok_or_else(lacking)?), placements));
        }
        let mut layout = Layout::new(sheets);
        let checker = Checker::new(job).allowing_unplaced();
        if job.common_cuts.is_some() && layout.placements().count() < self.layout.placements().count() {
            checker.take_off_faulty(&mut layout, |fault| matches!(fault, Fault::TooClose(..)));
        }
        let kept = layout.placements().count();
        let dropped = self.layout.placements().count() - kept;
        if dropped > 0 && kept == 0 {
            return Err(Error::in_file(&self.name, "none of its parts is in this job"));
        }
        if dropped > 0 {
            run.warn(Warning::DroppedParts { file: self.name.clone(), count: dropped });
        }

        match checker.faults(&layout).first() {
            Some(fault) => Err(Error::in_file(&self.name, format!("it is not valid for this job: {fault}"))),
            None => Ok(layout),
        }
    }
}

fn quantities(job: &Job) -> Vec<u32> {
    job.parts.iter().map(|part| part.quantity).collect()
}

fn counts(job: &Job) -> Vec<u32> {
    job.stocks.iter().map(|stock| stock.count.unwrap_or(u32::MAX)).collect()
}

/// Takes one from the first of the `choices` that has any `left`.
fn take(left: &mut [u32], mut choices: impl Iterator<Item = usize>) -> Option<usize> {
    let id = choices.find(|&id| left[id] > 0)?;
    left[id] -= 1;
    Some(id)
}
