//! The sweep against polygon clipping.

use nest_geom::{Angle, Point, Polygon, intersection};
use rand::{RngExt, SeedableRng};

use super::geometry::Geometry;
use super::line::{Body, Line, Span};
use super::profile::Axis;
use super::sweep::Sweep;
use crate::search::random::Random;

const GRAZE: f64 = 1e-7;

/// A jagged star, a jagged ring, or a comb with level and upright edges at whole numbers.
fn random_polygon(random: &mut Random) -> Polygon {
    if random.random_ratio(1, 3) {
        let mut outline = vec![(2.0, -1.0), (-2.0, -1.0)];
        for left in [-2.0, -1.0, 0.0, 1.0] {
            let height = f64::from(random.random_range(0..3));
            outline.extend([(left, height), (left + 1.0, height)]);
        }
        return Polygon::new(outline).unwrap();
    }
    let (count, has_hole) = (random.random_range(5..12), random.random_ratio(1, 3));
    let turns = (0..count).map(|index| Angle::degrees(360.0 * f64::from(index) / f64::from(count)));
    let outline: Vec<Point> = turns.map(|turn| turn.direction() * random.random_range(0.5..2.5)).collect();
    let hole = has_hole.then(|| outline.iter().map(|&point| point * 0.75).collect::<Vec<_>>());
    Polygon::with_holes(outline, hole).unwrap()
}

/// Half of the places are whole numbers, where edges of combs coincide.
fn random_place(random: &mut Random, axis: Axis) -> Point {
    let place = Point::new(random.random_range(-5.0..5.0), random.random_range(-2.5..2.5));
    axis.frame(if random.random() { Point::new(place.x.round(), place.y.round()) } else { place })
}

fn clipped_area(first: &Polygon, second: &Polygon) -> f64 {
    intersection(std::slice::from_ref(first), std::slice::from_ref(second)).iter().map(Polygon::area).sum()
}

fn geometry(polygon: &Polygon) -> Geometry {
    Geometry::new(polygon, polygon.bounds())
}

#[test]
fn the_area_of_overlap_is_that_of_clipping() {
    let (mut random, mut line) = (Random::seed_from_u64(1), Line::new(GRAZE));
    let mut overlapping = 0;
    for axis in [Axis::X, Axis::Y].repeat(600) {
        let (moving, fixed, at) =
            (random_polygon(&mut random), random_polygon(&mut random), random_place(&mut random, axis));
        let expected = clipped_area(&moving.shifted(at), &fixed);
        let found = line.overlap(
            axis,
            Body { geometry: &geometry(&moving), at },
            Body { geometry: &geometry(&fixed), at: Point::ZERO },
        );
        assert!((found.unwrap_or(0.0) - expected).abs() < 1e-9, "{found:?} is not {expected}");
        assert_eq!(found.is_some(), expected > 1e-12, "{found:?} for {expected}");
        overlapping += usize::from(found.is_some());
    }
    assert!((300..900).contains(&overlapping));
}

#[test]
fn no_translation_is_cheaper_than_the_sweeps() {
    let (mut random, mut line, mut sweep) = (Random::seed_from_u64(2), Line::new(GRAZE), Sweep::new(2.0));
    for axis in [Axis::X, Axis::Y].repeat(60) {
        let moving = random_polygon(&mut random);
        let neighbour = |_| {
            let polygon = random_polygon(&mut random).shifted(random_place(&mut random, axis));
            (polygon, f64::from(random.random_range(0..3)) * 0.4 + 0.01)
        };
        let neighbours: Vec<(Polygon, f64)> = (0..5).map(neighbour).collect();
        line.clear();
        for (polygon, penalty) in &neighbours {
            let [moving, fixed] = [&moving, polygon].map(geometry);
            line.add(
                axis,
                Body { geometry: &moving, at: Point::ZERO },
                Body { geometry: &fixed, at: Point::ZERO },
                *penalty,
            );
        }
        let cost_at = |shift: f64, touch: f64| -> f64 {
            let moved = moving.shifted(axis.frame(Point::new(shift, 0.0)));
            let costs = neighbours.iter().map(|(polygon, penalty)| (clipped_area(&moved, polygon), penalty));
            costs.filter(|(area, _)| *area > touch).map(|(area, penalty)| area + penalty).sum()
        };

        let range = Span { start: random.random_range(-6.0..0.0), end: random.random_range(0.0..6.0) };
        let best = sweep.minimum(&line, range, f64::INFINITY).unwrap();
        assert!((range.start..=range.end).contains(&best.shift));
        let cost = cost_at(best.shift, 10.0 * GRAZE);
        assert!((cost - best.cost).abs() < 1e-4, "{best:?} costs {cost}");
        let spread = (0..=60).map(|step| range.start + (range.end - range.start) * f64::from(step) / 60.0);
        let beside = [-0.02, -0.002, 0.002, 0.02].map(|step| (best.shift + step).clamp(range.start, range.end));
        for shift in spread.chain(beside) {
            assert!(cost_at(shift, 0.0) > best.cost - 1e-4, "{shift} beats {best:?}");
        }
        assert!(sweep.minimum(&line, range, best.cost - 1e-3).is_none());
        assert_eq!(sweep.minimum(&line, range, best.cost + 1e-3).map(|again| again.cost), Some(best.cost));
    }
}

#[test]
fn a_gap_of_exactly_the_right_size_is_found() {
    let square = geometry(&Polygon::rectangle(1.0, 1.0).unwrap());
    let body = |x: f64| Body { geometry: &square, at: Point::new(x, 0.0) };
    let mut line = Line::new(GRAZE);
    for x in [0.3, 1.3, 3.3, 4.3] {
        line.add(Axis::X, body(0.0), body(x), 0.1);
    }
    let best = Sweep::new(1.0).minimum(&line, Span { start: 0.0, end: 4.0 }, 1.0).unwrap();
    assert!((best.shift - 2.3).abs() < GRAZE && best.cost < 1e-5, "{best:?}");
}
