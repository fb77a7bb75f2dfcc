//! Seeded shapes and jobs for the tests.

use nest_geom::{Angle, Point, Polygon};
use nest_stock::{Job, Part, Rotation, Stock, Zone};
use rand::{RngExt, SeedableRng};

use crate::search::random::Random;

/// A jagged star within `radius` of the origin. One in four has a hole.
pub(crate) fn star(random: &mut Random, radius: f64) -> Polygon {
    let count = random.random_range(5..10);
    let mut vertex = |index: u32| {
        let turn = (f64::from(index) + random.random_range(0.0..0.8)) * 360.0 / f64::from(count);
        Angle::degrees(turn).direction() * radius * random.random_range(0.4..1.0)
    };
    let outline: Vec<Point> = (0..count).map(&mut vertex).collect();
    let hole = random.random_ratio(1, 4).then(|| outline.iter().map(|&point| point * 0.7).collect::<Vec<_>>());
    Polygon::with_holes(outline, hole).unwrap()
}

/// Stars with every kind of rule, on a roll, on sheets or on hides, with enough stock for all.
pub(crate) fn mixed_job(seed: u64) -> Job {
    let random = &mut Random::seed_from_u64(seed);
    let part = |index: usize| {
        let rotations = [Rotation::Free, Rotation::none(), Rotation::degrees([30.0, 210.0])];
        let mut part = Part::new(index.to_string(), star(random, 1.0 + index as f64))
            .with_quantity(random.random_range(1..5))
            .with_rotation(rotations[random.random_range(0..3)].clone())
            .with_mirror(random.random());
        part.min_quality = random.random_bool(0.5).then_some(1);
        part
    };
    let parts = (0..4).map(part).collect();
    let stock = match seed % 3 {
        0 => Stock::roll(14.0),
        1 => Stock::sheet(Polygon::rectangle(17.0, 13.0).unwrap()),
        _ => Stock::sheet(star(random, 30.0).keeping_holes(|_| false)),
    };
    let zones = [(0, Point::new(2.0, 1.0)), (1, Point::new(3.0, 9.0))];
    let stock = zones
        .iter()
        .fold(stock, |stock, &(quality, at)| stock.with_zone(Zone::new(star(random, 2.0).shifted(at), quality)));
    let gap = if seed.is_multiple_of(2) { 0.0 } else { 0.3 };
    Job::new("mixed", parts, vec![stock]).with_spacing(gap).with_margin(gap / 3.0)
}
