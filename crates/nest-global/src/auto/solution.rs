//! A valid state of the job, or of a share of it: the sheets in use, and the parts that have no place.

use std::collections::HashMap;

use super::bodies::axis::Axis;
use super::bodies::catalog::Catalog;
use super::bodies::ids::{ByItem, BySupply, ItemId, SupplyId};
use super::bodies::packing::Packing;
use crate::search::score::{Score, set_up_charge};
use crate::search::shortfall::Shortfall;

/// A piece of stock in use, or several that are cut alike.
#[derive(Debug, Clone)]
pub(crate) struct SheetPattern {
    pub supply: SupplyId,
    pub packing: Packing,
    pub repeats: usize,
}

/// A sheet's supply and its sorted items. Sheets that agree in these can stand in for each other.
pub(crate) type Contents = (SupplyId, Vec<ItemId>);

impl SheetPattern {
    pub fn new(catalog: &Catalog<'_>, supply: SupplyId) -> Self {
        let packing = Packing::of_supply(catalog, &catalog.supplies[supply]);
        Self { supply, packing, repeats: 1 }
    }

    pub fn repeated(&self, repeats: usize) -> Self {
        Self { repeats, ..self.clone() }
    }

    /// The sheet less up to `counts` of each item, from its end on.
    pub fn without(&self, mut counts: ByItem<usize>) -> Self {
        let mut staying = self.packing.parts().to_vec();
        staying.sort_by(|a, b| b.at.x.total_cmp(&a.at.x));
        staying.retain(|body| !take_one(&mut counts[body.item]));
        let mut sheet = self.clone();
        sheet.packing.set_parts(staying);
        sheet
    }

    pub fn is_roll(&self) -> bool {
        self.packing.room.max.x.is_infinite()
    }

