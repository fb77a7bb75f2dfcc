//! Finds the edges that each cell must list.

use super::edge::edges_of;
use super::{DistanceField, Grid};
use crate::{Point, Polygon, Rect};

/// A cell that is far from the boundary keeps only this many edges, which bounds the cost at the middle of a disc.
const MOST_DISTANT_EDGES: usize = 6;

impl DistanceField {
    /// A field of about `cells` cells that answers for points within `reach` of the polygons, which must not overlap.
    pub fn new(region: &[Polygon], cells: usize, reach: f64) -> Self {
        let edges = edges_of(region);
        let bounds = Rect::around(edges.iter().map(|edge| edge.start)).grown(reach);
        let size = bounds.size();
        let columns = ((cells as f64 * size.x / size.y).sqrt().round() as usize).clamp(1, cells.max(1));
        let rows = (cells / columns).max(1);
        let scale = Point::new(columns as f64 / size.x, rows as f64 / size.y);
        let single = |point: Point| [point.x as f32, point.y as f32];
        let last = [columns as f32 - 1.0, rows as f32 - 1.0];
        let grid =
            Grid { min: single(bounds.min), size: single(size), scale: single(scale), last, columns: columns as f32 };
        let mut field = Self {
            bounds,
            scale,
            columns,
            rows,
            grid,
            floors: Vec::new(),
            starts: vec![0],
            candidates: Vec::new(),
            edges,
        };
        let all: Vec<u32> = (0..field.edges.len() as u32).collect();
        let half = Point::new(0.5 / scale.x, 0.5 / scale.y);
        let centre = |column: f64, row: f64| bounds.min + Point::new(2.0 * column * half.x, 2.0 * row * half.y);
        let mut scratch = Vec::new();
        let mut kept = Vec::new();
        // Blocks of cells first, so that each cell looks at a few edges only.
        let mut blocks = vec![Vec::new(); columns.div_ceil(4)];
        for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
            if row % 4 == 0 && column % 4 == 0 {
                field.contenders(
                    &all,
                    centre(column as f64 + 2.0, row as f64 + 2.0),
                    half * 4.0,
                    &mut scratch,
                    &mut blocks[column / 4],
                );
            }
            let middle = centre(column as f64 + 0.5, row as f64 + 0.5);
            field.contenders(&blocks[column / 4], middle, half, &mut scratch, &mut kept);
            let distance = field.nearest_of(&kept, middle).map_or(f64::INFINITY, |nearest| nearest.distance);
            let floor = distance - 1.001 * half.length();
            if floor > reach {
                kept.clear();
            } else if distance < -5.0 * half.length() && kept.len() > MOST_DISTANT_EDGES {
                field.thin_out(&mut kept, middle, half);
            }
            field.floors.push(floor as f32);
            field.candidates.extend(&kept);
            field.starts.push(field.candidates.len() as u32);
        }
        field
    }

    /// Those of `among` that can be the nearest edge somewhere in a box.
    ///
    /// Distance to an edge is convex. So where its tangent plane at the centre is above the leader's distance at all
    /// four corners, the edge is farther throughout.
    fn contenders(
        &self,
        among: &[u32],
        centre: Point,
        half: Point,
        offsets: &mut Vec<(Point, f64)>,
        kept: &mut Vec<u32>,
    ) {
        offsets.clear();
        offsets.extend(
            among
                .iter()
                .map(|&index| self.edges[index as usize].offset_to(centre))
                .map(|offset| (offset, offset.length())),
        );
        kept.clear();
        let Some(leader) = (0..among.len()).min_by(|&a, &b| offsets[a].1.total_cmp(&offsets[b].1)) else { return };
        let corners = Rect::new(-half, half).corners();
        let to_beat = corners
            .map(|corner| self.edges[among[leader] as usize].offset_to(centre + corner).length() + 1e-9 * half.x);
        let contends = |&(offset, distance): &(Point, f64)| {
            (0..4).any(|corner| distance * distance + offset.dot(corners[corner]) <= to_beat[corner] * distance)
        };
        kept.extend(among.iter().zip(offsets.iter()).filter(|(_, offset)| contends(offset)).map(|(&index, _)| index));
    }

    /// Keeps the edges that are nearest to a cell's middle and corners.
    fn thin_out(&self, kept: &mut Vec<u32>, centre: Point, half: Point) {
        let nearest = |point: Point| {
            let distance = |index: &u32| self.edges[*index as usize].offset_to(point).length();
            kept.iter().copied().min_by(|a, b| distance(a).total_cmp(&distance(b)))
        };
        let samples = Rect::new(centre - half, centre + half).corners().into_iter().chain([centre]);
        let mut chosen: Vec<u32> = samples.filter_map(nearest).collect();
        chosen.sort_unstable();
        chosen.dedup();
        *kept = chosen;
    }
}
