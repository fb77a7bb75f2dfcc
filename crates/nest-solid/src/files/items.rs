//! The item types of a job: each names the file of its mesh, or holds the mesh itself.

use std::collections::HashMap;
use std::collections::hash_map::Entry::{Occupied, Vacant};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::read_part;
use crate::{Mesh, Part, limits};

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
}

#[derive(Serialize, Deserialize)]
struct Surface {
    vertices: Vec<[f64; 3]>,
    faces: Vec<[u32; 3]>,
}

impl ItemType {
    pub fn of(part: &Part) -> Self {
        let absolute = part.file.as_ref().and_then(|file| std::path::absolute(file).ok());
        let path = absolute.and_then(|file| file.into_os_string().into_string().ok());
        let surface = || Surface { vertices: part.mesh.vertices().collect(), faces: part.mesh.faces().to_vec() };
        Self { name: Some(part.name.clone()), mesh: path.is_none().then(surface), path, demand: part.quantity }
    }
}

/// The parts of the job in the file `job`.
pub fn parts(items: &[ItemType], job: &Path) -> Result<Vec<Part>, String> {
    let mut meshes = Meshes { job, known: HashMap::new(), faces: 0 };
    let part = |(index, item): (usize, &ItemType)| {
        let part = meshes.part(item).map_err(|cause| format!("item type {index}: {cause}"))?;
        if meshes.faces > limits::JOB_FACES || index as u64 >= limits::COPIES {
            return Err(format!("it has over {} item types, or {} faces", limits::COPIES, limits::JOB_FACES));
        }
        Ok(Part { name: item.name.clone().unwrap_or(part.name), quantity: item.demand, ..part })
    };
    items.iter().enumerate().map(part).collect()
}

/// Reads each file once, and counts the faces held.
struct Meshes<'a> {
    job: &'a Path,
    known: HashMap<PathBuf, Part>,
    faces: u64,
}

impl Meshes<'_> {
    fn part(&mut self, item: &ItemType) -> Result<Part, String> {
        let part = match (&item.path, &item.mesh) {
            (Some(path), None) => match self.known.entry(locate(self.job, path)) {
                Occupied(known) => return Ok(known.get().clone()),
                Vacant(slot) => {
                    let part = read_part(slot.key()).map_err(|error| error.to_string())?;
                    slot.insert(part).clone()
                }
            },
            (None, Some(Surface { vertices, faces })) => {
                Part::new("mesh", Mesh::new(vertices.iter().copied(), faces).map_err(|error| error.to_string())?)
            }
            _ => return Err("it needs either a path or a mesh".into()),
        };
        self.faces += part.mesh.faces().len() as u64;
        Ok(part)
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
