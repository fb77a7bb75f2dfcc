//! The neuro-nester of Poshyanonda and Dagli (2004): a genetic search for the order in which raster parts slide into
//! place, and an ART1 network that finds them scrap areas. `docs/methods/neuro.md` lists the departures from the paper.

mod allocation;
mod art;
mod chromosome;
mod evolution;
mod fitness;
mod front;
mod scrap;
mod sliding;
mod tuning;

use self::allocation::Allocator;
use crate::papers::sequential::{Best, Grid, Orientations};
use crate::search::run::Run;

pub(crate) fn search(run: &Run<'_>) {
    nest(run, true);
}

/// The same search without the network, to measure what that adds.
pub(crate) fn search_without_network(run: &Run<'_>) {
    nest(run, false);
}

fn nest(run: &Run<'_>, uses_network: bool) {
    let orientations = Orientations::new(run.strip);
    let grid = Grid::wasting(&orientations, tuning::RASTER_WASTE);
    let mut best = Best::new(run);
    evolution::evolve(run, &Allocator { grid: &grid, uses_network }, &mut best);
    best.finish();
}
