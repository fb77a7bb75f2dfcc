use nest_geom::Pose;
use nest_stock::Strip;

use crate::search::run::Run;

use crate::search::shortfall::Shortfall;

/// Lengths that differ by less than this share are the same, so that rounding sends nothing to the exact check.
const NEGLIGIBLE: f64 = 1e-9;

/// What an arrangement costs.
#[derive(Debug, Clone)]
pub(crate) struct Cost {
    pub missing: Shortfall,
    pub length: f64,
}

impl Cost {
    pub fn of(strip: &Strip, arrangement: &[Option<Pose>]) -> Self {
        Self { missing: Shortfall::of_pieces(strip, arrangement), length: strip.used_length(arrangement) }
    }

    pub fn beats(&self, other: &Self) -> bool {
        (&self.missing, self.length) < (&other.missing, other.length * (1.0 - NEGLIGIBLE))
    }
}

/// Passes each better arrangement on. One thread holds it, so that ties fall the same way in every run.
pub(crate) struct Best<'a> {
    run: &'a Run<'a>,
    cost: Option<Cost>,
}

impl<'a> Best<'a> {
    pub fn new(run: &'a Run<'a>) -> Self {
        Self { run, cost: None }
    }

    pub fn consider(&mut self, arrangement: &[Option<Pose>], cost: &Cost) {
        if self.cost.as_ref().is_none_or(|held| cost.beats(held)) {
            let is_valid = self.run.offer(arrangement);
            debug_assert!(is_valid, "a sequential placement must pass the exact check");
            if is_valid {
                self.cost = Some(cost.clone());
            }
        }
    }

    /// Ends the search with some layout, even if its time was too short for one of its own.
    pub fn finish(self) {
        if self.cost.is_none() {
            self.run.fall_back_on_boxes();
        }
    }
}

/// Whether to give up in the middle of a layout. The limit on steps is only looked at between layouts.
pub(crate) fn is_interrupted(run: &Run<'_>) -> bool {
    run.is_over(0)
}
