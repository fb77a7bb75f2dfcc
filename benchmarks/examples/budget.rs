//! Prints how closely `nest-shop` keeps to a time, and how soon it ends when cancelled, on jobs with a long set-up.

use std::error::Error;
use std::f64::consts::TAU;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use nest_geom::{Angle, Point, Polygon, PolygonError};
use nest_shop::{Input, Nester, Settings};
use nest_stock::{Job, Part, Stock};

const TIME: Duration = Duration::from_secs(2);
const CANCEL_AFTER: Duration = Duration::from_millis(700);

/// A ring of `vertices` whose radius swells by `swell`, `waves` times over.
fn wavy_ring(centre: Point, radius: f64, waves: u32, swell: f64, vertices: u32) -> Vec<Point> {
    let vertex = |step: u32| {
        let turn = TAU * f64::from(step) / f64::from(vertices);
        let reach = radius * (1.0 + swell * (f64::from(waves) * turn).cos());
        centre + Angle::radians(turn).direction() * reach
    };
    (0..vertices).map(vertex).collect()
}

fn wavy_parts(kinds: u32, vertices: u32, quantity: u32, radius: f64) -> Result<Vec<Part>, PolygonError> {
    let part = |kind: u32| {
        let radius = radius * (1.0 + f64::from(kind) / f64::from(kinds));
        let outline = Polygon::new(wavy_ring(Point::ZERO, radius, 3 + kind % 3, 0.25, vertices))?;
        Ok(Part::new(format!("shape {kind}"), outline).with_quantity(quantity))
    };
    (0..kinds).map(part).collect()
}

fn perforated_plates(rows: u32) -> Result<Vec<Part>, PolygonError> {
    let pitch = 5.0;
    let side = pitch * f64::from(rows + 1);
    let centre = |index: u32| Point::new(f64::from(1 + index % rows), f64::from(1 + index / rows)) * pitch;
    let holes = (0..rows * rows).map(|index| wavy_ring(centre(index), 1.5, 0, 0.0, 16));
    let outer = Polygon::rectangle(side, side)?.outer().to_vec();
    Ok(vec![Part::new("plate", Polygon::with_holes(outer, holes)?).with_quantity(4)])
}

fn settings(time: Duration) -> Settings {
    Settings::new().with_spacing(3.0).with_time(time)
}

/// The time from cancelling to the result.
fn time_to_cancel(inputs: &[Input]) -> Result<Duration, nest_shop::Error> {
    let flag = Arc::new(AtomicBool::new(false));
    let nester = Nester::new(settings(Duration::from_secs(600))).cancel_on(flag.clone());
    let started = Instant::now();
    std::thread::spawn(move || {
        std::thread::sleep(CANCEL_AFTER);
        flag.store(true, Ordering::Relaxed);
    });
    nester.solve(inputs)?;
    Ok(started.elapsed().saturating_sub(CANCEL_AFTER))
}

fn main() -> Result<(), Box<dyn Error>> {
    let jobs = [
        ("60 parts of 3 shapes with 100,000 vertices each", wavy_parts(3, 100_000, 20, 80.0)?),
        ("1,000 shapes with 1,000 vertices each", wavy_parts(1_000, 1_000, 1, 40.0)?),
        ("20,000 different shapes", wavy_parts(20_000, 24, 1, 15.0)?),
        ("200,000 parts of 2 shapes", wavy_parts(2, 24, 100_000, 15.0)?),
        ("4 plates with 19,600 holes each", perforated_plates(140)?),
    ];
    println!("| Job | Time taken | Density over the length used | From cancelling to the result |");
    println!("| --- | ---: | ---: | ---: |");
    for (name, parts) in jobs {
        let sheet = Stock::sheet(Polygon::rectangle(2500.0, 1250.0)?);
        let inputs = [Input::job(Job::new(name, parts, vec![sheet]))];
        let started = Instant::now();
        let nested = Nester::new(settings(TIME)).solve(&inputs)?;
        let taken = started.elapsed().as_secs_f64();
        let density = 100.0 * nested.summary().used_density;
        // A search that was left behind must not slow the next.
        std::thread::sleep(TIME);
        let latency = time_to_cancel(&inputs)?.as_secs_f64();
        std::thread::sleep(TIME);
        println!("| {name} | {taken:.2} s | {density:.1} | {latency:.2} s |");
    }
    Ok(())
}
