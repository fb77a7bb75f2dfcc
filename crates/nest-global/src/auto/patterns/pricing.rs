//! Column generation, for many copies of few kinds: the covering programme's prices say which parts a new pattern should favour.

use rand::RngExt;
use rand::seq::IndexedRandom;
use rayon::prelude::*;

use super::cover::{Cover, Prices, Tail};
use super::pool::Pool;
use super::tuning;
use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::catalog::{Catalog, spell_out};
use crate::auto::merit::sort_by_merit;
use crate::auto::nest::{Nest, Sheet};
use crate::auto::sheets::fill::fill;
use crate::auto::sheets::moves::Filler;
use crate::auto::sheets::worth::Worth;
use crate::auto::stage::Stage;
use crate::auto::start::construct::{Recipe, add_to};
use crate::auto::tuning::{ALL_BOXES, LEAST_ROUND_STEPS};
use crate::auto::workshop::Workshop;
use crate::random::Random;

/// Whether the kinds are few enough, against the sheets and their copies, for the prices to settle.
pub(crate) fn suits(nest: &Nest, catalog: &Catalog<'_>) -> bool {
    let (kinds, sheets) = (catalog.parts().len(), nest.sheet_count());
    let most_kinds =
        if catalog.box_fullness >= ALL_BOXES { tuning::MOST_PRICED_BOXES } else { tuning::MOST_PRICED_KINDS };
    kinds <= most_kinds && kinds <= sheets && catalog.strip.pieces().len() >= 4 * kinds
}

/// Adds patterns to the pool that make a cover of the parts of `nest` cheaper.
pub(crate) fn generate(nest: &Nest, pool: &mut Pool, shops: &mut [Workshop<'_>], stage: &Stage<'_>) {
    let catalog = shops[0].catalog;
    let demand = nest.placed(catalog);
    let mut bandit = Filler::bandit(catalog);
    let rounds = tuning::PRICING_ROUNDS * (demand.len() * catalog.supplies.len().min(4) + 4) as f64;
    let mut steps = 0;
    while stage.spent(steps) < 1.0 {
        pool.prune();
        pool.add_all(nest, catalog);
        let Some(prices) = pool.cover(&demand, &nest.stock, stage).prices() else { return };
        tracing::trace!(
            "the relaxation costs {}",
            prices.kinds.iter().zip(&demand).map(|(price, &count)| price * count as f64).sum::<f64>()
        );
        let worths = smoothed(&prices, &demand, catalog);
        let worth = Worth::of_prices(worths.iter().copied());
        let plan = |shop: &mut Workshop<'_>| {
            let filler = bandit.draw(&mut shop.random).unwrap_or(Filler::Admit);
            (filler, starting_sheet(pool, &prices, &demand, &nest.stock, shop))
        };
        let plans: Vec<(Filler, Option<Sheet>)> = shops.iter_mut().map(plan).collect();
        let slice = stage.part(1.0 / rounds);
        let work = |(shop, (filler, sheet)): (&mut Workshop<'_>, (Filler, Option<Sheet>))| {
            let mut sheets = [sheet?];
            let mut waiting = offered(&sheets[0], &demand, catalog);
            let is_new = sheets[0].scene.movable == 0;
            if is_new {
                shuffle_by_merit(&mut waiting, &worths, catalog, &mut shop.random);
                add_to(&mut sheets[0], &mut waiting, Recipe::default(), shop, &|| stage.is_run_over());
            }
            let before: Vec<usize> = sheets[0].kinds().collect();
            shop.met = Some(Vec::new());
            let steps = fill(filler, &mut sheets, &mut waiting, &worth, shop, &slice);
            let gain = (!is_new).then(|| worth.gain(sheets[0].kinds(), before.into_iter()));
            let met = shop.met.take().into_iter().flatten().map(|scene| Sheet { scene, ..sheets[0].clone() });
            let met: Vec<Sheet> = met.chain(sheets.clone()).collect();
            Some((filler, met, gain, steps))
        };
        let results: Vec<_> = shops.par_iter_mut().zip(plans).with_max_len(1).filter_map(work).collect();
        steps += results.iter().map(|&(.., steps)| steps).fold(LEAST_ROUND_STEPS, u64::max);
        for (filler, met, gain, _) in results {
            tracing::trace!("{filler:?} gained {gain:?}, and met {} sheets", met.len());
            gain.inspect(|&gain| bandit.reward(filler, gain));
            met.iter().rev().for_each(|sheet| pool.add(sheet, catalog));
        }
    }
}

