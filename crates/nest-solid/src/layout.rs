use crate::{Job, Part, Pose};

/// One copy of a part, in its place.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// The index into the job's parts.
    pub part: usize,
    /// What is done to the part's mesh.
    pub pose: Pose,
    /// The build that it is in, from 0. Each build has its floor at z = 0.
    pub build: usize,
}

impl Placement {
    /// A copy of the job's part at index `part`, in the first build.
    pub fn new(part: usize, pose: Pose) -> Self {
        Self { part, pose, build: 0 }
    }

    /// The same place in another build.
    pub fn in_build(self, build: usize) -> Self {
        Self { build, ..self }
    }
}

/// Where a job's copies are.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Layout {
    /// The copies that have a place.
    pub placements: Vec<Placement>,
}

impl Layout {
    /// A layout of these copies.
    pub fn new(placements: Vec<Placement>) -> Self {
        Self { placements }
    }

    /// Each build that has parts, as a layout of its own.
    pub fn builds(&self) -> Vec<Self> {
        let mut placements = self.placements.clone();
        placements.sort_by_key(|placement| placement.build);
        let builds = placements.chunk_by(|a, b| a.build == b.build);
        builds.map(|own| Self::new(own.iter().map(|placement| placement.in_build(0)).collect())).collect()
    }

    /// The z of the highest point in any build.
    pub fn height(&self, job: &Job) -> f64 {
        let heights = self.copies(job).flat_map(|(part, pose)| part.mesh.points.iter().map(|&it| pose.place(it).z));
        heights.fold(0.0, f64::max)
    }

    /// The share of the container, up to the height of each build, that the parts fill.
    pub fn density(&self, job: &Job) -> f64 {
        let volume = self.copies(job).fold(0.0, |sum, (part, _)| sum + part.mesh.volume());
        let heights: f64 = self.builds().iter().map(|build| build.height(job)).sum();
        volume / (job.container.area() * heights).max(f64::MIN_POSITIVE)
    }

    /// For each of the job's parts, how many copies have no place.
    pub fn unplaced(&self, job: &Job) -> Vec<u32> {
        let mut left: Vec<u32> = job.parts.iter().map(|part| part.quantity).collect();
        for placement in &self.placements {
            if let Some(count) = left.get_mut(placement.part) {
                *count = count.saturating_sub(1);
            }
        }
        left
    }

    /// Each copy of a part that the job has.
    pub(crate) fn copies<'a>(&'a self, job: &'a Job) -> impl Iterator<Item = (&'a Part, &'a Pose)> {
        self.placements.iter().filter_map(|placement| Some((job.parts.get(placement.part)?, &placement.pose)))
    }
}
