//! Reads meshes and jobs, and turns layouts into the contents of files.

mod document;
mod error;
mod obj;
mod picture;
mod source;
mod spread;
mod stl;
mod three_mf;

use std::path::Path;

pub use self::document::{read_job, read_layout};
pub use self::error::FileError;
use crate::{Job, Layout, Part};

/// A kind of file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A job, with a matrix for each copy once it is packed.
    Json,
    /// Triangles. They are read as text or binary, and written as binary.
    Stl,
    /// Wavefront polygons. Each copy is written as one object.
    Obj,
    /// A picture.
    Png,
    /// The same picture, with a caption.
    Svg,
    /// The 3D Manufacturing Format. Each part is written once, in millimetres, and each copy as a build item.
    ThreeMf,
}

impl Format {
    /// The format that the path's extension names, in any case.
    pub fn of(path: impl AsRef<Path>) -> Option<Self> {
        match path.as_ref().extension()?.to_str()?.to_lowercase().as_str() {
            "json" => Some(Self::Json),
            "stl" => Some(Self::Stl),
            "obj" => Some(Self::Obj),
            "3mf" => Some(Self::ThreeMf),
            "png" => Some(Self::Png),
            "svg" => Some(Self::Svg),
            _ => None,
        }
    }

    /// The contents of a file that holds `layout`. Several builds are stacked in JSON, and otherwise side by side.
    pub fn encode(self, job: &Job, layout: &Layout) -> Vec<u8> {
        match self {
            Self::Json => document::write(job, layout),
            Self::Stl => stl::write(job, &spread::side_by_side(job, layout)),
            Self::Obj => obj::write(job, &spread::side_by_side(job, layout)),
            Self::ThreeMf => three_mf::write(job, &spread::side_by_side(job, layout)),
            Self::Png => picture::png(job, layout),
            Self::Svg => picture::svg(job, layout).into_bytes(),
        }
    }
}

/// One copy of the mesh in an STL or OBJ file, named after the file. All that the file holds is one rigid part.
/// A 3MF file will do if it has one part, which then comes with its quantity.
pub fn read_part(path: impl AsRef<Path>) -> Result<Part, FileError> {
    let path = path.as_ref();
    let only = <[Part; 1]>::try_from(read_parts(path)?);
    only.map(|[part]| part).map_err(|parts| FileError::new(path, format!("it has {} parts, not one", parts.len())))
}

/// The one part in an STL or OBJ file, or the parts that a 3MF file builds, in millimetres and with their quantities.
pub fn read_parts(path: impl AsRef<Path>) -> Result<Vec<Part>, FileError> {
    let path = path.as_ref();
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let read = || -> Result<Vec<Part>, String> {
        match Format::of(path) {
            Some(Format::Stl) => {
                let (mesh, warning) = stl::parse(source::read(path)?)?;
                Ok(vec![Part { warnings: warning.into_iter().collect(), ..Part::new(&*name, mesh) }])
            }
            Some(Format::Obj) => Ok(vec![Part::new(&*name, obj::parse(&source::text(&source::read(path)?))?)]),
            Some(Format::ThreeMf) => three_mf::parse(source::read(path)?, &name),
            _ => Err("a mesh must be an .stl, .obj or .3mf file".into()),
        }
    };
    let parts = read().map_err(|cause| FileError::new(path, cause))?;
    Ok(parts.into_iter().map(|part| Part { file: Some(path.into()), ..part }).collect())
}

#[cfg(test)]
mod tests;
