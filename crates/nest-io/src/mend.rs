//! Outlines from files as polygons, with the tiny loops that sloppy digitising leaves cut off.

use nest_geom::{BoxTree, Point, Polygon, PolygonError, Rect, Segment, difference, ring};

use crate::error::{Error, Result};
use crate::limits::{self, Meter};

/// A loop up to this share of its ring's area is a slip of the pen. A larger one may be meant.
const TINY_LOOP: f64 = 2e-3;
/// The most edges in a loop that is found without a search of the whole ring.
const SHORT_LOOP: usize = 24;
/// The edges that stand for all, when the cost of validating them is reckoned.
const SAMPLED_EDGES: usize = 64;

/// A loop that was cut off.
pub(crate) struct Loop {
    pub crossing: Point,
    pub area: f64,
}

/// A sound polygon, and what it lost.
pub(crate) struct Mended {
    pub polygon: Polygon,
    pub loops: Vec<Loop>,
}

/// The polygon of the part or stock called `owner`. Mending adds to `warnings`.
pub fn polygon(
    owner: &str,
    outline: Vec<Point>,
    holes: Vec<Vec<Point>>,
    warnings: &mut Vec<String>,
) -> Result<Polygon> {
    let vertices = outline.len() + holes.iter().map(Vec::len).sum::<usize>();
    limits::PART_VERTICES.check(vertices).map_err(|error| error.at(owner))?;
    let effort = limits::COMPARISONS.meter();
    let edges = holes.iter().chain([&outline]).flat_map(|points| ring::edges(points));
    effort.add(validation_cost(edges)).map_err(|error| error.at(owner))?;
    let refusal = match Polygon::with_holes(outline.clone(), holes.clone()) {
        Ok(polygon) => return Ok(polygon),
        Err(cause) => cause,
    };
    let refuse = |cause| Error::malformed(cause).at(owner);
    let PolygonError::SelfCrossing(at) = refusal else { return Err(refuse(refusal)) };
    let rings = [outline].into_iter().chain(holes).map(|points| simple_polygon(points, &effort));
    let rings = rings.collect::<Result<Result<Vec<_>, _>>>().map_err(|error| error.at(owner))?.map_err(refuse)?;
    if let Some(first) = rings.iter().find_map(|ring| ring.loops.first().map(|lost| lost.crossing)) {
        warnings.push(format!("{owner}: the outline crosses itself at {first}; the tiny loop there was cut off"));
    } else {
        warnings.push(format!("{owner}: a hole crosses the outline or another hole at {at}; they were merged"));
    }
    let rings: Vec<Polygon> = rings.into_iter().map(|ring| ring.polygon).collect();
    let pieces = difference(&rings[..1], &rings[1..]);
    let area: f64 = pieces.iter().map(Polygon::area).sum();
    pieces.into_iter().find(|piece| piece.area() >= (1.0 - TINY_LOOP) * area).ok_or_else(|| refuse(refusal))
}

/// One ring as a polygon. The outer error is a limit, and the inner one says what is wrong with the ring.
pub(crate) fn simple_polygon(points: Vec<Point>, effort: &Meter) -> Result<Result<Mended, PolygonError>> {
    let mut points = points;
    let mut loops = Vec::new();
    let largest = TINY_LOOP * ring::signed_area(&points).abs();
    let cost = validation_cost(ring::edges(&points));
    loop {
        effort.add(cost)?;
        let crossing = match Polygon::new(points.iter().copied()) {
            Err(PolygonError::SelfCrossing(crossing)) => crossing,
            other => return Ok(other.map(|polygon| Mended { polygon, loops })),
        };
        let known = loops.len();
        points = without_short_loops(&points, largest, &mut loops);
        if loops.len() == known {
            let Some((rest, area)) = without_loop(&points, crossing).filter(|&(_, area)| area <= largest) else {
                return Ok(Err(PolygonError::SelfCrossing(crossing)));
            };
            points = rest;
            loops.push(Loop { crossing, area });
        }
        effort.add(SHORT_LOOP * points.len())?;
    }
}

