mod build;
mod edge;

use self::edge::Edge;
use crate::{Point, Rect};

/// How many points [`DistanceField::lower_bounds`] takes at once: one AVX2 register, or two of NEON.
pub const LANES: usize = 8;

/// The boundary as seen from a point.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Nearest {
    /// The distance to the boundary: negative inside.
    pub distance: f64,
    /// The unit direction in which the distance grows.
    pub normal: Point,
}

/// The signed distance to a region's boundary in one look-up: a grid that lists the edges that can be nearest in each cell.
///
/// It is exact within two cells of the boundary. Farther away the sign is exact, and the size may be a little high.
///
/// ```
/// use nest_geom::{DistanceField, Point, Polygon};
///
/// let field = DistanceField::new(&[Polygon::rectangle(4.0, 2.0)?], 64, 0.0);
/// let nearest = field.within(Point::new(2.0, 1.75), 0.0).unwrap();
/// assert_eq!((nearest.distance, nearest.normal), (-0.25, Point::new(0.0, 1.0)));
/// # Ok::<(), nest_geom::PolygonError>(())
/// ```
#[derive(Debug, Clone)]
pub struct DistanceField {
    bounds: Rect,
    scale: Point,
    columns: usize,
    rows: usize,
    grid: Grid,
    /// For each cell, no point in it has a smaller distance.
    floors: Vec<f32>,
    starts: Vec<u32>,
    candidates: Vec<u32>,
    edges: Vec<Edge>,
}

/// The grid's measures in single precision, by x and y, so that vector look-ups convert nothing.
#[derive(Debug, Clone, Copy)]
struct Grid {
    min: [f32; 2],
    size: [f32; 2],
    scale: [f32; 2],
    last: [f32; 2],
    columns: f32,
}

impl DistanceField {
    /// The box outside which every point is beyond the reach.
    #[inline]
    pub fn bounds(&self) -> &Rect {
        &self.bounds
    }

    /// The boundary as seen from `point`, if its signed distance is below `limit`, which must not exceed the reach.
    #[inline(always)]
    pub fn within(&self, point: Point, limit: f64) -> Option<Nearest> {
        let (cell, may_be_within) = self.cell_of(point, limit);
        if may_be_within { self.within_cell(cell, point, limit) } else { None }
    }

    /// The first half of [`DistanceField::within`], without a branch: the nearest cell, and whether the point may be within `limit`.
    // For the kernels of nest-global, as is `within_cell`. They may change in any release.
    #[doc(hidden)]
    #[inline(always)]
    pub fn cell_of(&self, point: Point, limit: f64) -> (usize, bool) {
        // Adding 2⁵² leaves the nearest whole number in the low bits, where a cast would have to saturate.
        let index = |cells: f64, count: usize| {
            let from_first = if cells > 0.5 { cells - 0.5 } else { 0.0 };
            ((from_first + 4_503_599_627_370_496.0).to_bits() as u32 as usize).min(count - 1)
        };
        let column = index((point.x - self.bounds.min.x) * self.scale.x, self.columns);
        let row = index((point.y - self.bounds.min.y) * self.scale.y, self.rows);
        let cell = row * self.columns + column;
        (cell, self.bounds.contains(point) & (f64::from(self.floors[cell]) < limit))
    }

    /// The second half.
    #[doc(hidden)]
    #[inline(always)]
    pub fn within_cell(&self, cell: usize, point: Point, limit: f64) -> Option<Nearest> {
        let floor = f64::from(self.floors[cell]);
        let candidates = &self.candidates[self.starts[cell] as usize..self.starts[cell + 1] as usize];
        let nearest = self.nearest_of(candidates, point)?;
        // A thinned cell lies wholly inside, whichever side of its edges the point is on.
        let is_deep = floor * self.scale.x.min(self.scale.y) < -2.0;
        let nearest = if is_deep && nearest.distance > 0.0 {
            Nearest { distance: -nearest.distance, normal: -nearest.normal }
        } else {
            nearest
        };
        (nearest.distance < limit).then_some(nearest)
    }

