//! The constraints, equations 46 to 50, and their exact derivatives.
//!
//! A maximum is at most zero when all its terms are. So a pair gives the solver its deepest vertex and also those
//! that are about to touch: the feasible layouts are the same, and an edge can come to rest flat against another.

use nest_geom::{DepthGauge, Point, Segment, VertexDepth};

use super::body::Outline;
use super::tuning::DIP;

/// Depths are measured aslant to the edges, and are then longer than the gaps that the margin is for.
const SLANT: f64 = 2.0;

/// Who has a vertex or an edge.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Owner {
    Moving(usize),
    Fixed(usize),
    Wall(usize),
}

/// A vertex of one object near another object, or near an edge of the stock.
#[derive(Debug, Clone, Copy)]
pub(super) struct Contact {
    pub id: u64,
    pub depth: f64,
    /// The vertex's owner, and then the other.
    pub owners: [Owner; 2],
    /// The point of each that is to touch the other.
    points: [Point; 2],
    /// The depth's derivative by the vertex's position, with the line between the centroids held.
    push: Point,
    /// What that line's swing adds to the derivative by the first owner's position.
    swing: Point,
}

/// The derivatives of a depth by one object's position, and by its angle in radians.
#[derive(Debug, Clone, Copy)]
pub(super) struct Slope {
    pub shift: Point,
    pub turn: f64,
}

impl Contact {
    /// The slope for the owner at this index, whose centroid is at `centre`.
    pub fn slope(&self, owner: usize, centre: Point) -> Slope {
        let sign = if owner == 0 { 1.0 } else { -1.0 };
        Slope { shift: (self.push + self.swing) * sign, turn: sign * (self.points[owner] - centre).cross(self.push) }
    }
}

/// Finds the active set.
#[derive(Default)]
pub(super) struct Contacts {
    pub found: Vec<Contact>,
    /// The widest gap that counts as a contact.
    pub margin: f64,
    /// Whether to keep vertices that cannot be the next to touch.
    pub keeps_all: bool,
    gauge: DepthGauge,
}

impl Contacts {
    pub fn add_pair(&mut self, owners: [Owner; 2], outlines: [&Outline; 2]) {
        let [first, second] = outlines;
        let rings = outlines.map(|outline| &outline.ring[..]);
        let direction = DepthGauge::direction(first.centre, second.centre);
        let distance = first.centre.distance(second.centre);
        let per_distance = if distance > 0.0 { 1.0 / distance } else { 0.0 };
        let depths = self.gauge.depths(rings[0], rings[1], direction, -SLANT * self.margin);
        let deepest = depths.iter().map(|found| found.depth).fold(f64::NEG_INFINITY, f64::max);
        for &VertexDepth { depth, of_second, vertex, edge, .. } in depths {
            let own = usize::from(of_second);
            let other = usize::from(!of_second);
            let normal = Segment::new(rings[other][edge], rings[other][next(edge, rings[other].len())]).normal();
            let direction = if of_second { -direction } else { direction };
            let squareness = -normal.dot(direction);
            let counts = depth * squareness > -self.margin && (depth == deepest || leads(rings[own], vertex, normal));
            if squareness > 0.0 && (counts || self.keeps_all) {
                let owners = [owners[own], owners[other]];
                let push = -normal / squareness;
                let points = [rings[own][vertex], rings[own][vertex] - direction * depth];
                let swing = (push - direction) * (depth * per_distance);
                self.found.push(Contact { id: identify(owners, [vertex, edge]), depth, owners, points, push, swing });
            }
        }
    }

    /// The maximum depth of each pair of moving objects that has a contact.
    pub fn depths_of_pairs(&self) -> impl Iterator<Item = f64> {
        let pair = |contact: &Contact| match contact.owners {
            [Owner::Moving(first), Owner::Moving(second)] => Some([first.min(second), first.max(second)]),
            _ => None,
        };
        let groups = self.found.chunk_by(move |a, b| pair(a) == pair(b)).filter(move |group| pair(&group[0]).is_some());
        groups.map(|group| group.iter().map(|contact| contact.depth).fold(f64::NEG_INFINITY, f64::max))
    }

    /// Equations 47 to 49: the farthest vertex towards each edge of the strip, and its two neighbours.
    pub fn add_walls(&mut self, member: usize, outline: &Outline, width: f64) {
        let Outline { bounds, hull, .. } = outline;
        let walls = [
            (Point::new(-1.0, 0.0), 0.0, -bounds.min.x),
            (Point::new(0.0, -1.0), 0.0, -bounds.min.y),
            (Point::new(0.0, 1.0), width, bounds.max.y),
        ];
        for (wall, (direction, limit, reach)) in walls.into_iter().enumerate() {
            if reach - limit <= -self.margin {
                continue;
            }
            for index in outline.leading(direction) {
                let owners = [Owner::Moving(member), Owner::Wall(wall)];
                let points = [hull[index]; 2];
                let id = identify(owners, [index, 0]);
                let depth = hull[index].dot(direction) - limit;
                let contact = Contact { id, depth, owners, points, push: direction, swing: Point::ZERO };
                if depth > -self.margin {
                    self.found.push(contact);
                }
            }
        }
    }
}

/// Whether a vertex is about the nearest of its neighbourhood to an edge with this normal.
fn leads(ring: &[Point], vertex: usize, normal: Point) -> bool {
    [before(vertex, ring.len()), next(vertex, ring.len())].into_iter().all(|neighbour| {
        let along = ring[neighbour] - ring[vertex];
        let rise = along.dot(normal);
        rise >= 0.0 || rise * rise <= DIP * DIP * along.dot(along)
    })
}

fn next(index: usize, count: usize) -> usize {
    if index + 1 == count { 0 } else { index + 1 }
}

fn before(index: usize, count: usize) -> usize {
    if index == 0 { count - 1 } else { index - 1 }
}

/// A hash. A collision could only spoil a first guess or an estimated slope, never a depth.
pub(super) fn identify(owners: [Owner; 2], features: [usize; 2]) -> u64 {
    let code = |owner| match owner {
        Owner::Moving(index) => 3 * index,
        Owner::Fixed(index) => 3 * index + 1,
        Owner::Wall(index) => 3 * index + 2,
    };
    let mix = |hash: u64, part: usize| (hash.rotate_left(23) ^ part as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    owners.map(code).into_iter().chain(features).fold(1, mix)
}
