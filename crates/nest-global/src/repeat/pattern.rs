use nest_geom::{Angle, Point, Pose, Rect, ring};
use nest_sqp::{Lattice, Site};
use rand::RngExt;

use super::product::Product;
use super::tuning::{CENTRES, LOOSENING, START_DENSITY};
use crate::search::random::Random;

/// A cluster, as the poses of a product's members, and the lattice that repeats it without end.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Pattern {
    pub poses: Vec<Pose>,
    pub lattice: Lattice,
}

impl From<(Vec<Pose>, Lattice)> for Pattern {
    fn from((poses, lattice): (Vec<Pose>, Lattice)) -> Self {
        Self { poses, lattice: lattice.reduced() }
    }
}

impl Pattern {
    /// The parts' boxes in columns no higher than `height`, repeated in a grid. It never overlaps.
    pub(super) fn of_boxes(product: &Product<'_>, mut poses: Vec<Pose>, height: f64) -> Self {
        let members = product.members().iter().zip(&mut poses);
        let mut boxes: Vec<_> = members.map(|(member, pose)| (member.solid.bounds_at(pose), pose)).collect();
        boxes.sort_by(|a, b| b.0.size().x.total_cmp(&a.0.size().x));
        let mut corner = Point::ZERO;
        let mut size = Point::ZERO;
        for (bounds, pose) in boxes {
            if corner.y + bounds.size().y > height {
                corner = Point::new(size.x, 0.0);
            }
            *pose = pose.shifted(corner - bounds.min);
            corner.y += bounds.size().y;
            size = Point::new(size.x.max(corner.x + bounds.size().x), size.y.max(corner.y));
        }
        Self { poses, lattice: Lattice::new([Point::new(size.x, 0.0), Point::new(0.0, size.y)], false) }
    }

    /// Random poses in a random, roomy lattice. It may overlap.
    pub(super) fn scattered(product: &Product<'_>, random: &mut Random) -> Self {
        let mut poses: Vec<Pose> =
            product.members().iter().map(|member| member.draw_pose(Point::ZERO, random)).collect();
        let paired = product.may_pair(&poses) && random.random_bool(0.7);
        let side = (product.area() * f64::from(1 + u8::from(paired)) / START_DENSITY).sqrt();
        let along = Angle::degrees(random.random_range(0.0..180.0)).direction();
        let stretch = random.random_range(1.0..1.5);
        let across = along.perp() * (side * stretch) + along * (side * random.random_range(-0.3..0.3));
        let lattice = Lattice::new([along * (side / stretch), across], paired);
        for pose in poses.iter_mut() {
            pose.translation = anywhere(&lattice, random);
        }
        Self { poses, lattice }
    }

    /// The pattern, loosened, with two parts exchanged or one turned or moved. It may overlap.
    pub(super) fn changed(&self, product: &Product<'_>, random: &mut Random) -> Self {
        let mut poses = self.poses.clone();
        let members = product.members();
        let [first, second] = [(); 2].map(|()| random.random_range(0..poses.len()));
        let moves = match random.random_range(0..4) {
            0 => vec![(first, poses[first].translation)],
            1 => vec![(first, anywhere(&self.lattice, random))],
            _ => vec![(first, poses[second].translation), (second, poses[first].translation)],
        };
        for (member, at) in moves {
            poses[member] = members[member].draw_pose(at, random);
        }
        for pose in poses.iter_mut() {
            pose.translation = pose.translation * LOOSENING;
        }
        let paired = self.lattice.paired && product.may_pair(&poses);
        Self { poses, lattice: Lattice::new(self.lattice.vectors.map(|vector| vector * LOOSENING), paired) }
    }

    pub(super) fn may_turn(&self, product: &Product<'_>, turn: Angle) -> bool {
        let twin_may = || product.may_turn(&self.poses, turn + Angle::degrees(180.0));
        product.may_turn(&self.poses, turn) && (!self.lattice.paired || twin_may())
    }

    /// The whole pattern, turned about the origin.
    pub(super) fn turned(&self, turn: Angle) -> Self {
        let turn = Pose::new(Point::ZERO, turn);
        let lattice = Lattice::new(self.lattice.vectors.map(turn.transform()), self.lattice.paired);
        Self { poses: self.poses.iter().map(|pose| pose.then(&turn)).collect(), lattice }
    }

    /// The same endless pattern, with each part taken from the site that makes the cluster compact.
    pub(super) fn gathered(&self, product: &Product<'_>, random: &mut Random) -> Self {
        let lattice = &self.lattice;
        let reach = self.lattice.vectors[0].length() + self.lattice.vectors[1].length();
        let nearest = |pose: &Pose, centre: Point| {
            let copies = lattice.turns().iter().flat_map(|&turned| {
                let gap = centre - if turned { -pose.translation } else { pose.translation };
                let steps = lattice.steps_within(Rect::new(gap, gap).grown(0.51 * reach));
                steps.map(move |steps| pose.then(&lattice.pose(Site::new(steps, turned))))
            });
            copies
                .min_by(|a, b| a.translation.distance(centre).total_cmp(&b.translation.distance(centre)))
                .unwrap_or(*pose)
        };
        let clusters = (0..CENTRES).map(|_| {
            let centre = anywhere(lattice, random);
            let poses: Vec<Pose> = self.poses.iter().map(|pose| nearest(pose, centre)).collect();
            (ring::edges(&product.hull(&poses)).map(|edge| edge.vector().length()).sum::<f64>(), poses)
        });
        let poses = clusters.min_by(|a, b| a.0.total_cmp(&b.0)).map_or_else(|| self.poses.clone(), |(_, poses)| poses);
        Self { poses, lattice: *lattice }
    }
}

fn anywhere(lattice: &Lattice, random: &mut Random) -> Point {
    lattice.vectors[0] * random.random_range(-0.5..0.5) + lattice.vectors[1] * random.random_range(-0.5..0.5)
}
