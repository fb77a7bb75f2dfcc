//! The pairs of edges that meet when one geometry slides along an axis: the terms of the paper's equation 5.

use std::array::from_fn;
use std::ops::Range;

use nest_geom::Point;

use super::geometry::Geometry;
use super::profile::{Axis, Slab, Stack};
use crate::search::simd::{greater, lesser};

/// How the four edge pairs of a [`Band`] count towards the area.
pub(super) const SIGNS: [f64; 4] = [1.0, -1.0, -1.0, 1.0];

/// A height over which one moving slab passes one fixed slab.
///
/// Its edge pairs, the moving edge first, are right-left, left-left, right-right and left-right. The area between a
/// pair is zero until they meet at `first`, grows quadratically until they part at `last`, and linearly from there.
#[derive(Debug, Clone, Copy)]
pub(super) struct Band {
    pub first: [f64; 4],
    pub last: [f64; 4],
    pub height: f64,
}

impl Band {
    /// The area that the two slabs share after a translation.
    #[inline(always)]
    pub fn area_at(&self, shift: f64) -> f64 {
        let mean_gaps: [f64; 4] = from_fn(|pair| {
            let first = self.first[pair];
            let last = self.last[pair];
            let crossed = greater(lesser(shift, last) - first, 0.0);
            crossed * crossed / greater(2.0 * (last - first), f64::MIN_POSITIVE) + greater(shift - last, 0.0)
        });
        self.height * (0..4).map(|pair| SIGNS[pair] * mean_gaps[pair]).sum::<f64>()
    }
}

/// An open interval of translations.
#[derive(Debug, Clone, Copy)]
pub(super) struct Span {
    pub start: f64,
    pub end: f64,
}

/// Translations that make the moving geometry overlap a neighbour, which then costs `penalty`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Contact {
    pub span: Span,
    pub penalty: f64,
}

/// A geometry where it lies.
#[derive(Debug, Clone, Copy)]
pub(super) struct Body<'a> {
    pub geometry: &'a Geometry,
    pub at: Point,
}

/// All that lies in the way of one geometry along one axis. Translations count from where the geometry is.
#[derive(Debug, Default)]
pub(super) struct Line {
    /// Overlaps thinner than this are touches.
    graze: f64,
    pub bands: Vec<Band>,
    /// Those of one neighbour are disjoint.
    pub contacts: Vec<Contact>,
}

impl Line {
    pub fn new(graze: f64) -> Self {
        Self { graze, ..Self::default() }
    }

    pub fn clear(&mut self) {
        self.bands.clear();
        self.contacts.clear();
    }

    /// Puts a neighbour in the way.
    #[inline(always)]
    pub fn add(&mut self, axis: Axis, moving: Body<'_>, fixed: Body<'_>, penalty: f64) {
        let offset = axis.frame(fixed.at - moving.at);
        let known = self.contacts.len();
        for theirs in fixed.geometry.stacks(axis) {
            for ours in moving.geometry.stacks(axis) {
                let heights = greater(ours.bottom, theirs.bottom + offset.y)..lesser(ours.top, theirs.top + offset.y);
                if heights.end - heights.start > self.graze {
                    let span = self.add_bands(ours, theirs, offset, heights);
                    self.add_contact(known, span, penalty);
                }
            }
        }
    }

    /// The area of overlap with `fixed` where `moving` lies, or `None` if they only touch. Clears the line.
    #[inline(always)]
    pub fn overlap(&mut self, axis: Axis, moving: Body<'_>, fixed: Body<'_>) -> Option<f64> {
        self.clear();
        self.add(axis, moving, fixed, 0.0);
        // A sweep stops where a contact starts, so rounding must not count that as inside.
        let inside = |Contact { span, .. }: &Contact| span.start < -self.graze && self.graze < span.end;
        self.contacts.iter().any(inside).then(|| self.bands.iter().map(|band| band.area_at(0.0)).sum::<f64>().max(0.0))
    }

    /// Merges the slabs of two stacks, and returns the translations at which the stacks overlap.
    #[inline(always)]
    fn add_bands(&mut self, ours: &Stack, theirs: &Stack, offset: Point, heights: Range<f64>) -> Span {
        let mut span = Span { start: f64::INFINITY, end: f64::NEG_INFINITY };
        let mut bottom = heights.start;
        let mut our_index = slab_at(ours, bottom);
        let mut their_index = slab_at(theirs, bottom - offset.y);
        while let (Some(our), Some(their)) = (ours.slabs.get(our_index), theirs.slabs.get(their_index)) {
            let their_top = their.top + offset.y;
            let top = lesser(our.top, their_top);
            if top - bottom > self.graze {
                let band = band(our, their, offset, bottom, top - bottom);
                span = Span { start: lesser(span.start, band.first[0]), end: greater(span.end, band.last[3]) };
                self.bands.push(band);
            }
            our_index += usize::from(our.top <= their_top);
            their_index += usize::from(their_top <= our.top);
            bottom = top;
        }
        span
    }

    /// Joins `span` with those of the contacts from `known` on that it meets, so that a neighbour is charged once.
    #[inline(always)]
    fn add_contact(&mut self, known: usize, span: Span, penalty: f64) {
        // Half a graze of play lets a piece into a gap of exactly its size.
        let mut span = Span { start: span.start + self.graze / 4.0, end: span.end - self.graze / 4.0 };
        if span.start >= span.end {
            return;
        }
        for index in (known..self.contacts.len()).rev() {
            let other = self.contacts[index].span;
            if other.start < span.end && span.start < other.end {
                span = Span { start: lesser(span.start, other.start), end: greater(span.end, other.end) };
                self.contacts.swap_remove(index);
            }
        }
        self.contacts.push(Contact { span, penalty });
    }
}

#[inline(always)]
fn slab_at(stack: &Stack, height: f64) -> usize {
    stack.slabs.partition_point(|slab| slab.top <= height)
}

#[inline(always)]
fn band(our: &Slab, their: &Slab, offset: Point, bottom: f64, height: f64) -> Band {
    let our_x: [f64; 2] = from_fn(|side| our.x[side] + our.lean[side] * (bottom - our.bottom));
    let their_x: [f64; 2] = from_fn(|side| their.x[side] + their.lean[side] * (bottom - offset.y - their.bottom));
    let low: [f64; 4] = from_fn(|pair| their_x[pair / 2] - our_x[1 - pair % 2] + offset.x);
    let high: [f64; 4] = from_fn(|pair| low[pair] + (their.lean[pair / 2] - our.lean[1 - pair % 2]) * height);
    let first = from_fn(|pair| lesser(low[pair], high[pair]));
    Band { first, last: from_fn(|pair| greater(low[pair], high[pair])), height }
}
