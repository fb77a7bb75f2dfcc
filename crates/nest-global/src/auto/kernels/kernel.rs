//! What the search needs from geometry.

use nest_geom::Point;

use crate::auto::bodies::body::Body;
use crate::auto::bodies::scene::Scene;
use crate::guided::Overlap;
use crate::random::Random;

/// One body that is about to move, and what overlapping each other body weighs.
#[derive(Clone, Copy)]
pub(crate) struct Mover<'a> {
    pub scene: &'a Scene,
    pub index: usize,
    pub weights: &'a [f32],
}

/// A place for the mover, and its weighted overlap there.
#[derive(Clone, Copy)]
pub(crate) struct Rated {
    pub body: Body,
    pub cost: f64,
}

/// Where a survey looks.
#[derive(Clone, Copy)]
pub(crate) enum Region {
    /// The whole room, or as much of it as one move can afford, chosen at random.
    Anywhere,
    /// Where the body's box starts between these two x.
    Between(f64, f64),
    /// The same, the earlier the better.
    EarlyBetween(f64, f64),
}

/// A way to measure overlap and to find places with little of it. Each thread has its own.
pub(crate) trait Kernel: Send {
    /// Adds the overlaps of the body at `index` to `found`.
    fn overlaps(&mut self, scene: &Scene, index: usize, found: &mut Vec<Overlap>);

    /// The best place near `start`. It may give up on a place that will not get below `to_beat`.
    fn refine(&mut self, mover: Mover<'_>, start: Body, to_beat: f64) -> Rated;

    /// Scores all positions in `region` at once, and puts the most promising in `places`, the best first.
    fn survey(&mut self, mover: Mover<'_>, region: Region, random: &mut Random, places: &mut Vec<Body>);

    /// Takes note of a point of `form` that lay in another body although no overlap was reported.
    fn learn(&mut self, form: usize, point: Point);

    /// Whether bodies of `kind` may turn away from their variants.
    fn turns(&self, kind: usize) -> bool;
}
