use std::collections::HashSet;

use nest_geom::{Point, Pose, Rect, Segment};

use crate::{Axis, Blank, PatternKind};

/// One cut from edge to edge of a panel.
///
/// Panel 0 is the sheet inside its margins. The cut at index `n` leaves panel `2n + 1` before it and `2n + 2` after it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Cut {
    /// The panel that it divides.
    pub panel: usize,
    /// Where that panel lies on the sheet.
    pub bounds: Rect,
    /// The coordinate that is constant along the cut.
    pub axis: Axis,
    /// Where the panel before it ends. The kerf follows, and may run past the edge of the panel.
    pub at: f64,
    /// 1 for the first parallel cuts, and one more with each change of direction.
    pub stage: u32,
}

impl Cut {
    /// A cut from elsewhere, to [replay](crate::Problem::replay).
    pub fn new(panel: usize, bounds: Rect, axis: Axis, at: f64, stage: u32) -> Self {
        Self { panel, bounds, axis, at, stage }
    }

    /// The panels before and after a blade of width `kerf`. The second is empty if the blade takes all that is left.
    pub fn sides(&self, kerf: f64) -> [Rect; 2] {
        let Rect { min, max } = self.bounds;
        let after = (self.at + kerf).min(self.axis.of(max));
        [Rect::new(min, self.axis.set(max, self.at)), Rect::new(self.axis.set(min, after), max)]
    }

    /// The path of the middle of a blade of width `kerf`.
    pub fn line(&self, kerf: f64) -> Segment {
        let middle = self.at + kerf / 2.0;
        Segment::new(self.axis.set(self.bounds.min, middle), self.axis.set(self.bounds.max, middle))
    }
}

/// A panel that is not cut further: one rectangular blank, or a strip of irregular ones.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Piece {
    /// Which panel it is.
    pub panel: usize,
    /// Where it lies on the sheet.
    pub bounds: Rect,
    /// The blank's index in [`Problem::blanks`](crate::Problem::blanks).
    pub blank: usize,
    /// Whether the blank lies a quarter turn counter-clockwise.
    pub turned: bool,
    /// How many blanks it holds.
    pub count: u32,
    /// The progressive step, from each blank to the next.
    pub step: Point,
}

impl Piece {
    /// A piece from elsewhere, to [replay](crate::Problem::replay). It holds one blank, which is not turned.
    pub fn new(panel: usize, bounds: Rect, blank: usize) -> Self {
        Self { panel, bounds, blank, turned: false, count: 1, step: Point::ZERO }
    }

    /// Where each of its blanks lies. A rectangle's own frame has a corner at the origin.
    pub fn poses<'a>(&'a self, blanks: &'a [Blank]) -> impl Iterator<Item = Pose> + 'a {
        let first = blanks[self.blank].pose_at(self.bounds.min, self.turned);
        (0..self.count).map(move |index| first.shifted(self.step * f64::from(index)))
    }
}

/// A tree of cuts, and the pieces at its leaves. All other leaves are waste.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Pattern {
    /// The sum of the blanks' values.
    pub value: f64,
    /// The cuts in cutting order: all parallel cuts of a panel, then those of each panel that they leave.
    pub cuts: Vec<Cut>,
    /// What the cuts free.
    pub pieces: Vec<Piece>,
    /// The family of which it is the best.
    pub kind: PatternKind,
}

impl Pattern {
    /// How many of each of `blanks` it yields.
    pub fn counts(&self, blanks: &[Blank]) -> Vec<u64> {
        let mut counts = vec![0; blanks.len()];
        for piece in &self.pieces {
            counts[piece.blank] += u64::from(piece.count);
        }
        counts
    }

    /// How many stages its cuts take.
    pub fn stages(&self) -> u32 {
        self.cuts.iter().map(|cut| cut.stage).max().unwrap_or(0)
    }

    /// The panels that a blade of width `kerf` leaves without a blank, each with its number.
    pub fn waste(&self, kerf: f64) -> Vec<(usize, Rect)> {
        let cut_further = self.cuts.iter().map(|cut| cut.panel);
        let taken: HashSet<usize> = cut_further.chain(self.pieces.iter().map(|piece| piece.panel)).collect();
        let panels = (1..).zip(self.cuts.iter().flat_map(|cut| cut.sides(kerf)));
        panels.filter(|(panel, bounds)| !taken.contains(panel) && bounds.area() > 0.0).collect()
    }
}
