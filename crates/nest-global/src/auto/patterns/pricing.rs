//! Column generation, for many copies of few items: the covering programme's prices say which parts a new pattern should favour.

use rand::RngExt;
use rand::seq::IndexedRandom;
use rayon::prelude::*;

use super::cover::{Cover, Prices, Tail};
use super::pool::Pool;
use super::tuning;
use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::catalog::{Catalog, spell_out};
use crate::auto::bodies::ids::{ByItem, BySupply, ItemId, SupplyId};
use crate::auto::merit::sort_by_merit;
use crate::auto::phase::Phase;
use crate::auto::sheets::fill::fill;
use crate::auto::sheets::moves::Filler;
use crate::auto::sheets::worth::Worth;
use crate::auto::solution::{SheetPattern, Solution};
use crate::auto::start::construct::{Heuristic, add_to};
use crate::auto::tuning::{ALL_BOXES, LEAST_ROUND_STEPS};
use crate::auto::worker::Worker;
use crate::search::random::Random;

/// Whether the items are few enough, against the sheets and their copies, for the prices to settle.
pub(crate) fn suits(solution: &Solution, catalog: &Catalog<'_>) -> bool {
    let items = catalog.parts().len();
    let sheets = solution.sheet_count();
    let most_items =
        if catalog.box_fullness >= ALL_BOXES { tuning::MOST_PRICED_BOXES } else { tuning::MOST_PRICED_ITEMS };
    items <= most_items && items <= sheets && catalog.pieces.len() >= 4 * items
}

/// Adds patterns to the pool that make a cover of the parts of `solution` cheaper.
pub(crate) fn generate(solution: &Solution, pool: &mut Pool, workers: &mut [Worker<'_>], phase: &Phase<'_>) {
    let catalog = workers[0].catalog;
    let demand = solution.placed(catalog);
    let mut bandit = Filler::bandit(catalog);
    let rounds = tuning::PRICING_ROUNDS * (demand.len() * catalog.supplies.len().min(4) + 4) as f64;
    let mut steps = 0;
    while phase.spent(steps) < 1.0 {
        pool.prune();
        pool.add_all(solution, catalog);
        let Some(prices) = pool.cover(&demand, &solution.stock, phase).prices() else { return };
        tracing::trace!(
            "the relaxation costs {}",
            prices.items.iter().zip(&demand).map(|(price, &count)| price * count as f64).sum::<f64>()
        );
        let worths = smoothed(&prices, &demand, catalog);
        let worth = Worth::of_prices(worths.iter().copied());
        let plan = |worker: &mut Worker<'_>| {
            let filler = bandit.draw(&mut worker.random).unwrap_or(Filler::Admit);
            (filler, starting_sheet(pool, &prices, &demand, &solution.stock, worker))
        };
        let plans: Vec<(Filler, Option<SheetPattern>)> = workers.iter_mut().map(plan).collect();
        let slice = phase.part(1.0 / rounds);
        let work = |(worker, (filler, sheet)): (&mut Worker<'_>, (Filler, Option<SheetPattern>))| {
            let mut sheets = [sheet?];
            let mut waiting = offered(&sheets[0], &demand, catalog);
            let is_new = sheets[0].packing.movable == 0;
            if is_new {
                shuffle_by_merit(&mut waiting, &worths, catalog, &mut worker.random);
                add_to(&mut sheets[0], &mut waiting, Heuristic::default(), worker, &|| phase.is_run_over());
            }
            let before: Vec<ItemId> = sheets[0].items().collect();
            let mut met = Vec::new();
            let steps = fill(filler, &mut sheets, &mut waiting, &worth, Some(&mut met), worker, &slice);
            let gain = (!is_new).then(|| worth.gain(sheets[0].items(), before.into_iter()));
            let met = met.into_iter().map(|packing| SheetPattern { packing, ..sheets[0].clone() });
            let met: Vec<SheetPattern> = met.chain(sheets.clone()).collect();
            Some((filler, met, gain, steps))
        };
        let results: Vec<_> = workers.par_iter_mut().zip(plans).with_max_len(1).filter_map(work).collect();
        steps += results.iter().map(|&(.., steps)| steps).fold(LEAST_ROUND_STEPS, u64::max);
        for (filler, met, gain, _) in results {
            tracing::trace!("{filler:?} gained {gain:?}, and met {} sheets", met.len());
            if let Some(gain) = gain {
                bandit.reward(filler, gain);
            }
            for sheet in met.iter().rev() {
                pool.add(sheet, catalog);
            }
        }
    }
}

