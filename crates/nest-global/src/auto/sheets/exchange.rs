//! Makes one sheet hold more: brings waiting parts in, perhaps for smaller ones, and separates them.

use rand::SeedableRng;

use super::trade::{Market, Trade, Worth};
use crate::auto::ambition::Ambition;
use crate::auto::bodies::body::Body;
use crate::auto::bodies::scene::Scene;
use crate::auto::nest::sort_for_placing;
use crate::auto::tuning;
use crate::auto::workshop::Workshop;
use crate::guided::{Separator, Space};
use crate::random::Random;

impl Workshop<'_> {
    /// Trades parts between the scene and `waiting`, which holds kinds, until `is_over` holds for the steps made.
    /// Each trade leaves the scene valid, and worth more.
    pub fn exchange(
        &mut self,
        waiting: &mut Vec<usize>,
        worth: &Worth,
        ambition: &mut Ambition,
        is_over: &dyn Fn(u64) -> bool,
        must_stop: &dyn Fn() -> bool,
    ) -> u64 {
        let mut separator = Separator::default();
        while !waiting.is_empty() && !is_over(separator.steps) && !must_stop() {
            separator.steps += 1;
            let market = Market { catalog: self.catalog, scene: &self.scene, waiting, worth };
            let Some(trade) = market.choose(ambition.gain, &mut self.random) else { continue };
            let before = self.scene.clone();
            let mut leaving = self.swap(&trade, waiting);
            let mut succeeded = self.separate(&mut separator, ambition.patience(), must_stop);
            if succeeded && trade.refills {
                separator.steps += leaving.len() as u64;
                sort_for_placing(self.catalog, &mut leaving);
                self.first_fit(&mut leaving, must_stop);
                succeeded =
                    worth.gain(trade.incoming.iter().map(|&index| waiting[index]), leaving.iter().copied()) > 0.0;
            }
            if succeeded {
                trade.incoming.iter().for_each(|&index| _ = waiting.swap_remove(index));
                waiting.append(&mut leaving);
            } else {
                self.scene = before;
            }
            if !trade.refills {
                *ambition = ambition.after(succeeded);
            }
        }
        separator.steps
    }

    /// Takes the outgoing parts off and brings the incoming ones in, overlapping or not. Returns the kinds that left.
    fn swap(&mut self, trade: &Trade, waiting: &[usize]) -> Vec<usize> {
        let leaving: Vec<Body> = trade.outgoing.iter().map(|&index| self.scene.remove(index)).collect();
        for (rank, &index) in trade.incoming.iter().enumerate() {
            self.bring_in(waiting[index], leaving.get(rank));
        }
        leaving.iter().map(|body| body.kind).collect()
    }

    /// Adds a part of `kind` where it overlaps least, or near where `vacated` lay.
    fn bring_in(&mut self, kind: usize, vacated: Option<&Body>) {
        let room = self.scene.room;
        let Some(variant) = self.catalog.fitting(kind, room).next() else { return };
        let body = Body::of_variant(self.catalog, variant, vacated.map_or(room.centre(), |body| body.at));
        let index = self.scene.add(body.moved_into(&room));
        let weights = vec![1.0; self.scene.bodies.len()];
        Space::relocate(&mut &mut *self, index, &weights);
    }

    /// Returns whether the scene became valid before `patience` sweeps in a row brought no gain.
    fn separate(mut self: &mut Self, separator: &mut Separator, patience: u32, stop: &dyn Fn() -> bool) -> bool {
        let mut random = Random::from_rng(&mut self.random);
        separator.reset(&mut self);
        let (mut least, mut nearest, mut idle) = (f64::INFINITY, self.scene.clone(), 0);
        while idle < patience && !stop() {
            let overlap = separator.sweep(&mut self, &mut random, &|_| stop());
            idle = if overlap > 0.0 && overlap < 0.98 * least { 0 } else { idle + 1 };
            if overlap == 0.0 {
                if self.is_valid() {
                    return true;
                }
                separator.remeasure(&mut self);
            } else if overlap < least {
                least = overlap;
                nearest.clone_from(&self.scene);
            }
        }
        // Single moves are slow to settle a fit with little or no play, which joint compaction finds at once.
        let end = nearest.room.max.x;
        self.scene = nearest;
        let pressed =
            (least < tuning::TRADE_RESCUE).then(|| self.pressed(end + 0.3 * self.catalog.tolerance, stop)).flatten();
        pressed.map(|scene| self.scene = Scene { room: self.scene.room, ..scene }).is_some()
    }
}
