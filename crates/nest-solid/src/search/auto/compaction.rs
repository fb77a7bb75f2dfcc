//! Joint compaction: all bodies move at once, to lower the ceiling.
//!
//! Each step keeps near pieces on their sides of a plane between them, within a trust region. Bodies do not turn, so
//! those constraints are linear, and one sparse programme gives the step.

use nest_global::Budget;
use nest_sqp::compaction::Programme;

use super::contacts::ContactFinder;
use super::{locks, tuning};
use crate::Container;
use crate::geometry::Vector3;
use crate::search::packing::Packing;
use crate::search::room::Room;
use crate::search::shapes::Shapes;

/// Pieces this many trust radii apart seldom meet within a step, and the next step mends it if they do.
const REACH: f64 = 2.0;
/// All bodies together are drawn down with this share of the force on the ceiling, which unjams the slack ones.
const GRAVITY: f64 = 0.05;
/// A step that gains less than this share of the radius ends the descent.
const STALL: f64 = 0.03;
/// Further steps, each with a smaller radius, to remove what overlap is left.
const SETTLING_STEPS: usize = 4;

/// `packing`, compacted for as long as that gains anything and the `budget` lasts.
pub fn polish(shapes: &Shapes<'_>, packing: &Packing, budget: &Budget) -> Option<Packing> {
    let moves = budget.steps().map_or(usize::MAX, |steps| tuning::POLISH_MOVES.saturating_add(steps as usize));
    let steps = tuning::POLISH_STEPS.min(moves / packing.bodies.len().max(1));
    Compaction { steps, goal: f64::INFINITY, stop: &budget.alarm(1.0) }
        .run(&mut ContactFinder::new(shapes), packing.clone())
}

pub struct Compaction<'a> {
    pub steps: usize,
    /// It gives up when the length does not look like getting below this.
    pub goal: f64,
    pub stop: &'a dyn Fn() -> bool,
}

impl Compaction<'_> {
    /// The lowest packing without overlap or lock that it finds. The bodies may start slightly overlapping.
    pub fn run(&self, finder: &mut ContactFinder<'_>, mut packing: Packing) -> Option<Packing> {
        let catalog = finder.shapes.catalog;
        let count = packing.bodies.len();
        if count > tuning::MOST_COMPACTED {
            return None;
        }
        let mut cost = vec![[0.0, 0.0, GRAVITY / count as f64]; count];
        cost.push([0.0, 0.0, 1.0]);
        let mut radius = tuning::TRUST_RADIUS * catalog.unit;
        let mut best = None::<Packing>;
        let mut settled = 0;
        let mut gain = f64::INFINITY;
        let mut last_depth = f64::INFINITY;
        for step in 0.. {
            if settled > 0 || step >= self.steps || gain.abs() < STALL * radius {
                settled += 1;
                radius /= 4.0;
            }
            let Some((programme, depth)) = self.linearise(finder, &packing, radius) else { break };
            let is_valid = depth <= catalog.slack;
            let is_lowest = is_valid && best.as_ref().is_none_or(|best| packing.height < best.height);
            if is_lowest && locks::find(finder.shapes, &packing).is_empty() {
                best = Some(packing.clone());
            }
            let is_jammed = !is_valid && depth > 0.7 * last_depth;
            let is_hopeless = step > 0 && packing.length(catalog) - 3.0 * gain.max(0.1 * radius) > self.goal;
            let is_done = is_valid && settled > usize::from(self.goal.is_infinite()) * 2;
            if is_done || is_jammed || is_hopeless || settled > SETTLING_STEPS {
                break;
            }
            let Some(moves) = programme.solve(&cost, 3, radius, catalog.slack, self.stop) else { break };
            let before = packing.height;
            let room = Room { catalog, height: f64::INFINITY, last: packing.last };
            let moved = packing.bodies.iter().zip(moves).map(|(body, by)| room.admit(body.moved(by.into())));
            packing = Packing::tight(moved.collect());
            gain = before - packing.height;
            last_depth = if is_valid { f64::INFINITY } else { depth };
        }
        best
    }

    /// The constraints of one step, with the ceiling as the last block, and the deepest overlap.
    fn linearise(&self, finder: &mut ContactFinder<'_>, packing: &Packing, radius: f64) -> Option<(Programme, f64)> {
        let catalog = finder.shapes.catalog;
        let ceiling = packing.bodies.len();
        let reach = REACH * radius;
        // A step along a tangent leaves the cylinder by up to this.
        let sag = if let Container::Cylinder { diameter } = catalog.container {
            2.0 * radius * radius / diameter
        } else {
            0.0
        };
        let mut programme = Programme::new(ceiling + 1);
        let mut deepest = 0.0_f64;
        for (index, body) in packing.bodies.iter().enumerate() {
            if (self.stop)() {
                return None;
            }
            for (other, theirs) in packing.near(index, body, catalog.job.spacing + reach).filter(|it| it.0 > index) {
                programme.begin_pair(index, other);
                for contact in finder.contacts((index, body), (other, theirs), -reach) {
                    programme.add_row(contact.normal.into(), (-contact.normal).into(), -contact.depth);
                    deepest = deepest.max(contact.depth);
                }
            }
            programme.begin_pair(index, ceiling);
            Room { catalog, height: f64::INFINITY, last: packing.last }.walls(body, reach, usize::MAX, |wall| {
                programme.add_row(
                    wall.inward.into(),
                    [0.0; 3],
                    wall.gap - if wall.inward.z == 0.0 { sag } else { 0.0 },
                );
            });
            if body.build == packing.last && packing.height - body.top() < reach {
                programme.add_row((-Vector3::z()).into(), Vector3::z().into(), packing.height - body.top());
            }
        }
        Some((programme, deepest))
    }
}
