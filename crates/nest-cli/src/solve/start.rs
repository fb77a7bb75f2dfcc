//! `--start` and `--keep`: an earlier layout as one of this job.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use nest_geom::Polygon;
use nest_io::Document;
use nest_stock::{Checker, Job, Layout, PartId, Placement, Sheet, Stock, StockId};

use crate::console;

/// Files in single precision move a vertex by less than this share of the outline's size.
const ROUNDING: f64 = 1e-5;

pub struct Start {
    path: PathBuf,
    pub job: Job,
    layout: Layout,
}

impl Start {
    pub fn read(path: &Path) -> Result<Self> {
        let Document { job, layout, .. } = Document::read(path)?;
        let layout = layout
            .with_context(|| format!("{}: there is no layout in it; start from a .json or .ron one", path.display()))?;
        Ok(Self { path: path.into(), job, layout })
    }

    /// Pins every part, and adds to `job` the parts and sheets that it lacks for them.
    pub fn keep_in(&mut self, job: &mut Job) {
        self.layout
            .sheets
            .iter_mut()
            .flat_map(|sheet| &mut sheet.placements)
            .for_each(|placed| placed.is_pinned = true);
        let ordered = job.copies() as usize;
        let candidates = self.candidates(job);
        let mut wanted: Vec<u32> = job.parts.iter().map(|part| part.quantity).collect();
        let mut lacking = vec![0; self.job.parts.len()];
        let mut counted = 0;
        for placed in self.layout.placements() {
            match take(&mut wanted, candidates[placed.part.0].iter().copied()) {
                Some(_) => counted += 1,
                None => lacking[placed.part.0] += 1,
            }
        }
        for (id, count) in lacking.into_iter().enumerate().filter(|&(_, count)| count > 0) {
            match candidates[id].first() {
                Some(&ours) => job.parts[ours].quantity += count,
                None => job.parts.push(self.job.parts[id].clone().with_quantity(count)),
            }
        }
        if counted > 0 {
            let words = format!("{} holds {counted} of the {ordered} ordered parts", self.path.display());
            let label = if counted == ordered { "warning" } else { "note" };
            console::remark(label, format!("{words}, which leaves {} to nest", ordered - counted));
        }
        self.add_lacking_stock(job);
    }

    fn add_lacking_stock(&self, job: &mut Job) {
        let mut in_stock: Vec<u32> = job.stocks.iter().map(|stock| stock.count.unwrap_or(u32::MAX)).collect();
        let mut lacking = vec![0; self.job.stocks.len()];
        for sheet in self.layout.sheets.iter().filter(|sheet| !sheet.placements.is_empty()) {
            let alike = alike_stocks(job, &self.job.stocks[sheet.stock.0]);
            lacking[sheet.stock.0] += u32::from(take(&mut in_stock, alike).is_none());
        }
        let used = self.job.stocks.iter().zip(lacking).filter(|&(_, count)| count > 0);
        job.stocks.extend(used.map(|(stock, count)| stock.clone().with_count(count)));
    }

    /// For each of our parts, those of `job` that have its shape, the likeliest first.
    fn candidates(&self, job: &Job) -> Vec<Vec<usize>> {
        let candidates = self.job.parts.iter().map(|old| {
            let mut alike: Vec<usize> =
                (0..job.parts.len()).filter(|&id| is_same(&job.parts[id].outline, &old.outline)).collect();
            alike.sort_by_key(|&id| (job.parts[id].name != old.name, job.parts[id].rotation != old.rotation));
            alike
        });
        candidates.collect()
    }

    /// Finds the parts and stock by their shapes, since the order of inputs and their quantities may have changed.
    pub fn layout_of(&self, job: &Job) -> Result<Layout> {
        let candidates = self.candidates(job);
        let mut wanted: Vec<u32> = job.parts.iter().map(|part| part.quantity).collect();
        let mut in_stock: Vec<u32> = job.stocks.iter().map(|stock| stock.count.unwrap_or(u32::MAX)).collect();
        let mut sheets = Vec::new();
        for (old, number) in self.layout.sheets.iter().zip(1..) {
            let placements = old.placements.iter().filter_map(|placed| {
                let mut ours = *placed;
                ours.part = PartId(take(&mut wanted, candidates[placed.part.0].iter().copied())?);
                Some(ours)
            });
            let placements: Vec<Placement> = placements.collect();
            if !placements.is_empty() {
                let alike = alike_stocks(job, &self.job.stocks[old.stock.0]);
                let lacking = || format!("{}: its sheet {number} is not among this job's stock", self.path.display());
                sheets.push(Sheet::new(StockId(take(&mut in_stock, alike).with_context(lacking)?), placements));
            }
        }
        let layout = Layout::new(sheets);
        let kept = layout.placements().count();
        let all = self.layout.placements().count();
        anyhow::ensure!(kept > 0 || all == 0, "{}: none of its parts is in this job", self.path.display());
        if kept < all {
            let dropped = console::counted(all - kept, "part");
            console::remark("warning", format!("{}: left out {dropped} that this job lacks", self.path.display()));
        }
        if let Some(fault) = Checker::new(job).allowing_unplaced().faults(&layout).first() {
            anyhow::bail!("{}: it is not valid for this job: {fault}", self.path.display());
        }
        Ok(layout)
    }
}

/// Takes one from the first of the `choices` that has any `left`.
fn take(left: &mut [u32], mut choices: impl Iterator<Item = usize>) -> Option<usize> {
    choices.find(|&id| left[id] > 0).inspect(|&id| left[id] -= 1)
}

fn is_same(first: &Polygon, second: &Polygon) -> bool {
    let slack = || ROUNDING * first.bounds().size().length();
    let [one, other] = [first, second].map(Polygon::bounds);
    one.min.distance(other.min).max(one.max.distance(other.max)) <= slack()
        && (first.area() - second.area()).abs() <= slack() * first.perimeter()
        && first.centroid().distance(second.centroid()) <= 10.0 * slack()
}

fn alike_stocks(job: &Job, stock: &Stock) -> impl Iterator<Item = usize> {
    (0..job.stocks.len()).filter(move |&id| is_same_stock(&job.stocks[id], stock))
}

fn is_same_stock(first: &Stock, second: &Stock) -> bool {
    let [width, other_width] = [first, second].map(|stock| stock.bounds().size().y);
    match (first.outline(), second.outline()) {
        (Some(one), Some(other)) => is_same(one, other) && first.zones.len() == second.zones.len(),
        (None, None) => (width - other_width).abs() <= ROUNDING * width,
        _ => false,
    }
}
