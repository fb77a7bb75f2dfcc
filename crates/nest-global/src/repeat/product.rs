use nest_geom::{Angle, Point, Polygon, Pose, Rect, convex_hull};
use nest_sqp::Clustering;
use nest_stock::{Shape, Strip};
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::holes::{self, Seat};
use crate::random::Random;

/// The pieces that make up one cluster.
///
/// A pattern has a pose for each *leader*. Any other piece lies in a leader's hole, and goes where that goes.
pub(crate) struct Product<'a> {
    pub(super) strip: &'a Strip,
    pub(super) clustering: Clustering,
    /// The root of the leaders' mean area.
    pub(super) unit: f64,
    leaders: Vec<Leader<'a>>,
    /// For each piece, its place on its leader.
    seats: Vec<Seat>,
}

pub(super) struct Leader<'a> {
    pub shape: &'a Shape,
    /// Its outline without holes.
    pub solid: Polygon,
    pub hull: Vec<Point>,
}

impl<'a> Product<'a> {
    /// One piece of each of `shapes`, which index the strip's. Until `stop` holds, it puts pieces into others' holes.
    pub fn new(strip: &'a Strip, shapes: &[usize], stop: &dyn Fn() -> bool) -> Self {
        let (leading, seats) = holes::fill(strip, shapes, stop);
        let leader = |&shape: &usize| {
            let shape = &strip.shapes()[shape];
            Leader { shape, solid: shape.outline.keeping_holes(|_| false), hull: convex_hull(shape.outline.outer()) }
        };
        let leaders: Vec<Leader<'_>> = leading.iter().map(leader).collect();
        let unit = (leaders.iter().map(|leader| leader.solid.area()).sum::<f64>() / leaders.len() as f64).sqrt();
        Self { strip, clustering: Clustering::new(strip, &leading), unit, leaders, seats }
    }

    pub(super) fn leaders(&self) -> &[Leader<'a>] {
        &self.leaders
    }

    /// The area within the leaders' outlines, which no lattice can give a cluster less of.
    pub(super) fn area(&self) -> f64 {
        self.unit * self.unit * self.leaders.len() as f64
    }

    /// The pose of each piece, from those of the leaders.
    pub(super) fn all_poses(&self, poses: &[Pose]) -> Vec<Pose> {
        self.seats.iter().map(|seat| seat.pose.then(&poses[seat.leader])).collect()
    }

    pub(super) fn hull(&self, poses: &[Pose]) -> Vec<Point> {
        convex_hull(&self.corners(poses).collect::<Vec<_>>())
    }

    pub(super) fn extent(&self, poses: &[Pose]) -> Rect {
        Rect::around(self.corners(poses))
    }

    fn corners(&self, poses: &[Pose]) -> impl Iterator<Item = Point> {
        self.leaders.iter().zip(poses).flat_map(|(leader, pose)| leader.hull.iter().copied().map(pose.transform()))
    }

    /// Whether the whole cluster may be turned by `turn`.
    pub(super) fn may_turn(&self, poses: &[Pose], turn: Angle) -> bool {
        self.leaders.iter().zip(poses).all(|(leader, pose)| leader.shape.rotation.allows(pose.rotation + turn))
    }

    pub(super) fn may_pair(&self, poses: &[Pose]) -> bool {
        self.may_turn(poses, Angle::degrees(180.0))
    }
}

impl Leader<'_> {
    /// A pose at `at` with a random one of the allowed turns and sides.
    pub fn draw_pose(&self, at: Point, random: &mut Random) -> Pose {
        let listed = self.shape.rotation.listed().and_then(|angles| angles.choose(random).copied());
        let angle = listed.unwrap_or_else(|| Angle::degrees(random.random_range(0.0..360.0)));
        Pose::new(at, angle).with_mirror(self.shape.mirror && random.random())
    }
}
