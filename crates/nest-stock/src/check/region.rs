//! The check's own geometry: distances between edges and nothing cleverer, so that no search shares its mistakes.

use nest_geom::{Point, Polygon, Pose, Rect, Segment, ring};

/// A polygon's boundary where it lies, with its edges sorted by their left ends.
pub(super) struct Region {
    pub bounds: Rect,
    rings: Vec<Vec<Point>>,
    edges: Vec<(Rect, Segment)>,
}

impl Region {
    pub fn whole(polygon: &Polygon) -> Self {
        Self::new(polygon.rings().to_vec())
    }

    /// `polygon` at `pose`, less a skin of the given thickness. Cores of parts that merely touch are apart.
    pub fn core(polygon: &Polygon, pose: &Pose, skin: f64) -> Self {
        let transform = pose.transform();
        Self::new(
            polygon.rings().iter().map(|points| peel(points, skin).into_iter().map(transform).collect()).collect(),
        )
    }

    fn new(rings: Vec<Vec<Point>>) -> Self {
        let mut edges: Vec<_> =
            rings.iter().flat_map(|points| ring::edges(points)).map(|edge| (edge.bounds(), edge)).collect();
        edges.sort_unstable_by(|a, b| a.0.min.x.total_cmp(&b.0.min.x));
        Self { bounds: Rect::around(rings[0].iter().copied()), rings, edges }
    }

    /// Whether the regions share a point.
    pub fn meets(&self, other: &Self) -> bool {
        self.bounds.meets(&other.bounds)
            && (self.edges_within(other, 0.0) || self.has_start_of(other) || other.has_start_of(self))
    }

    /// Whether `inner` lies wholly inside, clear of the boundary.
    pub fn surrounds(&self, inner: &Self) -> bool {
        let has_a_hole_under = self.rings[1..].iter().any(|hole| inner.contains(hole[0]));
        self.has_start_of(inner) && !self.edges_within(inner, 0.0) && !has_a_hole_under
    }

    /// Whether the boundaries come within `distance` of each other.
    pub fn edges_within(&self, other: &Self, distance: f64) -> bool {
        let our_reach = self.bounds.grown(distance);
        let their_reach = other.bounds.grown(distance);
        let theirs: Vec<_> = other.edges.iter().filter(|(bounds, _)| bounds.meets(&our_reach)).collect();
        let mut first = 0;
        self.edges.iter().filter(|(bounds, _)| bounds.meets(&their_reach)).any(|(bounds, edge)| {
            let reach = bounds.grown(distance);
            first += theirs[first..].iter().take_while(|(bounds, _)| bounds.max.x < reach.min.x).count();
            let mut near = theirs[first..].iter().take_while(|(bounds, _)| bounds.min.x <= reach.max.x);
            near.any(|(bounds, other)| bounds.meets(&reach) && edge.gap(other) <= distance)
        })
    }

    fn has_start_of(&self, other: &Self) -> bool {
        self.contains(other.rings[0][0])
    }

    fn contains(&self, point: Point) -> bool {
        self.bounds.contains(point) && self.rings.iter().filter(|points| ring::contains(points, point)).count() % 2 == 1
    }
}

/// The ring with each edge moved `skin` into the material.
fn peel(points: &[Point], skin: f64) -> Vec<Point> {
    // A step far smaller than the skin has no direction worth following.
    let mut distinct = points.to_vec();
    distinct.dedup_by(|point, kept| point.distance(*kept) < skin / 16.0);
    if distinct.len() > 3 && distinct[0].distance(distinct[distinct.len() - 1]) < skin / 16.0 {
        distinct.pop();
    }
    let mut peeled = Vec::with_capacity(distinct.len());
    for [before, vertex, after] in ring::corners(&distinct) {
        let incoming = vertex - before;
        let outgoing = after - vertex;
        let first = incoming.perp().unit();
        let second = outgoing.perp().unit();
        let mitre = (first + second) * (skin / (1.0 + first.dot(second)).max(1e-12));
        if first.dot(second) >= 0.0 {
            peeled.push(vertex + mitre);
        } else if incoming.cross(outgoing) < 0.0 {
            // A mitre would run on far past the end of a narrow notch.
            let around = [first, incoming.unit() - outgoing.unit(), second].map(|away| vertex + away.unit() * skin);
            // Beside a barb that is thinner than the skin, a step into the material comes out on its other side.
            let is_barb = incoming.length().min(outgoing.length()) < 4.0 * skin;
            let is_in_material = |point| ring::contains(points, point) == (ring::signed_area(points) > 0.0);
            let inside: Vec<Point> = around.into_iter().filter(|&it| !is_barb || is_in_material(it)).collect();
            peeled.extend(if inside.is_empty() { vec![around[1]] } else { inside });
        } else {
            let longest = incoming.length().min(outgoing.length()).max(2.0 * skin);
            peeled.push(vertex + mitre.unit() * mitre.length().min(longest));
        }
    }
    peeled
}
