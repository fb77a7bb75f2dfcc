//! The parts of one sheet with their contacts. Changes can be taken back.

use std::collections::HashSet;
use std::sync::Arc;

use nest_geom::{Rect, Segment};
use nest_stock::{Inspector, Meeting};

use super::body::{Body, Touch};
use super::grid::Grid;
use super::worth;

/// An edge is open while no common cut takes this share of it.
const TAKEN_SHARE: f64 = 0.9;

#[derive(Clone)]
struct Slot<'a> {
    body: Body<'a>,
    touches: Vec<Touch>,
}

#[derive(Clone)]
enum Change<'a> {
    Put(usize),
    Took(usize, Box<Slot<'a>>),
}

#[derive(Clone)]
pub(super) struct Board<'a> {
    pub inspector: &'a Inspector<'a>,
    /// What its common cuts are worth, as a length.
    pub common: f64,
    slots: Vec<Option<Slot<'a>>>,
    free: Vec<usize>,
    grid: Grid,
    /// Since the last [`Board::keep`].
    changes: Vec<Change<'a>>,
}

impl<'a> Board<'a> {
    /// An empty one, for about `count` bodies in `area`.
    pub fn new(inspector: &'a Inspector<'a>, area: Rect, count: usize) -> Self {
        let grid = Grid::new(area, count);
        Self { inspector, common: 0.0, slots: Vec::new(), free: Vec::new(), grid, changes: Vec::new() }
    }

    pub fn count(&self) -> usize {
        self.slots.len() - self.free.len()
    }

    /// Slots run up to this. Some are empty.
    pub fn capacity(&self) -> usize {
        self.slots.len()
    }

