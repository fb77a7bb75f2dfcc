//! One thread's move in a round, and what comes of it.

use super::change::{Change, Source};
use super::fill::fill;
use super::moves::Filler;
use super::restock::Offer;
use super::worth::Worth;
use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::{ItemId, SupplyId};
use crate::auto::bodies::packing::Packing;
use crate::auto::joint;
use crate::auto::phase::Phase;
use crate::auto::solution::{SheetPattern, Solution};
use crate::auto::worker::Worker;

pub(super) enum Task {
    /// These sheets, the last of which is shortened.
    Regroup(Vec<usize>),
    Fill(Filling),
    Restock(Offer),
}

pub(super) struct Filling {
    pub filler: Filler,
    pub taken: Vec<usize>,
    /// A supply of which one more sheet is used.
    pub added: Option<SupplyId>,
    pub times: usize,
    pub source: Source,
    pub waiting: Vec<ItemId>,
}

impl Task {
    /// Returns the change, which may be no gain, and the steps made.
    pub fn run(self, solution: &Solution, worker: &mut Worker<'_>, phase: &Phase<'_>) -> (Change, u64) {
        match self {
            Self::Regroup(taken) => regroup(taken, solution, worker, phase),
            Self::Fill(filling) => filling.run(solution, worker, phase),
            Self::Restock(offer) => offer.run(solution, worker, phase),
        }
    }
}

fn regroup(taken: Vec<usize>, solution: &Solution, worker: &mut Worker<'_>, phase: &Phase<'_>) -> (Change, u64) {
    let mut packings: Vec<Packing> = taken.iter().map(|&index| solution.sheets[index].packing.clone()).collect();
    let last_area = |packings: &[Packing], catalog: &Catalog<'_>| packings[packings.len() - 1].part_area(catalog);
    let before = last_area(&packings, worker.catalog);
    let steps = joint::shorten_last(&mut packings, Axis::X, worker, phase);
    let gain = before - last_area(&packings, worker.catalog);
    let sheets = taken
        .iter()
        .zip(packings)
        .map(|(&index, packing)| SheetPattern { packing, ..solution.sheets[index].repeated(1) })
        .collect();
    (Change { taken, sheets, times: 1, source: Source::Itself, gain }, steps)
}

impl Filling {
    fn run(mut self, solution: &Solution, worker: &mut Worker<'_>, phase: &Phase<'_>) -> (Change, u64) {
        let catalog = worker.catalog;
        let worth = match solution.sheets.last().filter(|_| self.source == Source::LastSheet) {
            Some(last) => Worth::off_the_last_sheet(catalog, &last.packing),
            None => Worth::by_priority(catalog),
        };
        let old = || self.taken.iter().map(|&index| &solution.sheets[index]);
        let mut sheets: Vec<SheetPattern> = old().map(|sheet| sheet.repeated(1)).collect();
        sheets.extend(self.added.map(|supply| SheetPattern::new(catalog, supply)));
        let steps = fill(self.filler, &mut sheets, &mut self.waiting, &worth, None, worker, phase);
        let gain = worth.gain(sheets.iter().flat_map(SheetPattern::items), old().flat_map(SheetPattern::items))
            * self.times as f64;
        (Change { taken: self.taken, sheets, times: self.times, source: self.source, gain }, steps)
    }
}
