//! Tries whole purchases, that is counts of each supply, which cost less than a solution. Cheaper ones often lie several
//! sheets away from it, beyond the reach of any one move.

use std::collections::HashMap;

use super::rounds::Rounds;
use super::tuning;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::{BySupply, ItemId};
use crate::auto::patterns::pool::Pool;
use crate::auto::phase::Phase;
use crate::auto::solution::Solution;
use crate::auto::start::construct::construct;
use crate::auto::start::heuristics::heuristics;
use crate::auto::worker::Worker;

/// How many pieces of each supply are bought.
type Purchase = BySupply<usize>;

/// A solution on one purchase, with the parts that have found no place on it yet.
struct Trial {
    solution: Solution,
    turns: u32,
}

/// Whether there are several supplies, but few enough to go through their counts.
pub(crate) fn suits(solution: &Solution, catalog: &Catalog<'_>) -> bool {
    let has_sheets = catalog.supplies.iter().any(|supply| !supply.is_roll());
    has_sheets
        && (2..=tuning::MOST_PURCHASED_SUPPLIES).contains(&catalog.supplies.len())
        && solution.unplaced.is_empty()
}

/// The purchases that have been tried.
#[derive(Default)]
pub(crate) struct Purchases(HashMap<Purchase, Trial>);

impl Purchases {
    /// Gives turn after turn to the purchase that is nearest to holding all parts. `report` sees each cheaper solution.
    pub fn search(
        &mut self,
        solution: &mut Solution,
        pool: &mut Pool,
        workers: &mut [Worker<'_>],
        phase: &Phase<'_>,
        report: &dyn Fn(&Solution),
    ) {
        let catalog = workers[0].catalog;
        let mut steps = 0;
        self.0.retain(|_, trial| workers[0].kernel.takes_any_angle() || trial.solution.keeps_to_orientations());
        while phase.spent(steps) < 1.0
            && let Some(purchase) = likeliest(solution, &self.0, catalog)
        {
            let begin = || Trial { solution: moved_onto(solution, &purchase, &mut workers[0], phase), turns: 0 };
            let trial = self.0.entry(purchase.clone()).or_insert_with(begin);
            tracing::trace!("{} parts have no place on {purchase:?}", trial.solution.unplaced.len());
            let turn = phase.part(tuning::PURCHASE_TURN);
            trial.turns += 1;
            steps += turn.moves() as u64 + 1;
            if !trial.solution.unplaced.is_empty() {
                let report = &|solution: &Solution| solution.unplaced.is_empty();
                Rounds { pool, breaks_repeats: true, minds_length: false, report }.run(
                    &mut trial.solution,
                    workers,
                    &turn,
                );
            }
            if trial.solution.unplaced.is_empty() {
                solution.sheets.clone_from(&trial.solution.sheets);
                report(solution);
            }
        }
    }
}

/// The cheaper purchase that leaves least out, by trial or else by its area. `None` if all leave much out.
fn likeliest(solution: &Solution, trials: &HashMap<Purchase, Trial>, catalog: &Catalog<'_>) -> Option<Purchase> {
    let price = solution.price(catalog);
    let area = catalog.area_of(catalog.pieces.iter().copied());
    let usual = solution.usual_density(catalog);
    let outlook = |purchase: &Purchase| {
        let bought = || catalog.supplies.iter().zip(purchase).map(|(supply, &count)| (supply, count as f64));
        let saving = 1.0 - bought().map(|(supply, count)| supply.price(0.0) * count).sum::<f64>() / price;
        let room: f64 = bought().map(|(supply, count)| supply.area(0.0) * count).sum();
        let holds = |item: ItemId| bought().any(|(supply, count)| count > 0.0 && catalog.may_hold(supply.room, item));
        let left_out = match trials.get(purchase) {
            _ if saving.is_nan() || saving < 1e-9 || room < area * (1.0 - 1e-9) => return None,
            Some(trial) => {
                let missing = catalog.area_of(trial.solution.unplaced.iter().copied());
                tuning::TRIAL_HOPE * missing / area + tuning::PURCHASE_FATIGUE * f64::from(trial.turns)
            }
            None => 1.0 - usual * room / area,
        };
        // One sheet says little of the density on others.
        let is_hopeful = left_out < tuning::MOST_LEFT_OUT || solution.sheet_count() == 1;
        let is_possible = is_hopeful && catalog.parts().keys().all(holds);
        is_possible.then_some(left_out - tuning::SAVING_APPEAL * saving)
    };
    let outlooks = around(solution, catalog).into_iter().filter_map(|purchase| Some((outlook(&purchase)?, purchase)));
    outlooks.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, purchase)| purchase)
}

/// The purchases of sheets whose counts are near those of `solution`.
fn around(solution: &Solution, catalog: &Catalog<'_>) -> Vec<Purchase> {
    let reach = (tuning::MOST_PURCHASES.powf(1.0 / solution.stock.len() as f64) / 2.0) as usize;
    let mut purchases = vec![Purchase::new()];
    for ((supply, spare), &stock) in catalog.supplies.iter().zip(solution.spare()).zip(&solution.stock) {
        let least = (stock - spare).saturating_sub(reach);
        let counts = if supply.is_roll() { 0..=0 } else { least..=stock.min(least + 2 * reach) };
        let longer =
            |purchase: Purchase| counts.clone().map(move |count| [&purchase.raw[..], &[count]].concat().into());
        purchases = purchases.into_iter().flat_map(longer).collect();
    }
    purchases
}

/// The fullest sheets of `solution` that `purchase` has too, and a first layout of the other parts on the rest of it.
fn moved_onto(solution: &Solution, purchase: &Purchase, worker: &mut Worker<'_>, phase: &Phase<'_>) -> Solution {
    let mut moved = Solution { sheets: Vec::new(), unplaced: Vec::new(), stock: purchase.clone() };
    let mut spare = purchase.clone();
    for sheet in &solution.sheets {
        let kept = sheet.repeats.min(spare[sheet.supply]);
        spare[sheet.supply] -= kept;
        if kept > 0 {
            moved.sheets.push(sheet.repeated(kept));
        }
        (kept..sheet.repeats).for_each(|_| moved.unplaced.extend(sheet.items()));
    }
    construct(&mut moved, heuristics(worker.catalog)[0], worker, &|| phase.spent(0) >= 1.0);
    moved.tidy(worker.catalog);
    moved
}
