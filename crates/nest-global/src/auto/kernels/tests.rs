//! Both kernels against polygon clipping.

use nest_geom::{Angle, Point, Polygon, Rect, intersection};
use nest_stock::{Job, Part, Rotation, Stock, StockId, Strip};
use rand::{RngExt, SeedableRng};

use super::crossings::is_clear;
use super::field::{FieldKernel, Fields};
use super::kernel::{Kernel, Mover, Region};
use super::no_fit::{NoFitKernel, Tables};
use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::{BodyId, OrientationId, SupplyId};
use crate::auto::bodies::packing::Packing;
use crate::search::random::Random;

const SIDE: f64 = 9.0;

pub(super) fn stars(random: &mut Random) -> Strip {
    let mut star = |index: usize| {
        let size = random.random_range(0.7..2.0);
        let vertex = |step| Angle::degrees(40.0 * f64::from(step)).direction() * size * random.random_range(0.4..1.0);
        let outline: Vec<Point> = (0..9).map(vertex).collect();
        let hole = (index == 0).then(|| outline.iter().map(|&point| point * 0.7).collect::<Vec<_>>());
        Part::new("", Polygon::with_holes(outline, hole).unwrap()).with_rotation(Rotation::degrees([0.0, 70.0]))
    };
    Strip::new(&Job::new("", (0..4).map(&mut star).collect(), vec![Stock::roll(SIDE)]), &[StockId(0)])
}

pub(super) fn scattered(catalog: &Catalog<'_>, count: usize, random: &mut Random) -> Packing {
    let room = Rect::new(Point::ZERO, Point::new(SIDE, SIDE));
    let mut body = |_| {
        let at = Point::new(random.random(), random.random()) * SIDE;
        Body::of_orientation(catalog, OrientationId(random.random_range(0..catalog.orientations.len())), at)
            .moved_into(&room)
    };
    Packing { bodies: (0..count).map(&mut body).collect(), movable: count, following: 0, room }
}

pub(super) fn shared_area(catalog: &Catalog<'_>, first: &Body, second: &Body) -> f64 {
    let placed = |body: &Body| [catalog.geometries[body.geometry].outline.placed(&body.geometry_pose())];
    intersection(&placed(first), &placed(second)).iter().map(Polygon::area).sum()
}

/// Calls `test` with each kernel, and whether that is exact, on several jobs.
fn with_each_kernel(mut test: impl FnMut(&Catalog<'_>, &mut dyn Kernel, bool, &mut Random)) {
    let mut random = Random::seed_from_u64(5);
    for _ in 0..10 {
        let strip = stars(&mut random);
        let catalog = Catalog::new(&strip);
        test(&catalog, &mut NoFitKernel::new(&catalog, &Tables::new(&catalog)), true, &mut random);
        test(&catalog, &mut FieldKernel::new(&catalog, &Fields::new(&catalog, &|| false).unwrap()), false, &mut random);
    }
}

#[test]
fn overlaps_agree_with_clipping_and_what_probes_miss_is_caught() {
    let mut overlapping = 0;
    with_each_kernel(|catalog, kernel, is_exact, random| {
        for round in 0..200 {
            let mut packing = scattered(catalog, 2, random);
            if round == 0 {
                packing.bodies[1] = packing.bodies[0];
            }
            let area = shared_area(catalog, &packing.bodies[0], &packing.bodies[1]);
            let mut found = Vec::new();
            packing.part_ids().for_each(|index| kernel.overlaps(&packing, index, &mut found));
            match found[..] {
                [first, second] => assert!(area > 0.0 && (first.cost - second.cost).abs() < 1e-9),
                [] if area > 1e-8 => {
                    assert!(!is_exact && !is_clear(catalog, &packing, packing.part_ids(), kernel), "missed {area}")
                }
                _ => assert!(found.is_empty()),
            }
            overlapping += usize::from(area > 0.0);
        }
    });
    assert!(overlapping > 300);
}

#[test]
fn a_survey_finds_a_place_as_good_as_the_best_of_many_random_ones() {
    let (mut surveyed, mut sampled) = ([0.0; 2], [0.0; 2]);
    with_each_kernel(|catalog, kernel, is_exact, random| {
        let packing = scattered(catalog, 40, random);
        let mover = Mover::new(&packing, BodyId(0), &[1.0; 40]);
        let mut places = Vec::new();
        kernel.survey(mover, Region::Anywhere, f64::INFINITY, random, &mut places);
        let refined: Vec<Body> = places.iter().map(|&place| kernel.refine(mover, place, f64::INFINITY).body).collect();
        assert!(refined.iter().all(|body| packing.room.grown(1e-9).covers(&body.bounds())));
        // Tables survey the depth of overlap, and rasters its area.
        let mut overlap = |body: &Body| -> f64 {
            if !is_exact {
                return packing.bodies[1..].iter().map(|other| shared_area(catalog, body, other)).sum();
            }
            let (mut moved, mut found) = (packing.clone(), Vec::new());
            moved.bodies[0] = *body;
            kernel.overlaps(&moved, BodyId(0), &mut found);
            found.iter().map(|overlap| overlap.cost).sum()
        };
        surveyed[usize::from(is_exact)] += refined.iter().map(&mut overlap).fold(f64::INFINITY, f64::min);
        let somewhere = |_| Body { at: Point::new(random.random(), random.random()) * SIDE, ..packing.bodies[0] };
        let samples = (0..60).map(somewhere).map(|body| overlap(&body.moved_into(&packing.room)));
        sampled[usize::from(is_exact)] += samples.fold(f64::INFINITY, f64::min);
    });
    assert!(surveyed[0] < sampled[0] && surveyed[1] < sampled[1], "{surveyed:?} against {sampled:?}");
}

#[test]
fn bars_of_one_width_that_overlap_in_line_are_caught() {
    let bar = Part::new("", Polygon::rectangle(8.0, 0.2).unwrap()).with_rotation(Rotation::none());
    let strip = Strip::new(&Job::new("", vec![bar], vec![Stock::roll(SIDE)]), &[StockId(0)]);
    let catalog = Catalog::new(&strip);
    let fields = Fields::new(&catalog, &|| false).unwrap();
    for (distance, overlap) in [(7.9, true), (8.0, false)] {
        let bodies = [4.0, 4.0 + distance]
            .map(|x| Body::of_orientation(&catalog, OrientationId(0), Point::new(x, 0.1)))
            .to_vec();
        let packing = Packing { bodies, movable: 2, following: 0, room: catalog.supplies[SupplyId(0)].room };
        let (mut kernel, mut found) = (FieldKernel::new(&catalog, &fields), Vec::new());
        assert_eq!(is_clear(&catalog, &packing, packing.part_ids(), &mut kernel), !overlap);
        kernel.overlaps(&packing, BodyId(0), &mut found);
        assert_eq!(found.is_empty(), !overlap, "the kernel has learnt of it");
    }
}
