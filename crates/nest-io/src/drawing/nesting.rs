//! Which contour lies in which.

use std::cmp::Reverse;

use nest_geom::Point;

use super::contour::{Contour, Unsound};
use super::lie::{Lie, is_double};
use super::{Drawing, Figure};
use crate::box_index::BoxIndex;
use crate::error::Result;
use crate::limits::{self, Meter};

/// The recess for a screw's head or a nut is at most this many millimetres across.
const WIDEST_RECESS: f64 = 42.0;
/// One that has a chamfer too is at most this wide, since a larger one may be a hole with a washer in it.
const WIDEST_CHAMFERED_RECESS: f64 = 24.0;
/// A hole is in the middle of its recess if it is off by less than this share of its size.
const CONCENTRIC: f64 = 0.05;

/// A larger contour that one passes through.
pub(super) struct Crossed {
    pub contour: usize,
    /// The share of its own length that is inside that one.
    pub share: f64,
    pub near: Point,
}

pub(super) struct Nested {
    pub contour: Contour,
    /// Its place among the contours in the order of the file.
    pub rank: usize,
    /// The smallest contour around it.
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    /// In how many places it touches its parent.
    pub contacts: usize,
    pub crossed: Vec<Crossed>,
    /// The share of its length that runs along its parent.
    pub along_the_rim: f64,
    /// The contour that it only repeats. Then it has no place in the tree.
    pub double_of: Option<usize>,
    depth: usize,
}

/// Contours from the largest to the smallest, so that parents come before their children.
pub(super) struct Nesting {
    pub all: Vec<Nested>,
    pub index: BoxIndex,
    /// The closed figures that enclose no region.
    pub unsound: Vec<Unsound>,
}

impl Nesting {
    pub fn new(closed: Vec<Figure>, drawing: &Drawing) -> Result<Self> {
        limits::CONTOURS.check(closed.len())?;
        let mut all = Vec::new();
        let mut unsound = Vec::new();
        for (rank, figure) in closed.into_iter().enumerate() {
            match Contour::new(figure, drawing)? {
                Ok(contour) => all.push(Nested::new(contour, rank)),
                Err(figure) => unsound.push(figure),
            }
        }
        Self::arranged(all, unsound, &drawing.effort)
    }

    fn arranged(mut all: Vec<Nested>, unsound: Vec<Unsound>, effort: &Meter) -> Result<Self> {
        all.sort_by(|a, b| b.contour.area.total_cmp(&a.contour.area));
        let mut nesting = Self { index: BoxIndex::new(all.iter().map(|it| it.contour.window())), all, unsound };
        (0..nesting.all.len()).try_for_each(|child| nesting.find_parent(child, effort))?;
        Ok(nesting)
    }

    /// The nesting of those contours for which `is_kept` is true.
    pub fn keeping(self, is_kept: &[bool], effort: &Meter) -> Result<Self> {
        if !is_kept.contains(&false) {
            return Ok(self);
        }
        let kept = self.all.into_iter().zip(is_kept).filter(|&(_, &is_kept)| is_kept);
        Self::arranged(kept.map(|(it, _)| Nested::new(it.contour, it.rank)).collect(), self.unsound, effort)
    }

    /// Every closed figure, the contours in the order of the file.
    pub fn figures(&self) -> impl Iterator<Item = &Figure> {
        let mut in_order: Vec<&Nested> = self.all.iter().collect();
        in_order.sort_by_key(|it| it.rank);
        in_order.into_iter().map(|it| &it.contour.figure).chain(self.unsound.iter().map(|it| &it.figure))
    }

    pub fn roots(&self) -> impl Iterator<Item = &Nested> {
        self.all.iter().filter(|it| it.parent.is_none() && it.double_of.is_none())
    }

    pub fn children<'a>(&'a self, of: &'a Nested) -> impl Iterator<Item = &'a Nested> + Clone {
        of.children.iter().map(|&child| &self.all[child])
    }

    /// Whether `nested` is the recess for a screw's head or its nut, around the screw's hole.
    pub fn is_recess(&self, nested: &Nested) -> bool {
        let size = nested.contour.bounds.size().x.max(nested.contour.bounds.size().y);
        let is_its_hole = |inner: &Nested| match inner.children.is_empty() {
            true => size <= WIDEST_RECESS,
            false => size <= WIDEST_CHAMFERED_RECESS && self.is_recess(inner),
        };
        self.children(nested).next().is_some_and(|inner| inner.is_centred_in(nested) && is_its_hole(inner))
    }

    fn find_parent(&mut self, child: usize, effort: &Meter) -> Result<()> {
        let mut larger = self.index.meeting(&self.all[child].contour.bounds, effort)?;
        larger.retain(|&other| other < child && self.all[other].double_of.is_none());
        larger.sort_unstable_by_key(|&other| Reverse(other));
        for other in larger {
            let (before, after) = self.all.split_at_mut(child);
            let outer = &mut before[other];
            let inner = &mut after[0];
            if is_double(&inner.contour, &outer.contour, effort)? {
                inner.double_of = Some(other);
                // Of a fill and the line around it, the line says how to cut.
                if inner.contour.figure.kind < outer.contour.figure.kind {
                    std::mem::swap(&mut inner.contour, &mut outer.contour);
                }
                return Ok(());
            }
            let lie = Lie::new(&inner.contour, &outer.contour, effort)?;
            if lie.outside > 0.0 {
                let share = lie.inside / (lie.inside + lie.outside);
                if share > 0.0 {
                    inner.crossed.push(Crossed { contour: other, share, near: lie.within });
                }
                continue;
            }
            inner.parent = Some(other);
            inner.contacts = lie.contacts;
            inner.along_the_rim = lie.along / inner.contour.polygon.perimeter();
            inner.depth = outer.depth + 1;
            outer.children.push(child);
            return limits::DEPTH.check(inner.depth);
        }
        Ok(())
    }
}

impl Nested {
    fn new(contour: Contour, rank: usize) -> Self {
        let children = Vec::new();
        let crossed = Vec::new();
        Self {
            contour,
            rank,
            parent: None,
            children,
            contacts: 0,
            crossed,
            along_the_rim: 0.0,
            double_of: None,
            depth: 0,
        }
    }

    /// Whether it is round, and all that the `hole` around it holds, right in its middle.
    pub fn is_centred_in(&self, hole: &Self) -> bool {
        let off_centre = || self.contour.polygon.centroid().distance(hole.contour.polygon.centroid());
        hole.children.len() == 1 && self.contour.is_round() && off_centre() < CONCENTRIC * hole.contour.bounds.size().x
    }
}
