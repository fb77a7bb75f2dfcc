//! The exact check, against polygon clipping and on the cases that fool simpler checks.

use nest_geom::{Angle, Point, Polygon, Pose, difference, intersection};
use nest_stock::{
    Checker, Fault, Job, Layout, Part, PartId, Placement, Rotation, Sheet, Stock, StockId, Strip, Zone, check,
};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

fn star(random: &mut Random, size: f64) -> Polygon {
    let count = random.random_range(5..12);
    let mut vertex = |index| {
        let turn = (f64::from(index) + random.random_range(0.0..0.7)) * 360.0 / f64::from(count);
        Angle::degrees(turn).direction() * size * random.random_range(0.4..1.0)
    };
    let outline: Vec<Point> = (0..count).map(&mut vertex).collect();
    let hole = random.random_ratio(1, 3).then(|| outline.iter().map(|&point| point * 0.6).collect::<Vec<_>>());
    Polygon::with_holes(outline, hole).unwrap()
}

fn pose(random: &mut Random, reach: f64) -> Pose {
    let at = Point::new(random.random_range(-reach..reach), random.random_range(-reach..reach));
    Pose::new(at, Angle::degrees(random.random_range(0.0..360.0))).with_mirror(random.random())
}

fn square(side: f64) -> Polygon {
    Polygon::rectangle(side, side).unwrap()
}

fn at(x: f64, y: f64) -> Pose {
    Pose::new(Point::new(x, y), Angle::ZERO)
}

/// The first part at the first pose, and so on. The last part takes the poses that are left.
fn layout(job: &Job, poses: &[Pose]) -> Layout {
    let place = |(index, &pose): (usize, &Pose)| Placement::new(PartId(index.min(job.parts.len() - 1)), pose);
    Layout::new(vec![Sheet::new(StockId(0), poses.iter().enumerate().map(place).collect())])
}

fn faults(job: &Job, poses: &[Pose]) -> Vec<Fault> {
    check(job, &layout(job, poses))
}

fn gap(first: &Polygon, second: &Polygon) -> f64 {
    first.edges().flat_map(|a| second.edges().map(move |b| a.gap(&b))).fold(f64::INFINITY, f64::min)
}

#[test]
fn overlap_and_spacing_agree_with_clipping() {
    let (mut random, mut seen) = (Random::seed_from_u64(1), [0; 3]);
    for _ in 0..1500 {
        let parts =
            [3.0, random.random_range(0.2..3.0)].map(|size| Part::new("", star(&mut random, size)).with_mirror(true));
        let poses = [pose(&mut random, 2.0), pose(&mut random, 2.0)];
        let [first, second] = [0, 1].map(|index| parts[index].outline.placed(&poses[index]));
        let sheet = Stock::sheet(square(20.0).shifted(Point::new(-10.0, -10.0)));
        let found = faults(&Job::new("", parts.to_vec(), vec![sheet]).with_spacing(0.3), &poses);
        let distance = gap(&first, &second);
        let case = if !intersection(&[first], &[second]).is_empty() { 0 } else { 1 + usize::from(distance >= 0.3) };
        seen[case] += 1;
        let agrees = matches!((case, &found[..]), (0, [Fault::Overlap(..)]) | (1, [Fault::TooClose(..)]) | (2, []));
        assert!(agrees, "case {case} gave {found:?}");
    }
    assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
}

#[test]
fn the_edge_of_ragged_stock_agrees_with_clipping() {
    let (mut random, mut seen) = (Random::seed_from_u64(2), [0; 3]);
    for _ in 0..1500 {
        let (hide, part, pose) = (star(&mut random, 8.0), star(&mut random, 1.5), pose(&mut random, 3.0));
        let placed = part.placed(&pose);
        let job = Job::new("", vec![Part::new("", part).with_mirror(true)], vec![Stock::sheet(hide.clone())]);
        let (found, distance) = (faults(&job.with_margin(0.4), &[pose]), gap(&placed, &hide));
        let case = if !difference(&[placed], &[hide]).is_empty() { 0 } else { 1 + usize::from(distance >= 0.4) };
        seen[case] += 1;
        let agrees = matches!((case, &found[..]), (0, [Fault::OffStock(..)]) | (1, [Fault::InMargin(..)]) | (2, []));
        assert!(agrees, "case {case} gave {found:?}");
    }
    assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
}

#[test]
fn touching_is_allowed_and_a_little_more_is_not() {
    let job = Job::new("", vec![Part::new("", square(50.0)).with_quantity(2)], vec![Stock::roll(50.0)]);
    assert_eq!(faults(&job, &[at(0.0, 0.0), at(50.0, 0.0)]), []);
    assert_eq!(faults(&job, &[at(0.0, 0.0), at(50.0 - 4e-5, 0.0)]), []);
    assert!(matches!(faults(&job, &[at(0.0, 0.0), at(50.0 - 6e-5, 0.0)])[..], [Fault::Overlap(..)]));
    assert!(matches!(faults(&job, &[at(-1e-3, 0.0), at(50.0, 1e-3)])[..], [Fault::OffStock(_), Fault::OffStock(_)]));
}

