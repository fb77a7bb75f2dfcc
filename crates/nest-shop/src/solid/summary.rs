//! A 3D layout's figures, for people and for programs.

use nest_solid::{Job, Layout, Part};
use serde_json::{Value, json};

use crate::words::{counted, figure};

pub fn text(job: &Job, layout: &Layout) -> String {
    let mut lines = vec![
        format!("{}: {} of {} placed", job.name, layout.placements.len(), counted(job.copies() as usize, "part")),
        format!("  container {}", job.container),
        format!("  height    {}", figure(layout.height(job))),
        format!("  density   {:.2}%", 100.0 * layout.density(job)),
    ];
    for (part, count) in unplaced(job, layout) {
        lines.push(format!(
            "  unplaced  {count} x {}, which is {}",
            part.name,
            part.mesh.size().map(figure).join(" x ")
        ));
    }
    lines.join("\n")
}

/// The figures as an object, to which a command adds its own. The density runs from 0 to 1.
pub fn json(job: &Job, layout: &Layout) -> Value {
    let unplaced_parts: Value =
        unplaced(job, layout).map(|(part, count)| json!({"name": part.name, "count": count})).collect();
    json!({
        "version": 1,
        "name": job.name,
        "height": layout.height(job),
        "density": layout.density(job),
        "placed": layout.placements.len(),
        "unplaced": layout.unplaced(job).iter().sum::<u32>(),
        "unplaced_parts": unplaced_parts,
    })
}

fn unplaced<'a>(job: &'a Job, layout: &Layout) -> impl Iterator<Item = (&'a Part, u32)> {
    job.parts.iter().zip(layout.unplaced(job)).filter(|(_, count)| *count > 0)
}
