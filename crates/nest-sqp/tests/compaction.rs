//! Joint compaction, judged by the exact check.

use nest_geom::{Angle, Point, Polygon, Pose};
use nest_sqp::Compactor;
use nest_stock::{Arrangement, Job, Part, Rotation, Stock, StockId, Strip, Zone, check};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

fn pose(x: f64, y: f64, degrees: f64) -> Option<Pose> {
    Some(Pose::new(Point::new(x, y), Angle::degrees(degrees)))
}

/// The length after compaction, which must leave the layout valid.
fn compacted(job: &Job, loose: &Arrangement) -> f64 {
    let strip = Strip::new(job, &[StockId(0)]);
    assert_eq!(check(job, &strip.layout(loose)), []);
    let tight = Compactor::new(&strip).compact(loose);
    assert_eq!(check(job, &strip.layout(&tight)), []);
    strip.used_length(&tight)
}

#[test]
fn random_stars_get_shorter_and_stay_valid() {
    let mut random = Random::seed_from_u64(1);
    for round in 0..8 {
        let mut star = |_| {
            let vertex = |index| Angle::degrees(45.0 * f64::from(index)).direction() * random.random_range(0.4..0.8);
            let rotation = if round % 2 == 0 { Rotation::Free } else { Rotation::none() };
            Part::new("", Polygon::new((0..8).map(vertex)).unwrap()).with_rotation(rotation)
        };
        let job = Job::new("", (0..8).map(&mut star).collect(), vec![Stock::roll(4.0)]);
        let loose = (0..8).map(|index| pose(f64::from(index / 2 * 2 + 1), f64::from(index % 2 * 2 + 1), 0.0)).collect();
        let length = compacted(&job, &loose);
        assert!(length < 5.5, "{length}");
    }
}

#[test]
fn leaning_bars_straighten_only_if_they_may_turn() {
    let bar = Part::new("bar", Polygon::rectangle(1.0, 4.0).unwrap()).with_quantity(3);
    let job = |rotation| Job::new("", vec![bar.clone().with_rotation(rotation)], vec![Stock::roll(4.5)]);
    let loose = [1.0, 2.5, 4.0].map(|x| pose(x, 2.25, 8.0)).to_vec();
    assert!((compacted(&job(Rotation::Free), &loose) - 3.0).abs() < 1e-3);
    let (sin, cos) = 8.0_f64.to_radians().sin_cos();
    let leaning = compacted(&job(Rotation::degrees([8.0])), &loose);
    assert!((3.4..=cos + 4.0 * sin + 2.0 / cos + 1e-3).contains(&leaning), "{leaning}");
    let (sin, cos) = 3.0_f64.to_radians().sin_cos();
    let at_the_end_of_the_play = compacted(&job(Rotation::within([3.0..=10.0])), &loose);
    assert!((3.1..=cos + 4.0 * sin + 2.0 / cos + 1e-3).contains(&at_the_end_of_the_play), "{at_the_end_of_the_play}");
}

#[test]
fn a_flaw_stops_a_part() {
    let flaw = Zone::new(Polygon::rectangle(0.2, 0.2).unwrap().shifted(Point::new(0.8, 0.4)), 0);
    let tile = Part::new("tile", Polygon::rectangle(1.0, 1.0).unwrap()).with_rotation(Rotation::none());
    let job = Job::new("", vec![tile], vec![Stock::roll(1.0).with_zone(flaw)]);
    assert!((compacted(&job, &vec![pose(2.5, 0.5, 0.0)]) - 2.0).abs() < 1e-3);
}
