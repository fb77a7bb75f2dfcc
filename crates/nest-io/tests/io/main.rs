//! The readers and writers, through the crate's public surface.

mod cases;
mod cut_files;
mod drawings;
mod dxf;
mod fills;
mod garments;
mod hostile;
mod mending;
mod orders;
mod patterns;
mod pens;
mod projects;
mod real_files;
mod round_trip;
mod sketches;
mod sparrow;
mod svg;
mod tool_paths;
mod versions;
