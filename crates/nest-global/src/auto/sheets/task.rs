//! One thread's move in a round, and what comes of it.

use super::change::{Change, Source};
use super::fill::fill;
use super::moves::Filler;
use super::restock::Offer;
use super::worth::Worth;
use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::scene::Scene;
use crate::auto::joint;
use crate::auto::nest::{Nest, Sheet};
use crate::auto::stage::Stage;
use crate::auto::workshop::Workshop;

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
    pub added: Option<usize>,
    pub times: usize,
    pub source: Source,
    pub waiting: Vec<usize>,
}

impl Task {
    /// Returns the change, which may be no gain, and the steps made.
    pub fn run(self, nest: &Nest, shop: &mut Workshop<'_>, stage: &Stage<'_>) -> (Change, u64) {
        match self {
            Self::Regroup(taken) => regroup(taken, nest, shop, stage),
            Self::Fill(filling) => filling.run(nest, shop, stage),
            Self::Restock(offer) => offer.run(nest, shop, stage),
        }
    }
}

fn regroup(taken: Vec<usize>, nest: &Nest, shop: &mut Workshop<'_>, stage: &Stage<'_>) -> (Change, u64) {
    let mut scenes: Vec<Scene> = taken.iter().map(|&index| nest.sheets[index].scene.clone()).collect();
    let last_area = |scenes: &[Scene], catalog: &Catalog<'_>| scenes[scenes.len() - 1].part_area(catalog);
    let before = last_area(&scenes, shop.catalog);
    let steps = joint::shorten_last(&mut scenes, Axis::X, shop, stage);
    let gain = before - last_area(&scenes, shop.catalog);
    let sheets =
        taken.iter().zip(scenes).map(|(&index, scene)| Sheet { scene, ..nest.sheets[index].repeated(1) }).collect();
    (Change { taken, sheets, times: 1, source: Source::Itself, gain }, steps)
}

impl Filling {
    fn run(mut self, nest: &Nest, shop: &mut Workshop<'_>, stage: &Stage<'_>) -> (Change, u64) {
        let catalog = shop.catalog;
        let worth = match nest.sheets.last().filter(|_| self.source == Source::LastSheet) {
            Some(last) => Worth::off_the_last_sheet(catalog, &last.scene),
            None => Worth::by_priority(catalog),
        };
        let old = || self.taken.iter().map(|&index| &nest.sheets[index]);
        let mut sheets: Vec<Sheet> = old().map(|sheet| sheet.repeated(1)).collect();
        sheets.extend(self.added.map(|supply| Sheet::new(catalog, supply)));
        let steps = fill(self.filler, &mut sheets, &mut self.waiting, &worth, shop, stage);
        let gain = worth.gain(sheets.iter().flat_map(Sheet::kinds), old().flat_map(Sheet::kinds)) * self.times as f64;
        (Change { taken: self.taken, sheets, times: self.times, source: self.source, gain }, steps)
    }
}
