//! Shortens the travel between trails that may come in any order: by 2-opt, and by the choice of where loops start.

use nest_geom::{BoxTree, Point, Rect};

use super::network::{Network, Trail};

const ROUNDS: usize = 4;
/// No longer stretch of the tour is reversed.
const LONGEST_REVERSAL: usize = 20_000;

/// The tour begins at `from`. It stays as it is if an open trail may not be reversed.
pub(super) fn shortened(network: &Network, mut trails: Vec<Trail>, from: Point) -> Vec<Trail> {
    let is_loop = |trail: &Trail| network.origin(trail[0]) == network.target(trail[trail.len() - 1]);
    let is_one_way = |trail: &Trail| trail.iter().any(|step| network.links[step.link].is_one_way);
    if trails.iter().any(|trail| !is_loop(trail) && is_one_way(trail)) {
        return trails;
    }
    let stop = |(number, trail): (usize, &Trail)| {
        let ends = [network.start(trail), network.end(trail)];
        Stop { number, ends, is_reversed: false }
    };
    let mut tour = Tour { stops: trails.iter().enumerate().map(stop).collect(), from };
    for _ in 0..ROUNDS {
        tour.uncross();
        for position in 0..tour.stops.len() {
            let trail = &mut trails[tour.stops[position].number];
            if is_loop(trail) {
                tour.choose_start(position, trail, network);
            }
        }
    }
    let take = |stop: &Stop| {
        let trail = std::mem::take(&mut trails[stop.number]);
        if stop.is_reversed && !is_loop(&trail) { trail.iter().rev().map(|step| step.back()).collect() } else { trail }
    };
    tour.stops.iter().map(take).collect()
}

struct Stop {
    number: usize,
    /// Where the tool comes, and where it leaves.
    ends: [Point; 2],
    is_reversed: bool,
}

/// Gap n is the travel to the stop at position n.
struct Tour {
    stops: Vec<Stop>,
    from: Point,
}

impl Tour {
    fn before(&self, gap: usize) -> Point {
        gap.checked_sub(1).map_or(self.from, |position| self.stops[position].ends[1])
    }

    /// The way from `point` to the stop after `gap`. The tour may end anywhere.
    fn way_on(&self, point: Point, gap: usize) -> f64 {
        self.stops.get(gap).map_or(0.0, |stop| point.distance(stop.ends[0]))
    }

    /// What is saved by reversing the stops between two gaps.
    fn gain(&self, first: usize, second: usize) -> f64 {
        let old = self.way_on(self.before(first), first) + self.way_on(self.before(second), second);
        old - self.before(first).distance(self.before(second)) - self.way_on(self.stops[first].ends[0], second)
    }

    fn uncross(&mut self) {
        let numbers: Vec<usize> = self.stops.iter().flat_map(|stop| [stop.number; 2]).collect();
        let tree = BoxTree::new(self.stops.iter().flat_map(|stop| stop.ends).map(|end| Rect::around([end])));
        let mut positions = vec![0; self.stops.len()];
        self.stops.iter().enumerate().for_each(|(position, stop)| positions[stop.number] = position);
        for gap in 0..self.stops.len() {
            let ends = [self.before(gap), self.stops[gap].ends[0]];
            let mut best = (1e-9, gap..gap);
            // One of the two new ways must be shorter than this one.
            for (end, shift) in [(ends[0], 1), (ends[1], 0)] {
                tree.each_meeting(&Rect::around([end]).grown(ends[0].distance(ends[1])), |index| {
                    let other = positions[numbers[index]] + shift;
                    let between = gap.min(other)..gap.max(other);
                    let is_allowed = (1..=LONGEST_REVERSAL).contains(&between.len());
                    let gain = if is_allowed { self.gain(between.start, between.end) } else { 0.0 };
                    if gain > best.0 {
                        best = (gain, between);
                    }
                });
            }
            self.stops[best.1.clone()].reverse();
            for position in best.1 {
                let stop = &mut self.stops[position];
                stop.ends.reverse();
                stop.is_reversed = !stop.is_reversed;
                positions[stop.number] = position;
            }
        }
    }

    fn choose_start(&mut self, position: usize, trail: &mut Trail, network: &Network) {
        let start = |index: usize| network.start(&trail[index..]);
        let travel =
            |index: usize| self.before(position).distance(start(index)) + self.way_on(start(index), position + 1);
        let best = (0..trail.len()).min_by(|&a, &b| travel(a).total_cmp(&travel(b))).unwrap_or(0);
        self.stops[position].ends = [start(best); 2];
        trail.rotate_left(best);
    }
}
