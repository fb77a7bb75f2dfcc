//! The placements of a layout in JSON.
//!
//! Several builds are written as a stack, each on a floor of its own. A reader that knows nothing of builds then still
//! sees a sound layout.

use serde::{Deserialize, Serialize};

use crate::geometry::Vector3;
use crate::{Job, Layout, Placement, Pose};

#[derive(Serialize, Deserialize)]
pub struct Placed {
    item: usize,
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    build: Option<usize>,
    matrix: [[f64; 4]; 4],
}

#[derive(Serialize, Deserialize)]
pub struct Build {
    floor: f64,
    height: Option<f64>,
    density: Option<f64>,
}

/// A layout with its builds on top of each other.
pub struct Stack {
    /// All in one build.
    pub layout: Layout,
    pub placements: Vec<Placed>,
    /// None for a single one.
    pub builds: Option<Vec<Build>>,
}

impl Stack {
    pub fn new(job: &Job, layout: &Layout) -> Self {
        let builds = layout.builds();
        let is_stacked = builds.len() > 1;
        let pitch = if is_stacked { job.build_height.unwrap_or_else(|| layout.height(job)) + job.spacing } else { 0.0 };
        let mut stack = Self { layout: Layout::default(), placements: Vec::new(), builds: is_stacked.then(Vec::new) };
        for (index, build) in builds.iter().enumerate() {
            let floor = index as f64 * pitch;
            for &Placement { part, pose, .. } in &build.placements {
                let pose = pose.moved(Vector3::z() * floor);
                let name = job.parts.get(part).map(|part| part.name.clone());
                stack.placements.push(Placed {
                    item: part,
                    name,
                    build: is_stacked.then_some(index),
                    matrix: pose.matrix(),
                });
                stack.layout.placements.push(Placement::new(part, pose));
            }
            if let Some(builds) = &mut stack.builds {
                builds.push(Build { floor, height: Some(build.height(job)), density: Some(build.density(job)) });
            }
        }
        stack
    }
}

/// The layout in which each of the `builds` has its floor at zero again.
pub fn unstack(placements: &[Placed], builds: Option<&[Build]>) -> Result<Layout, String> {
    let floors: Vec<f64> = builds.map_or(vec![0.0], |builds| builds.iter().map(|build| build.floor).collect());
    let placement = |(index, placed): (usize, &Placed)| {
        let pose = Pose::from_matrix(placed.matrix);
        let pose = pose.ok_or_else(|| format!("placement {index}: the matrix is not a turn and a shift"))?;
        let build = placed.build.unwrap_or(0);
        let floor = floors.get(build).ok_or_else(|| format!("placement {index}: \"builds\" has no build {build}"))?;
        Ok(Placement::new(placed.item, pose.moved(Vector3::z() * -floor)).in_build(build))
    };
    placements.iter().enumerate().map(placement).collect::<Result<_, String>>().map(Layout::new)
}
