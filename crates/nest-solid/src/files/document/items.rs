//! The item types of a job: each names the file of its mesh, or holds the mesh itself.

use std::collections::HashMap;
use std::collections::hash_map::Entry::{Occupied, Vacant};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::files::{Format, read_parts};
use crate::{Mesh, Part, Rotation, limits};

/// How many of a path's last names are tried when it leads nowhere.
const LONGEST_END: usize = 16;

#[derive(Serialize, Deserialize)]
pub struct ItemType {
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    path: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    mesh: Option<Surface>,
    demand: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    rotate: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct Surface {
    vertices: Vec<[f64; 3]>,
    faces: Vec<[u32; 3]>,
}

impl ItemType {
    /// `rotation` is the part's rule, if the file's does not tell it.
    pub fn of(part: &Part, rotation: Option<Rotation>) -> Self {
        // A 3MF file may hold many parts, and none as it is packed.
        let file = part.file.as_ref().filter(|file| Format::of(file) != Some(Format::ThreeMf));
        let absolute = file.and_then(|file| std::path::absolute(file).ok());
        let path = absolute.and_then(|file| file.into_os_string().into_string().ok());
        let surface = || Surface { vertices: part.mesh.vertices().collect(), faces: part.mesh.faces().to_vec() };
        let rotate = rotation.map(|rotation| rotation.to_string());
        Self { name: Some(part.name.clone()), mesh: path.is_none().then(surface), path, demand: part.quantity, rotate }
    }
}

/// The parts of the job in the file `job`. An item type that names a 3MF file stands for all of its parts.
pub fn parts(items: &[ItemType], job: &Path) -> Result<Vec<Part>, String> {
    let mut meshes = Meshes { job, known: HashMap::new(), faces: 0 };
    let mut parts = Vec::new();
    for (index, item) in items.iter().enumerate() {
        let in_item = |cause: String| format!("item type {index}: {cause}");
        let own = meshes.parts(item).map_err(in_item)?;
        if meshes.faces > limits::JOB_FACES || (parts.len() + own.len()) as u64 > limits::COPIES {
            return Err(format!("it has over {} item types, or {} faces", limits::COPIES, limits::JOB_FACES));
        }
        let rotation = item.rotate.as_deref().map(str::parse::<Rotation>).transpose();
        let rotation = rotation.map_err(|cause| in_item(format!("rotate: {cause}")))?;
        let name = item.name.as_ref().filter(|_| own.len() == 1);
        for part in own {
            let quantity = part.quantity.saturating_mul(item.demand);
            parts.push(Part { name: name.cloned().unwrap_or(part.name), quantity, rotation, ..part });
        }
    }
    Ok(parts)
}

/// Reads each file once, and counts the faces held.
struct Meshes<'a> {
    job: &'a Path,
    known: HashMap<PathBuf, Vec<Part>>,
    faces: u64,
}

impl Meshes<'_> {
    fn parts(&mut self, item: &ItemType) -> Result<Vec<Part>, String> {
        let parts = match (&item.path, &item.mesh) {
            (Some(path), None) => match self.known.entry(locate(self.job, path)) {
                Occupied(known) => return Ok(known.get().clone()),
                Vacant(slot) => {
                    let parts = read_parts(slot.key()).map_err(|error| error.to_string())?;
                    slot.insert(parts).clone()
                }
            },
            (None, Some(Surface { vertices, faces })) => {
                vec![Part::new("mesh", Mesh::new(vertices.iter().copied(), faces).map_err(|error| error.to_string())?)]
            }
            _ => return Err("it needs either a path or a mesh".into()),
        };
        self.faces += parts.iter().map(|part| part.mesh.faces().len() as u64).sum::<u64>();
        Ok(parts)
    }
}

fn locate(job: &Path, written: &str) -> PathBuf {
    let folder = job.parent().unwrap_or(job);
    let written = written.replace('\\', "/");
    let places = |path: &str| [folder.join("..").join(path), folder.join(path)];
    // A folder that was moved, perhaps to another system, keeps the ends of its absolute paths.
    let is_absolute = written.starts_with('/') || written.get(1..3) == Some(":/");
    let slashes: Vec<_> = written.rmatch_indices('/').take(if is_absolute { LONGEST_END } else { 0 }).collect();
    let moved = slashes.iter().rev().flat_map(|(slash, _)| places(&written[slash + 1..]).into_iter().rev());
    let [above, beside] = places(&written);
    let found = [above.clone(), beside].into_iter().chain(moved).find(|path| path.exists()).unwrap_or(above);
    found.canonicalize().ok().filter(|real| real.extension() == found.extension()).unwrap_or(found)
}
