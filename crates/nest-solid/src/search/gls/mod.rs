//! The translations of least overlap volume by Egeblad, Nielsen and Odgaard (2007), section 9.

mod cubic;
mod kernel;
mod line;
mod profile;
mod shadows;
mod tuning;

use self::line::{OverlapPrice, Passed, Translation, best_translation};
use self::profile::{Ramp, profile};
pub use self::shadows::Shadows;
use super::Random;
use super::catalog::Catalog;
use super::kernel::Mover;
use super::packing::Body;
use super::room::Room;
use super::sweep::are_linked;
use crate::geometry::AXES;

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
        let is_linked = are_linked(self.shadows.shapes, ours, theirs, self.catalog.slack);
        if is_linked { tuning::LINK * self.price([ours.1, theirs.1], 1.0).lambda } else { 0.0 }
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

#[cfg(test)]
mod tests;
