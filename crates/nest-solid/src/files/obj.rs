//! Wavefront OBJ. `tobj` parses it, once all but the vertices and faces is gone, so that no other file is opened.

use std::fmt::Write;

use super::source;
use crate::{Job, Layout, Mesh, MeshError, limits};

pub fn parse(text: &str) -> Result<Mesh, String> {
    let (plain, numbers) = geometry(text)?;
    let options = tobj::LoadOptions { ignore_points: true, ignore_lines: true, ..Default::default() };
    let mut unread = plain.as_bytes();
    let loaded = tobj::load_obj_buf(&mut unread, &options, |_| Err(tobj::LoadError::OpenFileFailed));
    let (models, _) = loaded.map_err(|cause| {
        let last_read = plain.len() - unread.len();
        let index = match cause {
            tobj::LoadError::FaceVertexOutOfBounds => stray_face(&plain),
            _ => plain[..last_read].lines().count().checked_sub(1),
        };
        index.map_or(cause.to_string(), |index| format!("line {}: {cause}", numbers[index]))
    })?;
    let mesh = &models.first().ok_or(MeshError::Empty.to_string())?.mesh;
    let mut indices = mesh.indices.as_slice();
    // Without arities, all faces are triangles.
    let mut arities = mesh.face_arities.iter().map(|&arity| arity as usize);
    let faces = std::iter::from_fn(|| indices.split_off(..arities.next().unwrap_or(3)));
    Mesh::new(mesh.positions.as_chunks::<3>().0.iter().copied(), faces).map_err(|error| error.to_string())
}

/// The `v` and `f` statements without comments, colours, textures and normals, and the line number of each.
fn geometry(text: &str) -> Result<(String, Vec<usize>), String> {
    let mut plain = String::new();
    let mut numbers = Vec::new();
    let mut statement = String::new();
    for (number, line) in (1..).zip(source::lines(text)) {
        let line = line.split('#').next().unwrap_or_default().trim_end();
        statement.extend([line.trim_end_matches('\\'), " "]);
        if line.ends_with('\\') {
            continue;
        }
        let words: Vec<&str> = statement.split_whitespace().take(limits::FACE_CORNERS + 2).collect();
        match words.split_first() {
            Some((&"v", coordinates)) => {
                plain.push('v');
                for word in coordinates.iter().take(3) {
                    plain.extend([" ", &word.replace(',', ".")]);
                }
            }
            Some((&"f", corners)) if corners.len() < 3 => {
                return Err(format!("line {number}: a face needs three corners"));
            }
            Some((&"f", corners)) => {
                plain.push('f');
                for word in corners.iter() {
                    plain.extend([" ", word.split('/').next().unwrap_or(word)]);
                }
            }
            _ => {}
        }
        if !(plain.is_empty() || plain.ends_with('\n')) {
            plain.push('\n');
            numbers.push(number);
        }
        if numbers.len() > 4 * limits::MESH_FACES {
            return Err(MeshError::TooLarge.to_string());
        }
        statement.clear();
    }
    Ok((plain, numbers))
}

/// The first statement that names a vertex that does not exist.
fn stray_face(plain: &str) -> Option<usize> {
    let total = plain.lines().filter(|line| line.starts_with('v')).count() as i64;
    let mut so_far = 0;
    plain.lines().position(|line| {
        so_far += i64::from(line.starts_with('v'));
        let is_stray = |index: i64| index == 0 || index > total || index < -so_far;
        line.starts_with('f') && line.split(' ').filter_map(|word| word.parse().ok()).any(is_stray)
    })
}

pub fn write(job: &Job, layout: &Layout) -> Vec<u8> {
    let mut text = String::new();
    let mut first = 1;
    for (index, (part, pose)) in layout.copies(job).enumerate() {
        let name = part.name.replace(|letter: char| !letter.is_alphanumeric() && !"-_.".contains(letter), "_");
        let _ = writeln!(text, "o {name}-{index}");
        for [x, y, z] in part.mesh.vertices().map(|vertex| pose.apply(vertex)) {
            let _ = writeln!(text, "v {x} {y} {z}");
        }
        for [a, b, c] in part.mesh.faces().iter().map(|face| face.map(|corner| first + corner as usize)) {
            let _ = writeln!(text, "f {a} {b} {c}");
        }
        first += part.mesh.vertices().len();
    }
    text.into_bytes()
}
