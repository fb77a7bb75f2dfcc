//! What the tests of whole searches share.

use nest_geom::Polygon;
use nest_solid::{Container, Job, Mesh, Outcome, Part, Solver, Strategy, check};

pub const STRATEGIES: [Strategy; 2] = [Strategy::Auto, Strategy::Gls];

pub fn brick(length: f64, width: f64, height: f64) -> Part {
    Part::new("brick", Mesh::prism(&Polygon::rectangle(length, width).unwrap(), height).unwrap())
}

/// A square frame, one high, whose bars are one wide.
pub fn frame(side: f64) -> Part {
    let square = |low: f64, high: f64| vec![(low, low), (high, low), (high, high), (low, high)];
    let outline = Polygon::with_holes(square(0.0, side), [square(1.0, side - 1.0)]).unwrap();
    Part::new("frame", Mesh::prism(&outline, 1.0).unwrap())
}

pub fn in_box(parts: Vec<Part>, length: f64, width: f64) -> Job {
    Job::new("test", parts, Container::Box { length, width })
}

#[track_caller]
pub fn solve(job: &Job, strategy: Strategy, steps: u64) -> Outcome {
    let outcome = Solver::new().strategy(strategy).steps(steps).threads(1).solve(job).unwrap();
    assert_eq!(check(job, &outcome.layout), []);
    assert!((outcome.height - outcome.layout.height(job)).abs() < 1e-6);
    outcome
}
