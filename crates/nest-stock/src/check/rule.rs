//! When parts may come nearer than the spacing: along a common cut, and where they part at its ends.

use nest_geom::{Point, Segment};

use super::region::Region;
use crate::Job;

/// Beyond the end of a common cut, outlines have this many spacings in which to part. That allows a wedge of 11
/// degrees, or a corner whose radius is 12 spacings.
const PARTING: f64 = 5.0;
/// Drawings are rounded, so a gap may exceed the kerf by this many millimetres.
const PLAY: f64 = 0.005;
/// The play is at most this share of the shortest common cut, since a job need not be in millimetres.
const PLAY_SHARE: f64 = 5e-4;

/// How two parts lie to each other.
#[derive(Debug, Clone)]
pub enum Meeting {
    /// They keep the spacing, and share no cut.
    Apart,
    /// They overlap, or are nearer than the kerf.
    Clash,
    /// They share a cut, or are nearer than the spacing.
    Near(Contact),
}

/// Where two parts are near each other.
#[derive(Debug, Clone, Default)]
pub struct Contact {
    /// The lines midway between their straight edges that are one kerf apart.
    pub cuts: Vec<Segment>,
    /// For each of the two, the stretches of its outline that are nearer than the spacing to the other.
    pub near: [Vec<Segment>; 2],
    /// Whether one of the cuts has the full length, and so makes them one block.
    pub joins: bool,
    /// At how many ends of the cuts one edge goes on past the other.
    pub staggered_ends: usize,
}

impl Contact {
    /// The length of its cuts.
    pub fn length(&self) -> f64 {
        self.cuts.iter().map(|cut| cut.vector().length()).sum()
    }

    /// Whether the parts are nearer than the spacing.
    pub fn is_close(&self) -> bool {
        self.near.iter().any(|stretches| !stretches.is_empty())
    }
}

/// A job's rule for common cuts, on one sheet.
#[derive(Debug, Clone, Copy)]
pub struct Rule {
    spacing: f64,
    kerf: f64,
    /// The shortest edge that may share a cut.
    pub shortest: f64,
    /// By how much a gap may differ from the kerf.
    pub slack: f64,
}

impl Rule {
    /// For outlines that are peeled by `skin`. `None` if the job has no common cuts.
    pub(super) fn new(job: &Job, skin: f64) -> Option<Self> {
        let shortest = job.common_cuts?;
        let slack = slack(job, skin);
        Some(Self { spacing: job.spacing.max(job.kerf), kerf: job.kerf, shortest, slack })
    }

    /// Each part comes as its core and its straight edges.
    pub(super) fn meet(&self, [core, edges]: [&Region<'_>; 2], [other, other_edges]: [&Region<'_>; 2]) -> Meeting {
        if !core.bounds.grown(self.reach()).meets(&other.bounds) {
            return Meeting::Apart;
        }
        if core.meets(other) || (self.kerf > 0.0 && core.edges_within(other, self.kerf)) {
            return Meeting::Clash;
        }
        let mut contact = self.cuts(edges, other_edges);
        if self.spacing > self.kerf {
            core.each_near_pair(other, self.spacing, |ours, theirs| {
                contact.near[0].extend(stretch_near(ours, theirs, self.spacing));
                contact.near[1].extend(stretch_near(theirs, ours, self.spacing));
            });
        }
        if contact.cuts.is_empty() && !contact.is_close() { Meeting::Apart } else { Meeting::Near(contact) }
    }

    /// Cores that are farther apart have nothing to do with each other.
    pub fn reach(&self) -> f64 {
        self.spacing + 2.0 * self.slack
    }

    /// The common cuts of two parts' straight edges.
    pub(super) fn cuts(&self, edges: &Region<'_>, other: &Region<'_>) -> Contact {
        let mut contact = Contact::default();
        edges.each_near_pair(other, self.kerf + self.slack, |ours, theirs| {
            let Some(cut) = self.midline(ours, theirs) else { return };
            let is_staggered = |offset: &Point| offset.dot(cut.vector().unit()).abs() > self.slack;
            contact.staggered_ends +=
                [ours.start - theirs.end, ours.end - theirs.start].into_iter().filter(is_staggered).count();
            contact.joins |= cut.vector().length() >= self.shortest - self.slack;
            contact.cuts.push(cut);
        });
        contact
    }

