//! Ranges of angles, against slow and obvious versions.

use std::ops::RangeInclusive;

use nest_geom::{Angle, Point, Polygon, Pose};
use nest_stock::{Fault, Job, Layout, Part, PartId, Placement, Rotation, Sheet, Stock, StockId, check};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

/// Their ends are whole degrees, so that half degrees are clearly within them or not.
fn ranges(random: &mut Random) -> Vec<RangeInclusive<f64>> {
    let count = random.random_range(1..5);
    let range = |_| {
        let widest = [1, 8, 200][random.random_range(0..3)];
        let start = random.random_range(-500..500);
        f64::from(start)..=f64::from(start + random.random_range(0..widest))
    };
    (0..count).map(range).collect()
}

fn holds(ranges: &[RangeInclusive<f64>], degrees: f64) -> bool {
    (-5..=5).any(|turns| ranges.iter().any(|range| range.contains(&(degrees + 360.0 * f64::from(turns)))))
}

fn half_degrees() -> impl Iterator<Item = f64> + Clone {
    (-720..720).map(|halves| f64::from(halves) / 2.0)
}

#[test]
fn a_rule_allows_its_ranges_and_nothing_else() {
    let mut random = Random::seed_from_u64(1);
    for _ in 0..200 {
        let given = ranges(&mut random);
        let rule = Rotation::within(given.clone());
        assert_eq!(Rotation::within(rule.ranges()), rule);
        assert!(rule.listed().into_iter().flatten().all(|start| holds(&given, start.to_degrees())), "{given:?}");
        for degrees in half_degrees() {
            assert_eq!(rule.allows(Angle::degrees(degrees)), holds(&given, degrees), "{given:?} at {degrees}");
            if holds(&given, degrees) && rule != Rotation::Free {
                let (low, high) = rule.play_at(Angle::degrees(degrees)).into_inner();
                let reach = |step: f64| (0..).map(move |steps| degrees + step * f64::from(steps));
                let ends = [-0.5, 0.5].map(|step| reach(step).take_while(|&it| holds(&given, it)).last().unwrap());
                assert_eq!([low.to_degrees(), high.to_degrees()], ends, "{given:?} at {degrees}");
            }
        }
    }
}

#[test]
fn a_rule_covers_another_if_it_allows_all_its_angles() {
    let mut random = Random::seed_from_u64(2);
    let mut covered = 0;
    for _ in 0..600 {
        let [ours, theirs] = [(); 2].map(|()| ranges(&mut random));
        let turn = f64::from(random.random_range(0..360));
        let sign = if random.random() { 1.0 } else { -1.0 };
        let expected = half_degrees().all(|it| !holds(&theirs, it) || holds(&ours, sign * it + turn));
        let change = |angle: Angle| Angle::degrees(sign * angle.to_degrees() + turn);
        assert_eq!(Rotation::within(ours).covers(&Rotation::within(theirs), change), expected);
        covered += usize::from(expected);
    }
    assert!(covered > 10, "{covered}");
}

#[test]
fn the_least_width_is_that_of_the_best_angle_in_the_ranges() {
    let mut random = Random::seed_from_u64(3);
    for _ in 0..60 {
        let vertex = |index| Angle::degrees(60.0 * f64::from(index)).direction() * random.random_range(0.2..1.0);
        let outline = Polygon::new((0..6).map(vertex)).unwrap();
        let given = ranges(&mut random);
        let part = Part::new("", outline).with_rotation(Rotation::within(given.clone())).with_mirror(random.random());
        let angles = (0..7200).map(|steps| f64::from(steps) / 20.0).filter(|&degrees| holds(&given, degrees));
        let poses = angles.flat_map(|it| {
            [false, part.mirror].map(|flip| Pose::new(Point::ZERO, Angle::degrees(it)).with_mirror(flip))
        });
        let sampled = poses.map(|pose| part.outline.bounds_at(&pose).size().y).fold(f64::INFINITY, f64::min);
        assert!((-1e-9..2e-3).contains(&(sampled - part.least_width())), "{given:?}");
    }
}

#[test]
fn the_exact_check_holds_a_part_to_its_ranges() {
    let rule = Rotation::within([-3.0..=3.0, 177.0..=183.0]);
    let tile = Part::new("tile", Polygon::rectangle(1.0, 1.0).unwrap()).with_rotation(rule);
    let job = Job::new("", vec![tile], vec![Stock::roll(10.0)]);
    let is_faulty = |degrees| {
        let placed = Placement::new(PartId(0), Pose::new(Point::new(5.0, 5.0), Angle::degrees(degrees)));
        matches!(check(&job, &Layout::new(vec![Sheet::new(StockId(0), vec![placed])]))[..], [Fault::Turned(..)])
    };
    assert_eq!([0.0, 3.0, 357.0, -178.5, 183.0005].map(is_faulty), [false; 5]);
    assert_eq!([3.01, 356.9, 90.0, 183.002].map(is_faulty), [true; 4]);
}
