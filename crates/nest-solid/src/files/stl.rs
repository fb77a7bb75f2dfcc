//! STL. `stl_io` parses it, once it is in the one spelling that the crate knows.

use std::io::Cursor;

use stl_io::Vector;

use super::source;
use crate::geometry::Vector3;
use crate::{Job, Layout, Mesh, MeshError, limits};

const HEADER: usize = 80;
const FIRST_FACET: usize = HEADER + 4;
const FACET: usize = 50;

/// The mesh, and a warning if the file's size and its count of facets disagree.
pub fn parse(bytes: Vec<u8>) -> Result<(Mesh, Option<String>), String> {
    let count = bytes.get(HEADER..).and_then(<[u8]>::first_chunk).map(|&count| u32::from_le_bytes(count) as usize);
    let held = bytes.len().saturating_sub(FIRST_FACET) / FACET;
    if count == Some(held) {
        return Ok((parse_binary(bytes, held)?, None));
    }
    // Many binary headers begin with "solid" too.
    let start = source::text(&bytes[..bytes.len().min(1024)]);
    if !start.contains('\0') && start.trim_start().to_lowercase().starts_with("solid") {
        return Ok((parse_text(&source::text(&bytes))?, None));
    }
    let count = count.ok_or("it neither starts with \"solid\" nor is long enough for a binary STL")?;
    let mismatch = format!("as a binary STL it should hold {count} facets, but its size is that of {held}");
    let mesh = parse_miscounted(bytes, count, held).map_err(|cause| format!("{mismatch}{cause}"))?;
    let warning = format!("{mismatch}; read {}", mesh.faces().len());
    Ok((mesh, Some(warning)))
}

/// Some programs never fill in the count, and others pad the file. The reading that closes best is the right one.
fn parse_miscounted(bytes: Vec<u8>, count: usize, held: usize) -> Result<Mesh, String> {
    if count > held {
        // A file that was cut short must not pass for one with a hole.
        let is_whole = bytes.len() == FIRST_FACET + held * FACET;
        return parse_binary(bytes, held)
            .ok()
            .filter(|mesh| is_whole && mesh.mended_holes() == 0)
            .ok_or_else(String::new);
    }
    let all = parse_binary(bytes.clone(), held);
    let best = match all {
        Ok(mesh) if mesh.mended_holes() == 0 => Ok(mesh),
        Ok(mesh) => {
            Ok(parse_binary(bytes, count).ok().filter(|it| it.mended_holes() < mesh.mended_holes()).unwrap_or(mesh))
        }
        Err(_) if count > 0 => parse_binary(bytes, count),
        Err(cause) => Err(cause),
    };
    best.map_err(|cause| format!(", and {cause}"))
}

/// The first `count` facets.
fn parse_binary(mut bytes: Vec<u8>, count: usize) -> Result<Mesh, String> {
    if count > limits::MESH_FACES {
        return Err(MeshError::TooLarge.to_string());
    }
    bytes[..HEADER].fill(0);
    bytes[HEADER..FIRST_FACET].copy_from_slice(&(count as u32).to_le_bytes());
    mesh(bytes, |facet| format!("facet {}", facet + 1))
}

fn parse_text(text: &str) -> Result<Mesh, String> {
    let mut plain = String::from("solid part\n");
    let mut starts = Vec::new();
    for (number, line) in (1_usize..).zip(source::lines(text)) {
        let line = line.trim().to_lowercase();
        if line.starts_with("facet") {
            // Normals are not needed, and are often wrong or no numbers.
            starts.push(number);
            plain += "facet normal 0 0 0\n";
        } else if !(line.is_empty() || line.starts_with("solid") || line.replace(' ', "").starts_with("endsolid")) {
            plain += &line.replace(',', ".");
            plain.push('\n');
        }
        if starts.len() > limits::MESH_FACES {
            return Err(MeshError::TooLarge.to_string());
        }
    }
    plain += "endsolid\n";
    let place =
        |facet: usize| starts.get(facet).map_or("after the last facet".into(), |line| format!("facet at line {line}"));
    mesh(plain.into_bytes(), place)
}

fn mesh(bytes: Vec<u8>, place: impl Fn(usize) -> String) -> Result<Mesh, String> {
    let mut source = Cursor::new(bytes);
    let mut vertices = Vec::new();
    for (index, facet) in stl_io::create_stl_reader(&mut source).map_err(|cause| cause.to_string())?.enumerate() {
        let facet = facet.map_err(|cause| format!("{}: {:.200}", place(index), cause.to_string()))?;
        vertices.extend(facet.vertices.map(|vertex| vertex.0.map(f64::from)));
    }
    drop(source);
    let faces = (0..vertices.len() as u32).step_by(3).map(|first| [first, first + 1, first + 2]);
    Mesh::new(vertices, faces).map_err(|error| error.to_string())
}

pub fn write(job: &Job, layout: &Layout) -> Vec<u8> {
    let placed = layout.copies(job).flat_map(|(part, pose)| part.mesh.triangles().map(|it| pose.place_triangle(&it)));
    let single = |point: Vector3| Vector::new(point.cast::<f32>().into());
    let facets = placed.map(|triangle| stl_io::Triangle {
        normal: single(triangle.vector_area().try_normalize(0.0).unwrap_or_default()),
        vertices: triangle.0.map(single),
    });
    let mut bytes = Vec::new();
    stl_io::write_stl(&mut bytes, facets.collect::<Vec<_>>().iter()).expect("memory takes any bytes");
    bytes
}
