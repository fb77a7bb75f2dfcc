//! The exact hodograph with respect to a whole partial pattern: what is left of the bay's edges and of all no-fit
//! polygons' edges outside the other no-fit polygons.

use nest_geom::{Point, Rect, Segment};

use super::hodograph::Hodographs;
use super::no_fits::{Crossing, NoFit, NoFits};
use crate::papers::sequential::{ByOrientation, OrientationId};

/// A piece of a hodograph.
#[derive(Clone, Copy)]
struct Edge {
    line: Segment,
    /// A tiny step to its free side, which settles the case of an edge that lies along another.
    outward: Point,
}

/// A no-fit polygon where its piece lies.
#[derive(Clone, Copy)]
struct Blocker<'a> {
    no_fit: &'a NoFit,
    shift: Point,
    bounds: Rect,
}

/// One orientation's hodograph. It is brought up to date only when it is asked for.
#[derive(Clone, Default)]
struct Hodograph<'a> {
    edges: Vec<Edge>,
    blockers: Vec<Blocker<'a>>,
    /// How many placed pieces it knows of, or `None` before its first use.
    known: Option<usize>,
}

pub(super) struct ExactHodographs<'a> {
    no_fits: &'a NoFits<'a>,
    bay: usize,
    /// Catching up with many pieces may take long.
    is_interrupted: &'a dyn Fn() -> bool,
    placed: Vec<(OrientationId, Point)>,
    hodographs: ByOrientation<Hodograph<'a>>,
}

impl<'a> ExactHodographs<'a> {
    pub fn new(no_fits: &'a NoFits<'a>, bay: usize, is_interrupted: &'a dyn Fn() -> bool) -> Self {
        let hodographs = vec![Hodograph::default(); no_fits.orientations.all.len()];
        Self { no_fits, bay, is_interrupted, placed: Vec::new(), hodographs: hodographs.into() }
    }
}

impl Hodographs for ExactHodographs<'_> {
    fn leftmost(&mut self, orientation: OrientationId) -> Option<Point> {
        let orientations = self.no_fits.orientations;
        let hodograph = &mut self.hodographs[orientation];
        let mut room = orientations.room(self.bay, orientations.all[orientation].size)?;
        let hair = orientations.hair();
        // A roll ends far beyond any layout, where a piece's coordinates still have their digits.
        room = Point::new(room.x.min(1e9 * orientations.strip.width()).max(hair / 16.0), room.y);
        let first_new = hodograph.blockers.len();
        if hodograph.known.is_none() {
            // Each starts at the corner that is nearer the origin, and is as precise as can be there.
            let [a, b, c, d] = Rect::new(Point::ZERO, room).corners();
            hodograph.edges = [(a, b), (a, d), (d, c), (b, c)]
                .map(|(from, to)| Edge { line: Segment::new(from, to), outward: Point::ZERO })
                .into();
            let obstacles = self.no_fits.of_obstacles(self.bay, orientation);
            hodograph.blockers.extend(obstacles.iter().map(|no_fit| Blocker::new(no_fit, Point::ZERO)));
        } else if hodograph.edges.is_empty() {
            return None;
        }
        for &(fixed, corner) in &self.placed[hodograph.known.unwrap_or(0)..] {
            if hodograph.blockers.len() > first_new && (self.is_interrupted)() {
                return None;
            }
            hodograph.blockers.push(Blocker::new(self.no_fits.between(fixed, orientation), corner));
        }
        hodograph.known = Some(self.placed.len());
        hodograph.admit(first_new, &Rect::new(Point::ZERO, room), hair);
        // Places that differ in x only by the play of the hairs are equally far left.
        let ends = || hodograph.edges.iter().flat_map(|edge| [edge.line.start, edge.line.end]);
        let least = ends().map(|point| point.x).reduce(f64::min)?;
        ends().filter(|point| point.x <= least + 100.0 * hair).min_by(|a, b| a.y.total_cmp(&b.y))
    }

    fn place(&mut self, orientation: OrientationId, corner: Point) {
        self.placed.push((orientation, corner));
    }
}

