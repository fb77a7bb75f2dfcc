//! The translations of least overlap volume by Egeblad, Nielsen and Odgaard (2007), section 9.

mod cubic;
mod line;
mod profile;
mod shadows;
mod tuning;

use nest_global::guided::Overlap;
use rand::RngExt;
use rand::seq::IndexedRandom;

use self::line::{OverlapPrice, Passed, Translation, best_translation};
use self::profile::{Ramp, profile};
pub use self::shadows::Shadows;
use super::Random;
use super::catalog::Catalog;
use super::kernel::{Kernel, Mover};
use super::packing::{Body, Packing};
use super::room::Room;
use super::sweep::Passage;
use crate::geometry::{AXES, Vector3};
use crate::{Fault, Layout, check};

pub struct Volumes<'a> {
    catalog: &'a Catalog<'a>,
    shadows: &'a Shadows<'a>,
    random: Random,
    ramps: Vec<Ramp>,
}

impl<'a> Volumes<'a> {
    pub fn new(shadows: &'a Shadows<'a>, random: Random) -> Self {
        Self { catalog: shadows.shapes.catalog, shadows, random, ramps: Vec::new() }
    }

    fn price(&self, bodies: [&Body; 2], weight: f32) -> OverlapPrice {
        let [first, second] = bodies.map(|body| self.catalog.item_of(body.orientation).mesh.volume());
        let volume = first.min(second);
        OverlapPrice { weight: f64::from(weight), lambda: tuning::LAMBDA_SHARE * volume, noise: tuning::NOISE * volume }
    }

    fn ramps(&mut self, moving: &Body, fixed: &Body, axis: usize) -> &[Ramp] {
        self.ramps.clear();
        self.shadows.ramps([moving.orientation, fixed.orientation], moving.at - fixed.at, axis, &mut self.ramps);
        &self.ramps
    }

    /// The volume that two bodies share.
    fn volume(&mut self, first: &Body, second: &Body) -> f64 {
        // Seen along the axis in which the bounds overlap most, the fewest faces meet.
        let axis = first.gaps(second).imin();
        self.ramps(first, second, axis).iter().map(|ramp| ramp.at(0.0)).sum()
    }

    fn translate(&mut self, mover: Mover<'_>, body: &Body, axis: usize) -> Translation {
        let range = Room::of(self.catalog, mover.packing).slide(body, axis);
        let mut path = body.moved(AXES[axis] * (range[0] + range[1]) / 2.0);
        path.half[axis] += (range[1] - range[0]) / 2.0;
        let passed = mover.packing.near(mover.index, &path, self.reach()).map(|(other, fixed)| {
            let steep = tuning::STEEP * 2.0 * body.half.sup(&fixed.half).max();
            let price = self.price([body, fixed], mover.weights[other]);
            Passed { price, profile: profile(self.ramps(body, fixed, axis), steep) }
        });
        best_translation(&passed.collect::<Vec<_>>(), range)
    }

    /// What it costs that two bodies are linked, before the weight.
    fn link(&self, ours: (usize, &Body), theirs: (usize, &Body)) -> f64 {
        let pair = if ours.0 < theirs.0 { [ours.1, theirs.1] } else { [theirs.1, ours.1] };
        let passage = || Passage::new(self.shadows.shapes, pair, self.catalog.slack);
        let is_linked = !self.catalog.job.allow_linked && passage().is_linked();
        if is_linked { tuning::LINK * self.price(pair, 1.0).lambda } else { 0.0 }
    }

    /// The weighted links of the mover, if it were `body`.
    fn links(&self, mover: Mover<'_>, body: &Body) -> f64 {
        let near = mover.packing.near(mover.index, body, -self.catalog.slack);
        near.map(|theirs| self.link((mover.index, body), theirs) * f64::from(mover.weights[theirs.0])).sum()
    }

    /// Bodies whose bounds are this far apart do not overlap.
    fn reach(&self) -> f64 {
        self.catalog.job.spacing - self.catalog.slack
    }
}

impl Kernel for Volumes<'_> {
    fn overlaps(&mut self, packing: &Packing, index: usize, found: &mut Vec<Overlap>) {
        let body = &packing.bodies[index];
        for (other, theirs) in packing.near(index, body, self.reach()) {
            // Twice the noise, so that rounding never makes an overlap of what a translation took for none.
            let price = self.price([body, theirs], 1.0);
            let volume = self.volume(body, theirs);
            let overlap = if volume > 2.0 * price.noise { price.cost(volume) } else { 0.0 };
            let cost = overlap + self.link((index, body), (other, theirs));
            if cost > 0.0 {
                found.push(Overlap::new(other, cost / self.catalog.unit.powi(3)));
            }
        }
    }

    fn relocate(&mut self, mover: Mover<'_>, random: &mut Random) -> (Body, u64) {
        let catalog = self.catalog;
        let room = Room::of(catalog, mover.packing);
        let mut best = mover.packing.bodies[mover.index];
        let mut least = f64::INFINITY;
        let mut count = 0;
        let first = random.random_range(0..3);
        let item = catalog.item_of(best.orientation);
        for step in 0..5 {
            let body = match step {
                0..3 => best,
                3 if item.orientations.len() > 1 => {
                    room.admit(best.turned(catalog, catalog.random_orientation(item, room.ceiling(best.build), random)))
                }
                // No translation leads into another build, and few lead out of a link.
                4 if room.last > 0 || self.links(mover, &best) > 0.0 => room.anywhere(best.orientation, random),
                _ => continue,
            };
            let axis = (first + step) % 3;
            let Translation { shift, cost } = self.translate(mover, &body, axis);
            count += 1;
            let moved = body.moved(AXES[axis] * shift);
            let cost = if cost < least { cost + self.links(mover, &moved) } else { cost };
            if cost < least {
                best = moved;
                least = cost;
            }
            if least == 0.0 {
                break;
            }
        }
        (best, count)
    }

    fn finish(&mut self, packing: &mut Packing, _: f64, _: bool, _: &dyn Fn() -> bool) -> Option<Packing> {
        let mut found = Vec::new();
        for index in 0..packing.bodies.len() {
            self.overlaps(packing, index, &mut found);
        }
        if !found.is_empty() {
            return None;
        }
        // A sharp corner can be deeper in a face than the check allows, and still have no volume to speak of.
        let layout = Layout::new(packing.bodies.iter().map(|body| body.placement(self.catalog)).collect());
        let mut faults = check(self.catalog.job, &layout);
        // An overfilled build is meant to reach through its ceiling.
        faults.retain(|fault| packing.fits(self.catalog) || !matches!(fault, Fault::Outside { .. }));
        let room = Room::of(self.catalog, packing);
        for fault in &faults {
            if let Fault::Overlap { copies: [index, _], .. } | Fault::TooClose { copies: [index, _], .. } = *fault {
                let body = packing.bodies[index];
                let way = Vector3::from(self.random.random::<[f64; 3]>()).add_scalar(-0.5);
                let nudged = body.moved(way * 2.0 * tuning::NUDGE * self.catalog.item_of(body.orientation).size);
                packing.bodies[index] = room.admit(nudged);
            }
            if let Some(&index) = fault.stuck().choose(&mut self.random) {
                packing.bodies[index] = room.anywhere(packing.bodies[index].orientation, &mut self.random);
            }
        }
        faults.is_empty().then(|| Packing::tight(packing.bodies.clone()))
    }
}

#[cfg(test)]
mod tests;
