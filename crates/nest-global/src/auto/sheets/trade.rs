//! Which parts to bring onto a sheet, and which to take off for them.

use rand::RngExt;

use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::scene::Scene;
use crate::auto::tuning;
use crate::random::Random;

/// How many parts come and go, as often as each should be drawn.
const SIZES: [(usize, usize); 7] = [(1, 0), (1, 1), (1, 1), (1, 2), (2, 1), (1, 3), (3, 1)];

/// What it is worth to have a part of each kind on a sheet. Any worth at a higher priority outweighs a lower one.
pub(crate) struct Worth(Vec<(i32, f64)>);

impl Worth {
    /// For parts that may stay unplaced.
    pub fn by_priority(catalog: &Catalog<'_>) -> Self {
        Self(catalog.kinds.iter().map(|kind| (kind.priority, kind.area)).collect())
    }

    /// For parts that would otherwise lie on `last`. One that would stick out there is worth more than its area.
    pub fn off_the_last_sheet(catalog: &Catalog<'_>, last: &Scene) -> Self {
        let width = last.room.size().y;
        let by_area = last.part_area(catalog) / (tuning::LAST_SHEET_DENSITY * width);
        let worth = |kind: usize| {
            let overhang = (catalog.least_length(kind, last.room).min(last.end()) - by_area).max(0.0);
            (0, catalog.kinds[kind].area + tuning::OVERHANG_WORTH * overhang * width)
        };
        Self((0..catalog.strip.shapes().len()).map(worth).collect())
    }

    /// The gain at the highest priority that changes, when `arriving` replace `leaving`.
    pub fn gain(&self, arriving: impl Iterator<Item = usize>, leaving: impl Iterator<Item = usize>) -> f64 {
        let mut changes: Vec<(i32, f64)> = arriving.map(|kind| self.0[kind]).collect();
        changes.extend(leaving.map(|kind| (self.0[kind].0, -self.0[kind].1)));
        changes.sort_by_key(|&(priority, _)| std::cmp::Reverse(priority));
        let gains = changes.chunk_by(|a, b| a.0 == b.0).map(|level| {
            let sum: f64 = level.iter().map(|&(_, worth)| worth).sum();
            if sum.abs() > 1e-9 * level[0].1.abs() { sum } else { 0.0 }
        });
        gains.fold(0.0, |first, gain| if first == 0.0 { gain } else { first })
    }
}

/// Indices into the waiting list, and into the scene, the highest first.
pub(crate) struct Trade {
    pub incoming: Vec<usize>,
    pub outgoing: Vec<usize>,
    /// Whether the outgoing parts only make way, and get first fit afterwards.
    pub refills: bool,
}

/// A sheet, and the kinds that wait for a place.
pub(crate) struct Market<'a> {
    pub catalog: &'a Catalog<'a>,
    pub scene: &'a Scene,
    pub waiting: &'a [usize],
    pub worth: &'a Worth,
}

impl Market<'_> {
    /// Of some random trades, the one that gains nearest to `share` of the scene's area while disturbing it least.
    pub fn choose(&self, share: f64, random: &mut Random) -> Option<Trade> {
        if random.random_bool(tuning::CLEARING_SHARE)
            && let Some(trade) = self.clearing(random)
        {
            return Some(trade);
        }
        let wanted = share * self.scene.part_area(self.catalog).max(self.catalog.unit.powi(2));
        let trades = (0..random.random_range(1..tuning::TRADE_DRAWS)).filter_map(|_| {
            let (count_in, count_out) = SIZES[random.random_range(0..SIZES.len())];
            let incoming = distinct(random, count_in, self.waiting.len());
            let trade = Trade { incoming, outgoing: distinct(random, count_out, self.scene.movable), refills: false };
            Some((self.misfit(&trade, wanted)?, trade))
        });
        trades.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, trade)| trade)
    }

    /// `None` if the trade gains nothing or cannot work.
    fn misfit(&self, trade: &Trade, wanted: f64) -> Option<f64> {
        let area = |kind: usize| self.catalog.kinds[kind].area;
        let mut arriving = trade.incoming.iter().map(|&index| self.waiting[index]);
        let leaving = trade.outgoing.iter().map(|&index| self.scene.bodies[index].kind);
        let gain = self.worth.gain(arriving.clone(), leaving.clone());
        let area_in: f64 = arriving.clone().map(area).sum();
        // A trade that is worth more than the area it adds suits any aim between the two.
        let size = wanted.min(gain).max(area_in - leaving.map(area).sum::<f64>());
        (gain > 0.0 && arriving.all(|kind| self.catalog.may_hold(self.scene.room, kind)))
            .then(|| (size / wanted).ln().abs() + tuning::STIR_AVERSION * (area_in / wanted).ln().max(0.0))
    }

    /// A large part in, and all that are much smaller or of lower priority out of its way.
    fn clearing(&self, random: &mut Random) -> Option<Trade> {
        let rank = |kind: usize| (self.worth.0[kind].0, self.catalog.bulk(kind));
        let draws = distinct(random, tuning::CLEARING_DRAWS, self.waiting.len()).into_iter();
        let incoming = draws.reduce(|a, b| if rank(self.waiting[a]) < rank(self.waiting[b]) { b } else { a })?;
        let (priority, bulk) = rank(self.waiting[incoming]);
        let yields = |&index: &usize| rank(self.scene.bodies[index].kind) < (priority, tuning::CLEARED_BULK * bulk);
        let outgoing: Vec<usize> = (0..self.scene.movable).rev().filter(yields).collect();
        let is_possible = outgoing.len() > 3 && self.catalog.may_hold(self.scene.room, self.waiting[incoming]);
        is_possible.then(|| Trade { incoming: vec![incoming], outgoing, refills: true })
    }
}

/// Up to `count` different indices below `limit`, the highest first.
fn distinct(random: &mut Random, count: usize, limit: usize) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count.min(limit)).map(|_| random.random_range(0..limit)).collect();
    indices.sort_unstable_by(|a, b| b.cmp(a));
    indices.dedup();
    indices
}
