//! The search's inner loops, one at a time, for the benchmarks. No part of the crate's stable surface.

use std::hint::black_box;

use nest_stock::Strip;
use pulp::Arch;
use rand::SeedableRng;

use super::bodies::catalog::Catalog;
use super::kernels::field::{FieldKernel, Fields};
use super::kernels::kernel::{Kernel, Mover, Region};
use super::kernels::no_fit::{NoFitKernel, Tables};
use super::nest::Nest;
use super::start::construct::{Recipe, construct};
use super::workshop::Workshop;
use crate::guided::Space;
use crate::random::Random;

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
    let mut shop = crowded(&catalog, Box::new(NoFitKernel::new(&catalog, &tables)));
    let (mut kernel, weights) = (NoFitKernel::new(&catalog, &tables), vec![1.0; shop.scene.bodies.len()]);
    let mover = Mover::new(&shop.scene, shop.scene.movable / 2, &weights);
    kernel.survey(mover, Region::Anywhere, &mut shop.random, &mut Vec::new());
    let arch = match arithmetic {
        Arithmetic::Dispatched => Some(Arch::new()),
        Arithmetic::Baseline => Some(Arch::Scalar),
        Arithmetic::Scalar => None,
    };
    timer(&mut || _ = black_box(kernel.least_of_last_map(arch)));
}

/// A first fit in a room that is a tenth too short.
fn crowded<'a>(catalog: &'a Catalog<'a>, kernel: Box<dyn Kernel + 'a>) -> Workshop<'a> {
    let (mut shop, mut nest) = (Workshop::new(catalog, kernel, Random::seed_from_u64(0)), Nest::empty(catalog));
    construct(&mut nest, Recipe::default(), &mut shop, &|| false);
    shop.scene = nest.sheets.remove(0).scene;
    let end = shop.scene.end();
    shop.scene.move_end(end);
    (&mut shop).cut(0.9 * end);
    shop
}

fn moves(mut shop: Workshop<'_>, timer: Timer<'_>) {
    let (start, weights) = (shop.scene.clone(), vec![1.0; shop.scene.bodies.len()]);
    let mut overlaps = |index: &usize| {
        let mut found = Vec::new();
        shop.kernel.overlaps(&start, *index, &mut found);
        !found.is_empty()
    };
    let movers: Vec<usize> = (0..start.movable).filter(&mut overlaps).collect();
    let mut movers = movers.iter().cycle();
    timer(&mut || {
        if let Some(&index) = movers.next() {
            (&mut shop).relocate(index, &weights);
            black_box(std::mem::replace(&mut shop.scene.bodies[index], start.bodies[index]));
        }
    });
}
