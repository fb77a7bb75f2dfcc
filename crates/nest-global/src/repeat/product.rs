use nest_geom::{Angle, Point, Polygon, Pose, Rect, convex_hull};
use nest_sqp::Clustering;
use nest_stock::{Shape, Strip};
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::holes::{self, RelativePose};
use crate::search::random::Random;

/// The pieces that make up one cluster.
///
/// A pattern has a pose for each *member*. Any other piece lies in a member's hole, and goes where that goes.
pub(crate) struct Product<'a> {
    pub(super) strip: &'a Strip,
    pub(super) clustering: Clustering,
    /// The root of the members' mean area.
    pub(super) unit: f64,
    members: Vec<Member<'a>>,
    /// For each piece, its place on its member.
    relative_poses: Vec<RelativePose>,
}

pub(super) struct Member<'a> {
    pub shape: &'a Shape,
    /// Its outline without holes.
    pub solid: Polygon,
    pub hull: Vec<Point>,
}

impl<'a> Product<'a> {
    /// One piece of each of `shapes`, which index the strip's. Until `stop` holds, it puts pieces into others' holes.
    pub fn new(strip: &'a Strip, shapes: &[usize], stop: &dyn Fn() -> bool) -> Self {
        let (member_shapes, relative_poses) = holes::fill(strip, shapes, stop);
        let member = |&shape: &usize| {
            let shape = &strip.shapes()[shape];
            Member { shape, solid: shape.outline.keeping_holes(|_| false), hull: convex_hull(shape.outline.outer()) }
        };
        let members: Vec<Member<'_>> = member_shapes.iter().map(member).collect();
        let unit = (members.iter().map(|member| member.solid.area()).sum::<f64>() / members.len() as f64).sqrt();
        Self { strip, clustering: Clustering::new(strip, &member_shapes), unit, members, relative_poses }
    }

    pub(super) fn members(&self) -> &[Member<'a>] {
        &self.members
    }

    /// The area within the members' outlines, which no lattice can give a cluster less of.
    pub(super) fn area(&self) -> f64 {
        self.unit * self.unit * self.members.len() as f64
    }

    /// The pose of each piece, from those of the members.
    pub(super) fn all_poses(&self, poses: &[Pose]) -> Vec<Pose> {
        self.relative_poses.iter().map(|relative| relative.pose.then(&poses[relative.member])).collect()
    }

    pub(super) fn hull(&self, poses: &[Pose]) -> Vec<Point> {
        convex_hull(&self.corners(poses).collect::<Vec<_>>())
    }

    pub(super) fn extent(&self, poses: &[Pose]) -> Rect {
        Rect::around(self.corners(poses))
    }

    fn corners(&self, poses: &[Pose]) -> impl Iterator<Item = Point> {
        self.members.iter().zip(poses).flat_map(|(member, pose)| member.hull.iter().copied().map(pose.transform()))
    }

    /// Whether the whole cluster may be turned by `turn`.
    pub(super) fn may_turn(&self, poses: &[Pose], turn: Angle) -> bool {
        self.members.iter().zip(poses).all(|(member, pose)| member.shape.rotation.allows(pose.rotation + turn))
    }

    pub(super) fn may_pair(&self, poses: &[Pose]) -> bool {
        self.may_turn(poses, Angle::degrees(180.0))
    }
}

impl Member<'_> {
    /// A pose at `at` with a random one of the allowed turns and sides.
    pub fn draw_pose(&self, at: Point, random: &mut Random) -> Pose {
        let listed = self.shape.rotation.listed().and_then(|angles| angles.choose(random).copied());
        let angle = listed.unwrap_or_else(|| Angle::degrees(random.random_range(0.0..360.0)));
        Pose::new(at, angle).with_mirror(self.shape.mirror && random.random())
    }
}
