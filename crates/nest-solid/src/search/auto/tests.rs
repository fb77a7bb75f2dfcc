use rand::{RngExt, SeedableRng};

use super::*;
use crate::geometry::{Matrix3, Vector3};
use crate::removal::DIRECTIONS;
use crate::search::catalog::Catalog;
use crate::search::kernel::{Kernel, Mover};
use crate::search::packing::{Body, Packing};
use crate::search::shapes::Shapes;
use crate::search::sweep::Passage;
use crate::search::tuning::SEARCH_DETAIL;
use crate::test_solids::*;
use crate::{Container, Job, Part, Rotation, check};

const BOX: Container = Container::Box { length: 30.0, width: 30.0 };

#[test]
fn covers_never_pass_where_blocks_do_not_and_nearly_always_where_they_do() {
    let (mut random, mut free, mut missed) = (random(23), 0, 0);
    for _ in 0..200 {
        let blocks = [(); 2].map(|()| Blocks::new(&mut random));
        let offset = Vector3::from([(); 3].map(|()| f64::from(random.random_range(-4..=4)) / 2.0));
        if blocks[0].overlaps(&blocks[1], offset) {
            continue;
        }
        let job = Job::new("pair", blocks.iter().map(|it| Part::new("part", it.mesh.clone())).collect(), BOX);
        let catalog = Catalog::new(&job);
        let shapes = Shapes::new(&catalog, SEARCH_DETAIL, &|| false);
        let [fixed, moving] = [0, 1].map(|index| Body::new(&catalog, index, blocks[index].mesh.bounds.centre()));
        let passage = Passage::new(&shapes, [&fixed, &moving.moved(offset)], catalog.slack);
        for (index, &direction) in DIRECTIONS.iter().enumerate() {
            let is_blocked = blocks[0].is_in_the_way(&blocks[1], offset, direction);
            assert!(passage.is_blocked(index) || !is_blocked);
            free += usize::from(!is_blocked);
            missed += usize::from(!is_blocked && passage.is_blocked(index));
        }
    }
    assert!(free > 500 && missed * 20 < free, "{missed} of {free}");
}

#[test]
fn a_lock_that_no_pair_shows_counts_as_overlap_until_a_move_undoes_it() {
    let frames = Part::new("frame", frame(12.0, 6.0)).with_quantity(3);
    let job = Job::new("frames", vec![frames], BOX).with_rotation(Rotation::Axes);
    let catalog = Catalog::new(&job);
    let shapes = Shapes::new(&catalog, SEARCH_DETAIL, &|| false);
    let voxels = Voxels::new(&shapes);
    let mut kernel = Depths::new(&shapes, &voxels);
    let orientation = |turn: Matrix3| catalog.orientations.iter().position(|it| it.turn == turn).unwrap();
    let bodies = borromean_turns().map(|turn| Body::new(&catalog, orientation(turn), Vector3::repeat(6.0)));
    let mut packing = Packing::tight(bodies.into());
    let overlapping = |kernel: &mut Depths<'_>, packing: &Packing| {
        let mut found = Vec::new();
        (0..3).for_each(|index| kernel.overlaps(packing, index, &mut found));
        found.first().map(|overlap| overlap.other)
    };
    assert_eq!(overlapping(&mut kernel, &packing), None);
    assert!(kernel.finish(&mut packing, 99.0, true, &|| false).is_none());

    let index = overlapping(&mut kernel, &packing).unwrap();
    let mover = Mover { packing: &packing, index, weights: &[1.0; 3] };
    packing.bodies[index] = kernel.relocate(mover, &mut SeedableRng::seed_from_u64(0)).0;
    let finished = kernel.finish(&mut packing, 99.0, true, &|| false).unwrap();
    assert_eq!(check(&job, &finished.layout(&catalog)), []);
}
