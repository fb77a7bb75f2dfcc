//! Moves a block of parts as one, and pushes along what is in its way.

use std::collections::HashSet;

use nest_geom::{Angle, Point, Rect, Segment};
use nest_stock::Meeting;
use rand::RngExt;

use super::board::Board;
use super::body::Body;
use super::rails::{Against, Rails};
use super::task::{Pattern, Task};
use super::tuning;

/// The longest nudge, as a share of the part's size.
const LONGEST_NUDGE: f64 = 0.2;
/// A larger block is not nudged, since that takes long and seldom helps.
const LARGEST_NUDGED: usize = 32;

impl Task<'_> {
    /// Draws a part's block to an edge that faces one of its own.
    pub(super) fn draw(&mut self, index: usize) {
        let pattern = &self.patterns[index];
        let board = &pattern.board;
        let Some(leader) = pattern.pick(&mut self.random) else { return };
        let Some(body) = board.get(leader) else { return };
        let edges: Vec<Segment> = board.open_edges(leader).collect();
        let size = body.size();
        let distance = self.job.spacing + size * 0.02_f64.powf(self.random.random());
        let mut rails =
            Rails::new(board, self.job, body, &edges, &pattern.room, Rect::around([Point::ZERO]).grown(distance));
        if !rails.has_cuts() {
            return;
        }
        let block = if self.random.random_ratio(1, 4) { vec![leader] } else { board.block(leader) };
        rails.all.retain(|rail| !matches!(rail.against, Against::Cut(slot) if block.contains(&slot)));
        let merit = |common: f64, shift: Point, luck: f64| common * (1.0 + luck) - shift.length();
        let docks = rails.docks().into_iter().filter(|dock| dock.shift.length() > board.inspector.rule.slack);
        let docks =
            docks.filter_map(|it| Some((merit(it.common, it.shift, self.random.random()), it.shift, it.partner?)));
        let mut docks: Vec<(f64, Point, usize)> = docks.collect();
        docks.sort_by(|a, b| b.0.total_cmp(&a.0));
        let bar = self.bar(index, size);
        for &(_, shift, partner) in docks.iter().take(tuning::MOST_DRAWS) {
            let is_moved = self.patterns[index].push(block.clone(), shift, Some(partner));
            if self.settle(is_moved, bar) {
                return;
            }
        }
    }

    /// Moves a block a little at random, which may give a later move its room.
    pub(super) fn nudge(&mut self, index: usize) {
        let pattern = &self.patterns[index];
        let Some(leader) = pattern.pick(&mut self.random) else { return };
        let block = pattern.board.block(leader);
        let Some(size) = pattern.board.get(leader).map(Body::size).filter(|_| block.len() <= LARGEST_NUDGED) else {
            return;
        };
        let degrees = match self.random.random_range(0..4) {
            0 => 90.0 * f64::from(self.random.random_range(0..4)),
            1 if pattern.rate > 0.0 => 180.0,
            _ => self.random.random_range(0.0..360.0),
        };
        let shift = Angle::degrees(degrees).direction() * (size * LONGEST_NUDGE * 0.01_f64.powf(self.random.random()));
        let bar = self.value() - 1e-9 * size;
        let is_moved = self.patterns[index].push(block, shift, None);
        self.settle(is_moved, bar);
    }
}

impl<'a> Pattern<'a> {
    /// Shifts `group` with all that is in its way, but not `partner`. Returns whether they all found room.
    fn push(&mut self, group: Vec<usize>, shift: Point, partner: Option<usize>) -> bool {
        let Some(group) = self.with_those_in_the_way(group, shift, partner) else { return false };
        let taken: Vec<Body<'a>> = group.into_iter().filter_map(|slot| self.board.take(slot)).collect();
        taken.into_iter().all(|body| self.board.put(body.shifted(shift)).is_some())
    }

    fn with_those_in_the_way(&self, mut group: Vec<usize>, shift: Point, partner: Option<usize>) -> Option<Vec<usize>> {
        let board = &self.board;
        let mut members: HashSet<usize> = group.iter().copied().collect();
        let mut pushed = 0;
        let mut next = 0;
        while let Some(&slot) = group.get(next) {
            let moved = board.get(slot).filter(|body| !body.placement().is_pinned)?.shifted(shift);
            if !board.inspector.is_on_stock(&moved.laid, self.stock) {
                return None;
            }
            while let Some(other) = first_in_the_way(board, &moved, &members, partner) {
                let block = board.block(other);
                pushed += 1;
                if pushed > tuning::MOST_PUSHED || partner.is_some_and(|partner| block.contains(&partner)) {
                    return None;
                }
                group.extend(block.into_iter().filter(|&slot| members.insert(slot)));
            }
            next += 1;
        }
        Some(group)
    }
}

/// A body that is only close may be one that `partner` shares a cut with, and then the rule decides later.
fn first_in_the_way(
    board: &Board<'_>,
    moved: &Body<'_>,
    members: &HashSet<usize>,
    partner: Option<usize>,
) -> Option<usize> {
    let is_joined = |slot: usize| partner.is_some() && board.touches(slot).iter().any(|touch| touch.contact.joins);
    let near = board.near(moved.bounds().grown(board.inspector.rule.reach()));
    let mut others = near.filter(|(slot, _)| !members.contains(slot));
    let blocking = others.find(|&(slot, other)| match board.inspector.meet(&moved.laid, &other.laid) {
        Meeting::Apart => false,
        Meeting::Clash => true,
        Meeting::Near(contact) => contact.is_close() && contact.cuts.is_empty() && !is_joined(slot),
    });
    blocking.map(|(slot, _)| slot)
}