/// The pool's patterns, each as often as it pays, and what is better nested anew as the unplaced parts.
pub(crate) fn rounded(nest: &Nest, pool: &Pool, catalog: &Catalog<'_>, stage: &Stage<'_>) -> Option<Nest> {
    let demand = nest.placed(catalog);
    let cover = pool.cover(&demand, &nest.stock, stage);
    let (relaxed, prices) = (cover.relaxed()?, cover.prices()?);
    let mut uses: Vec<usize> = relaxed.iter().map(|used| (used + 1e-6) as usize).collect();
    let most = pool.nest_of(&uses, &demand, &nest.stock, catalog);
    let (rest, spare) = (catalog.tally(most.unplaced.iter().copied()), most.spare());

    let mut likely: Vec<usize> = (0..uses.len()).collect();
    likely.sort_by(|&a, &b| prices.yield_of(cover.columns[b]).total_cmp(&prices.yield_of(cover.columns[a])));
    likely.truncate(tuning::ROUNDED_PATTERNS);
    let columns = likely.iter().map(|&index| cover.columns[index]).collect();
    let each = smoothed(&prices, &demand, catalog).into_iter().map(|price| price * tuning::TAIL_MARKUP).collect();
    let least_price = |kind: usize| {
        let sheets = catalog.supplies.iter().filter(|supply| !supply.is_roll() && catalog.may_hold(supply.room, kind));
        let prices = sheets
            .map(|supply| supply.price(0.0) * catalog.least_length(kind, supply.room, Axis::X) / supply.room.max.x);
        prices.reduce(f64::min).unwrap_or(0.0)
    };
    let tail = Tail { each, least: (0..demand.len()).map(least_price).collect() };
    let further = Cover { columns, demand: &rest, stock: &spare, time: stage.time() }.whole(Some(&tail));
    likely.into_iter().zip(further.unwrap_or_default()).for_each(|(index, further)| uses[index] += further);
    Some(pool.nest_of(&uses, &demand, &nest.stock, catalog))
}

/// Prices swing between extremes while the pool is small, so they are drawn towards the parts' areas.
fn smoothed(prices: &Prices, demand: &[usize], catalog: &Catalog<'_>) -> Vec<f64> {
    let total =
        |each: &dyn Fn(usize) -> f64| (0..demand.len()).map(|kind| each(kind) * demand[kind] as f64).sum::<f64>();
    let rate =
        total(&|kind| prices.kinds[kind]).max(f64::MIN_POSITIVE.sqrt()) / total(&|kind| catalog.kinds[kind].area);
    let share = tuning::SMOOTHING;
    prices
        .kinds
        .iter()
        .zip(catalog.parts())
        .map(|(price, kind)| (1.0 - share) * price + share * rate * kind.area)
        .collect()
}

/// An empty sheet, or a pattern that nearly pays and has seldom been tried.
fn starting_sheet(
    pool: &mut Pool,
    prices: &Prices,
    demand: &[usize],
    stock: &[usize],
    shop: &mut Workshop<'_>,
) -> Option<Sheet> {
    let (catalog, random) = (shop.catalog, &mut shop.random);
    let sheets: Vec<usize> =
        (0..stock.len()).filter(|&supply| stock[supply] > 0 && !catalog.supplies[supply].is_roll()).collect();
    let is_untried = |&&supply: &&usize| pool.patterns.iter().all(|pattern| pattern.column.supply != supply);
    if let Some(&supply) = sheets.iter().find(is_untried).filter(|_| random.random()) {
        return Some(Sheet::new(catalog, supply));
    }
    if random.random_bool(tuning::NEW_PATTERN_SHARE) {
        return Some(Sheet::new(catalog, *sheets.choose(random)?));
    }
    let usable = pool.patterns.iter_mut().filter(|pattern| {
        let is_ordered = pattern.column.counts.iter().all(|&(kind, count)| count <= demand[kind]);
        is_ordered
            && !pattern.sheet.is_roll()
            && (shop.kernel.takes_any_angle() || pattern.sheet.scene.keeps_to_variants())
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
fn offered(sheet: &Sheet, demand: &[usize], catalog: &Catalog<'_>) -> Vec<usize> {
    let held = catalog.tally(sheet.kinds());
    let most = |kind: usize| (sheet.scene.room.area() / catalog.kinds[kind].footprint + 1e-6) as usize;
    spell_out((0..demand.len()).map(|kind| demand[kind].min(most(kind)).saturating_sub(held[kind])))
}

/// Orders `waiting` for first fit: at random, but rather the large parts and those that are worth most for their area first.
fn shuffle_by_merit(waiting: &mut [usize], worth: &[f64], catalog: &Catalog<'_>, random: &mut Random) {
    let luck: Vec<f64> = worth.iter().map(|_| random.random()).collect();
    let mixing = random.random::<f64>();
    sort_by_merit(waiting, |&kind| {
        let rate = worth[kind] / catalog.kinds[kind].area;
        rate * catalog.bulk(kind).powf(0.3) * (1.0 + 0.5 * luck[kind] + mixing * random.random::<f64>())
    });
}
