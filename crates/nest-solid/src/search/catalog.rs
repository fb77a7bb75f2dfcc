//! A job's parts in each orientation that fits the container.

use std::ops::Range;

use rand::RngExt;
use rayon::prelude::*;

use super::orientation::Orientation;
use super::{Random, tuning};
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

pub struct Catalog<'a> {
    pub job: &'a Job,
    /// The job's container less its margin. The search knows no other.
    pub container: Container,
    /// The height of a build less its margins, or infinity.
    pub ceiling: f64,
    pub items: Vec<Item<'a>>,
    pub orientations: Vec<Orientation>,
    /// The mean bulk of a copy.
    pub unit: f64,
    /// An overlap that is no deeper than this is contact.
    pub slack: f64,
}

impl<'a> Catalog<'a> {
    pub fn new(job: &'a Job) -> Self {
        let container = job.container.inset(job.margin);
        let ceiling = job.build_height.map_or(f64::INFINITY, |height| height - 2.0 * job.margin);
        let slack = tuning::SLACK * job.tolerance();
        let fitting = |part: &crate::Part| -> Vec<Orientation> {
            let turns = job.rotation_of(part).orientations().into_iter().filter(|_| part.quantity > 0);
            let on_the_floor = turns.filter_map(|turn| Orientation::fitting(&part.mesh, turn, container, slack));
            on_the_floor.filter(|orientation| 2.0 * orientation.half.z < ceiling + slack / 2.0).collect()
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
        Self { job, container, ceiling, items, orientations, unit, slack }
    }

    pub fn item_of(&self, orientation: usize) -> &Item<'a> {
        &self.items[self.orientations[orientation].item]
    }

    /// The item of each copy.
    pub fn copies(&self) -> impl Iterator<Item = &Item<'a>> + Clone {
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

    /// The length that the builds before this one count for.
    pub fn below(&self, build: usize) -> f64 {
        if build == 0 { 0.0 } else { build as f64 * self.ceiling }
    }

    /// The length at which `copies` have `density`, or the least that they can have if that is more.
    pub fn length_at<'b>(&self, copies: impl Iterator<Item = &'b Item<'b>> + Clone, density: f64) -> f64 {
        let volume: f64 = copies.clone().map(|item| item.mesh.volume()).sum();
        let heights = volume / self.job.container.area() / density;
        // The density counts the margin under each build, and the length does not.
        let builds = (heights / (self.ceiling + self.job.margin)).ceil().max(1.0);
        let at_density = heights - builds * self.job.margin;
        let lowest = copies.map(|item| 2.0 * self.orientations[item.orientations.start].half.z);
        lowest.fold(at_density.max(volume / self.container.area()), f64::max)
    }
}