/// The pool's patterns, each as often as it pays, and what is better nested anew as the unplaced parts.
pub(crate) fn rounded(solution: &Solution, pool: &Pool, catalog: &Catalog<'_>, phase: &Phase<'_>) -> Option<Solution> {
    let demand = solution.placed(catalog);
    let cover = pool.cover(&demand, &solution.stock, phase);
    let relaxed = cover.relaxed()?;
    let prices = cover.prices()?;
    let mut uses: Vec<usize> = relaxed.iter().map(|used| (used + 1e-6) as usize).collect();
    let most = pool.solution_of(&uses, &demand, &solution.stock, catalog);
    let rest = catalog.tally(most.unplaced.iter().copied());
    let spare = most.spare();

    let mut likely: Vec<usize> = (0..uses.len()).collect();
    likely.sort_by(|&a, &b| prices.yield_of(cover.columns[b]).total_cmp(&prices.yield_of(cover.columns[a])));
    likely.truncate(tuning::ROUNDED_PATTERNS);
    let columns = likely.iter().map(|&index| cover.columns[index]).collect();
    let each = smoothed(&prices, &demand, catalog).into_iter().map(|price| price * tuning::TAIL_MARKUP).collect();
    let least_price = |item: ItemId| {
        let sheets = catalog.supplies.iter().filter(|supply| !supply.is_roll() && catalog.may_hold(supply.room, item));
        let prices = sheets
            .map(|supply| supply.price(0.0) * catalog.least_length(item, supply.room, Axis::X) / supply.room.max.x);
        prices.reduce(f64::min).unwrap_or(0.0)
    };
    let tail = Tail { each, least: demand.keys().map(least_price).collect() };
    let further = Cover { columns, demand: &rest, stock: &spare, time: phase.time() }.whole(Some(&tail));
    for (index, further) in likely.into_iter().zip(further.unwrap_or_default()) {
        uses[index] += further;
    }
    Some(pool.solution_of(&uses, &demand, &solution.stock, catalog))
}

/// Prices swing between extremes while the pool is small, so they are drawn towards the parts' areas.
fn smoothed(prices: &Prices, demand: &ByItem<usize>, catalog: &Catalog<'_>) -> ByItem<f64> {
    let total = |each: &dyn Fn(ItemId) -> f64| demand.keys().map(|item| each(item) * demand[item] as f64).sum::<f64>();
    let rate =
        total(&|item| prices.items[item]).max(f64::MIN_POSITIVE.sqrt()) / total(&|item| catalog.items[item].area);
    let share = tuning::SMOOTHING;
    prices
        .items
        .iter()
        .zip(catalog.parts())
        .map(|(price, item)| (1.0 - share) * price + share * rate * item.area)
        .collect()
}

/// An empty sheet, or a pattern that nearly pays and has seldom been tried.
fn starting_sheet(
    pool: &mut Pool,
    prices: &Prices,
    demand: &ByItem<usize>,
    stock: &BySupply<usize>,
    worker: &mut Worker<'_>,
) -> Option<SheetPattern> {
    let catalog = worker.catalog;
    let random = &mut worker.random;
    let sheets: Vec<SupplyId> =
        stock.keys().filter(|&supply| stock[supply] > 0 && !catalog.supplies[supply].is_roll()).collect();
    let is_untried = |&&supply: &&SupplyId| pool.patterns.iter().all(|pattern| pattern.column.supply != supply);
    if let Some(&supply) = sheets.iter().find(is_untried).filter(|_| random.random()) {
        return Some(SheetPattern::new(catalog, supply));
    }
    if random.random_bool(tuning::NEW_PATTERN_SHARE) {
        return Some(SheetPattern::new(catalog, *sheets.choose(random)?));
    }
    let usable = pool.patterns.iter_mut().filter(|pattern| {
        let is_ordered = pattern.column.counts.iter().all(|&(item, count)| count <= demand[item]);
        is_ordered
            && !pattern.sheet.is_roll()
            && (worker.kernel.takes_any_angle() || pattern.sheet.packing.keeps_to_orientations())
    });
    let appeals = usable.map(|pattern| {
        (
            prices.yield_of(&pattern.column)
                - tuning::FATIGUE * (f64::from(pattern.tries) + 2.0 * random.random::<f64>()),
            pattern,
        )
    });
    let (_, pattern) = appeals.max_by(|a, b| a.0.total_cmp(&b.0))?;
    pattern.tries += 1;
    Some(pattern.sheet.clone())
}

/// The ordered parts that are not on `sheet`, up to as many of each as its area could hold.
fn offered(sheet: &SheetPattern, demand: &ByItem<usize>, catalog: &Catalog<'_>) -> Vec<ItemId> {
    let held = catalog.tally(sheet.items());
    let most = |item: ItemId| (sheet.packing.room.area() / catalog.items[item].footprint + 1e-6) as usize;
    spell_out(demand.keys().map(|item| demand[item].min(most(item)).saturating_sub(held[item])))
}

/// Orders `waiting` for first fit: at random, but rather the large parts and those that are worth most for their area first.
fn shuffle_by_merit(waiting: &mut [ItemId], worth: &ByItem<f64>, catalog: &Catalog<'_>, random: &mut Random) {
    let luck: ByItem<f64> = worth.iter().map(|_| random.random()).collect();
    let mixing = random.random::<f64>();
    sort_by_merit(waiting, |&item| {
        let rate = worth[item] / catalog.items[item].area;
        rate * catalog.bulk(item).powf(0.3) * (1.0 + 0.5 * luck[item] + mixing * random.random::<f64>())
    });
}
