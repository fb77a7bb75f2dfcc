//! A job's parts in each orientation that fits the container.

use std::ops::Range;

use nest_geom::{Point, convex_hull};
use rand::RngExt;
use rayon::prelude::*;

use super::{Random, tuning};
use crate::geometry::{Bounds, Circle, Matrix3, Vector2, Vector3};
use crate::{Container, Job, Mesh};

/// A part that fits.
pub struct Item<'a> {
    pub part: usize,
    pub mesh: &'a Mesh,
    pub quantity: u32,
    /// The lowest first.
    pub orientations: Range<usize>,
    /// The longest side, with the spacing.
    pub size: f64,
    /// The side of a cube as large as its bounds, with the spacing.
    pub bulk: f64,
}

/// A part in one orientation. Its origin is the centre of its bounds.
pub struct Orientation {
    pub item: usize,
    pub turn: Matrix3,
    /// Where the centre of the unturned mesh's bounds is.
    pub pivot: Vector3,
    pub half: Vector3,
    /// The convex hull of its shadow on the floor. Only a cylinder needs it.
    pub rim: Vec<Vector2>,
    /// The smallest circle around the rim.
    pub circle: Circle,
}

pub struct Catalog<'a> {
    pub job: &'a Job,
    pub items: Vec<Item<'a>>,
    pub orientations: Vec<Orientation>,
    /// The mean bulk of a copy.
    pub unit: f64,
    /// An overlap that is no deeper than this is contact.
    pub slack: f64,
}

impl<'a> Catalog<'a> {
    pub fn new(job: &'a Job) -> Self {
        let allowed = job.rotation.orientations();
        let slack = tuning::SLACK * job.tolerance();
        let fitting = |part: &crate::Part| -> Vec<Orientation> {
            let turns = allowed.iter().filter(|_| part.quantity > 0);
            turns.filter_map(|&turn| Orientation::fitting(&part.mesh, turn, job.container, slack)).collect()
        };
        let all: Vec<Vec<Orientation>> = job.parts.par_iter().map(fitting).collect();
        let mut items = Vec::new();
        let mut orientations = Vec::new();
        for (part, mut own) in all.into_iter().enumerate().filter(|(_, own)| !own.is_empty()) {
            own.sort_by(|a, b| a.half.z.total_cmp(&b.half.z));
            let first = orientations.len();
            let mesh = &*job.parts[part].mesh;
            orientations.extend(own.into_iter().map(|orientation| Orientation { item: items.len(), ..orientation }));
            let extent = mesh.bounds.size().add_scalar(job.spacing);
            let size = extent.max();
            let bulk = extent.product().cbrt();
            items.push(Item {
                part,
                mesh,
                quantity: job.parts[part].quantity,
                orientations: first..orientations.len(),
                size,
                bulk,
            });
        }
        let total =
            |of: fn(&Item<'_>) -> f64| items.iter().map(|item| f64::from(item.quantity) * of(item)).sum::<f64>();
        let unit = total(|item| item.bulk) / total(|_| 1.0).max(1.0);
        Self { job, items, orientations, unit, slack }
    }

    pub fn item_of(&self, orientation: usize) -> &Item<'a> {
        &self.items[self.orientations[orientation].item]
    }

    /// The item of each copy.
    pub fn copies(&self) -> impl Iterator<Item = &Item<'a>> {
        self.items.iter().flat_map(|item| std::iter::repeat_n(item, item.quantity as usize))
    }

    /// The orientations of `item` that are no taller than `height`, or else its lowest.
    pub fn orientations_under(&self, item: &Item<'_>, height: f64) -> Range<usize> {
        let count =
            self.orientations[item.orientations.clone()].partition_point(|it| 2.0 * it.half.z <= height + self.slack);
        item.orientations.start..item.orientations.start + count.max(1)
    }

    pub fn random_orientation(&self, item: &Item<'_>, height: f64, random: &mut Random) -> usize {
        random.random_range(self.orientations_under(item, height))
    }

    /// The height at which the parts have `density`, or that of the tallest if it is more.
    pub fn height_at(&self, density: f64) -> f64 {
        let filled = self.copies().map(|item| item.mesh.volume()).sum::<f64>() / self.job.container.area();
        self.items
            .iter()
            .map(|item| 2.0 * self.orientations[item.orientations.start].half.z)
            .fold(filled / density, f64::max)
    }
}

impl Orientation {
    fn fitting(mesh: &Mesh, turn: Matrix3, container: Container, slack: f64) -> Option<Self> {
        let centre = mesh.bounds.centre();
        let turned = || mesh.points.iter().map(|&point| turn * (point - centre));
        let bounds = Bounds::of(turned());
        let pivot = -bounds.centre();
        let size = bounds.size();
        let mut rim = Vec::new();
        if let Container::Cylinder { .. } = container {
            let shadow: Vec<Point> = turned().map(|point| Point::new(point.x + pivot.x, point.y + pivot.y)).collect();
            rim.extend(convex_hull(&shadow).into_iter().map(|corner| Vector2::new(corner.x, corner.y)));
        }
        let circle = Circle::around(&rim);
        let fits = match container {
            Container::Box { length, width } => size.x <= length + 2.0 * slack && size.y <= width + 2.0 * slack,
            Container::Cylinder { diameter } => circle.radius <= diameter / 2.0 + slack,
        };
        fits.then_some(Self { item: 0, turn, pivot, half: size / 2.0, rim, circle })
    }
}
