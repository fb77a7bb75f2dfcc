//! A rival first layout for large quantities: each such shape in a block of its densest lattice.

use nest_geom::{Point, Pose};
use rand::SeedableRng;
use rayon::prelude::*;

use super::construct::{Recipe, construct};
use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::scene::Scene;
use crate::auto::bodies::supply::Supply;
use crate::auto::nest::{Nest, Sheet, sort_for_placing};
use crate::auto::stage::Stage;
use crate::auto::tuning;
use crate::auto::workshop::Workshop;
use crate::random::Random;
use crate::repeat::{Product, Search};

/// All copies of one outline, as their kinds, the highest priority first.
pub(crate) struct Batch {
    copies: Vec<usize>,
    is_large: bool,
}

/// The job's parts in batches, in the order of placing, or `None` if no batch is large enough for a lattice.
pub(crate) fn batches(catalog: &Catalog<'_>) -> Option<Vec<Batch>> {
    let (shapes, mut pieces) = (catalog.strip.shapes(), catalog.strip.pieces().to_vec());
    sort_for_placing(catalog, &mut pieces);
    let are_twins = |a: usize, b: usize| {
        let (a, b) = (&shapes[a], &shapes[b]);
        a.area == b.area && a.outline == b.outline && a.rotation == b.rotation && a.mirror == b.mirror
    };
    let mut batches: Vec<Batch> = Vec::new();
    for run in pieces.chunk_by(usize::eq) {
        match batches.iter_mut().find(|batch| are_twins(batch.copies[0], run[0])) {
            Some(batch) => batch.copies.extend(run),
            None => batches.push(Batch { copies: run.to_vec(), is_large: false }),
        }
    }
    let total: f64 = pieces.iter().map(|&kind| shapes[kind].area).sum();
    for Batch { copies, is_large } in &mut batches {
        let share = shapes[copies[0]].area * copies.len() as f64 / total;
        *is_large = copies.len() >= tuning::LATTICE_COPIES && share >= tuning::LATTICE_AREA_SHARE;
    }
    let has_plain_stock = catalog.supplies.iter().any(Supply::is_plain);
    (has_plain_stock && batches.iter().any(|batch| batch.is_large)).then_some(batches)
}

/// Places the batches in turn. The search for lattices shares `stage`, and first fit goes on until `stop` holds.
pub(crate) fn tile(
    batches: Vec<Batch>,
    shops: &mut [Workshop<'_>],
    stage: &Stage<'_>,
    stop: &dyn Fn() -> bool,
) -> Nest {
    let (catalog, mut nest, mut left_over) = (shops[0].catalog, Nest::empty(shops[0].catalog), Vec::new());
    nest.unplaced.clear();
    let share = 1.0 / batches.iter().filter(|batch| batch.is_large).count() as f64;
    for Batch { mut copies, is_large } in batches {
        if is_large {
            construct(&mut nest, Recipe::default(), &mut shops[0], stop);
            left_over.append(&mut nest.unplaced);
            nest.sheets = nest.sheets.iter().flat_map(|sheet| vec![sheet.repeated(1); sheet.repeats]).collect();
            nest.sheets.iter_mut().for_each(|sheet| fill_gaps(&mut sheet.scene, &mut copies, &mut shops[0], stop));
            let spare = nest.spare();
            let suits = |&index: &usize| {
                let supply = &catalog.supplies[index];
                let is_at_hand = spare[index] > 0 || nest.sheets.last().is_some_and(|last| last.supply == index);
                is_at_hand
                    && supply.is_plain()
                    && copies.first().is_some_and(|&kind| catalog.may_hold(supply.room, kind))
            };
            if let Some(supply) = (0..spare.len()).find(suits) {
                let block = densest_block(&copies, catalog.supplies[supply].room.size(), shops, &stage.part(share));
                lay_blocks(&mut nest, supply, &block, &mut copies, catalog);
            }
        }
        nest.unplaced.append(&mut copies);
    }
    construct(&mut nest, Recipe::default(), &mut shops[0], stop);
    nest.unplaced.append(&mut left_over);
    nest.tidy(catalog);
    nest
}

/// First fit that does not make the scene longer.
fn fill_gaps(scene: &mut Scene, waiting: &mut Vec<usize>, shop: &mut Workshop<'_>, stop: &dyn Fn() -> bool) {
    shop.scene.clone_from(scene);
    shop.scene.move_end(scene.end());
    shop.first_fit(waiting, stop);
    shop.scene.move_end(scene.room.max.x);
    scene.clone_from(&shop.scene);
}

/// The poses of the fullest lattice in a room of `size`, or in as much of it as `copies` need, from its start on.
fn densest_block(copies: &[usize], size: Point, shops: &mut [Workshop<'_>], stage: &Stage<'_>) -> Vec<Pose> {
    let (catalog, kind) = (shops[0].catalog, copies[0]);
    let outline = &catalog.strip.shapes()[kind].outline;
    let hulls = catalog.bulk(kind) * catalog.unit.powi(2) * copies.len() as f64;
    let size = Point::new(size.x.min(1.15 * hulls / size.y + outline.bounds().size().length()), size.y);
    let product = Product::new(catalog.strip, &[kind], &|| true);
    let search = |shop: &mut Workshop<'_>| {
        let (mut search, mut steps) = (Search::new(&product, size, Random::from_rng(&mut shop.random)), 0);
        while stage.spent(steps) < 1.0 {
            search.step(&|| stage.spent(0) >= 1.0);
            steps += tuning::MOVES_PER_PATTERN;
        }
        search.best().poses(&product).concat()
    };
    let blocks: Vec<Vec<Pose>> = shops.par_iter_mut().with_max_len(1).map(search).collect();
    let mut placed: Vec<(f64, Pose)> = blocks
        .into_iter()
        .max_by_key(Vec::len)
        .into_iter()
        .flatten()
        .map(|pose| (outline.bounds_at(&pose).max.x, pose))
        .collect();
    placed.sort_by(|a, b| a.0.total_cmp(&b.0));
    placed.into_iter().map(|(_, pose)| pose).collect()
}

/// Lays `block` after the parts of the last sheet, and on new sheets of `supply`, until `copies` or the sheets run out.
fn lay_blocks(nest: &mut Nest, supply: usize, block: &[Pose], copies: &mut Vec<usize>, catalog: &Catalog<'_>) {
    let mut lay_on = |scene: &mut Scene| {
        let (shift, end) = (Point::new(scene.end(), 0.0), scene.room.max.x + catalog.tolerance / 2.0);
        let bodies = copies.iter().zip(block).map(|(&kind, pose)| Body::at_pose(catalog, kind, &pose.shifted(shift)));
        let count = bodies.take_while(|body| body.bounds().max.x <= end).map(|body| scene.add(body)).count();
        copies.drain(..count);
        count > 0
    };
    if let Some(last) = nest.sheets.last_mut().filter(|last| last.supply == supply) {
        while lay_on(&mut last.scene) {}
    }
    for _ in 0..nest.spare()[supply] {
        let mut sheet = Sheet::new(catalog, supply);
        while lay_on(&mut sheet.scene) {}
        if sheet.scene.movable == 0 {
            break;
        }
        nest.add(sheet);
    }
}