    /// The items on one of its repeats.
    pub fn items(&self) -> impl Iterator<Item = ItemId> + Clone + '_ {
        self.packing.items()
    }

    pub fn contents(&self) -> Contents {
        let mut items: Vec<ItemId> = self.items().collect();
        items.sort_unstable();
        (self.supply, items)
    }

    /// The price of one of its repeats.
    pub fn price(&self, catalog: &Catalog<'_>) -> f64 {
        catalog.supplies[self.supply].price(self.packing.end())
    }

    pub fn density(&self, catalog: &Catalog<'_>) -> f64 {
        self.packing.part_area(catalog) / catalog.supplies[self.supply].area(self.packing.end())
    }

    /// Whether its parts leave no area at all.
    pub fn is_full(&self, catalog: &Catalog<'_>) -> bool {
        self.items().map(|item| catalog.items[item].footprint).sum::<f64>() >= self.packing.room.area() * (1.0 - 1e-5)
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Solution {
    /// The last one holds the remnant, so rolls come last.
    pub sheets: Vec<SheetPattern>,

    pub unplaced: Vec<ItemId>,
    /// How many pieces of each supply it may use.
    pub stock: BySupply<usize>,
}

impl Solution {
    /// No part of the job placed.
    pub fn empty(catalog: &Catalog<'_>) -> Self {
        let stock = catalog.supplies.iter().map(|supply| supply.count).collect();
        Self { sheets: Vec::new(), unplaced: catalog.pieces.to_vec(), stock }
    }

    pub fn sheet_count(&self) -> usize {
        self.sheets.iter().map(|sheet| sheet.repeats).sum()
    }

    /// How many of each part are placed.
    pub fn placed(&self, catalog: &Catalog<'_>) -> ByItem<usize> {
        let mut counts = catalog.tally([]);
        for sheet in &self.sheets {
            for item in sheet.items() {
                counts[item] += sheet.repeats;
            }
        }
        counts
    }

    /// How many pieces of each supply are not in use.
    pub fn spare(&self) -> BySupply<usize> {
        let mut spare = self.stock.clone();
        for sheet in &self.sheets {
            spare[sheet.supply] -= sheet.repeats;
        }
        spare
    }

    /// Whether a part is unplaced although the box of some stock holds it.
    pub fn is_short(&self, catalog: &Catalog<'_>) -> bool {
        self.unplaced.chunk_by(ItemId::eq).any(|run| catalog.fits_somewhere(run[0]))
    }

    pub fn ends_in_roll(&self) -> bool {
        self.sheets.last().is_some_and(SheetPattern::is_roll)
    }

    pub fn add(&mut self, sheet: SheetPattern) {
        let rolls = self.sheets.iter().rev().take_while(|other| other.is_roll() && !sheet.is_roll()).count();
        self.sheets.insert(self.sheets.len() - rolls, sheet);
    }

    /// Gives one repeat of the last sheet a place of its own, so that it can change alone.
    pub fn single_out_last(&mut self) {
        if let Some(last) = self.sheets.last_mut().filter(|last| last.repeats > 1) {
            last.repeats -= 1;
            let single = last.repeated(1);
            self.sheets.push(single);
        }
    }

    /// Drops the empty sheets, makes repeats of those with the same contents, and puts the emptiest last, since it is
    /// the easiest to get rid of.
    pub fn tidy(&mut self, catalog: &Catalog<'_>) {
        let mut known: HashMap<Contents, usize> = HashMap::new();
        for sheet in std::mem::take(&mut self.sheets) {
            if sheet.packing.movable == 0 || sheet.repeats == 0 {
                continue;
            }
            let index = *known.entry(sheet.contents()).or_insert(self.sheets.len());
            let Some(twin) = self.sheets.get_mut(index) else {
                self.sheets.push(sheet);
                continue;
            };
            twin.repeats += sheet.repeats;
            if sheet.packing.end() < twin.packing.end() {
                twin.packing = sheet.packing;
            }
        }
        let rank = |sheet: &SheetPattern| match (sheet.is_roll(), catalog.supplies[sheet.supply].has_pins()) {
            (true, _) => (2, sheet.packing.part_area(catalog)),
            (false, false) => (1, -sheet.density(catalog)),
            (false, true) => (0, sheet.supply.0 as f64),
        };
        let mut ranked: Vec<((u8, f64), SheetPattern)> =
            self.sheets.drain(..).map(|sheet| (rank(&sheet), sheet)).collect();
        ranked.sort_by(|(a, _), (b, _)| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        self.sheets.extend(ranked.into_iter().map(|(_, sheet)| sheet));
    }

    pub fn price(&self, catalog: &Catalog<'_>) -> f64 {
        self.sheets.iter().map(|sheet| sheet.price(catalog) * sheet.repeats as f64).sum()
    }

    /// The price if the last sheet were charged by its used length.
    pub fn price_used(&self, catalog: &Catalog<'_>) -> f64 {
        let refund = |last: &SheetPattern| last.price(catalog) * (1.0 - last.packing.end() / last.packing.room.max.x);
        self.price(catalog) - self.sheets.last().filter(|last| !last.is_roll()).map_or(0.0, refund)
    }

    /// The density over the length used: what its parts may be expected to reach on other stock.
    pub fn usual_density(&self, catalog: &Catalog<'_>) -> f64 {
        let mut parts = 0.0;
        let mut stock = 0.0;
        for sheet in &self.sheets {
            parts += sheet.packing.part_area(catalog) * sheet.repeats as f64;
            stock += catalog.supplies[sheet.supply].area(sheet.packing.end()) * sheet.repeats as f64;
        }
        let kept = |last: &SheetPattern| {
            catalog.supplies[last.supply].area(0.0) * (1.0 - self.end() / last.packing.room.max.x)
        };
        parts / (stock - self.sheets.last().map_or(0.0, kept))
    }

    pub fn shortfall(&self, catalog: &Catalog<'_>) -> Shortfall {
        Shortfall::new(self.unplaced.iter().map(|&item| (catalog.items[item].priority, catalog.items[item].worth)))
    }

    /// Where the last sheet's parts end.
    pub fn end(&self) -> f64 {
        self.sheets.last().map_or(0.0, |last| last.packing.end())
    }

    /// Its score if the last sheet were used up to `end`.
    pub fn score_with_end(&self, catalog: &Catalog<'_>, end: f64) -> Score {
        let mut cost = 0.0;
        let mut remnant = 0.0;
        if let Some((last, others)) = self.sheets.split_last() {
            cost = others.iter().map(|sheet| sheet.price(catalog) * sheet.repeats as f64).sum();
            cost += catalog.supplies[last.supply].price(end) * last.repeats as f64;
            let set_ups = self.sheets.len() as f64 * set_up_charge(self.sheet_count());
            let kept = if last.is_roll() { 0.0 } else { last.packing.room.max.x * (1.0 - set_ups) };
            remnant = (kept - end) * last.packing.room.max.y;
        }
        Score { shortfall: self.shortfall(catalog), cost, remnant, tilted: 0 }
    }

    pub fn score(&self, catalog: &Catalog<'_>) -> Score {
        self.score_with_end(catalog, self.end())
    }

    /// Its score if the last sheet were nested as densely as the others, for a solution whose last sheet is still loose.
    pub fn promise(&self, catalog: &Catalog<'_>) -> Score {
        let Some((last, [.., before])) = self.sheets.split_last() else { return self.score(catalog) };
        let end = last.packing.part_area(catalog) / (before.density(catalog) * last.packing.room.max.y);
        let longest =
            last.items().map(|item| catalog.least_length(item, last.packing.room, Axis::X)).fold(0.0, f64::max);
        self.score_with_end(catalog, end.max(longest).min(self.end()))
    }

    pub fn beats(&self, other: &Self, catalog: &Catalog<'_>) -> bool {
        self.score(catalog).beats(&other.score(catalog))
    }

    pub fn keeps_to_orientations(&self) -> bool {
        self.sheets.iter().all(|sheet| sheet.packing.keeps_to_orientations())
    }
}

/// Takes the `counts` of each item off `waiting`, so many `times`.
pub(crate) fn take_off(waiting: &mut Vec<ItemId>, mut counts: ByItem<usize>, times: usize) {
    for count in counts.iter_mut() {
        *count *= times;
    }
    waiting.retain(|&item| !take_one(&mut counts[item]));
}

/// Counts down, and returns whether there was one left.
fn take_one(count: &mut usize) -> bool {
    count.checked_sub(1).map(|rest| *count = rest).is_some()
}

/// By priority, and then the bulkiest first.
pub(crate) fn sort_for_placing(catalog: &Catalog<'_>, items: &mut [ItemId]) {
    sort_by_priority_and(catalog, items, |item| catalog.bulk(item));
}

/// By priority, and then the highest `merit` first.
pub(crate) fn sort_by_priority_and(catalog: &Catalog<'_>, items: &mut [ItemId], merit: impl Fn(ItemId) -> f64) {
    let priority = |item: ItemId| catalog.items[item].priority;
    items.sort_by(|&a, &b| priority(b).cmp(&priority(a)).then(merit(b).total_cmp(&merit(a))).then(a.cmp(&b)));
}
