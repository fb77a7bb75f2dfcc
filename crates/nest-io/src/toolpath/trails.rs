//! Covers a network with few trails, each starting near the end of the last.
//!
//! This is the order of [mending](super::hold): the cuts are made in the reverse.

use std::collections::{HashSet, VecDeque};

use nest_geom::Point;

use super::hold::Hold;
use super::nearest::Nearest;
use super::network::{Network, Step, Trail};
use crate::sets::Sets;

/// The look for what a step would cut off ends after this many nodes.
const FARTHEST_LOOK: usize = 300;

/// Each way of routing looks for the next start this many parts' sizes aside, and so tends to leave nothing behind on that side.
const LEANS: [[f64; 2]; 9] =
    [[0.0, 0.0], [0.3, 0.0], [0.0, 0.3], [0.0, -0.3], [0.2, 0.2], [0.2, -0.2], [0.6, 0.0], [0.4, 0.4], [0.4, -0.4]];

/// The first trail starts near `from`.
pub(super) fn in_any_order(network: &Network, from: Point) -> Vec<Trail> {
    Router::new(network, None).trails(from, Point::ZERO)
}

/// [`in_any_order`], but no cut is made in a loose piece. A thorough search takes the best of several ways.
pub(super) fn while_held(network: &Network, hold: &Hold<'_>, from: Point, is_thorough: bool) -> Vec<Trail> {
    let leans = if is_thorough { &LEANS[..] } else { &LEANS[..1] };
    let cost = |trails: &[Trail]| {
        let travel = trails.windows(2).map(|pair| network.end(&pair[0]).distance(network.start(&pair[1])));
        travel.sum::<f64>() + hold.part_size * trails.len() as f64
    };
    let ways = leans
        .iter()
        .map(|&lean| Router::new(network, Some(hold.clone())).trails(from, Point::from(lean) * hold.part_size));
    ways.min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or_default()
}

struct Router<'a> {
    network: &'a Network,
    hold: Option<Hold<'a>>,
    is_mended: Vec<bool>,
    /// For each node, the steps that leave it and are not taken yet in either direction.
    exits: Vec<Vec<Step>>,
    starts: Nearest,
    /// For each node, the leader of those that it is linked with.
    leaders: Vec<usize>,
    /// For each leader, its nodes, and how many of them have an odd number of exits.
    members: Vec<Vec<usize>>,
    odd: Vec<usize>,
    /// The nodes by rising x, if they were needed.
    left_to_right: Option<Vec<usize>>,
}

impl<'a> Router<'a> {
    fn new(network: &'a Network, hold: Option<Hold<'a>>) -> Self {
        let count = network.nodes.len();
        let mut exits = vec![Vec::new(); count];
        let mut sets = Sets::new(count);
        for (link, ends) in network.links.iter().map(|link| link.nodes).enumerate() {
            exits[ends[0]].push(Step { link, is_backwards: false });
            exits[ends[1]].push(Step { link, is_backwards: true });
            sets.unite(ends[1], ends[0]);
        }
        let leaders: Vec<usize> = (0..count).map(|node| sets.leader(node)).collect();
        let mut members = vec![Vec::new(); count];
        let mut odd = vec![0; count];
        for (node, &leader) in leaders.iter().enumerate() {
            members[leader].push(node);
            odd[leader] += exits[node].len() % 2;
        }
        let is_mended = vec![false; network.links.len()];
        let starts = Nearest::new(&network.nodes);
        let mut router = Self { network, hold, is_mended, exits, starts, leaders, members, odd, left_to_right: None };
        (0..count).for_each(|node| router.review(node));
        router
    }

    fn trails(mut self, mut from: Point, lean: Point) -> Vec<Trail> {
        let mut trails = Vec::new();
        while let Some(first) = self.start_near(from + lean).or_else(|| self.outermost_start()) {
            let trail = self.follow(first);
            from = self.network.end(&trail);
            trails.push(trail);
        }
        trails
    }

    /// Some trail must end at each node that has an odd number of exits, so one that starts elsewhere is one too many.
    fn review(&mut self, node: usize) {
        let exits = self.exits[node].len();
        self.starts.switch(node, exits % 2 == 1 || (exits > 0 && self.odd[self.leaders[node]] == 0));
    }

