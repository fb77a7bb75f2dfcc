//! The translations of least overlap volume by Egeblad, Nielsen and Odgaard (2007), section 9.

mod cubic;
mod line;
mod profile;
mod shadows;
mod tuning;

use nest_global::guided::Overlap;
use rand::RngExt;

use self::line::{OverlapPrice, Passed, Translation, best_translation};
use self::profile::{Ramp, profile};
pub use self::shadows::Shadows;
use super::Random;
use super::catalog::Catalog;
use super::kernel::{Kernel, Mover};
use super::packing::{Body, Packing};
use super::room::Room;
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
        let range = Room { catalog: self.catalog, height: mover.packing.height }.slide(body, axis);
        let mut path = body.moved(AXES[axis] * (range[0] + range[1]) / 2.0);
        path.half[axis] += (range[1] - range[0]) / 2.0;
        let passed = mover.packing.near(mover.index, &path, self.reach()).map(|(other, fixed)| {
            let steep = tuning::STEEP * 2.0 * body.half.sup(&fixed.half).max();
            let price = self.price([body, fixed], mover.weights[other]);
            Passed { price, profile: profile(self.ramps(body, fixed, axis), steep) }
        });
        best_translation(&passed.collect::<Vec<_>>(), range)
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
            let cost = price.cost(volume) / self.catalog.unit.powi(3);
            if volume > 2.0 * price.noise {
                found.push(Overlap::new(other, cost));
            }
        }
    }

    fn relocate(&mut self, mover: Mover<'_>, random: &mut Random) -> (Body, u64) {
        let catalog = self.catalog;
        let height = mover.packing.height;
        let mut best = mover.packing.bodies[mover.index];
        let mut least = f64::INFINITY;
        let mut count = 0;
        let first = random.random_range(0..3);
        let item = catalog.item_of(best.orientation);
        for step in 0..if item.orientations.len() > 1 { 4 } else { 3 } {
            let mut body = best;
            if step == 3 {
                let turned = Body::new(catalog, catalog.random_orientation(item, height, random), body.at);
                body = Room { catalog, height }.admit(turned);
            }
            let axis = (first + step) % 3;
            let Translation { shift, cost } = self.translate(mover, &body, axis);
            count += 1;
            if cost < least {
                best = body.moved(AXES[axis] * shift);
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
        let faults = check(self.catalog.job, &layout);
        for fault in &faults {
            if let Fault::Overlap { copies: [index, _], .. } | Fault::TooClose { copies: [index, _], .. } = *fault {
                let body = packing.bodies[index];
                let way = Vector3::from(self.random.random::<[f64; 3]>()).add_scalar(-0.5);
                let nudged = body.moved(way * 2.0 * tuning::NUDGE * self.catalog.item_of(body.orientation).size);
                packing.bodies[index] = Room { catalog: self.catalog, height: packing.height }.admit(nudged);
            }
        }
        faults.is_empty().then(|| Packing::tight(packing.bodies.clone()))
    }
}

#[cfg(test)]
mod tests;