    pub fn get(&self, slot: usize) -> Option<&Body<'a>> {
        self.slots[slot].as_ref().map(|slot| &slot.body)
    }

    pub fn bodies(&self) -> impl Iterator<Item = (usize, &Body<'a>)> {
        (0..self.slots.len()).filter_map(|slot| Some((slot, self.get(slot)?)))
    }

    /// The bodies whose boxes meet `window`.
    pub fn near(&self, window: Rect) -> impl Iterator<Item = (usize, &Body<'a>)> {
        let bodies = self.grid.near(&window).into_iter().filter_map(|slot| Some((slot, self.get(slot)?)));
        bodies.filter(move |(_, body)| body.bounds().meets(&window))
    }

    pub fn touches(&self, slot: usize) -> &[Touch] {
        self.slots[slot].as_ref().map_or(&[], |slot| &slot.touches)
    }

    pub fn cuts(&self, slot: usize) -> impl Iterator<Item = &Segment> {
        self.touches(slot).iter().flat_map(|touch| &touch.contact.cuts)
    }

    /// The edges of a body that could take another common cut.
    pub fn open_edges(&self, slot: usize) -> impl Iterator<Item = Segment> {
        let is_open = move |edge: &Segment| {
            let is_along = |cut: &&Segment| {
                [cut.start, cut.end].iter().all(|&end| edge.distance(end) <= self.inspector.rule.reach())
            };
            self.cuts(slot).filter(is_along).map(|cut| cut.vector().length()).sum::<f64>()
                < TAKEN_SHARE * edge.vector().length()
        };
        self.get(slot).into_iter().flat_map(Body::edges).filter(is_open)
    }

    /// The body in `slot`, and all that common cuts join to it.
    pub fn block(&self, slot: usize) -> Vec<usize> {
        self.joined_to(slot, |_| true)
    }

    fn joined_to(&self, slot: usize, counts: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut block = vec![slot];
        let mut seen = HashSet::from([slot]);
        let mut next = 0;
        while let Some(&member) = block.get(next) {
            let partners = self.touches(member).iter().filter(|touch| touch.contact.joins).map(|touch| touch.other);
            block.extend(partners.filter(|&other| counts(other) && seen.insert(other)));
            next += 1;
        }
        block
    }

    /// How `body` would lie to each of those that are near it.
    pub fn meetings(&self, body: &Body<'a>) -> impl Iterator<Item = (usize, Meeting)> {
        let near = self.near(body.bounds().grown(self.inspector.rule.reach()));
        near.map(|(slot, other)| (slot, self.inspector.meet(&body.laid, &other.laid)))
    }

    /// Returns its slot, or `None` if it clashes with another. It may be nearer to others than is [sound](Self::is_sound).
    pub fn put(&mut self, body: Body<'a>) -> Option<usize> {
        let mut touches = Vec::new();
        for (other, meeting) in self.meetings(&body) {
            match meeting {
                Meeting::Apart => {}
                Meeting::Clash => return None,
                Meeting::Near(contact) => touches.push(Touch { other, contact: Arc::new(contact), side: 0 }),
            }
        }
        let slot = self.free.last().copied().unwrap_or(self.slots.len());
        self.fill(slot, Slot { body, touches });
        self.changes.push(Change::Put(slot));
        Some(slot)
    }

    pub fn take(&mut self, slot: usize) -> Option<Body<'a>> {
        let taken = self.empty(slot)?;
        let body = taken.body.clone();
        self.changes.push(Change::Took(slot, Box::new(taken)));
        Some(body)
    }

    /// A state to go back to.
    pub fn mark(&self) -> usize {
        self.changes.len()
    }

    pub fn go_back_to(&mut self, mark: usize) {
        for change in self.changes.split_off(mark).into_iter().rev() {
            match change {
                Change::Put(slot) => _ = self.empty(slot),
                Change::Took(slot, taken) => self.fill(slot, *taken),
            }
        }
    }

    /// Makes the present state the one that mark 0 stands for.
    pub fn keep(&mut self) {
        self.changes.clear();
    }

    /// Whether all that has changed since `mark` keeps to the rule of common cuts.
    pub fn is_sound(&self, mark: usize) -> bool {
        self.changes[mark..].iter().all(|change| match change {
            Change::Put(slot) => self.touches(*slot).iter().all(|touch| self.has_leave(*slot, touch)),
            Change::Took(_, taken) => taken
                .touches
                .iter()
                .all(|lost| self.touches(lost.other).iter().all(|it| self.has_leave(lost.other, it))),
        })
    }

    /// The check lets any two of a block be close. Here they must be joined through parts that touch both,
    /// so that a change concerns only its neighbours.
    fn has_leave(&self, slot: usize, Touch { other, contact, side }: &Touch) -> bool {
        let rule = &self.inspector.rule;
        let is_excused =
            |slot: usize, side: usize| contact.near[side].iter().all(|near| rule.excuses(near, self.cuts(slot)));
        let touches = |one: usize, another: usize| self.touches(one).iter().any(|touch| touch.other == another);
        let is_joined =
            || self.joined_to(slot, |it| it == *other || (touches(it, slot) && touches(it, *other))).contains(other);
        !contact.is_close()
            || (is_excused(slot, *side) && is_excused(*other, 1 - side) && (contact.joins || is_joined()))
    }

    fn fill(&mut self, slot: usize, filling: Slot<'a>) {
        for Touch { other, contact, side } in &filling.touches {
            self.common += worth::of_contact(contact, &self.inspector.rule);
            if let Some(other) = &mut self.slots[*other] {
                other.touches.push(Touch { other: slot, contact: contact.clone(), side: 1 - side });
            }
        }
        self.grid.add(slot, &filling.body.bounds());
        match self.free.iter().rposition(|&free| free == slot) {
            Some(rank) => self.slots[self.free.remove(rank)] = Some(filling),
            None => self.slots.push(Some(filling)),
        }
    }

    fn empty(&mut self, slot: usize) -> Option<Slot<'a>> {
        let taken = self.slots[slot].take()?;
        for touch in &taken.touches {
            self.common -= worth::of_contact(&touch.contact, &self.inspector.rule);
            if let Some(other) = &mut self.slots[touch.other] {
                other.touches.retain(|touch| touch.other != slot);
            }
        }
        self.grid.remove(slot, &taken.body.bounds());
        self.free.push(slot);
        Some(taken)
    }
}
