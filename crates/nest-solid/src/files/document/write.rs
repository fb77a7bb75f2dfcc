//! A layout as JSON, in the oldest version that can hold it.

use super::placements::Stack;
use super::{Document, Floor, ItemType, VERSION};
use crate::{Container, Job, Layout, Part, Rotation, limits};

pub fn write(job: &Job, layout: &Layout) -> Vec<u8> {
    let container = match job.container {
        Container::Box { length, width } => Floor { size_x: Some(length), size_y: Some(width), diameter: None },
        Container::Cylinder { diameter } => Floor { size_x: None, size_y: None, diameter: Some(diameter) },
    };
    let rotation = common_rotation(job);
    let own_rotation = |part: &Part| part.rotation.or((rotation != job.rotation).then_some(job.rotation));
    let stack = Stack::new(job, layout);
    let margin = (job.margin != 0.0).then_some(job.margin);
    let has_own_rules = job.parts.iter().any(|part| part.rotation.is_some());
    let is_plain = job.build_height.is_none() && margin.is_none() && stack.builds.is_none() && !has_own_rules;
    let document = Document {
        version: Some(if is_plain { 1 } else { VERSION }),
        name: Some(job.name.clone()),
        container,
        build_height: job.build_height,
        rotate: Some(rotation.to_string()),
        spacing: Some(job.spacing),
        margin,
        allow_linked: job.allow_linked.then_some(true),
        item_types: job.parts.iter().map(|part| ItemType::of(part, own_rotation(part))).collect(),
        height: Some(stack.layout.height(job)),
        density: Some(stack.layout.density(job)),
        builds: stack.builds,
        placements: Some(stack.placements),
    };
    (serde_json::to_string_pretty(&document).expect("all keys are text") + "\n").into_bytes()
}

/// A rule that holds for every part, for readers that know of no other. It is the job's if that does, or if none does.
fn common_rotation(job: &Job) -> Rotation {
    let vertical = (1..=limits::TURNS).map(|turns| Rotation::Vertical { turns });
    let mut rules = [job.rotation].into_iter().chain(vertical).chain([Rotation::Axes]);
    rules.find(|rule| job.parts.iter().all(|part| rule.includes(job.rotation_of(part)))).unwrap_or(job.rotation)
}
