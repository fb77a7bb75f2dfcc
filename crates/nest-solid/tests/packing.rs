//! Whole searches.

mod common;

use std::sync::Mutex;
use std::time::Duration;

use nest_geom::Polygon;
use nest_solid::{Container, Job, Mesh, Part, Rotation, SolveError, Solver, Strategy, check, files};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use self::common::*;

fn stars(seed: u64) -> Vec<Part> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let star = |_| {
        let corners = random.random_range(4..9);
        let corner = |index: u32| {
            let (angle, reach) =
                (std::f64::consts::TAU * f64::from(index) / f64::from(corners), random.random_range(0.4..2.0));
            (100.0 + reach * angle.cos(), reach * angle.sin())
        };
        let outline = Polygon::new((0..corners).map(corner).collect::<Vec<_>>()).unwrap();
        Part::new("star", Mesh::prism(&outline, random.random_range(0.3..2.5)).unwrap()).with_quantity(3)
    };
    (0..3).map(star).collect()
}

#[test]
fn random_jobs_of_every_kind_are_placed_whole_and_get_lower() {
    let containers = [Container::Box { length: 5.0, width: 4.5 }, Container::Cylinder { diameter: 5.0 }];
    let rotations = [Rotation::None, Rotation::Axes, Rotation::Vertical { turns: 7 }];
    for strategy in STRATEGIES {
        let mut gains = 0;
        for seed in 0..12 {
            let job = Job::new("stars", stars(seed as u64), containers[seed % 2]);
            let job = job.with_rotation(rotations[seed % 3]).with_spacing([0.0, 0.2][seed / 6]);
            let (first, searched) = (solve(&job, strategy, 0), solve(&job, strategy, 300));
            assert_eq!(searched.layout.placements.len(), 9);
            gains += usize::from(searched.height < 0.99 * first.height);
        }
        assert!(gains >= 8, "{strategy}: {gains}");
    }
}

#[test]
fn exact_fits_are_found() {
    let cases = [
        (in_box(vec![brick(1.0, 1.0, 1.0).with_quantity(18)], 3.0, 3.0), 2.0),
        (in_box(vec![brick(1.0, 1.0, 1.0).with_quantity(8)], 2.5, 2.5).with_spacing(0.5), 2.5),
        (in_box(vec![frame(4.0), brick(2.0, 2.0, 1.0)], 4.0, 4.0), 1.0),
        (in_box(vec![brick(1.0, 3.0, 2.0).with_quantity(2)], 2.0, 1.0).with_rotation(Rotation::Axes), 6.0),
        (Job::new("snug", vec![brick(3.0, 4.0, 1.0).with_quantity(2)], Container::Cylinder { diameter: 5.0 }), 2.0),
    ];
    for (job, height) in cases {
        for strategy in STRATEGIES {
            let outcome = solve(&job, strategy, 300);
            assert!((outcome.height - height).abs() < 1e-4, "{strategy}: {} for {height}", outcome.height);
        }
    }
}

#[test]
fn a_part_that_is_too_wide_stays_unplaced() {
    let job = in_box(vec![brick(3.0, 1.0, 1.0).with_quantity(2), brick(1.0, 1.0, 1.0)], 2.0, 2.0);
    assert_eq!(solve(&job, Strategy::Auto, 10).layout.unplaced(&job), [2, 0]);
    let job = in_box(vec![brick(3.0, 1.0, 1.0)], 2.0, 2.0);
    assert_eq!(solve(&job, Strategy::Auto, 10).layout.unplaced(&job), [1]);
}

#[test]
fn steps_repeat_and_no_time_still_gives_a_layout() {
    let job = in_box(stars(1), 5.0, 5.0).with_rotation(Rotation::Axes);
    let layout = |seed| Solver::new().steps(600).threads(2).seed(seed).solve(&job).unwrap().layout;
    assert!(layout(1) == layout(1) && layout(1) != layout(2));
    assert_eq!(Solver::new().time(Duration::ZERO).solve(&job).unwrap().layout.unplaced(&job), [0; 3]);
}

#[test]
fn a_target_ends_the_search_and_the_observer_sees_each_gain() {
    let (job, heights) = (in_box(stars(2), 5.0, 5.0), Mutex::new(Vec::new()));
    let target = 1.02 * solve(&job, Strategy::Auto, 0).density;
    let solver = Solver::new().steps(50_000).threads(1).target(target);
    let outcome = solver.on_improvement(|better| heights.lock().unwrap().push(better.height)).solve(&job).unwrap();
    assert!(outcome.density >= target && outcome.translations < 40_000);
    let heights = heights.into_inner().unwrap();
    assert!(heights.len() > 1 && heights.is_sorted_by(|a, b| a > b) && heights.last() == Some(&outcome.height));
}

#[test]
fn a_random_start_is_untangled_within_a_height_that_allows_it() {
    let job = Job::new("stars", stars(3), Container::Cylinder { diameter: 6.0 });
    for strategy in STRATEGIES {
        let solver = Solver::new().strategy(strategy).steps(2000).threads(1);
        let outcome = solver.fit(&job, 7.0).unwrap();
        assert!(outcome.height <= 7.0 + 1e-9 && outcome.translations > 0 && check(&job, &outcome.layout).is_empty());
        assert!(matches!(solver.fit(&job, 0.2), Err(SolveError::NoFit)));
    }
}

#[test]
#[ignore = "needs NEST_DATA"]
fn stoyans_first_example_comes_near_its_known_height() {
    let data = std::path::PathBuf::from(std::env::var_os("NEST_DATA").expect("NEST_DATA"));
    let job = files::read_job(data.join("solids/Stoyan et al. 2005/Example1.json")).unwrap();
    assert!(solve(&job.with_linked_allowed(true), Strategy::Auto, 100_000).height < 1.05 * 17.463);
}
