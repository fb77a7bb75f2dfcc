//! The paper's moves, as a kernel of the guided search.

use nest_global::guided::Overlap;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::line::Translation;
use super::{Volumes, tuning};
use crate::geometry::{AXES, Vector3};
use crate::search::Random;
use crate::search::kernel::{Kernel, Mover};
use crate::search::packing::{Body, Packing};
use crate::search::room::Room;
use crate::{Fault, Layout, check};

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
