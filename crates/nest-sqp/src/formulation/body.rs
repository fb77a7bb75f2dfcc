use nest_geom::{Angle, Point, Pose, Rect, convex_hull};
use nest_stock::{Rotation, Shape};

/// The work for a pair grows with its vertices, so outlines with more than this are simplified outward.
const MOST_VERTICES: usize = 48;
/// How far a simplified outline may stand off, as a share of the root of the part's area.
const SIMPLIFICATION: f64 = 0.004;

/// A shape, prepared for measuring. Its centroid is at the origin.
#[derive(Debug, Clone)]
pub(crate) struct Body {
    /// The outline that other objects meet. It covers the true one.
    ring: Vec<Point>,
    /// The true outline's hull, which the stock's edges meet, so that an exact fit stays one.
    hull: Vec<Point>,
    /// Its angle is a variable if this has play.
    pub rotation: Rotation,
    /// The distance to its farthest vertex.
    pub radius: f64,
}

impl Body {
    pub fn new(shape: &Shape) -> Self {
        let mut outline = shape.outline.keeping_holes(|_| false);
        let hull = convex_hull(outline.outer());
        if outline.vertex_count() > MOST_VERTICES {
            outline = outline.simplified_outward(SIMPLIFICATION * shape.area.sqrt());
        }
        let radius = hull.iter().map(|point| point.length()).fold(0.0, f64::max);
        Self { ring: outline.outer().to_vec(), hull, rotation: shape.rotation.clone(), radius }
    }

    pub fn placed(&self, pose: &Pose) -> Outline {
        let mut outline = Outline::fixed(Vec::new(), Point::ZERO);
        self.place(pose, &mut outline);
        outline
    }

    pub fn place(&self, pose: &Pose, outline: &mut Outline) {
        let transform = pose.transform();
        for (own, placed) in [(&self.ring, &mut outline.ring), (&self.hull, &mut outline.hull)] {
            placed.clear();
            placed.extend(own.iter().copied().map(transform));
            if pose.mirrored {
                placed.reverse();
            }
        }
        outline.bounds = Rect::around(outline.ring.iter().copied());
        outline.centre = pose.translation;
    }

    /// The true outline's box at a turn, with the centroid at the origin.
    pub fn extent(&self, rotation: Angle, mirrored: bool) -> Rect {
        Rect::around(self.hull.iter().copied().map(Pose::new(Point::ZERO, rotation).with_mirror(mirrored).transform()))
    }
}

/// An object where it lies. Both rings run counter-clockwise.
#[derive(Debug, Clone)]
pub(crate) struct Outline {
    pub ring: Vec<Point>,
    pub hull: Vec<Point>,
    pub centre: Point,
    pub bounds: Rect,
}

impl Outline {
    /// An object that never moves, and so needs no hull.
    pub fn fixed(ring: Vec<Point>, centre: Point) -> Self {
        Self { bounds: Rect::around(ring.iter().copied()), ring, hull: Vec::new(), centre }
    }

    /// The index of the hull's vertex that lies farthest along `direction`.
    pub fn extreme(&self, direction: Point) -> usize {
        let reach = |index: &usize| self.hull[*index].dot(direction);
        (0..self.hull.len()).max_by(|a, b| reach(a).total_cmp(&reach(b))).unwrap_or(0)
    }

    /// The indices of that vertex and its two neighbours, so that an edge can come to rest flat.
    pub fn leading(&self, direction: Point) -> [usize; 3] {
        let extreme = self.extreme(direction);
        let count = self.hull.len();
        [(extreme + count - 1) % count, extreme, (extreme + 1) % count]
    }
}
