use crate::boolean::positive_region;
use crate::{Point, Polygon, ring};

/// The translations at which `moving` overlaps `fixed`. Its holes are where `moving` is locked in or lies in a hole.
///
/// A fit without any play has no area, and so does not show: shrink the polygons by a hair to keep it.
///
/// ```
/// use nest_geom::{Point, Polygon, no_fit_polygon};
///
/// let no_fit = no_fit_polygon(&Polygon::rectangle(3.0, 2.0)?, &Polygon::rectangle(1.0, 1.0)?);
/// assert_eq!(no_fit[0].bounds().min, Point::new(-1.0, -1.0));
/// assert_eq!(no_fit[0].area(), 12.0);
/// # Ok::<(), nest_geom::PolygonError>(())
/// ```
pub fn no_fit_polygon(fixed: &Polygon, moving: &Polygon) -> Vec<Polygon> {
    // The convolution's winding number is the overlap's count of pieces less its count of holes (Guibas, Ramshaw and
    // Stolfi 1983). A hole too small to take the other polygon changes nothing, and only such a one can be covered.
    let roomy = |polygon: &Polygon, guest: &Polygon| {
        let needed = ring::signed_area(guest.outer());
        polygon.keeping_holes(|hole| -ring::signed_area(hole) > needed)
    };
    let first = roomy(fixed, moving);
    let second = roomy(moving, fixed).scaled(-1.0);
    // Rounded sums would leave cracks between edges that should cancel. On this grid all sums are exact.
    let farthest = |polygon: &Polygon| polygon.outer().iter().map(|point| point.length()).fold(0.0, f64::max);
    let grid = 2.0_f64.powi(farthest(&first).max(farthest(&second)).log2().ceil() as i32 - GRID_BITS);
    let snapped = |polygon: &Polygon| polygon.rings().iter().map(|points| snap(points, grid)).collect::<Vec<_>>();
    let first = snapped(&first);
    let second = snapped(&second);
    let mut loops = Vec::new();
    for (a, b) in first.iter().flat_map(|a| second.iter().map(move |b| (a, b))) {
        convolve(a, b, grid, &mut loops);
    }
    positive_region(&loops)
}

const GRID_BITS: i32 = 44;

/// A point or a direction on the grid.
type Whole = [i64; 2];
/// A sum of two vertices, by their indices.
type Node = (usize, usize);

fn snap(points: &[Point], grid: f64) -> Vec<Whole> {
    let mut snapped: Vec<Whole> =
        points.iter().map(|point| [point.x, point.y].map(|at| (at / grid).round() as i64)).collect();
    snapped.dedup();
    if snapped.first() == snapped.last() {
        snapped.pop();
    }
    snapped
}

fn cross(a: Whole, b: Whole) -> i128 {
    i128::from(a[0]) * i128::from(b[1]) - i128::from(a[1]) * i128::from(b[0])
}

/// Adds the closed loops in which each edge of one ring meets the corners of the other that turn through its direction.
fn convolve(first: &[Whole], second: &[Whole], grid: f64, loops: &mut Vec<Vec<Point>>) {
    let vectors = |ring: &[Whole]| -> Vec<Whole> {
        (0..ring.len()).map(|i| [0, 1].map(|axis| ring[(i + 1) % ring.len()][axis] - ring[i][axis])).collect()
    };
    let edges = [vectors(first), vectors(second)].concat();
    let headings = rank_by_heading(&edges);
    let (first_edges, second_edges) = edges.split_at(first.len());
    let (first_headings, second_headings) = headings.split_at(first.len());
    let mut arcs: Vec<(Node, Node)> = Vec::new();
    let mut add = |from: Node, to: Node, forward: bool| arcs.push(if forward { (from, to) } else { (to, from) });
    sweep(second_edges, second_headings, first_headings, |vertex, edge, forward| {
        add((edge, vertex), ((edge + 1) % first.len(), vertex), forward);
    });
    sweep(first_edges, first_headings, second_headings, |vertex, edge, forward| {
        add((vertex, edge), (vertex, (edge + 1) % second.len()), forward);
    });
    arcs.sort_unstable();
    let mut unused = vec![true; arcs.len()];
    for start in 0..arcs.len() {
        let mut points = Vec::new();
        let mut next = unused[start].then_some(start);
        while let Some(arc) = next {
            let ((a, b), to) = arcs[arc];
            unused[arc] = false;
            points.push(Point::from([0, 1].map(|axis| (first[a][axis] + second[b][axis]) as f64 * grid)));
            let onward = arcs.partition_point(|(from, _)| *from < to)..arcs.len();
            next = onward.take_while(|&arc| arcs[arc].0 == to).find(|&arc| unused[arc]);
        }
        if !points.is_empty() {
            loops.push(points);
        }
    }
}

