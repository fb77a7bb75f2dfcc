//! The detailed allocation algorithm (section 2.6): from a chromosome to a layout.

use nest_stock::Arrangement;

use super::art::Art1;
use super::chromosome::Chromosome;
use super::front::Front;
use super::scrap::Scan;
use super::sliding::{slide, slide_in};
use super::tuning::SHORTEST_SEGMENT;
use crate::papers::sequential::{Cell, Grid, OrientationId, Raster, is_interrupted};
use crate::search::ids::IdRange;
use crate::search::run::Run;

pub(super) struct Allocator<'a> {
    pub grid: &'a Grid<'a>,
    pub uses_network: bool,
}

impl Allocator<'_> {
    /// Fills each bay in turn with the pieces that still fit, or returns `None` if the run ends first.
    pub fn allocate(&self, run: &Run<'_>, chromosome: &Chromosome) -> Option<Arrangement> {
        let orientations = self.grid.orientations;
        let strip = run.strip;
        let mut waiting = chromosome.order.clone();
        orientations.sort_by_priority(&mut waiting);
        let mut arrangement = vec![None; strip.pieces().len()];
        for bay in 0..strip.bays().len() {
            let mut raster = Raster::new(self.grid, bay);
            let mut is_full = vec![false; strip.shapes().len()];
            let mut front = Front::new(raster.rows);
            for &piece in &waiting {
                let shape = strip.pieces()[piece];
                if is_full[shape] {
                    continue;
                }
                if is_interrupted(run) {
                    return None;
                }
                let chosen = chromosome.turns[piece]
                    .and_then(|orientation| self.find(&mut raster, &mut front, IdRange::only(orientation)));
                match chosen.or_else(|| self.find(&mut raster, &mut front, orientations.of_shape(shape))) {
                    Some((orientation, at)) => {
                        raster.place(orientation, at);
                        front.add(self.grid.mask(orientation), at);
                        arrangement[piece] = Some(orientations.pose(orientation, bay, self.grid.corner(at)));
                    }
                    None => is_full[shape] = true,
                }
            }
            waiting.retain(|&piece| arrangement[piece].is_none());
            if waiting.is_empty() {
                break;
            }
        }
        Some(arrangement)
    }

    /// A scrap area if the network knows one, and else the best slide.
    fn find(
        &self,
        raster: &mut Raster<'_>,
        front: &mut Front,
        orientations: IdRange<OrientationId>,
    ) -> Option<(OrientationId, Cell)> {
        let in_scrap = if self.uses_network { self.in_scrap(raster, front, orientations) } else { None };
        in_scrap.or_else(|| {
            orientations
                .iter()
                .filter_map(|orientation| Some((orientation, slide_in(raster, front, orientation)?)))
                .min_by_key(|&(orientation, at)| self.objective(orientation, at))
        })
    }

    fn in_scrap(
        &self,
        raster: &Raster<'_>,
        front: &Front,
        orientations: IdRange<OrientationId>,
    ) -> Option<(OrientationId, Cell)> {
        let masks = || orientations.iter().map(|orientation| self.grid.mask(orientation));
        let thickness = masks().map(|mask| mask.end.x.min(mask.end.y)).min()?;
        let scan = Scan {
            first_column: raster.frontier.saturating_sub(raster.rows),
            ends: front.ends(),
            shortest_segment: (SHORTEST_SEGMENT * thickness as f64) as usize,
            least_area: masks().map(|mask| mask.area).min()?,
        };
        let layer = raster.layer(orientations.first());
        let network = Art1::trained_on(scan.scraps(&layer.rows));
        let matches = orientations.iter().filter_map(|orientation| {
            let mask = self.grid.mask(orientation);
            let last = self.grid.last_cell(orientation, raster.bay)?;
            let (rank, centred) = network.resonate(mask)?;
            let at = slide(layer, mask, centred);
            (at.x <= last.x && at.y <= last.y).then_some((rank, orientation, at))
        });
        matches
            .min_by_key(|&(rank, orientation, at)| (rank, self.objective(orientation, at)))
            .map(|(_, orientation, at)| (orientation, at))
    }

    /// The paper's `x * n + y`, for the centre of gravity.
    fn objective(&self, orientation: OrientationId, at: Cell) -> Cell {
        let centre = self.grid.mask(orientation).centre;
        Cell { x: at.x + centre.x, y: at.y + centre.y }
    }
}