    /// For each point, a signed distance that it is not below, anywhere in the plane. Written to be vectorised.
    // For the kernels of nest-global. It may change in any release, and so may `LANES`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn lower_bounds(&self, xs: &[f32; LANES], ys: &[f32; LANES]) -> [f32; LANES] {
        let Grid { min, size, scale, last, columns } = self.grid;
        let larger = |a: f32, b: f32| if a > b { a } else { b };
        let smaller = |a: f32, b: f32| if a < b { a } else { b };
        let mut cells = [0; LANES];
        let mut outside = [0.0; LANES];
        // Adding 2²³ leaves the nearest whole number in the low bits, where a cast would saturate lane by lane.
        const ROUNDER: f32 = 8_388_608.0;
        for lane in 0..LANES {
            let x = xs[lane] - min[0];
            let y = ys[lane] - min[1];
            let column = smaller(larger(x * scale[0] - 0.5, 0.0), last[0]) + ROUNDER - ROUNDER;
            let row = smaller(larger(y * scale[1] - 0.5, 0.0), last[1]) + ROUNDER - ROUNDER;
            cells[lane] = (row * columns + column + ROUNDER).to_bits() & 0x7F_FFFF;
            let beyond = larger(larger(-x, x - size[0]), larger(-y, y - size[1]));
            outside[lane] = if beyond > 0.0 { beyond } else { f32::NEG_INFINITY };
        }
        let mut bounds = [0.0; LANES];
        let last_cell = self.floors.len() - 1;
        for lane in 0..LANES {
            bounds[lane] = larger(self.floors[(cells[lane] as usize).min(last_cell)], outside[lane]);
        }
        bounds
    }

    /// The middle of the deepest cell, and its depth: nearly the largest circle in the region.
    pub fn deepest(&self) -> (Point, f64) {
        let cell = (0..self.floors.len()).min_by(|&a, &b| self.floors[a].total_cmp(&self.floors[b])).unwrap_or(0);
        let column = (cell % self.columns) as f64 + 0.5;
        let row = (cell / self.columns) as f64 + 0.5;
        let centre = self.bounds.min + Point::new(column / self.scale.x, row / self.scale.y);
        let distance = self.edges.iter().map(|edge| edge.offset_to(centre).length()).fold(f64::INFINITY, f64::min);
        (centre, if self.within(centre, 0.0).is_some() { distance } else { -distance })
    }

    #[inline(always)]
    fn nearest_of(&self, candidates: &[u32], point: Point) -> Option<Nearest> {
        let mut best = *candidates.first()?;
        let mut least = f64::INFINITY;
        if candidates.len() > 1 {
            for &index in candidates {
                let offset = self.edges[index as usize].offset_to(point);
                let squared = offset.dot(offset);
                (best, least) = if squared < least { (index, squared) } else { (best, least) };
            }
        }
        let edge = &self.edges[best as usize];
        let along = (point - edge.start).dot(edge.direction);
        let outward = -edge.direction.perp();
        if along > 0.0 && along < edge.length {
            return Some(Nearest { distance: outward.dot(point - edge.start), normal: outward });
        }
        let offset = edge.offset_to(point);
        let [x, y] = edge.corners[usize::from(along > 0.0)];
        let distance = offset.length().copysign(offset.dot(Point::new(x.into(), y.into())));
        Some(Nearest {
            distance,
            normal: if distance.abs() > 1e-12 * edge.length { offset / distance } else { outward },
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_shapes::{random_point, random_polygon, seeded, signed_distance};

    #[test]
    fn look_ups_match_a_search_of_all_edges() {
        let mut rng = seeded();
        for _ in 0..100 {
            let polygon = random_polygon(&mut rng).grown(0.1);
            let field = DistanceField::new(std::slice::from_ref(&polygon), 900, 0.2);
            for point in (0..300).map(|_| random_point(&mut rng)) {
                let actual = signed_distance(&polygon, point);
                assert!(
                    f64::from(field.lower_bounds(&[point.x as f32; LANES], &[point.y as f32; LANES])[3])
                        <= actual + 1e-6
                );
                let Some(nearest) = field.within(point, 0.2) else {
                    assert!(actual >= 0.2 - 1e-9);
                    continue;
                };
                assert!((nearest.distance - actual).abs() < if actual > -0.2 { 1e-9 } else { 0.05 });
                assert!(signed_distance(&polygon, point - nearest.normal * nearest.distance).abs() < 1e-9);
            }
        }
    }
}
