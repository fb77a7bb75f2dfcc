//! The last search, with every angle allowed, and what follows it.

use nest_stock::Leftover;

use super::Schedule;
use crate::auto::bodies::axis::Axis;
use crate::auto::finish::{leftover, square};
use crate::auto::solution::Solution;
use crate::auto::tuning;
use crate::auto::worker::Worker;

impl<'a> Schedule<'a> {
    /// `square` is the best solution at quarter turns. It stands unless tilting parts gains enough. `None` if the run ended early.
    pub(super) fn end(
        &mut self,
        solution: &mut Solution,
        square: Option<Solution>,
        workers: &mut [Worker<'a>],
    ) -> Option<()> {
        let catalog = self.catalog;
        let squaring = if self.has_play() { tuning::SQUARING_SHARE } else { 0.0 };
        let until = 1.0 - tuning::POLISH_SHARE.get() - squaring - self.gathering_share(solution);
        // A roll nearly always gains by tilting, and a search that is stopped to ask loses its thread.
        let trial = if square.is_some() && !solution.ends_in_roll() { tuning::TILT_TRIAL_SHARE } else { 1.0 };
        self.reporter.tilt_bar =
            square.as_ref().map(|square| square.score_with_end(catalog, square.end() * (1.0 - tuning::TILT_GAIN)));
        let phase = self.phase(trial * (until - self.spent));
        self.improve_with_stock(solution, workers, &phase);
        let bar = self.reporter.tilt_bar.take();
        let stays_square = square.filter(|_| bar.is_some_and(|bar| !solution.score(catalog).beats(&bar)));
        let mut square_workers = Vec::new();
        if let Some(square) = stays_square {
            *solution = square;
            square_workers = self.factory.workers(true)?;
        }
        if trial < 1.0 {
            let phase = self.phase(until - self.spent);
            self.improve_with_stock(
                solution,
                if square_workers.is_empty() { workers } else { &mut square_workers },
                &phase,
            );
        }
        let kept = self.gather(solution)?;
        if self.has_play() && !solution.keeps_to_orientations() {
            let phase = self.phase(squaring);
            square::square_up(solution, kept, &mut self.factory.sliding_workers()?, &phase);
            self.reporter.result(solution);
        }
        (!self.run.is_over(0)).then_some(())
    }

    /// The share of the budget for giving the leftover another shape than the sheet's end.
    pub(super) fn gathering_share(&self, solution: &Solution) -> f64 {
        if self.leftover(solution) == Leftover::End {
            return 0.0;
        }
        (tuning::GATHERING_SHARE / solution.sheet_count() as f64).max(0.15).min((0.9 - self.spent).max(0.0))
    }

    fn leftover(&self, solution: &Solution) -> Leftover {
        if solution.ends_in_roll() || solution.sheets.is_empty() { Leftover::End } else { self.run.record.job.leftover }
    }

    /// Gives the leftover its shape, and returns the axes along which it lies beyond the parts.
    fn gather(&mut self, solution: &mut Solution) -> Option<&'static [Axis]> {
        let shape = self.leftover(solution);
        let Some(last) = solution.sheets.last_mut().filter(|_| shape != Leftover::End) else { return Some(&[Axis::X]) };
        // Rectangles would be tilted for next to nothing.
        let turns = self.has_play() && self.catalog.box_fullness < tuning::ALL_BOXES;
        let mut workers = match last.packing.keeps_to_orientations() {
            _ if turns => self.factory.workers(false)?,
            true => self.factory.workers(true)?,
            false => self.factory.sliding_workers()?,
        };
        let phase = self.phase((1.0 - tuning::POLISH_SHARE.get() - tuning::SQUARING_SHARE - self.spent).max(0.0));
        let axes: &[Axis] = if shape == Leftover::Side {
            leftover::along_side(last, &mut workers, &phase);
            &[Axis::Y]
        } else {
            leftover::into_corner(last, &mut workers, &phase);
            &[Axis::X, Axis::Y]
        };
        self.reporter.result(solution);
        Some(axes)
    }
}
