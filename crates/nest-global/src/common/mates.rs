//! Copies of one part that share cuts and waste nothing between them: pairs, and pairs of pairs.

use nest_geom::{Angle, Point, Polygon, Pose, Segment, convex_hull, ring, union};
use nest_stock::{Inspector, Job, Part, PartId, Placement, Rotation};

use super::board::Board;
use super::body::{Body, squared};
use super::tuning;

/// Copies that move as one. The first lies at the origin, as it was drawn.
#[derive(Clone)]
pub(super) struct Cluster<'a> {
    job: &'a Job,
    id: PartId,
    board: Board<'a>,
    hull: Vec<Point>,
}

impl<'a> Cluster<'a> {
    pub fn of_one(inspector: &'a Inspector<'a>, job: &'a Job, id: PartId) -> Self {
        let outline = &job.parts[id.0].outline;
        let mut board = Board::new(inspector, outline.bounds(), 1);
        board.put(Body::new(inspector, job, Placement::new(id, Pose::default())));
        Self { job, id, board, hull: convex_hull(outline.outer()) }
    }

    fn part(&self) -> &'a Part {
        &self.job.parts[self.id.0]
    }

    pub fn poses(&self) -> impl Iterator<Item = Pose> {
        self.board.bodies().map(|(_, body)| body.placement().pose)
    }

    pub fn count(&self) -> usize {
        self.board.count()
    }

    pub fn hull_area(&self) -> f64 {
        ring::signed_area(&self.hull)
    }

    /// The share of its narrowest box that its hull fills.
    pub fn box_fullness(&self) -> f64 {
        let Ok(hull) = Polygon::new(self.hull.clone()) else { return 0.0 };
        hull.area() / hull.bounds_at(&Pose::new(Point::ZERO, hull.narrowest().1)).area()
    }

    /// The best way to lay a second cluster against this one, if any is good enough and `fits`.
    pub fn doubled(&self, fits: impl Fn(&Self) -> bool, stop: &dyn Fn() -> bool) -> Option<Self> {
        let perimeter = 2.0 * self.count() as f64 * self.part().outline.perimeter();
        let saving = |pair: &Self| (pair.board.common - 2.0 * self.board.common) / perimeter;
        let is_worth_it = |pair: &Self| self.count() > 1 || saving(pair) >= tuning::LEAST_SAVING;
        let merit =
            |pair: &Self| saving(pair) + 0.3 * pair.box_fullness() - pair.hull_area() / (2.0 * self.hull_area());
        let pairs =
            self.meeting_poses().into_iter().take_while(|_| !stop()).filter_map(|pose| self.with_copy_at(&pose));
        let pairs = pairs.filter(|pair| is_worth_it(pair) && fits(pair)).map(|pair| (merit(&pair), pair));
        pairs.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, pair)| pair)
    }

    /// The poses of a copy that lay one of its long edges against one of ours, flush at an end.
    fn meeting_poses(&self) -> Vec<Pose> {
        let mut edges: Vec<Segment> = self.board.bodies().flat_map(|(slot, _)| self.board.open_edges(slot)).collect();
        edges.sort_by(|a, b| b.vector().length().total_cmp(&a.vector().length()));
        edges.truncate(tuning::MATING_EDGES * self.count().min(4));
        let flips: &[bool] = if self.part().mirror { &[false, true] } else { &[false] };
        let mut poses: Vec<Pose> = Vec::new();
        for (ours, theirs) in edges.iter().flat_map(|ours| edges.iter().map(move |theirs| (ours, theirs))) {
            for &mirrored in flips {
                let [start, end] = if mirrored { [theirs.end, theirs.start] } else { [theirs.start, theirs.end] };
                let flip = Pose::default().with_mirror(mirrored);
                let angle = Angle::of(-ours.vector()) - Angle::of(flip.apply(end - start));
                let turn = Pose::new(Point::ZERO, squared(angle)).with_mirror(mirrored);
                for (corner, to) in [(start, ours.end), (end, ours.start)] {
                    let pose = turn.shifted(to + ours.normal() * self.job.kerf - turn.apply(corner));
                    let is_same = |known: &Pose| {
                        let is_alike =
                            known.mirrored == mirrored && known.rotation.gap(pose.rotation) < Angle::degrees(1e-7);
                        is_alike && known.translation.distance(pose.translation) < self.board.inspector.rule.slack
                    };
                    if self.keeps_its_angles(&pose) && !poses.iter().any(is_same) {
                        poses.push(pose);
                    }
                }
            }
        }
        poses
    }

    /// Whether a copy at `pose` lies at an allowed angle wherever the part itself does.
    fn keeps_its_angles(&self, pose: &Pose) -> bool {
        let Some(angles) = self.part().rotation.listed() else { return true };
        let is_listed = |angle: Angle| angles.iter().any(|listed| listed.gap(angle) < Angle::degrees(1e-7));
        let flips = [false, self.part().mirror];
        let mut turns =
            angles.iter().flat_map(|&angle| flips.map(|flip| Pose::new(Point::ZERO, angle).with_mirror(flip)));
        turns.all(|turn| self.poses().all(|member| is_listed(member.then(pose).then(&turn).rotation)))
    }

    fn with_copy_at(&self, pose: &Pose) -> Option<Self> {
        let corners: Vec<Point> =
            self.hull.iter().copied().chain(self.hull.iter().copied().map(pose.transform())).collect();
        let hull = convex_hull(&corners);
        let area = ring::signed_area(&hull);
        let kerf_area = self.job.kerf * self.part().outline.perimeter() * self.count() as f64;
        let solid = 2.0 * self.count() as f64 * ring::signed_area(self.part().outline.outer());
        if area - kerf_area > (2.0 * self.hull_area() * tuning::MOST_SWELLING).min(solid / tuning::LEAST_FULLNESS) {
            return None;
        }
        let mut board = self.board.clone();
        board.keep();
        for member in self.poses() {
            board.put(Body::new(board.inspector, self.job, Placement::new(self.id, member.then(pose))))?;
        }
        let is_one_block = board.is_sound(0) && board.block(0).len() == board.count();
        is_one_block.then_some(Self { board, hull, ..*self })
    }

    /// One part that covers the members and the cuts between them.
    pub fn as_part(&self) -> Option<Part> {
        let reach = self.job.kerf / 2.0 + 2.0 * self.board.inspector.rule.slack;
        let bridge = |cut: &Segment| {
            let side = cut.normal() * reach;
            Polygon::new([cut.start + side, cut.end + side, cut.end - side, cut.start - side]).ok()
        };
        let mut pieces: Vec<Polygon> = self.poses().map(|pose| self.part().outline.placed(&pose)).collect();
        pieces.extend(self.board.bodies().flat_map(|(slot, _)| self.board.cuts(slot)).filter_map(bridge));
        let [whole] = union(&pieces).try_into().ok()?;
        let mut part = self.part().clone();
        part.outline = whole.keeping_holes(|hole| -ring::signed_area(hole) > 16.0 * reach * reach);
        part.value = part.value.map(|value| value * self.count() as f64);
        part.artwork = None;
        // Its members are known to lie at allowed angles only where it lies at a listed one.
        part.rotation = part.rotation.listed().map_or(Rotation::Free, |angles| Rotation::Listed(angles.to_vec()));
        Some(part)
    }

    /// The sizes of its box at the angles that it is likely to take.
    pub fn box_sizes(&self) -> Vec<Point> {
        let Ok(hull) = Polygon::new(self.hull.clone()) else { return Vec::new() };
        let free = [hull.narrowest().1, hull.narrowest().1 + Angle::degrees(90.0)];
        let angles = self.part().rotation.listed().unwrap_or(&free);
        angles.iter().map(|&angle| hull.bounds_at(&Pose::new(Point::ZERO, angle)).size()).collect()
    }
}
