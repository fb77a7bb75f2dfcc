//! Moves a body to a nearby place of less cost, by jumping to the best corner of the contact planes met so far.

use rand::RngExt;

use super::contacts::{Contact, ContactFinder};
use super::escape::{Demand, Escape};
use super::tuning;
use crate::geometry::Vector3;
use crate::search::Random;
use crate::search::kernel::Mover;
use crate::search::packing::Body;
use crate::search::room::Room;

/// A body's place, and its weighted overlap there.
#[derive(Clone, Copy)]
pub struct Rated {
    pub body: Body,
    pub cost: f64,
}

/// A contact that was met at some place.
struct Known {
    other: usize,
    price: f64,
    /// Its depth is that at the start.
    contact: Contact,
    /// The dearer neighbours are served first.
    rank: f64,
}

#[derive(Default)]
pub struct Refiner {
    known: Vec<Known>,
    escape: Escape,
}

impl Refiner {
    /// The best place found near `start`. It gives up early on one that will not get under `to_beat`.
    pub fn refine(
        &mut self,
        finder: &mut ContactFinder<'_>,
        mover: Mover<'_>,
        start: Body,
        to_beat: f64,
        random: &mut Random,
    ) -> Rated {
        let room = Room::of(finder.shapes.catalog, mover.packing);
        self.known.clear();
        let mut best = Rated { body: start, cost: self.measure(finder, mover, &start, Vector3::zeros(), random) };
        for _ in 0..tuning::REFINE_STEPS {
            if best.cost == 0.0 || best.cost > tuning::HOPELESS * to_beat {
                break;
            }
            let Some(step) = self.promising_step(finder, room, &best, best.body.at - start.at, to_beat) else { break };
            let body = room.admit(best.body.moved(step));
            let cost = self.measure(finder, mover, &body, body.at - start.at, random);
            if cost < best.cost {
                best = Rated { body, cost };
            }
        }
        best
    }

    /// The cost of `body`, which is `shift` from the start. Its contacts replace older ones of the same pieces.
    fn measure(
        &mut self,
        finder: &mut ContactFinder<'_>,
        mover: Mover<'_>,
        body: &Body,
        shift: Vector3,
        random: &mut Random,
    ) -> f64 {
        let catalog = finder.shapes.catalog;
        let mut cost = 0.0;
        for (other, theirs) in mover.packing.near(mover.index, body, catalog.job.spacing - catalog.slack) {
            let price = finder.price(body, theirs) * f64::from(mover.weights[other]);
            let contacts = finder.contacts((mover.index, body), (other, theirs), catalog.slack);
            if contacts.is_empty() {
                continue;
            }
            let earlier = self.known.iter().find(|known| known.other == other);
            let rank = earlier.map_or_else(|| price * random.random_range(1.0..1.3), |known| known.rank);
            self.known.retain(|it| it.other != other || contacts.iter().all(|new| new.pieces != it.contact.pieces));
            let count = self.known.len();
            let at_start = |it: &Contact| it.depth + it.normal.dot(&shift);
            let known = |it: &Contact| Known { other, price, contact: Contact { depth: at_start(it), ..*it }, rank };
            self.known.extend(contacts.iter().map(known));
            cost += price * finder.severity(self.known[count..].iter().map(|known| known.depth_at(shift)));
        }
        cost
    }

    /// The step from `from` that the known contacts rate best, if they rate it a gain.
    fn promising_step(
        &mut self,
        finder: &ContactFinder<'_>,
        room: Room<'_>,
        from: &Rated,
        shift: Vector3,
        to_beat: f64,
    ) -> Option<Vector3> {
        let longest = tuning::LONGEST_STEP * room.catalog.item_of(from.body.orientation).bulk;
        self.known
            .sort_unstable_by(|a, b| b.rank.total_cmp(&a.rank).then(b.depth_at(shift).total_cmp(&a.depth_at(shift))));
        self.escape.reset(longest, room.catalog.slack / 4.0);
        room.walls(&from.body, longest, tuning::TANGENTS, |wall| {
            self.escape.ask(Demand { normal: wall.inward, least: -wall.gap.max(0.0) });
        });
        let mut least = (0.99 * from.cost).min(2.0 * to_beat);
        let mut best = None;
        for known in &self.known {
            if self.escape.ask(Demand { normal: known.contact.normal, least: known.depth_at(shift) }) {
                let there = shift + self.escape.step;
                let pair = |own: &[Known]| own[0].price * finder.severity(own.iter().map(|it| it.depth_at(there)));
                let cost = self.known.chunk_by(|a, b| a.other == b.other).map(pair).sum();
                if cost < least {
                    least = cost;
                    best = Some(self.escape.step);
                }
            }
        }
        best
    }
}

impl Known {
    fn depth_at(&self, shift: Vector3) -> f64 {
        self.contact.depth - self.contact.normal.dot(&shift)
    }
}