    fn open_exits(&self, node: usize) -> Vec<Step> {
        let is_open = |step: &Step| !(step.is_backwards && self.network.links[step.link].is_one_way);
        self.exits[node].iter().copied().filter(is_open).collect()
    }

    fn start_near(&mut self, point: Point) -> Option<Step> {
        loop {
            let node = self.starts.find(point)?;
            self.starts.switch(node, false);
            let mut exits = self.open_exits(node);
            if let Some(hold) = &mut self.hold {
                exits.retain(|&step| hold.allows_start(step, &self.is_mended));
            }
            if let Some(step) = self.best_of(exits, Point::ZERO) {
                return Some(step);
            }
        }
    }

    /// Where no look through the scrap shows a way, the outermost cut still borders what is held.
    fn outermost_start(&mut self) -> Option<Step> {
        let nodes = &self.network.nodes;
        let mut sorted = self.left_to_right.take().unwrap_or_else(|| {
            let mut left: Vec<usize> = (0..nodes.len()).filter(|&node| !self.exits[node].is_empty()).collect();
            left.sort_by(|&a, &b| nodes[a].x.total_cmp(&nodes[b].x));
            left
        });
        while sorted.pop_if(|node| self.open_exits(*node).is_empty()).is_some() {}
        let exits = self.open_exits(*sorted.last()?);
        self.left_to_right = Some(sorted);
        exits.into_iter().min_by_key(|step| self.network.links[step.link].neighbour.is_some())
    }

    fn follow(&mut self, first: Step) -> Trail {
        let mut trail = Vec::new();
        let mut next = Some(first);
        let mut woken = Vec::new();
        while let Some(step) = next {
            trail.push(step);
            self.take(step);
            let mut exits = self.open_exits(self.network.target(step));
            if let Some(hold) = &mut self.hold {
                woken.extend(hold.mend(step.link));
                exits.retain(|&exit| hold.allows(exit, &self.is_mended));
            }
            next = self.best_of(exits, -self.network.heading(step.back()));
        }
        woken.extend(trail.iter().flat_map(|step| self.network.links[step.link].nodes));
        let leader = self.leaders[self.network.origin(first)];
        if self.odd[leader] == 0 {
            self.members[leader].retain(|&node| !self.exits[node].is_empty());
            woken.extend(&self.members[leader]);
        }
        woken.into_iter().for_each(|node| self.review(node));
        trail
    }

    fn take(&mut self, step: Step) {
        self.is_mended[step.link] = true;
        for node in self.network.links[step.link].nodes {
            let odd = &mut self.odd[self.leaders[node]];
            *odd -= self.exits[node].len() % 2;
            self.exits[node].retain(|exit| exit.link != step.link);
            *odd += self.exits[node].len() % 2;
        }
    }

    /// Best is a step that leaves no closed cut behind, then one that keeps its `heading`, then one with its part on the left.
    fn best_of(&self, exits: Vec<Step>, heading: Point) -> Option<Step> {
        if exits.len() < 2 {
            return exits.first().copied();
        }
        let merit = |step: Step| {
            let stranding = if self.strands(step) { -4.0 } else { 0.0 };
            stranding + heading.dot(self.network.heading(step)) + if step.is_backwards { 0.0 } else { 1e-3 }
        };
        exits.into_iter().map(|step| (merit(step), step)).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, step)| step)
    }

    /// Whether `step` leaves links behind that no other trail has to visit (Fleury's rule).
    fn strands(&self, step: Step) -> bool {
        let origin = self.network.origin(step);
        let mut seen = HashSet::from([origin]);
        let mut waiting = VecDeque::from([origin]);
        while let Some(node) = waiting.pop_front() {
            let exits = || self.exits[node].iter().filter(|exit| exit.link != step.link);
            if node == self.network.target(step) || exits().count() % 2 == 1 || seen.len() > FARTHEST_LOOK {
                return false;
            }
            waiting.extend(exits().map(|&exit| self.network.target(exit)).filter(|&next| seen.insert(next)));
        }
        true
    }
}
