//! A 3D layout's figures, for people and for programs.

use nest_solid::{Job, Layout, Part};
use serde_json::{Value, json};

use crate::words::{counted, figure};

/// More would bury the rest of the summary.
const LISTED_BUILDS: usize = 20;

pub fn text(job: &Job, layout: &Layout) -> String {
    let builds = layout.builds();
    let limit = job.build_height.map_or(String::new(), |height| format!(", {height} high"));
    let mut lines = vec![
        format!("{}: {} of {} placed", job.name, layout.placements.len(), counted(job.copies() as usize, "part")),
        format!("  container {}{limit}", job.container),
    ];
    if job.build_height.is_some() || builds.len() > 1 {
        lines.push(format!("  builds    {}", builds.len()));
    }
    for (build, number) in builds.iter().zip(1..).take(if builds.len() > 1 { LISTED_BUILDS } else { 0 }) {
        let parts = counted(build.placements.len(), "part");
        let percent = 100.0 * build.density(job);
        lines.push(format!("  build {number:<3} {parts}, height {}, {percent:.2}%", figure(build.height(job))));
    }
    lines.push(format!("  height    {}", figure(layout.height(job))));
    lines.push(format!("  density   {:.2}%", 100.0 * layout.density(job)));
    for (part, count) in unplaced(job, layout) {
        lines.push(format!(
            "  unplaced  {count} x {}, which is {}",
            part.name,
            part.mesh.size().map(figure).join(" x ")
        ));
    }
    lines.join("\n")
}

/// The line that tells of the links in a layout that has passed the check.
pub fn links(job: &Job) -> &'static str {
    match job.allow_linked {
        true => "  links     allowed: the parts may not come apart",
        false => "  links     none: each part comes out by a straight move",
    }
}

/// The figures as an object, to which a command adds its own. The density runs from 0 to 1.
pub fn json(job: &Job, layout: &Layout) -> Value {
    let unplaced_parts: Value =
        unplaced(job, layout).map(|(part, count)| json!({"name": part.name, "count": count})).collect();
    let builds = layout.builds();
    let figures = |build: &Layout| json!({"placed": build.placements.len(), "height": build.height(job), "density": build.density(job)});
    json!({
        "version": 1,
        "name": job.name,
        "height": layout.height(job),
        "density": layout.density(job),
        "builds": builds.len(),
        "per_build": builds.iter().map(figures).collect::<Value>(),
        "allow_linked": job.allow_linked,
        "placed": layout.placements.len(),
        "unplaced": layout.unplaced(job).iter().sum::<u32>(),
        "unplaced_parts": unplaced_parts,
    })
}

fn unplaced<'a>(job: &'a Job, layout: &Layout) -> impl Iterator<Item = (&'a Part, u32)> {
    job.parts.iter().zip(layout.unplaced(job)).filter(|(_, count)| *count > 0)
}
