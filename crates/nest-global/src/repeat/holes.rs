//! Puts a product's small pieces into the holes of its large ones, where the maximum depth could never take them.

use std::collections::HashSet;

use nest_geom::{Angle, Point, Polygon, Pose, no_fit_polygon, ring, union};
use nest_stock::{Shape, Strip};

use super::coarsen::coarsened;
use super::tuning::{HOLE_ANGLES, MOST_VERTICES};

/// Where a piece lies in the frame of its member, which may be itself.
#[derive(Clone, Copy, Default)]
pub(super) struct RelativePose {
    pub member: usize,
    pub pose: Pose,
}

/// Returns the shapes of the pieces that are in no hole, in their given order, and a relative pose for every piece.
pub(super) fn fill(strip: &Strip, shapes: &[usize], stop: &dyn Fn() -> bool) -> (Vec<usize>, Vec<RelativePose>) {
    let shape = |piece: usize| &strip.shapes()[shapes[piece]];
    let size = |piece: usize| ring::signed_area(shape(piece).outline.outer());
    let mut order: Vec<usize> = (0..shapes.len()).collect();
    order.sort_by(|&a, &b| size(b).total_cmp(&size(a)));
    let mut relative_poses: Vec<RelativePose> =
        (0..shapes.len()).map(|member| RelativePose { member, ..RelativePose::default() }).collect();
    // Each member that has holes, with its own outline and then those of its guests.
    let mut hosts: Vec<(usize, Vec<Polygon>)> = Vec::new();
    let mut refused = HashSet::new();
    for piece in order {
        if stop() || (hosts.is_empty() && shape(piece).outline.holes().is_empty()) {
            continue;
        }
        let outline = coarsened(&shape(piece).outline, MOST_VERTICES / 2, size(piece).sqrt());
        // The smallest holes first, which leaves the large ones for pieces that need them.
        for (host, taken) in hosts.iter_mut().rev() {
            if refused.contains(&(*host, shapes[piece])) {
                continue;
            }
            let turns = turns(shape(*host), shape(piece)).take_while(|_| !stop());
            if let Some(pose) = turns.into_iter().find_map(|turn| find_room(taken, &outline, turn)) {
                taken.push(outline.placed(&pose));
                relative_poses[piece] = RelativePose { member: *host, pose };
                break;
            }
            refused.insert((*host, shapes[piece]));
        }
        if relative_poses[piece].member == piece && !outline.holes().is_empty() {
            hosts.push((piece, vec![outline]));
        }
    }
    let members: Vec<usize> = (0..shapes.len()).filter(|&piece| relative_poses[piece].member == piece).collect();
    for relative in relative_poses.iter_mut() {
        relative.member = members.partition_point(|&member| member < relative.member);
    }
    (members.into_iter().map(|piece| shapes[piece]).collect(), relative_poses)
}

/// The guest's turns against the host that stay allowed however the host is placed. Quarter turns come first.
fn turns<'a>(host: &'a Shape, guest: &'a Shape) -> impl Iterator<Item = Angle> + 'a {
    let degrees = |index: u32| f64::from(index % 4 * 90) + f64::from(index / 4) * 360.0 / f64::from(HOLE_ANGLES);
    (0..HOLE_ANGLES).map(move |index| Angle::degrees(degrees(index))).filter(move |&turn| {
        let follows = |turn: Angle| guest.rotation.covers(&host.rotation, |angle| angle + turn);
        follows(turn) && (!host.mirror || (guest.mirror && follows(-turn)))
    })
}

/// The lowest, leftmost pose at `turn` within the first of `taken` that is clear of them all.
fn find_room(taken: &[Polygon], guest: &Polygon, turn: Angle) -> Option<Pose> {
    let guest = guest.keeping_holes(|_| false).placed(&Pose::new(Point::ZERO, turn));
    let room: f64 = taken.iter().map(Polygon::area).sum();
    let solid = taken[0].keeping_holes(|_| false);
    if solid.area() - room < guest.area() {
        return None;
    }
    let blocked = union(&taken.iter().flat_map(|other| no_fit_polygon(other, &guest)).collect::<Vec<_>>());
    let corners = blocked.iter().flat_map(Polygon::holes).flatten().copied();
    // A pocket of the outline can lock a piece in too, but the solver would not know of a piece there.
    let within = corners.filter(|&at| guest.outer().iter().all(|&point| solid.contains(point + at)));
    within.min_by(|a, b| (a.x + a.y).total_cmp(&(b.x + b.y))).map(|at| Pose::new(at, turn))
}
