//! The check of a pattern. It shares no code with the search: it makes the cuts again, from the problem's own sizes.

use std::collections::HashSet;

use nest_geom::{Point, Polygon, Rect, intersection};

use crate::{Blank, Pattern, Piece, Problem};

/// Why a pattern cannot be cut as it stands. It holds the index of a cut or a piece, and its text counts from 1.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ReplayFault {
    /// The cut's panel does not exist yet, is cut already, or lies elsewhere.
    #[error("cut {} is of a panel that is not there", .0 + 1)]
    NoPanel(usize),
    /// The cut does not pass through its panel.
    #[error("cut {} misses its panel", .0 + 1)]
    Miss(usize),
    /// The cuts do not leave this piece, or leave it to another.
    #[error("piece {} is not a panel that the cuts leave", .0 + 1)]
    NotFreed(usize),
    /// The piece has an unknown blank, a forbidden turn, or another size than its blanks need.
    #[error("piece {} does not match its blank", .0 + 1)]
    WrongBlank(usize),
    /// The blanks of a strip overlap, or are nearer than the kerf.
    #[error("the blanks in piece {} are too close", .0 + 1)]
    TooClose(usize),
    /// The value that the pattern states, and the sum of its blanks' values.
    #[error("the pattern states a value of {0}, but its blanks are worth {1}")]
    WrongValue(f64, f64),
    /// The cut, the stage that it states, and the stage that it is of.
    #[error("cut {} states stage {}, but is of stage {}", .0 + 1, .1, .2)]
    WrongStage(usize, u32, u32),
    /// The cut is of a later stage than the pattern's kind or its order allows.
    #[error("cut {} is of stage {}, but only {} may be used", .0 + 1, .1, .2)]
    TooManyStages(usize, u32, u32),
}

impl Problem {
    /// Makes the pattern's cuts in order, counts their stages, matches each piece with what they leave, and returns the sum of the values.
    /// The problem must be [valid](Problem::validate).
    pub fn replay(&self, pattern: &Pattern) -> Result<f64, ReplayFault> {
        let same = |a: Point, b: Point| (a.x - b.x).abs() <= self.tolerance() && (a.y - b.y).abs() <= self.tolerance();
        let take = |panels: &mut Vec<Option<Rect>>, id: usize, stated: &Rect| {
            panels.get_mut(id)?.take().filter(|panel| same(panel.min, stated.min) && same(panel.max, stated.max))
        };
        let mut panels = vec![Some(self.usable())];
        for (index, cut) in pattern.cuts.iter().enumerate() {
            let Rect { min, max } = take(&mut panels, cut.panel, &cut.bounds).ok_or(ReplayFault::NoPanel(index))?;
            if !(cut.axis.of(min)..=cut.axis.of(max) + self.tolerance()).contains(&cut.at) {
                return Err(ReplayFault::Miss(index));
            }
            panels.push(Some(Rect::new(min, cut.axis.set(max, cut.at.min(cut.axis.of(max))))));
            panels.push(Some(Rect::new(cut.axis.set(min, cut.at + self.kerf), max)));
        }
        pattern.verify_stages(pattern.kind.most_stages())?;
        let mut value = 0.0;
        let mut sound_strips = HashSet::new();
        for (index, piece) in pattern.pieces.iter().enumerate() {
            let panel = take(&mut panels, piece.panel, &piece.bounds).ok_or(ReplayFault::NotFreed(index))?;
            let matches = |blank: &&Blank| {
                let needed = blank.size_when(piece.turned) + piece.step * (f64::from(piece.count) - 1.0);
                let forward = piece.count > 0 && piece.step.x >= 0.0 && piece.step.y >= 0.0;
                forward && (blank.turns || !piece.turned) && same(needed, panel.size())
            };
            let blank = self.blanks.get(piece.blank).filter(matches).ok_or(ReplayFault::WrongBlank(index))?;
            let strip = (piece.blank, piece.turned, piece.count, piece.step.x.to_bits(), piece.step.y.to_bits());
            if piece.count > 1 && sound_strips.insert(strip) && !self.keeps_apart(blank, piece) {
                return Err(ReplayFault::TooClose(index));
            }
            value += blank.value * f64::from(piece.count);
        }
        if (value - pattern.value).abs() <= 1e-9 * value {
            Ok(value)
        } else {
            Err(ReplayFault::WrongValue(pattern.value, value))
        }
    }

    /// Whether the first blank of a strip keeps the kerf from all others, and so each from each.
    fn keeps_apart(&self, blank: &Blank, piece: &Piece) -> bool {
        let rectangle = || Polygon::rectangle(blank.size().x, blank.size().y).ok();
        let Some(outline) = blank.outline().cloned().or_else(rectangle) else { return false };
        let lying = outline.placed(&blank.pose_at(Point::ZERO, piece.turned));
        let first = lying.offset(self.kerf / 2.0 - self.tolerance());
        if first.is_empty() {
            return false;
        }
        let reach = blank.size().length() + self.kerf;
        let shifts = (1..piece.count).map(|index| piece.step * f64::from(index));
        // Rounded corners overshoot, and two offsets differ there by a sliver.
        let sliver = self.tolerance() * (outline.perimeter() + self.kerf);
        shifts.take_while(|shift| shift.length() < reach).all(|shift| {
            let other: Vec<Polygon> = first.iter().map(|polygon| polygon.shifted(shift)).collect();
            intersection(&first, &other).iter().map(Polygon::area).sum::<f64>() <= sliver
        })
    }
}

impl Pattern {
    /// Holds each cut's stage to that of the cut which left its panel, and to the `most`. The panels must exist.
    pub(crate) fn verify_stages(&self, most: u32) -> Result<(), ReplayFault> {
        for (index, cut) in self.cuts.iter().enumerate() {
            let earlier = cut.panel.checked_sub(1).map(|panel| &self.cuts[panel / 2]);
            let stage = earlier.map_or(1, |earlier| earlier.stage + u32::from(earlier.axis != cut.axis));
            if cut.stage != stage {
                return Err(ReplayFault::WrongStage(index, cut.stage, stage));
            }
            if stage > most {
                return Err(ReplayFault::TooManyStages(index, stage, most));
            }
        }
        Ok(())
    }
}