#[test]
fn parts_that_coincide_or_contain_each_other_overlap() {
    let job = Job::new("", vec![Part::new("", square(9.0)), Part::new("", square(9.0))], vec![Stock::roll(50.0)]);
    assert!(matches!(faults(&job, &[at(1.0, 1.0), at(1.0, 1.0)])[..], [Fault::Overlap(..)]));
    let job = Job::new("", vec![Part::new("", square(9.0)), Part::new("", square(1.0))], vec![Stock::roll(50.0)]);
    assert!(matches!(faults(&job, &[at(0.0, 0.0), at(4.0, 4.0)])[..], [Fault::Overlap(..)]));
}

#[test]
fn angles_mirroring_and_counts_are_checked() {
    let part = Part::new("tile", square(1.0)).with_quantity(2).with_rotation(Rotation::degrees([0.0, 180.0]));
    let job = Job::new("", vec![part], vec![Stock::sheet(square(9.0)).with_count(1)]);
    let turned = |degrees| Pose::new(Point::new(5.0, 5.0), Angle::degrees(degrees));
    assert_eq!(faults(&job, &[at(0.0, 0.0), turned(-180.0)]), []);
    assert!(matches!(faults(&job, &[at(0.0, 0.0), turned(90.0)])[..], [Fault::Turned(_, 90.0)]));
    assert!(matches!(faults(&job, &[at(0.0, 0.0), turned(0.0).with_mirror(true)])[..], [Fault::Mirrored(_)]));
    assert_eq!(faults(&job, &[at(0.0, 0.0), at(f64::NAN, 0.0)]), [Fault::Malformed(0)]);
    assert_eq!(faults(&job, &[at(0.0, 0.0)]), [Fault::Quantity("tile".into(), 1, 2)]);
    let partial = Checker::new(&job).allowing_unplaced();
    assert_eq!(partial.faults(&layout(&job, &[at(0.0, 0.0)])), []);
    let too_many = layout(&job, &[at(0.0, 0.0), at(2.0, 0.0), at(4.0, 0.0)]);
    assert_eq!(partial.faults(&too_many), [Fault::Quantity("tile".into(), 3, 2)]);
    let sheet = layout(&job, &[at(0.0, 0.0)]).sheets.remove(0);
    assert_eq!(check(&job, &Layout::new(vec![sheet.clone(), sheet])), [Fault::StockCount(0, 2, 1)]);
}

#[test]
fn a_zone_bars_the_parts_that_need_better() {
    for (quality, needs, is_barred) in [(0, Some(0), true), (2, None, true), (2, Some(3), true), (2, Some(2), false)] {
        let mut part = Part::new("", square(4.0));
        part.min_quality = needs;
        let zone = Zone::new(square(1.0).shifted(Point::new(1.0, 1.0)), quality);
        let job = Job::new("", vec![part], vec![Stock::sheet(square(9.0)).with_zone(zone)]);
        assert_eq!(matches!(faults(&job, &[at(0.0, 0.0)])[..], [Fault::OnZone(..)]), is_barred);
        assert_eq!(faults(&job, &[at(2.0, 0.0)]), []);
    }
}

#[test]
fn a_shape_clear_of_the_virtual_objects_passes_the_check_and_maps_back() {
    let (mut random, mut clear) = (Random::seed_from_u64(3), 0);
    for round in 0..30 {
        let flaw = Zone::new(star(&mut random, 1.5), 0);
        let stocks =
            vec![Stock::sheet(star(&mut random, 9.0)).with_zone(flaw), Stock::sheet(square(6.0)), Stock::roll(5.0)];
        let job = Job::new("", vec![Part::new("", star(&mut random, 1.0)).with_mirror(true)], stocks);
        let job = job.with_spacing([0.0, 0.5][round % 2]).with_margin([0.0, 0.1, 0.6][round % 3]);
        let strip = Strip::new(&job, &[0, 1, 2].map(StockId));
        let obstacles: Vec<Polygon> = strip.obstacles().into_iter().map(|zone| zone.shape).collect();
        for _ in 0..60 {
            let end = strip.bays()[2].bounds.min.x + 1.0;
            let place = Point::new(random.random_range(0.0..end), random.random_range(0.0..strip.width()));
            let pose = pose(&mut random, 1e-9).shifted(place);
            let shape = [strip.shape_of(0).outline.placed(&pose)];
            let bounds = shape[0].bounds();
            let is_inside = bounds.min.x >= 0.0 && bounds.min.y >= 0.0 && bounds.max.y <= strip.width();
            if is_inside && obstacles.iter().all(|solid| intersection(&shape, std::slice::from_ref(solid)).is_empty()) {
                clear += 1;
                let layout = strip.layout(&[Some(pose)]);
                assert_eq!(check(&job, &layout), []);
                let back = strip.arrangement(&layout)[0].unwrap();
                assert!(back.apply(Point::new(1.0, 2.0)).distance(pose.apply(Point::new(1.0, 2.0))) < 1e-9);
            }
        }
    }
    assert!(clear > 100, "only {clear} poses were clear");
}

