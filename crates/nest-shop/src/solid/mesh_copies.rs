//! Plain copies of the meshes that no file holds as they were packed, so that any program can follow the poses.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use nest_solid::files::Format;
use nest_solid::{Job, Layout, Part, Placement, Pose};

use crate::error::{Error, Result};

/// Writes such meshes into a folder beside `poses`, and points the job's parts to them.
pub fn write(job: &mut Job, poses: &Path) -> Result<()> {
    let mut folder_name = poses.file_stem().unwrap_or_default().to_owned();
    folder_name.push("-meshes");
    let folder = poses.with_file_name(folder_name);
    let in_place = Layout::new(vec![Placement::new(0, Pose::shifted([0.0; 3]))]);
    for part in job.parts.iter_mut().filter(|part| differs_from_file(part)) {
        let contents = Format::Obj.encode(&Job::new("", vec![part.clone()], job.container), &in_place);
        // Other layouts may name an earlier copy, so another shape must get another name.
        let mut hasher = DefaultHasher::new();
        contents.hash(&mut hasher);
        let name: String = part.name.chars().take(40).map(|it| if it.is_alphanumeric() { it } else { '_' }).collect();
        let file = folder.join(format!("{name}-{:012x}.obj", hasher.finish() >> 16));
        std::fs::create_dir_all(&folder)
            .map_err(|cause| Error::in_file(&folder, format!("cannot make it: {cause}")))?;
        nest_io::write_atomically(&file, contents)?;
        part.file = Some(file);
    }
    Ok(())
}

fn differs_from_file(part: &Part) -> bool {
    let is_in_3mf = part.file.as_ref().is_some_and(|file| Format::of(file) == Some(Format::ThreeMf));
    let is_partly_inverted = (1..part.mesh.faces().len()).contains(&part.mesh.mended_faces());
    is_in_3mf || is_partly_inverted || part.mesh.mended_holes() > 0 || !part.warnings.is_empty()
}