impl Hodograph<'_> {
    /// Takes account of the blockers from `first_new` on.
    fn admit(&mut self, first_new: usize, room: &Rect, hair: f64) {
        let mut fresh = Vec::new();
        let mut crossings = Vec::new();
        for (index, blocker) in self.blockers.iter().enumerate().skip(first_new) {
            blocker.clip(&mut self.edges, &mut crossings);
            let mut own: Vec<Edge> = blocker.edges_within(room, hair).collect();
            for (_, other) in self.blockers.iter().enumerate().rev().filter(|&(other, _)| other != index) {
                if own.is_empty() {
                    break;
                }
                if other.bounds.meets(&blocker.bounds) {
                    other.clip(&mut own, &mut crossings);
                }
            }
            fresh.append(&mut own);
        }
        self.edges.append(&mut fresh);
    }
}

impl<'a> Blocker<'a> {
    fn new(no_fit: &'a NoFit, shift: Point) -> Self {
        Self { no_fit, shift, bounds: no_fit.bounds.shifted(shift) }
    }

    fn edges_within(&self, room: &Rect, hair: f64) -> impl Iterator<Item = Edge> {
        self.no_fit.edges.iter().filter_map(move |edge| {
            let start = edge.start + self.shift;
            let vector = edge.vector();
            let mut from = 0.0_f64;
            let mut to = 1.0_f64;
            for (at, speed, end) in [(start.x, vector.x, room.max.x), (start.y, vector.y, room.max.y)] {
                if speed != 0.0 {
                    let a = -at / speed;
                    let b = (end - at) / speed;
                    from = from.max(a.min(b));
                    to = to.min(a.max(b));
                } else if !(0.0..=end).contains(&at) {
                    return None;
                }
            }
            let line = Segment::new(start + vector * from, start + vector * to);
            (from < to).then(|| Edge { line, outward: edge.normal() * (hair / 16.0) })
        })
    }

    /// Removes from `edges` what lies inside.
    fn clip(&self, edges: &mut Vec<Edge>, crossings: &mut Vec<Crossing>) {
        for index in (0..edges.len()).rev() {
            let Edge { line, outward } = edges[index];
            if !line.bounds().meets(&self.bounds) {
                continue;
            }
            edges.swap_remove(index);
            self.no_fit.cross(line.start - self.shift + outward, line.vector(), crossings);
            let mut keep = |from: f64, to: f64| {
                let [start, end] = [from, to].map(|share| line.start + line.vector() * share);
                if start != end {
                    edges.push(Edge { line: Segment::new(start, end), outward });
                }
            };
            let mut from = 0.0;
            let mut winding = 0;
            for crossing in crossings.iter() {
                let to = crossing.share.clamp(0.0, 1.0);
                if winding <= 0 {
                    keep(from, to);
                }
                from = to;
                winding += crossing.winding;
            }
            keep(from, 1.0);
        }
    }
}

#[cfg(test)]
mod tests {
    use nest_stock::{StockId, Strip, check};

    use super::*;
    use crate::papers::sequential::test_jobs::mixed_job;
    use crate::papers::sequential::{Grid, Orientations, Raster};

    #[test]
    fn the_leftmost_point_is_valid_and_no_free_cell_is_further_left() {
        for seed in [0, 3, 6, 9, 12, 15] {
            let job = mixed_job(seed);
            let strip = Strip::new(&job, &[StockId(0)]);
            let orientations = Orientations::new(&strip);
            let (no_fits, grid) = (NoFits::new(&orientations), Grid::new(&orientations, 0.05));
            let (mut exact, mut raster) = (ExactHodographs::new(&no_fits, 0, &|| false), Raster::new(&grid, 0));
            let mut arrangement = vec![None; strip.pieces().len()];
            for piece in orientations.by_falling_area() {
                let orientation = orientations.of_shape(strip.pieces()[piece]).first();
                let (point, cell) =
                    (exact.leftmost(orientation).unwrap(), Hodographs::leftmost(&mut raster, orientation).unwrap());
                assert!(point.x <= cell.x + 0.05, "{point} and {cell} in job {seed}");
                let mut tried = arrangement.clone();
                tried[piece] = Some(orientations.pose(orientation, 0, point));
                let faults = check(&job, &strip.layout(&tried));
                assert!(faults.iter().all(|fault| matches!(fault, nest_stock::Fault::Quantity(..))), "{faults:?}");
                exact.place(orientation, cell);
                Hodographs::place(&mut raster, orientation, cell);
                arrangement[piece] = Some(orientations.pose(orientation, 0, cell));
            }
        }
    }
}
