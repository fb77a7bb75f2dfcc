//! What the search needs from geometry.

use nest_geom::{Point, Rect};

use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::{BodyId, GeometryId, ItemId};
use crate::auto::bodies::packing::Packing;
use crate::search::budget::SECONDS_PER_MOVE;
use crate::search::guided::Overlap;
use crate::search::random::Random;

/// One body that is about to move, and what overlapping each other body weighs.
#[derive(Clone, Copy)]
pub(crate) struct Mover<'a> {
    pub packing: &'a Packing,
    pub index: BodyId,
    pub weights: &'a [f32],
    /// Tells apart the packings that a search goes back and forth between, so that a kernel can keep what it knows of each.
    pub sheet: usize,
}

impl<'a> Mover<'a> {
    pub fn new(packing: &'a Packing, index: BodyId, weights: &'a [f32]) -> Self {
        Self { packing, index, weights, sheet: 0 }
    }

    #[inline(always)]
    pub fn weight(&self, other: BodyId) -> f32 {
        self.weights[other.0]
    }

    /// Whether [`Packing::near`] would give `other`, for a survey that must look at the other bodies too.
    #[inline(always)]
    pub fn is_near(&self, catalog: &Catalog<'_>, other: BodyId, area: &Rect) -> bool {
        let body = &self.packing[other];
        other != self.index && body.bounds().meets(area) && catalog.collides(self.packing[self.index].item, body.item)
    }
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
    fn overlaps(&mut self, packing: &Packing, index: BodyId, found: &mut Vec<Overlap>);

    /// The best place near `start`. It may give up on a place that will not get below `to_beat`.
    fn refine(&mut self, mover: Mover<'_>, start: Body, to_beat: f64) -> Rated;

    /// Scores all positions in `region` at once, and puts the most promising in `places`, the best first.
    /// It may leave out those that will not get below `to_beat`.
    fn survey(&mut self, mover: Mover<'_>, region: Region, to_beat: f64, random: &mut Random, places: &mut Vec<Body>);

    /// The best place that a survey of the whole room leads to, if it costs less than `to_beat`. `places` is scratch.
    fn better_place(
        &mut self,
        mover: Mover<'_>,
        mut to_beat: f64,
        random: &mut Random,
        places: &mut Vec<Body>,
    ) -> Option<Rated> {
        places.clear();
        if to_beat > 0.0 {
            self.survey(mover, Region::Anywhere, to_beat, random, places);
        }
        let mut best = None;
        for &place in places.iter() {
            let found = self.refine(mover, place, to_beat);
            if found.cost < to_beat {
                best = Some(found);
                to_beat = found.cost;
            }
            if to_beat == 0.0 {
                break;
            }
        }
        best
    }

    /// Takes note of a point of `geometry` that lay in another body although no overlap was reported.
    fn learn(&mut self, geometry: GeometryId, point: Point);

    /// About what a move takes.
    fn seconds_per_move(&self) -> f64 {
        SECONDS_PER_MOVE
    }

    /// Whether it can measure bodies that have turned away from their orientations.
    fn takes_any_angle(&self) -> bool;

    /// Whether bodies of `item` may turn away from their orientations.
    fn turns(&self, item: ItemId) -> bool;
}
