//! The check's own geometry: distances between edges and nothing cleverer, so that no search shares its mistakes.

use nest_geom::{BoxTree, Point, Polygon, Pose, Rect, Segment, ring};

use super::peel::peel;

/// A polygon's edges in its own frame, which all its copies share.
pub(super) struct Boundary {
    pub outer: Vec<Point>,
    bounds: Rect,
    edges: Vec<Segment>,
    tree: BoxTree,
}

impl Boundary {
    pub fn whole(polygon: &Polygon) -> Self {
        Self::new(polygon.rings().to_vec())
    }

    /// `polygon` less a skin of the given thickness. Cores of parts that merely touch are apart.
    pub fn core(polygon: &Polygon, skin: f64) -> Self {
        Self::new(polygon.rings().iter().map(|points| peel(points, skin)).collect())
    }

    fn new(mut rings: Vec<Vec<Point>>) -> Self {
        let edges: Vec<Segment> = rings.iter().flat_map(|points| ring::edges(points)).collect();
        Self { outer: rings.swap_remove(0), ..Self::of_edges(edges) }
    }

    /// Edges that need not close.
    pub fn of_edges(edges: Vec<Segment>) -> Self {
        let tree = BoxTree::new(edges.iter().map(Segment::bounds));
        let bounds = Rect::around(edges.iter().flat_map(|edge| [edge.start, edge.end]));
        Self { outer: Vec::new(), bounds, edges, tree }
    }

    /// Where it lies as it is.
    pub fn region(&self) -> Region<'_> {
        Region::new(self, &Pose::default(), self.bounds)
    }

    fn contains(&self, point: Point) -> bool {
        ring::winding_number(point, &self.edges, &self.tree, |_| true) % 2 != 0
    }
}

/// A boundary where it lies.
#[derive(Clone, Copy)]
pub(super) struct Region<'a> {
    pub bounds: Rect,
    boundary: &'a Boundary,
    frame: Frame,
}

impl<'a> Region<'a> {
    /// `bounds` are those at `pose`.
    pub fn new(boundary: &'a Boundary, pose: &Pose, bounds: Rect) -> Self {
        let direction = pose.rotation.direction();
        let x = if pose.mirrored { -direction } else { direction };
        Self { bounds, boundary, frame: Frame { x, y: direction.perp(), origin: pose.translation } }
    }

    /// Another `boundary` in the same frame, and within the same bounds.
    pub fn with_boundary(&self, boundary: &'a Boundary) -> Self {
        Self { boundary, ..*self }
    }

    pub fn shifted(&self, shift: Point) -> Self {
        let frame = Frame { origin: self.frame.origin + shift, ..self.frame };
        Self { bounds: self.bounds.shifted(shift), frame, ..*self }
    }

    /// Each with the material on its left.
    pub fn edges(&self) -> impl Iterator<Item = Segment> + '_ {
        self.boundary.edges.iter().map(|edge| self.frame.place_edge(edge))
    }

    /// Calls `visit` with every edge of ours and of `other` that come within `distance`, and with some that do not.
    pub fn each_near_pair(&self, other: &Self, distance: f64, mut visit: impl FnMut(Segment, Segment)) {
        let frame = other.frame.seen_from(&self.frame);
        let reach = |bounds: &Rect| frame.place_box(bounds).grown(distance);
        self.boundary.tree.any_pair(&other.boundary.tree, reach, |ours, theirs| {
            let ours = self.frame.place_edge(&self.boundary.edges[ours]);
            visit(ours, other.frame.place_edge(&other.boundary.edges[theirs]));
            false
        });
    }

    /// Whether the regions share a point.
    pub fn meets(&self, other: &Self) -> bool {
        self.bounds.meets(&other.bounds)
            && (self.edges_within(other, 0.0) || self.has_start_of(other) || other.has_start_of(self))
    }

    /// Whether `inner` lies wholly inside, clear of the boundary. This region must lie in its own frame.
    pub fn surrounds(&self, inner: &Self) -> bool {
        let Boundary { edges, tree, .. } = self.boundary;
        let has_a_hole_under = || tree.any_meeting(&inner.bounds, |edge| inner.contains(edges[edge].start));
        self.has_start_of(inner) && !self.edges_within(inner, 0.0) && !has_a_hole_under()
    }

    /// Whether the boundaries come within `distance` of each other.
    pub fn edges_within(&self, other: &Self, distance: f64) -> bool {
        // Of boundaries that are apart only by rounding, a test of one point cannot tell which lies in which.
        let distance = distance.max(self.rounding() + other.rounding());
        let frame = other.frame.seen_from(&self.frame);
        let reach = |bounds: &Rect| frame.place_box(bounds).grown(distance);
        self.boundary.tree.any_pair(&other.boundary.tree, reach, |ours, theirs| {
            let Segment { start, end } = other.boundary.edges[theirs];
            self.boundary.edges[ours].gap(&Segment::new(frame.place(start), frame.place(end))) <= distance
        })
    }

    fn rounding(&self) -> f64 {
        let size = |point: Point| point.x.abs() + point.y.abs();
        1e-14 * (size(self.frame.origin) + size(self.bounds.min) + size(self.bounds.max))
    }

    fn has_start_of(&self, other: &Self) -> bool {
        self.contains(other.frame.place(other.boundary.outer[0]))
    }

    fn contains(&self, point: Point) -> bool {
        self.bounds.contains(point) && self.boundary.contains(self.frame.components(point - self.frame.origin))
    }
}

/// Two unit axes at right angles, and an origin.
#[derive(Clone, Copy)]
struct Frame {
    x: Point,
    y: Point,
    origin: Point,
}

impl Frame {
    fn place(&self, point: Point) -> Point {
        self.x * point.x + self.y * point.y + self.origin
    }

    /// A mirrored edge is turned round, which keeps the material on its left.
    fn place_edge(&self, edge: &Segment) -> Segment {
        let start = self.place(edge.start);
        let end = self.place(edge.end);
        if self.x.cross(self.y) < 0.0 { Segment::new(end, start) } else { Segment::new(start, end) }
    }

    /// A box around the placed `bounds`, with room for rounding.
    fn place_box(&self, bounds: &Rect) -> Rect {
        let size = |axis: Point| Point::new(axis.x.abs(), axis.y.abs());
        let half = bounds.size() * (0.5 + 1e-12);
        let reach = size(self.x) * half.x + size(self.y) * half.y;
        let centre = self.place(bounds.centre());
        let rounding = 1e-14 * (centre.x.abs() + centre.y.abs() + self.origin.x.abs() + self.origin.y.abs());
        Rect::new(centre - reach, centre + reach).grown(rounding)
    }

    fn components(&self, vector: Point) -> Point {
        Point::new(vector.dot(self.x), vector.dot(self.y))
    }

    fn seen_from(&self, base: &Self) -> Self {
        Self {
            x: base.components(self.x),
            y: base.components(self.y),
            origin: base.components(self.origin - base.origin),
        }
    }
}
