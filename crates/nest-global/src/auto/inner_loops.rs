//! The search's inner loops, one at a time, for the benchmarks. No part of the crate's stable surface.

use std::hint::black_box;

use nest_stock::Strip;
use pulp::Arch;
use rand::SeedableRng;

use super::bodies::catalog::Catalog;
use super::bodies::ids::BodyId;
use super::kernels::field::{FieldKernel, Fields};
use super::kernels::kernel::{Kernel, Mover, Region};
use super::kernels::no_fit::{NoFitKernel, Tables};
use super::solution::Solution;
use super::start::construct::{Heuristic, construct};
use super::worker::Worker;
use crate::search::guided::Space;
use crate::search::random::Random;

/// Is given the work to time.
pub type Timer<'a> = &'a mut dyn FnMut(&mut dyn FnMut());

/// How a map is summed.
#[derive(Debug, Clone, Copy)]
pub enum Arithmetic {
    /// With the widest vectors that the processor has.
    Dispatched,
    /// With those that every processor of its family has.
    Baseline,
    /// A cell at a time.
    Scalar,
}

/// One move with the no-fit kernel.
pub fn no_fit_move(strip: &Strip, timer: Timer<'_>) {
    let catalog = Catalog::new(strip);
    moves(crowded(&catalog, Box::new(NoFitKernel::new(&catalog, &Tables::new(&catalog)))), timer);
}

/// One move with the distance-field kernel.
pub fn field_move(strip: &Strip, timer: Timer<'_>) {
    let catalog = Catalog::new(strip);
    let Some(fields) = Fields::new(&catalog, &|| false) else { return };
    moves(crowded(&catalog, Box::new(FieldKernel::new(&catalog, &fields))), timer);
}

/// The cost of every position of one part at one angle, and its minima.
pub fn strip_map(strip: &Strip, arithmetic: Arithmetic, timer: Timer<'_>) {
    let catalog = Catalog::new(strip);
    let tables = Tables::new(&catalog);
    let mut worker = crowded(&catalog, Box::new(NoFitKernel::new(&catalog, &tables)));
    let mut kernel = NoFitKernel::new(&catalog, &tables);
    let weights = vec![1.0; worker.packing.bodies.len()];
    let mover = Mover::new(&worker.packing, BodyId(worker.packing.movable / 2), &weights);
    kernel.survey(mover, Region::Anywhere, f64::INFINITY, &mut worker.random, &mut Vec::new());
    let arch = match arithmetic {
        Arithmetic::Dispatched => Some(Arch::new()),
        Arithmetic::Baseline => Some(Arch::Scalar),
        Arithmetic::Scalar => None,
    };
    let mut sum = kernel.summing_a_map(worker.packing[mover.index].item, arch);
    timer(&mut || _ = black_box(sum()));
}

/// A first fit in a room that is a tenth too short.
fn crowded<'a>(catalog: &'a Catalog<'a>, kernel: Box<dyn Kernel + 'a>) -> Worker<'a> {
    let mut worker = Worker::new(catalog, kernel, Random::seed_from_u64(0));
    let mut solution = Solution::empty(catalog);
    construct(&mut solution, Heuristic::default(), &mut worker, &|| false);
    worker.packing = solution.sheets.remove(0).packing;
    let end = worker.packing.end();
    worker.packing.move_end(end);
    worker.cut(0.9 * end);
    worker
}

fn moves(mut worker: Worker<'_>, timer: Timer<'_>) {
    let start = worker.packing.clone();
    let weights = vec![1.0; worker.packing.bodies.len()];
    let mut overlaps = |index: &BodyId| {
        let mut found = Vec::new();
        worker.kernel.overlaps(&start, *index, &mut found);
        !found.is_empty()
    };
    let movers: Vec<BodyId> = start.part_ids().filter(&mut overlaps).collect();
    let mut movers = movers.iter().cycle();
    timer(&mut || {
        if let Some(&index) = movers.next() {
            worker.relocate(index.0, &weights);
            black_box(std::mem::replace(&mut worker.packing[index], start[index]));
        }
    });
}
