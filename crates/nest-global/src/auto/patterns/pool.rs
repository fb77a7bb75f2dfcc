//! The valid sheets that the search has met, on every supply.

use std::collections::HashMap;

use super::cover::{Column, Cover};
use super::tuning;
use crate::auto::bodies::catalog::{Catalog, spell_out};
use crate::auto::bodies::ids::{ByItem, BySupply, ItemId};
use crate::auto::phase::Phase;
use crate::auto::solution::{Contents, SheetPattern, Solution};

pub(super) struct PoolEntry {
    pub sheet: SheetPattern,
    pub column: Column,
    /// How often a search for a better one has started from it.
    pub tries: u32,
    density: f64,
}

#[derive(Default)]
pub(crate) struct Pool {
    pub(super) patterns: Vec<PoolEntry>,
    known: HashMap<Contents, usize>,
    has_news: bool,
}

impl Pool {
    pub fn add(&mut self, sheet: &SheetPattern, catalog: &Catalog<'_>) {
        if sheet.packing.movable == 0 || catalog.parts().len() > tuning::MOST_POOLED_ITEMS {
            return;
        }
        let contents = sheet.contents();
        let price = sheet.price(catalog);
        let counts = contents.1.chunk_by(ItemId::eq).map(|run| (run[0], run.len())).collect();
        let column = Column { supply: sheet.supply, price, counts };
        let pattern = || PoolEntry { sheet: sheet.repeated(1), column, tries: 0, density: sheet.density(catalog) };
        match self.known.get(&contents) {
            Some(&index) if price < self.patterns[index].column.price => self.patterns[index] = pattern(),
            Some(_) => return,
            None => {
                self.known.insert(contents, self.patterns.len());
                self.patterns.push(pattern());
            }
        }
        self.has_news = true;
    }

    pub fn add_all(&mut self, solution: &Solution, catalog: &Catalog<'_>) {
        for sheet in &solution.sheets {
            self.add(sheet, catalog);
        }
    }

    /// Forgets the loosest patterns of each supply, if there are too many to solve for quickly.
    pub(super) fn prune(&mut self) {
        let parts: usize = self.patterns.iter().map(|pattern| pattern.sheet.packing.movable).sum();
        if self.patterns.len() <= tuning::MOST_PATTERNS && parts <= tuning::MOST_POOLED_PARTS {
            return;
        }
        self.patterns.sort_by(|a, b| a.column.supply.cmp(&b.column.supply).then(b.density.total_cmp(&a.density)));
        let of_each = self.patterns.chunk_by(|a, b| a.column.supply == b.column.supply);
        let stays: Vec<bool> = of_each.flat_map(|run| (0..run.len()).map(|rank| 2 * rank < run.len())).collect();
        let mut stays = stays.into_iter();
        self.patterns.retain(|_| stays.next() == Some(true));
        self.known = self.patterns.iter().map(|pattern| pattern.sheet.contents()).zip(0..).collect();
    }

    pub(super) fn cover<'s>(
        &'s self,
        demand: &'s ByItem<usize>,
        stock: &'s BySupply<usize>,
        phase: &Phase<'_>,
    ) -> Cover<'s> {
        Cover {
            columns: self.patterns.iter().map(|pattern| &pattern.column).collect(),
            demand,
            stock,
            time: phase.time(),
        }
    }

    /// Puts the parts that `solution` places on cheaper patterns, and returns whether there were any.
    pub fn cheapen(&mut self, solution: &mut Solution, catalog: &Catalog<'_>, phase: &Phase<'_>) -> bool {
        if solution.sheet_count() < 2 && catalog.supplies.len() < 2 {
            return false;
        }
        self.prune();
        self.add_all(solution, catalog);
        if !std::mem::take(&mut self.has_news) {
            return false;
        }
        let demand = solution.placed(catalog);
        let Some(uses) = self.cover(&demand, &solution.stock, phase).whole(None) else { return false };
        let mut cheaper = self.solution_of(&uses, &demand, &solution.stock, catalog);
        cheaper.unplaced.extend(&solution.unplaced);
        let saves = cheaper.unplaced.len() == solution.unplaced.len()
            && cheaper.price(catalog) < solution.price(catalog) * (1.0 - 1e-9);
        // The no-fit kernel cannot go on from a pattern that has turned freely.
        if saves && (cheaper.keeps_to_orientations() || !solution.keeps_to_orientations()) {
            tracing::debug!("the pool has a cheaper set of sheets");
            *solution = cheaper;
            return true;
        }
        false
    }

    /// Each pattern as often as it is `used`, without the parts that exceed `demand`. What is short of it is unplaced.
    pub(super) fn solution_of(
        &self,
        uses: &[usize],
        demand: &ByItem<usize>,
        stock: &BySupply<usize>,
        catalog: &Catalog<'_>,
    ) -> Solution {
        let used = self.patterns.iter().zip(uses).filter(|&(_, &times)| times > 0);
        let sheets = used.map(|(pattern, &times)| pattern.sheet.repeated(times)).collect();
        let mut solution = Solution { sheets, unplaced: Vec::new(), stock: stock.clone() };
        let placed = solution.placed(catalog);
        solution.unplaced =
            spell_out(demand.iter().zip(&placed).map(|(wanted, placed)| wanted.saturating_sub(*placed)));
        let mut surplus: ByItem<usize> =
            placed.iter().zip(demand).map(|(placed, wanted)| placed.saturating_sub(*wanted)).collect();
        while shed(&mut solution, &mut surplus, catalog) {}
        solution.tidy(catalog);
        solution
    }
}

/// Takes `surplus` parts off the pattern that has the most area of them, and returns whether any had some.
fn shed(solution: &mut Solution, surplus: &mut ByItem<usize>, catalog: &Catalog<'_>) -> bool {
    let excess = |sheet: &SheetPattern| -> ByItem<usize> {
        catalog.tally(sheet.items()).into_iter().zip(&*surplus).map(|(held, surplus)| held.min(*surplus)).collect()
    };
    let in_use = solution.sheets.iter().enumerate().filter(|(_, sheet)| sheet.repeats > 0);
    let areas = in_use.map(|(index, sheet)| (index, catalog.area_of(spell_out(excess(sheet)))));
    let Some((index, _)) = areas.filter(|&(_, area)| area > 0.0).max_by(|a, b| a.1.total_cmp(&b.1)) else {
        return false;
    };
    let sheet = &mut solution.sheets[index];
    let excess = excess(sheet);
    let times = surplus
        .iter()
        .zip(&excess)
        .filter_map(|(surplus, excess)| surplus.checked_div(*excess))
        .fold(sheet.repeats, usize::min);
    for (surplus, excess) in surplus.iter_mut().zip(&excess) {
        *surplus -= excess * times;
    }
    sheet.repeats -= times;
    let lighter = sheet.without(excess).repeated(times);
    solution.sheets.push(lighter);
    true
}
