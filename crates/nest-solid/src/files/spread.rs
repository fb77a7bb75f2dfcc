//! Several builds side by side, for the formats that have one space for all.

use crate::geometry::Vector3;
use crate::{Job, Layout, Placement};

/// From one build to the next, in sizes of the floor.
const PITCH: f64 = 1.25;

/// Where the origin of each of `count` builds goes: in rows that make about a square.
pub fn origins(job: &Job, count: usize) -> impl Iterator<Item = Vector3> {
    let step = job.container.bounds(0.0).size().xy() * PITCH;
    let columns = if count <= 3 { count } else { (count as f64).sqrt().ceil() as usize };
    (0..count).map(move |index| Vector3::new((index % columns) as f64 * step.x, (index / columns) as f64 * step.y, 0.0))
}

/// All copies as one build.
pub fn side_by_side(job: &Job, layout: &Layout) -> Layout {
    let builds = layout.builds();
    let mut placements = Vec::new();
    for (build, origin) in builds.iter().zip(origins(job, builds.len())) {
        placements.extend(build.placements.iter().map(|copy| Placement::new(copy.part, copy.pose.moved(origin))));
    }
    Layout::new(placements)
}