    /// The line between two edges, as far as they face each other across exactly one kerf.
    fn midline(&self, ours: Segment, theirs: Segment) -> Option<Segment> {
        let direction = ours.vector().unit();
        let outward = -direction.perp();
        let [near, far] = [theirs.end, theirs.start].map(|end| end - ours.start);
        let [near_along, far_along] = [near, far].map(|end| end.dot(direction));
        let from = near_along.max(0.0);
        let to = far_along.min(ours.vector().length());
        if to - from <= self.slack {
            return None;
        }
        let slope = (far - near).dot(outward) / (far_along - near_along);
        let gap_at = |along: f64| near.dot(outward) + slope * (along - near_along);
        let is_one_kerf = [from, to].into_iter().all(|along| (gap_at(along) - self.kerf).abs() <= self.slack);
        let at = |along: f64| ours.start + direction * along + outward * (self.kerf / 2.0);
        is_one_kerf.then(|| Segment::new(at(from), at(to)))
    }

    /// Whether a `stretch` of a part's outline lies along one of that part's common `cuts`, or just beyond its end.
    pub fn excuses<'a>(&self, stretch: &Segment, mut cuts: impl Iterator<Item = &'a Segment>) -> bool {
        let beyond = PARTING * self.spacing + self.slack;
        let beside = self.spacing + self.kerf / 2.0 + self.slack;
        cuts.any(|cut| {
            let direction = cut.vector().unit();
            let length = cut.vector().length();
            let is_by_it = |offset: Point| {
                (-beyond..=length + beyond).contains(&direction.dot(offset)) && direction.cross(offset).abs() <= beside
            };
            is_by_it(stretch.start - cut.start) && is_by_it(stretch.end - cut.start)
        })
    }
}

/// By how much a gap may differ from the kerf, between outlines that are peeled by `skin`.
pub(super) fn slack(job: &Job, skin: f64) -> f64 {
    2.0 * skin + job.common_cuts.map_or(PLAY, |shortest| PLAY.min(PLAY_SHARE * shortest))
}

/// The part of `edge` that is within `distance` of `other`.
fn stretch_near(edge: Segment, other: Segment, distance: f64) -> Option<Segment> {
    let direction = edge.vector().unit();
    let near_end = |end: Point| {
        let offset = end - edge.start;
        let half = (distance.powi(2) - direction.cross(offset).powi(2)).sqrt();
        [direction.dot(offset) - half, direction.dot(offset) + half]
    };
    let between = |axis: Point, low: f64, high: f64| {
        let start = axis.dot(edge.start - other.start);
        let [one, two] = [low, high].map(|limit| (limit - start) / axis.dot(direction));
        [one.min(two), one.max(two)]
    };
    let along = between(other.vector().unit(), 0.0, other.vector().length());
    let across = between(other.normal(), -distance, distance);
    let near_middle = [along[0].max(across[0]), along[1].min(across[1])];
    // A range that does not exist is inside out, or not a number.
    let ranges = [near_end(other.start), near_end(other.end), near_middle].into_iter().filter(|[from, to]| from < to);
    let [from, to] = ranges.reduce(|[from, to], next| [from.min(next[0]), to.max(next[1])])?;
    let from = from.max(0.0);
    let to = to.min(edge.vector().length());
    (from < to).then(|| Segment::new(edge.start + direction * from, edge.start + direction * to))
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    #[test]
    fn a_near_stretch_holds_exactly_the_points_that_are_near() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        // Whole numbers make many edges parallel or square to each other.
        let mut point = || Point::new(random.random_range(0..6).into(), random.random_range(0..6).into());
        for _ in 0..5_000 {
            let [edge, other] = [(); 2].map(|()| Segment::new(point(), point()));
            if edge.start == edge.end || other.start == other.end {
                continue;
            }
            let stretch = stretch_near(edge, other, 1.3);
            for step in 0..=50 {
                let at = edge.start + edge.vector() * (f64::from(step) / 50.0);
                let is_held = stretch.is_some_and(|stretch| stretch.distance(at) < 1e-9);
                let distance = other.distance(at);
                assert!(is_held == (distance < 1.3) || (distance - 1.3).abs() < 1e-6, "{edge:?} {other:?} {at}");
            }
        }
    }
}