#[test]
fn a_barb_that_is_thinner_than_the_tolerance_stays_on_the_stock() {
    let barbed = Polygon::new([(0.0, 0.0), (2.0014, 0.0), (2.0, 0.001), (100.0, 0.001), (100.0, 50.0), (0.0, 50.0)]);
    let job = Job::new("", vec![Part::new("", barbed.unwrap())], vec![Stock::sheet(square(3000.0))]);
    let faults =
        |y| check(&job, &Layout::new(vec![Sheet::new(StockId(0), vec![Placement::new(PartId(0), at(0.0, y))])]));
    assert_eq!((faults(0.0).len(), faults(-0.01).len()), (0, 1));
}

#[test]
fn among_many_copies_and_holes_it_names_the_pairs_that_clipping_finds() {
    let (mut random, mut overlaps) = (Random::seed_from_u64(4), 0);
    for _ in 0..20 {
        let hole = |index: u32| {
            let side = [0.2, 1.8][index as usize % 2];
            square(side).shifted(Point::new(f64::from(index % 3), f64::from(index / 3)) * 2.0 + Point::new(0.1, 0.1))
        };
        let sieve = Polygon::with_holes(square(6.1).outer().to_vec(), (0..9).map(|it| hole(it).outer().to_vec()));
        let parts =
            vec![Part::new("", sieve.unwrap()), Part::new("", star(&mut random, 0.7).grown(0.1)).with_quantity(40)];
        // Few places and turns, so that many pairs lie alike.
        let mut place = |_| {
            let at = Point::new(random.random_range(0..8).into(), random.random_range(0..8).into());
            Pose::new(at, Angle::degrees(37.0 * f64::from(random.random_range(0..2))))
        };
        let poses: Vec<Pose> = [at(0.0, 0.0)].into_iter().chain((0..40).map(&mut place)).collect();
        let placed = |index: usize| [parts[index.min(1)].outline.placed(&poses[index])];
        let pairs = (0..41).flat_map(|first| (first + 1..41).map(move |second| (first, second)));
        let expected: Vec<_> = pairs.filter(|&(a, b)| !intersection(&placed(a), &placed(b)).is_empty()).collect();
        let job = Job::new("", parts.clone(), vec![Stock::sheet(square(12.0).shifted(Point::new(-2.0, -2.0)))]);
        let pair = |fault: Fault| if let Fault::Overlap(a, b) = fault { (a.index, b.index) } else { panic!("{fault}") };
        let mut found: Vec<_> = faults(&job, &poses).into_iter().map(pair).collect();
        found.sort_unstable();
        assert_eq!(found, expected);
        overlaps += found.len();
    }
    assert!(overlaps > 500, "{overlaps}");
}

#[test]
fn a_flaw_may_lie_in_a_hole_that_no_part_fits_and_a_faulty_sheet_is_named_each_time() {
    let washer = Polygon::with_holes(square(9.0).outer().to_vec(), [[(4.0, 4.0), (5.0, 4.0), (5.0, 5.0), (4.0, 5.0)]]);
    let flaw = Zone::new(square(0.5).shifted(Point::new(4.25, 4.25)), 0);
    let job = Job::new(
        "",
        vec![Part::new("", washer.unwrap()).with_quantity(2)],
        vec![Stock::sheet(square(20.0)).with_zone(flaw)],
    );
    let twice = |x| check(&job, &Layout::new(vec![layout(&job, &[at(x, 0.0)]).sheets.remove(0); 2]));
    assert_eq!((twice(0.0).len(), twice(1.0).len()), (0, 2));
}

#[test]
fn a_part_that_lies_within_another_along_its_edge_overlaps_it() {
    let mut random = Random::seed_from_u64(5);
    for _ in 0..3_000 {
        let far = Point::new(random.random_range(-5000.0..5000.0), 900.0);
        let inner = Polygon::new([(0.0, 2.0), (7.0, 5.0), (0.0, 9.0)]).unwrap().shifted(far);
        let sheet = Stock::sheet(square(400.0).shifted(Point::new(-200.0, -200.0)));
        let job = Job::new("", vec![Part::new("outer", square(10.0)), Part::new("inner", inner)], vec![sheet]);
        let whole = pose(&mut random, 100.0).with_mirror(false);
        let found = faults(&job, &[whole, Pose::new(-far, Angle::ZERO).then(&whole)]);
        assert!(matches!(found[..], [Fault::Overlap(..)]), "{whole:?} {far}");
    }
}
