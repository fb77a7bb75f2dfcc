//! The linearised constraints of one step: vertices stay behind separating edges and walls.

use std::ops::Range;

use nest_geom::{Point, Rect, Segment};

use super::programme::Programme;
use super::{Body, Freedom};

/// The bodies' convex pieces where they lie now.
pub(super) struct Contacts<'a> {
    bodies: &'a [Body<'a>],
    points: Vec<Point>,
    normals: Vec<Point>,
    pieces: Vec<(Rect, Range<usize>)>,
    spans: Vec<(Rect, Range<usize>)>,
    /// Each body's block of variables. The last block is the end of the room, and fixed bodies have no say in it.
    blocks: Vec<usize>,
    end_block: usize,
}

/// The edge that starts at a vertex of one piece, and how far the whole of another piece is beyond it.
#[derive(Clone, Copy)]
struct Separation {
    edge: usize,
    gap: f64,
}

impl<'a> Contacts<'a> {
    pub fn new(bodies: &'a [Body<'a>]) -> Self {
        let end_block = bodies.iter().filter(|body| body.is_loose()).count();
        let mut points = vec![];
        let mut normals = vec![];
        let mut pieces = vec![];
        let mut spans = vec![];
        let mut blocks = vec![];
        let mut loose = 0;
        for body in bodies {
            let first_point = points.len();
            let first_piece = pieces.len();
            let transform = body.pose.transform();
            for ring in &body.pieces.rings {
                let start = points.len();
                points.extend(ring.iter().map(|&point| transform(point)));
                if body.pose.mirrored {
                    points[start..].reverse();
                }
                normals.extend(nest_geom::ring::edges(&points[start..]).map(|edge: Segment| edge.normal()));
                pieces.push((Rect::around(points[start..].iter().copied()), start..points.len()));
            }
            spans.push((Rect::around(points[first_point..].iter().copied()), first_piece..pieces.len()));
            blocks.push(if body.is_loose() { loose } else { end_block });
            loose += usize::from(body.is_loose());
        }
        Self { bodies, points, normals, pieces, spans, blocks, end_block }
    }

    /// The constraints whose gap is under `reach`, and the deepest overlap among them. `None` once `stop` holds.
    pub fn linearise(
        &self,
        room: &Rect,
        reach: f64,
        ignores: &dyn Fn(usize, usize) -> bool,
        stop: &dyn Fn() -> bool,
    ) -> Option<(Programme, f64)> {
        let mut programme = Programme::new(self.end_block + 1);
        let mut order: Vec<usize> = (0..self.bodies.len()).collect();
        order.sort_by(|&a, &b| self.spans[a].0.min.x.total_cmp(&self.spans[b].0.min.x));
        for (rank, &first) in order.iter().enumerate() {
            if rank % 32 == 31 && stop() {
                return None;
            }
            let near = self.spans[first].0.grown(reach);
            for &second in order[rank + 1..].iter().take_while(|&&other| self.spans[other].0.min.x <= near.max.x) {
                if self.blocks[first] != self.blocks[second]
                    && near.meets(&self.spans[second].0)
                    && !ignores(first, second)
                {
                    self.add_pair(first, second, reach, &mut programme);
                }
            }
            if self.bodies[first].is_loose() && !room.covers(&near) {
                self.add_walls(first, room, reach, &mut programme);
            }
            if self.bodies[first].freedom == Freedom::Turns {
                self.add_ends_of_play(first, reach, &mut programme);
            }
        }
        let depth = programme.deepest_violation();
        Some((programme, depth))
    }

    fn add_pair(&self, first: usize, second: usize, reach: f64, programme: &mut Programme) {
        programme.begin_pair(self.blocks[first], self.blocks[second]);
        let near_second = self.spans[second].0.grown(reach);
        for (bounds, ours) in
            self.pieces[self.spans[first].1.clone()].iter().filter(|(bounds, _)| bounds.meets(&near_second))
        {
            let near = bounds.grown(reach);
            for (_, theirs) in self.pieces[self.spans[second].1.clone()].iter().filter(|(other, _)| other.meets(&near))
            {
                let forward = self.separation(ours, theirs);
                if forward.gap >= reach {
                    continue;
                }
                let backward = self.separation(theirs, ours);
                let (edge, vertices, sign) =
                    if forward.gap >= backward.gap { (forward.edge, theirs, 1.0) } else { (backward.edge, ours, -1.0) };
                let normal = self.normals[edge];
                for &vertex in &self.points[vertices.clone()] {
                    let gap = normal.dot(vertex - self.points[edge]);
                    if gap < reach {
                        let push = normal * sign;
                        programme.add_row(
                            self.gradient(first, vertex, -push),
                            self.gradient(second, vertex, push),
                            gap,
                        );
                    }
                }
            }
        }
    }

    /// The edge of `ours` that `theirs` is farthest beyond. The nearest vertex moves round with the edge.
    fn separation(&self, ours: &Range<usize>, theirs: &Range<usize>) -> Separation {
        let vertices = &self.points[theirs.clone()];
        let first_normal = self.normals[ours.start];
        let lowest = |a: &usize, b: &usize| first_normal.dot(vertices[*a]).total_cmp(&first_normal.dot(vertices[*b]));
        let mut nearest = (0..vertices.len()).min_by(lowest).unwrap_or(0);
        let mut best = Separation { edge: ours.start, gap: f64::NEG_INFINITY };
        for edge in ours.clone() {
            let normal = self.normals[edge];
            for _ in 0..vertices.len() {
                let next = if nearest + 1 == vertices.len() { 0 } else { nearest + 1 };
                if normal.dot(vertices[next] - vertices[nearest]) > 0.0 {
                    break;
                }
                nearest = next;
            }
            let gap = normal.dot(vertices[nearest] - self.points[edge]);
            if gap > best.gap {
                // Rounding can stall the walk, so a winner is confirmed on all vertices.
                let gap = vertices.iter().map(|&vertex| normal.dot(vertex - self.points[edge])).fold(gap, f64::min);
                best = if gap > best.gap { Separation { edge, gap } } else { best };
            }
        }
        best
    }

    fn add_walls(&self, body: usize, room: &Rect, reach: f64, programme: &mut Programme) {
        programme.begin_pair(self.blocks[body], self.end_block);
        let walls = [(1.0, 0.0, room.min), (0.0, 1.0, room.min), (0.0, -1.0, room.max), (-1.0, 0.0, room.max)];
        for vertex in self.bodies[body].pieces.hull.iter().copied().map(self.bodies[body].pose.transform()) {
            for (x, y, corner) in walls {
                let inward = Point::new(x, y);
                let gap = inward.dot(vertex - corner);
                if gap < reach {
                    programme.add_row(self.gradient(body, vertex, inward), [(-x).max(0.0), 0.0, 0.0], gap);
                }
            }
        }
    }

    fn add_ends_of_play(&self, body: usize, reach: f64, programme: &mut Programme) {
        let ends = self.bodies[body].spare_arcs().into_iter().zip([1.0, -1.0]);
        for (gap, away) in ends.filter(|&(gap, _)| gap < reach) {
            programme.begin_pair(self.blocks[body], self.end_block);
            programme.add_row([0.0, 0.0, away], [0.0; 3], gap);
        }
    }

    /// How fast the body's point at `vertex` moves along `direction` with each of its variables.
    fn gradient(&self, body: usize, vertex: Point, direction: Point) -> [f64; 3] {
        let body = &self.bodies[body];
        match body.freedom {
            Freedom::Fixed => [0.0; 3],
            Freedom::WithEnd => [direction.x, 0.0, 0.0],
            Freedom::Slides => [direction.x, direction.y, 0.0],
            Freedom::Turns => {
                [direction.x, direction.y, (vertex - body.pose.translation).cross(direction) / body.pieces.radius]
            }
        }
    }
}
