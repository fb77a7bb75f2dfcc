//! Prints a job of 1,000 parts in 50 curved shapes, which fill about 20 sheets of 2500 × 1250.

use std::error::Error;

use nest_geom::{Angle, Point, Polygon};
use nest_io::Document;
use nest_stock::{Job, Part, Stock};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

fn arc(centre: Point, radius: f64, from: f64, sweep: f64, steps: u32) -> impl Iterator<Item = Point> {
    (0..=steps).map(move |step| {
        centre + Angle::degrees(from + sweep * f64::from(step) / f64::from(steps)).direction() * radius
    })
}

/// An ellipse whose radius waves.
fn blob(half: Point, random: &mut Random) -> Vec<Point> {
    let waves = [2.0_f64, 3.0, 4.0, 5.0]
        .map(|order| (order, random.random_range(0.0..0.42 / order.powf(0.8)), random.random_range(0.0..6.3)));
    let vertex = |step: u32| {
        let angle = Angle::degrees(3.0 * f64::from(step));
        let swell: f64 =
            waves.iter().map(|(order, height, phase)| height * (order * angle.to_radians() + phase).cos()).sum();
        Point::new(half.x * angle.direction().x, half.y * angle.direction().y) * (1.0 + swell)
    };
    (0..120).map(vertex).collect()
}

fn rounded_rectangle(half: Point) -> Vec<Point> {
    let radius = half.y / 3.0;
    let corners = [(1.0, 1.0, 0.0), (-1.0, 1.0, 90.0), (-1.0, -1.0, 180.0), (1.0, -1.0, 270.0)];
    let corner = |(x, y, from): (f64, f64, f64)| {
        arc(Point::new(x * (half.x - radius), y * (half.y - radius)), radius, from, 90.0, 12)
    };
    corners.into_iter().flat_map(corner).collect()
}

fn arch(radius: f64, sweep: f64) -> Vec<Point> {
    arc(Point::ZERO, radius, 0.0, sweep, 40).chain(arc(Point::ZERO, 0.55 * radius, sweep, -sweep, 40)).collect()
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut random = Random::seed_from_u64(1);
    let mut parts = Vec::new();
    for index in 0..50 {
        let size: f64 = random.random_range(50.0..190.0);
        let stretch: f64 = random.random_range(1.0..1.4);
        let half = Point::new(size * stretch, size / stretch);
        let outline = match index % 5 {
            3 => rounded_rectangle(half),
            4 => arch(1.4 * size, random.random_range(90.0..200.0)),
            _ => blob(half, &mut random),
        };
        parts.push(Part::new(format!("shape {index}"), Polygon::new(outline)?).with_quantity(20));
    }
    let job = Job::new("curved parts", parts, vec![Stock::sheet(Polygon::rectangle(2500.0, 1250.0)?)]);
    println!("{}", Document::new(job).job_to_string()?);
    Ok(())
}
