//! Tries whole purchases, that is counts of each supply, which cost less than a nest. Cheaper ones often lie several
//! sheets away from it, beyond the reach of any one move.

use std::collections::HashMap;

use super::rounds::Rounds;
use super::tuning;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::nest::Nest;
use crate::auto::patterns::pool::Pool;
use crate::auto::stage::Stage;
use crate::auto::start::construct::construct;
use crate::auto::start::recipes::recipes;
use crate::auto::workshop::Workshop;

/// A nest on one purchase, with the parts that have found no place on it yet.
struct Trial {
    nest: Nest,
    turns: u32,
}

/// Whether there are several supplies, but few enough to go through their counts.
pub(crate) fn suits(nest: &Nest, catalog: &Catalog<'_>) -> bool {
    let has_sheets = catalog.supplies.iter().any(|supply| !supply.is_roll());
    has_sheets && (2..=tuning::MOST_PURCHASED_SUPPLIES).contains(&catalog.supplies.len()) && nest.unplaced.is_empty()
}

/// The purchases that have been tried.
#[derive(Default)]
pub(crate) struct Purchases(HashMap<Vec<usize>, Trial>);

impl Purchases {
    /// Gives turn after turn to the purchase that is nearest to holding all parts. `report` sees each cheaper nest.
    pub fn search(
        &mut self,
        nest: &mut Nest,
        pool: &mut Pool,
        shops: &mut [Workshop<'_>],
        stage: &Stage<'_>,
        report: &dyn Fn(&Nest),
    ) {
        let (catalog, mut steps) = (shops[0].catalog, 0);
        self.0.retain(|_, trial| shops[0].kernel.takes_any_angle() || trial.nest.keeps_to_variants());
        while stage.spent(steps) < 1.0
            && let Some(purchase) = likeliest(nest, &self.0, catalog)
        {
            let begin = || Trial { nest: moved_onto(nest, &purchase, &mut shops[0], stage), turns: 0 };
            let trial = self.0.entry(purchase.clone()).or_insert_with(begin);
            tracing::trace!("{} parts have no place on {purchase:?}", trial.nest.unplaced.len());
            let turn = stage.part(tuning::PURCHASE_TURN);
            trial.turns += 1;
            steps += turn.moves() as u64 + 1;
            if !trial.nest.unplaced.is_empty() {
                let report = &|nest: &Nest| nest.unplaced.is_empty();
                Rounds { pool, breaks_repeats: true, minds_length: false, report }.run(&mut trial.nest, shops, &turn);
            }
            if trial.nest.unplaced.is_empty() {
                nest.sheets.clone_from(&trial.nest.sheets);
                report(nest);
            }
        }
    }
}

/// The cheaper purchase that leaves least out, by trial or else by its area. `None` if all leave much out.
fn likeliest(nest: &Nest, trials: &HashMap<Vec<usize>, Trial>, catalog: &Catalog<'_>) -> Option<Vec<usize>> {
    let (price, area) = (nest.price(catalog), catalog.area_of(catalog.strip.pieces().iter().copied()));
    let usual = nest.usual_density(catalog);
    let outlook = |purchase: &Vec<usize>| {
        let bought = || catalog.supplies.iter().zip(purchase).map(|(supply, &count)| (supply, count as f64));
        let saving = 1.0 - bought().map(|(supply, count)| supply.price(0.0) * count).sum::<f64>() / price;
        let room: f64 = bought().map(|(supply, count)| supply.area(0.0) * count).sum();
        let holds = |kind: usize| bought().any(|(supply, count)| count > 0.0 && catalog.may_hold(supply.room, kind));
        let left_out = match trials.get(purchase) {
            _ if saving.is_nan() || saving < 1e-9 || room < area * (1.0 - 1e-9) => return None,
            Some(trial) => {
                let missing = catalog.area_of(trial.nest.unplaced.iter().copied());
                tuning::TRIAL_HOPE * missing / area + tuning::PURCHASE_FATIGUE * f64::from(trial.turns)
            }
            None => 1.0 - usual * room / area,
        };
        // One sheet says little of the density on others.
        let is_hopeful = left_out < tuning::MOST_LEFT_OUT || nest.sheet_count() == 1;
        let is_possible = is_hopeful && (0..catalog.parts().len()).all(holds);
        is_possible.then_some(left_out - tuning::SAVING_APPEAL * saving)
    };
    let outlooks = around(nest, catalog).into_iter().filter_map(|purchase| Some((outlook(&purchase)?, purchase)));
    outlooks.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, purchase)| purchase)
}

/// The purchases of sheets whose counts are near those of `nest`.
fn around(nest: &Nest, catalog: &Catalog<'_>) -> Vec<Vec<usize>> {
    let reach = (tuning::MOST_PURCHASES.powf(1.0 / nest.stock.len() as f64) / 2.0) as usize;
    let mut purchases = vec![Vec::new()];
    for ((supply, spare), &stock) in catalog.supplies.iter().zip(nest.spare()).zip(&nest.stock) {
        let least = (stock - spare).saturating_sub(reach);
        let counts = if supply.is_roll() { 0..=0 } else { least..=stock.min(least + 2 * reach) };
        let longer = |purchase: Vec<usize>| counts.clone().map(move |count| [&purchase[..], &[count]].concat());
        purchases = purchases.into_iter().flat_map(longer).collect();
    }
    purchases
}

/// The fullest sheets of `nest` that `purchase` has too, and a first layout of the other parts on the rest of it.
fn moved_onto(nest: &Nest, purchase: &[usize], shop: &mut Workshop<'_>, stage: &Stage<'_>) -> Nest {
    let mut moved = Nest { sheets: Vec::new(), unplaced: Vec::new(), stock: purchase.to_vec() };
    let mut spare = purchase.to_vec();
    for sheet in &nest.sheets {
        let kept = sheet.repeats.min(spare[sheet.supply]);
        spare[sheet.supply] -= kept;
        moved.sheets.extend((kept > 0).then(|| sheet.repeated(kept)));
        (kept..sheet.repeats).for_each(|_| moved.unplaced.extend(sheet.kinds()));
    }
    construct(&mut moved, recipes(shop.catalog)[0], shop, &|| stage.spent(0) >= 1.0);
    moved.tidy(shop.catalog);
    moved
}