/// About the pairs of edges whose boxes meet, in units of the dearer comparisons that are metered.
fn validation_cost(edges: impl Iterator<Item = Segment>) -> usize {
    let boxes: Vec<Rect> = edges.map(|edge| edge.bounds()).collect();
    if boxes.len() <= SAMPLED_EDGES {
        return boxes.len();
    }
    let step = boxes.len().div_ceil(SAMPLED_EDGES);
    let sample = BoxTree::new(boxes.iter().copied().step_by(step));
    let mut pairs = 0;
    for bounds in &boxes {
        sample.each_meeting(bounds, |_| pairs += step);
    }
    pairs / 4
}

/// Cuts off, in one pass, the loops of a few edges that some programs draw into every corner.
fn without_short_loops(points: &[Point], largest: f64, loops: &mut Vec<Loop>) -> Vec<Point> {
    let mut kept = vec![points[0]];
    for &next in &points[1..] {
        let edge = Segment::new(kept[kept.len() - 1], next);
        let found = (kept.len().saturating_sub(SHORT_LOOP)..kept.len().saturating_sub(2)).find_map(|index| {
            let crossing = Segment::new(kept[index], kept[index + 1]).crossing(&edge)?;
            let area = ring::signed_area(&[&[crossing], &kept[index + 1..]].concat()).abs();
            (area <= largest).then_some((index, Loop { crossing, area }))
        });
        if let Some((index, found)) = found {
            kept.truncate(index + 1);
            kept.push(found.crossing);
            loops.push(found);
        }
        kept.push(next);
    }
    kept
}

/// Splits the ring where two edges cross `at`. Returns the larger side, and the area of the other.
fn without_loop(points: &[Point], at: Point) -> Option<(Vec<Point>, f64)> {
    let mut nearest: Vec<(usize, Segment)> = ring::edges(points).enumerate().collect();
    let count = nearest.len().min(8);
    nearest.select_nth_unstable_by(count - 1, |a, b| a.1.distance(at).total_cmp(&b.1.distance(at)));
    let nearest = &nearest[..count];
    let pairs = nearest.iter().flat_map(|a| nearest.iter().filter(|b| a.0 + 1 < b.0).map(move |b| (a, b)));
    let crossings = pairs.filter_map(|(a, b)| Some((a.0, b.0, a.1.crossing(&b.1)?.distance(at))));
    let (first, second, _) = crossings.min_by(|a, b| a.2.total_cmp(&b.2))?;
    let between = [&[at], &points[first + 1..=second]].concat();
    let around = [&points[..=first], &[at], &points[second + 1..]].concat();
    let area = |points: &[Point]| ring::signed_area(points).abs();
    let (small, large) = if area(&between) < area(&around) { (between, around) } else { (around, between) };
    (large.len() < points.len()).then(|| (large, area(&small)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tiny_loop_goes_and_a_bow_tie_is_refused() {
        let read = |points: &[(f64, f64)], warnings: &mut Vec<String>| {
            polygon("part", points.iter().map(|&point| point.into()).collect(), Vec::new(), warnings)
        };
        let mut warnings = Vec::new();
        let overshot = [(0.0, 0.0), (101.0, 0.0), (100.0, -1.0), (100.0, 100.0), (0.0, 100.0)];
        assert_eq!(read(&overshot, &mut warnings).unwrap().area(), 10_000.0);
        assert!(warnings[0].contains("(100.000, 0.000)"));
        let bow_tie = read(&[(0.0, 0.0), (2.0, 2.0), (2.0, 0.0), (0.0, 2.0)], &mut warnings);
        assert_eq!(bow_tie.unwrap_err().to_string(), "part: the outline crosses itself at (1.000, 1.000)");
    }
}
