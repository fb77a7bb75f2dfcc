//! The search on one sheet. It always goes on in the corner that the fewest parts go into.

use nest_geom::{Point, Polygon, Pose, Rect, Segment, ring};
use rand::RngExt;

use super::front::{Corner, Front};
use crate::auto::bodies::body::Body;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::{ByItem, ByOrientation, ItemId, OrientationId, SupplyId};
use crate::search::random::Random;

/// Directions and angles that differ by less than this many radians are the same.
const SAME_ANGLE: f64 = 1e-6;

/// An orientation's true outline.
pub(super) struct Tile {
    item: ItemId,
    outline: Polygon,
    /// The outline less a skin that the exact check forgives.
    core: Vec<Polygon>,
    extent: Rect,
}

impl Tile {
    pub fn new(catalog: &Catalog<'_>, orientation: OrientationId) -> Self {
        let body = Body::of_orientation(catalog, orientation, Point::ZERO);
        let pose: Pose = body.pose(catalog);
        let outline = catalog.shape(body.item).outline.placed(&pose);
        Self { item: body.item, core: outline.offset(-0.45 * catalog.tolerance), extent: body.extent, outline }
    }

    /// Whether no edge of the front reaches into the tile when that is moved by `at`.
    fn is_clear_of(&self, front: &Front, at: Point) -> bool {
        let edges = front.edges.iter().map(|edge| Segment::new(edge.start - at, edge.end - at));
        edges.filter(|edge| edge.bounds().meets(&self.extent)).all(|edge| {
            let crosses = |core: &Polygon| core.edges().any(|side| side.crossing(&edge).is_some());
            !self.core.iter().any(|core| crosses(core) || core.contains(edge.start))
        })
    }
}

/// A tile in a corner of the front.
struct Fit {
    tile: OrientationId,
    at: Point,
    /// The more sides come out flush, the higher.
    merit: f64,
}

pub(super) enum Ending {
    Tiled(Vec<Body>),
    Impossible,
    /// It ran out of nodes.
    GaveUp,
}

pub(super) struct Search<'a> {
    tiles: &'a ByOrientation<Tile>,
    catalog: &'a Catalog<'a>,
    /// The convex corners of all tiles, and whose each is.
    corners: Vec<(Corner, OrientationId)>,
    slack: f64,
    placed: Vec<Body>,
    /// The nodes visited in all runs.
    pub steps: u64,
}

impl<'a> Search<'a> {
    pub fn new(tiles: &'a ByOrientation<Tile>, catalog: &'a Catalog<'a>) -> Self {
        let mut corners = Vec::new();
        for (index, tile) in tiles.iter_enumerated() {
            let all = ring::corners(tile.outline.outer()).map(|[before, tip, after]| Corner::new(before, tip, after));
            corners.extend(all.filter(Corner::is_convex).map(|corner| (corner, index)));
        }
        Self { tiles, catalog, corners, slack: 0.1 * catalog.tolerance, placed: Vec::new(), steps: 0 }
    }

    /// Tiles one sheet with the counts that are `left` of each item, and takes its parts off those.
    pub fn run(&mut self, left: &mut ByItem<usize>, nodes: u64, random: &mut Random) -> Ending {
        let front = Front::new(&self.catalog.supplies[SupplyId(0)].room, self.slack);
        let limit = self.steps + nodes;
        match self.complete(&front, left, limit, random) {
            true => Ending::Tiled(std::mem::take(&mut self.placed)),
            false if self.steps < limit => Ending::Impossible,
            false => Ending::GaveUp,
        }
    }

    fn complete(&mut self, front: &Front, left: &mut ByItem<usize>, limit: u64, random: &mut Random) -> bool {
        self.steps += 1;
        let mut fits = self.fewest_fits(front, left, random);
        fits.sort_by(|a, b| b.merit.total_cmp(&a.merit));
        for Fit { tile, at, .. } in fits {
            if self.steps >= limit {
                return false;
            }
            let Tile { item, outline, .. } = &self.tiles[tile];
            left[*item] -= 1;
            self.placed.push(Body::of_orientation(self.catalog, tile, at));
            let rest = front.without(outline.edges().map(|edge| Segment::new(edge.start + at, edge.end + at)));
            if self.complete(&rest, left, limit, random) {
                return true;
            }
            self.placed.pop();
            left[*item] += 1;
        }
        front.edges.is_empty()
    }

    fn fewest_fits(&self, front: &Front, left: &ByItem<usize>, random: &mut Random) -> Vec<Fit> {
        let mut corners: Vec<(Corner, f64)> = front.convex_corners().map(|corner| (corner, random.random())).collect();
        corners.sort_by(|(a, luck), (b, other_luck)| (a.angle + 1e-3 * luck).total_cmp(&(b.angle + 1e-3 * other_luck)));
        let mut fewest: Option<Vec<Fit>> = None;
        for (corner, _) in corners {
            let to_beat = fewest.as_ref().map_or(usize::MAX, Vec::len);
            let fits: Vec<Fit> = self.fits(corner, front, left, random).take(to_beat).collect();
            if fits.len() < to_beat {
                fewest = Some(fits);
            }
        }
        fewest.unwrap_or_default()
    }

    fn fits(&self, gap: Corner, front: &Front, left: &ByItem<usize>, random: &mut Random) -> impl Iterator<Item = Fit> {
        let room = self.catalog.supplies[SupplyId(0)].room.grown(self.slack);
        self.corners.iter().filter_map(move |&(corner, index)| {
            let tile = &self.tiles[index];
            let is_in_line =
                corner.direction.cross(gap.direction).abs() <= SAME_ANGLE && corner.direction.dot(gap.direction) > 0.0;
            let at = gap.tip - corner.tip;
            let may_fit = is_in_line && left[tile.item] > 0 && corner.angle <= gap.angle + SAME_ANGLE;
            if !may_fit || !room.covers(&tile.extent.shifted(at)) || !tile.is_clear_of(front, at) {
                return None;
            }
            let fills_angle = corner.angle >= gap.angle - SAME_ANGLE;
            let is_flush = |ours: f64, theirs: f64| f64::from((ours - theirs).abs() <= self.slack);
            let flush = is_flush(corner.length, gap.length)
                + f64::from(fills_angle) * (0.5 + is_flush(corner.other_length, gap.other_length));
            Some(Fit { tile: index, at, merit: flush + 0.7 * random.random::<f64>() })
        })
    }
}
