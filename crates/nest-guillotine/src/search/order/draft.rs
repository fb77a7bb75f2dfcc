//! Sheets with their plans, the blanks that are on none, and which of two such is better.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use super::catalog::Catalog;
use super::refill::{self, Batch};
use super::sheet::Sheet;

/// Sums that differ by less than this share are the same.
const ROUNDING: f64 = 1e-9;

#[derive(Debug, Clone, Default)]
pub(super) struct Draft {
    pub sheets: Vec<Sheet>,
    pub absent: Vec<Batch>,
}

/// What is minimised, the weightiest first.
#[derive(Debug, Clone)]
pub(super) struct Score {
    /// The value of the absent blanks of each priority, the highest first, and then their number.
    missing: Vec<f64>,
    pub cost: f64,
    /// The area of the sheets, less the offcut.
    area: f64,
}

impl Score {
    /// Whether it lacks less, or costs less.
    pub fn saves_on(&self, other: &Self) -> bool {
        is_less(self.missing.iter().chain([&self.cost]), other.missing.iter().chain([&other.cost]))
    }

    pub fn beats(&self, other: &Self) -> bool {
        self.saves_on(other) || (!other.saves_on(self) && is_less([&self.area], [&other.area]))
    }
}

fn is_less<'a>(first: impl IntoIterator<Item = &'a f64>, second: impl IntoIterator<Item = &'a f64>) -> bool {
    let difference = first.into_iter().zip(second).find(|&(a, b)| (a - b).abs() > ROUNDING * a.max(*b));
    difference.is_some_and(|(a, b)| a < b)
}

impl Draft {
    /// No sheets, and the whole order absent.
    pub fn empty(catalog: &Catalog<'_>) -> Self {
        let batches = catalog.quantities.iter().enumerate().map(|(item, &count)| Batch { item, count });
        Self { sheets: Vec::new(), absent: batches.filter(|batch| batch.count > 0).collect() }
    }

    pub fn score(&self, catalog: &Catalog<'_>) -> Score {
        let items = &catalog.order.items;
        let mut missing: BTreeMap<_, f64> = items.iter().map(|item| (Reverse(item.priority), 0.0)).collect();
        for batch in &self.absent {
            let item = &items[batch.item];
            *missing.entry(Reverse(item.priority)).or_default() += item.blank.value * f64::from(batch.count);
        }
        let absent: f64 = self.absent.iter().map(|batch| f64::from(batch.count)).sum();
        let area: f64 = self.sheets.iter().map(|sheet| catalog.rooms[sheet.supply].area()).sum();
        let cost = self.sheets.iter().map(|sheet| catalog.cost(sheet.supply)).sum();
        Score { missing: missing.into_values().chain([absent]).collect(), cost, area: area - self.offcut(catalog) }
    }

    /// The area of the largest offcut.
    pub fn offcut(&self, catalog: &Catalog<'_>) -> f64 {
        self.sheets.iter().map(|sheet| sheet.offcut(catalog).0).fold(0.0, f64::max)
    }

    /// The area that the plans may take.
    pub fn room(&self) -> f64 {
        self.sheets.iter().map(|sheet| sheet.room.area()).sum()
    }

    /// Takes the sheet at this index away. Its blanks become absent.
    pub fn drop_sheet(&mut self, index: usize) {
        refill::unload(&self.sheets.swap_remove(index).plan, &mut self.absent);
        refill::merge(&mut self.absent);
    }

    /// How many sheets of each supply are not cut yet.
    pub fn spare_sheets(&self, catalog: &Catalog<'_>) -> Vec<u32> {
        let mut spare: Vec<u32> = (0..catalog.rooms.len()).map(|supply| catalog.count(supply)).collect();
        self.sheets.iter().for_each(|sheet| spare[sheet.supply] -= 1);
        spare
    }

    /// The blanks on the sheets and off them.
    pub fn all_blanks(&self) -> Vec<Batch> {
        let mut batches = self.absent.clone();
        self.sheets.iter().for_each(|sheet| refill::unload(&sheet.plan, &mut batches));
        refill::merge(&mut batches);
        batches
    }

    /// The sheets, grouped by their supply and their blanks. The first one's plan will do for its whole group.
    pub fn patterns(&self) -> Vec<Vec<&Sheet>> {
        let mut groups: Vec<Vec<&Sheet>> = Vec::new();
        let mut known = HashMap::new();
        for sheet in &self.sheets {
            let batches = refill::contents(&sheet.plan);
            let contents: Vec<(usize, u32)> = batches.iter().map(|batch| (batch.item, batch.count)).collect();
            let group = *known.entry((sheet.supply, contents)).or_insert(groups.len());
            groups.resize(groups.len().max(group + 1), Vec::new());
            groups[group].push(sheet);
        }
        groups
    }
}
