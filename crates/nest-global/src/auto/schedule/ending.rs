//! The last search, with every angle allowed, and what follows it.

use nest_stock::Leftover;

use super::Schedule;
use crate::auto::bodies::axis::Axis;
use crate::auto::finish::{leftover, square};
use crate::auto::nest::Nest;
use crate::auto::tuning;
use crate::auto::workshop::Workshop;

impl<'a> Schedule<'a> {
    /// `square` is the best nest at quarter turns. It stands unless tilting parts gains enough. `None` if the run ended early.
    pub(super) fn end(&mut self, nest: &mut Nest, square: Option<Nest>, shops: &mut [Workshop<'a>]) -> Option<()> {
        let catalog = self.catalog;
        let squaring = if self.turns_freely() { tuning::SQUARING_SHARE } else { 0.0 };
        let until = 1.0 - tuning::POLISH_SHARE - squaring - self.gathering_share(nest);
        // A roll nearly always gains by tilting, and a search that is stopped to ask loses its thread.
        let trial = if square.is_some() && !nest.ends_in_roll() { tuning::TILT_TRIAL_SHARE } else { 1.0 };
        self.reporter.tilt_bar =
            square.as_ref().map(|square| square.score_with_end(catalog, square.end() * (1.0 - tuning::TILT_GAIN)));
        let stage = self.stage(trial * (until - self.spent));
        self.improve_with_stock(nest, shops, &stage);
        let bar = self.reporter.tilt_bar.take();
        let stays_square = square.filter(|_| bar.is_some_and(|bar| !nest.score(catalog).beats(&bar)));
        let mut square_shops = Vec::new();
        if let Some(square) = stays_square {
            (*nest, square_shops) = (square, self.crew.workshops(true)?);
        }
        if trial < 1.0 {
            let stage = self.stage(until - self.spent);
            self.improve_with_stock(nest, if square_shops.is_empty() { shops } else { &mut square_shops }, &stage);
        }
        let kept = self.gather(nest)?;
        if self.turns_freely() && !nest.keeps_to_variants() {
            let stage = self.stage(squaring);
            square::square_up(nest, kept, &mut self.crew.sliding_workshops()?, &stage);
            self.reporter.result(nest);
        }
        (!self.run.is_over(0)).then_some(())
    }

    /// The share of the budget for giving the leftover another shape than the sheet's end.
    pub(super) fn gathering_share(&self, nest: &Nest) -> f64 {
        if self.leftover(nest) == Leftover::End {
            return 0.0;
        }
        (tuning::GATHERING_SHARE / nest.sheet_count() as f64).max(0.15).min((0.9 - self.spent).max(0.0))
    }

    fn leftover(&self, nest: &Nest) -> Leftover {
        if nest.ends_in_roll() || nest.sheets.is_empty() { Leftover::End } else { self.run.record.job.leftover }
    }

    /// Gives the leftover its shape, and returns the axes along which it lies beyond the parts.
    fn gather(&mut self, nest: &mut Nest) -> Option<&'static [Axis]> {
        let shape = self.leftover(nest);
        let Some(last) = nest.sheets.last_mut().filter(|_| shape != Leftover::End) else { return Some(&[Axis::X]) };
        // Rectangles would be tilted for next to nothing.
        let turns = self.turns_freely() && self.catalog.box_fullness < tuning::ALL_BOXES;
        let mut shops = match last.scene.keeps_to_variants() {
            _ if turns => self.crew.workshops(false)?,
            true => self.crew.workshops(true)?,
            false => self.crew.sliding_workshops()?,
        };
        let stage = self.stage((1.0 - tuning::POLISH_SHARE - tuning::SQUARING_SHARE - self.spent).max(0.0));
        let axes: &[Axis] = if shape == Leftover::Side {
            leftover::along_side(last, &mut shops, &stage);
            &[Axis::Y]
        } else {
            leftover::into_corner(last, &mut shops, &stage);
            &[Axis::X, Axis::Y]
        };
        self.reporter.result(nest);
        Some(axes)
    }
}
