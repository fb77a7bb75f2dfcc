//! Reads meshes and jobs, and turns layouts into the contents of files.

mod document;
mod error;
mod items;
mod obj;
mod picture;
mod source;
mod stl;

use std::path::Path;

pub use self::document::{read_job, read_layout};
pub use self::error::FileError;
use crate::{Job, Layout, Mesh, Part};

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
}

impl Format {
    /// The format that the path's extension names, in any case.
    pub fn of(path: impl AsRef<Path>) -> Option<Self> {
        match path.as_ref().extension()?.to_str()?.to_lowercase().as_str() {
            "json" => Some(Self::Json),
            "stl" => Some(Self::Stl),
            "obj" => Some(Self::Obj),
            "png" => Some(Self::Png),
            "svg" => Some(Self::Svg),
            _ => None,
        }
    }

    /// The contents of a file that holds `layout`.
    pub fn encode(self, job: &Job, layout: &Layout) -> Vec<u8> {
        match self {
            Self::Json => document::write(job, layout),
            Self::Stl => stl::write(job, layout),
            Self::Obj => obj::write(job, layout),
            Self::Png => picture::png(job, layout),
            Self::Svg => picture::svg(job, layout).into_bytes(),
        }
    }
}

/// One copy of the mesh in an STL or OBJ file, named after the file. All that the file holds is one rigid part.
pub fn read_part(path: impl AsRef<Path>) -> Result<Part, FileError> {
    let path = path.as_ref();
    let read = || -> Result<Mesh, String> {
        match Format::of(path) {
            Some(Format::Stl) => stl::parse(source::read(path)?),
            Some(Format::Obj) => obj::parse(&source::text(&source::read(path)?)),
            _ => Err("a mesh must be an .stl or .obj file".into()),
        }
    };
    let mesh = read().map_err(|cause| FileError::new(path, cause))?;
    let part = Part::new(path.file_stem().unwrap_or_default().to_string_lossy(), mesh);
    Ok(Part { file: Some(path.into()), ..part })
}

#[cfg(test)]
mod tests;
