//! Seeded jobs, in place of the paper's 35 examples, which it does not print.

use nest_geom::{Angle, Point, Polygon};
use nest_stock::{Job, Part, Rotation, Stock};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

/// Six to ten shapes, two to five of each, that turn by quarters on a roll about five parts wide.
pub(super) fn seeded_job(seed: u64) -> Job {
    let random = &mut Random::seed_from_u64(seed);
    let shapes = random.random_range(6..=10);
    let part = |index: u32| {
        Part::new(index.to_string(), outline(random))
            .with_quantity(random.random_range(2..=5))
            .with_rotation(Rotation::degrees([0.0, 90.0, 180.0, 270.0]))
    };
    Job::new(format!("seeded {seed}"), (0..shapes).map(part).collect(), vec![Stock::roll(60.0)])
}

/// A trapezoid, an L, a U, a triangle or a star, in a box with sides of 6 to 24.
fn outline(random: &mut Random) -> Polygon {
    let [a, b, c] = [(); 3].map(|()| random.random_range(0.2..0.45));
    let points: Vec<(f64, f64)> = match random.random_range(0..5) {
        0 => vec![(0., 0.), (1., 0.), (1. - a, 1.), (b, 1.)],
        1 => vec![(0., 0.), (1., 0.), (1., 0.2 + a), (0.2 + b, 0.2 + a), (0.2 + b, 1.), (0., 1.)],
        2 => vec![(0., 0.), (1., 0.), (1., 1.), (1. - a, 1.), (1. - a, 0.2 + c), (b, 0.2 + c), (b, 1.), (0., 1.)],
        3 => vec![(0., 0.), (1., 0.), (a, 1.)],
        _ => {
            let vertex = |index: u32| {
                let direction = Angle::degrees((f64::from(index) + random.random_range(0.0..0.7)) * 45.0).direction();
                let point = direction * random.random_range(0.35..0.6);
                (point.x, point.y)
            };
            (0..8).map(vertex).collect()
        }
    };
    let [length, width] = [(); 2].map(|()| random.random_range(6.0..24.0));
    Polygon::new(points.into_iter().map(|(x, y)| Point::new(x * length, y * width))).expect("each of them is simple")
}