/// Each direction's rank counter-clockwise. Parallel ones keep their order, which breaks ties alike at every corner.
fn rank_by_heading(edges: &[Whole]) -> Vec<usize> {
    let points_down = |edge: Whole| edge[1] < 0 || (edge[1] == 0 && edge[0] < 0);
    let mut order: Vec<usize> = (0..edges.len()).collect();
    order.sort_by(|&a, &b| points_down(edges[a]).cmp(&points_down(edges[b])).then(0.cmp(&cross(edges[a], edges[b]))));
    let mut ranks = vec![0; edges.len()];
    for (rank, edge) in order.into_iter().enumerate() {
        ranks[edge] = rank;
    }
    ranks
}

/// Calls `meet(vertex, other, is_convex)` for each of the `others` whose heading a corner between `edges` turns through.
fn sweep(edges: &[Whole], headings: &[usize], others: &[usize], mut meet: impl FnMut(usize, usize, bool)) {
    for vertex in 0..edges.len() {
        let before = (vertex + edges.len() - 1) % edges.len();
        let from = headings[before];
        let to = headings[vertex];
        let turn = cross(edges[before], edges[vertex]);
        let runs_on = [0, 1].iter().all(|&axis| edges[before][axis].signum() == edges[vertex][axis].signum());
        let convex = if turn == 0 && runs_on { from < to } else { turn >= 0 };
        let (low, high) = if convex { (from, to) } else { (to, from) };
        for (other, &heading) in others.iter().enumerate() {
            if if low < high { low < heading && heading < high } else { low < heading || heading < high } {
                meet(vertex, other, convex);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::intersection;
    use crate::test_shapes::{random_point, random_polygon, seeded};

    fn assert_matches_clipping(fixed: &Polygon, moving: &Polygon, shifts: impl Iterator<Item = Point>) {
        let no_fit = no_fit_polygon(fixed, moving);
        for shift in shifts {
            let overlaps = !intersection(std::slice::from_ref(fixed), &[moving.shifted(shift)]).is_empty();
            assert_eq!(no_fit.iter().any(|region| region.contains(shift)), overlaps, "at {shift}");
        }
    }

    #[test]
    fn it_holds_exactly_the_overlapping_translations() {
        let mut rng = seeded();
        for _ in 0..150 {
            let fixed = random_polygon(&mut rng).scaled(rng.random_range(0.1..1.0));
            let moving = random_polygon(&mut rng).scaled(rng.random_range(0.1..1.0));
            assert_matches_clipping(&fixed, &moving, (0..60).map(|_| random_point(&mut rng)));
        }
    }

    #[test]
    fn parallel_and_collinear_edges_do_no_harm() {
        let mut rng = seeded();
        let cup = [(0, 0), (2, 0), (4, 0), (4, 3), (3, 3), (3, 1), (1, 1), (1, 3), (0, 3)];
        let cup = Polygon::new(cup.map(|(x, y)| (f64::from(x) / 2.0, f64::from(y) / 2.0))).unwrap();
        for factor in [1.0, -1.0, 0.3, -0.3] {
            assert_matches_clipping(&cup, &cup.scaled(factor), (0..400).map(|_| random_point(&mut rng)));
        }
    }

    #[test]
    fn edges_that_cancel_leave_no_cracks() {
        let mut rng = seeded();
        for _ in 0..60 {
            let turn = crate::Pose::new(Point::ZERO, crate::Angle::degrees(180.0 * f64::from(rng.random_range(0..2))));
            let fixed = random_polygon(&mut rng).keeping_holes(|_| false).offset(-1e-6).remove(0);
            let moving = fixed.placed(&turn);
            for edge in no_fit_polygon(&fixed, &moving).iter().flat_map(Polygon::edges) {
                let overlap =
                    intersection(std::slice::from_ref(&fixed), &[moving.shifted((edge.start + edge.end) * 0.5)]);
                assert!(overlap.iter().map(Polygon::area).sum::<f64>() < 1e-9, "the boundary runs through an overlap");
            }
        }
    }
}
