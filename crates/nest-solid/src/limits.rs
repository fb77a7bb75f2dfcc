//! How large a job may be.

/// The bytes of one file: a binary STL of five million faces.
pub const FILE_BYTES: u64 = 256 << 20;
/// The bytes of all models in a 3MF archive: about ten million faces.
pub const UNPACKED_BYTES: u64 = 1 << 30;
/// The objects and components of a 3MF file, each counted as often as it is used.
pub const COMPONENTS: usize = 1_000_000;
/// Components within components.
pub const COMPONENT_DEPTH: usize = 64;
/// The faces of one mesh.
pub const MESH_FACES: usize = 2_000_000;
/// The corners of one face.
pub const FACE_CORNERS: usize = 10_000;
/// The faces of all copies together, which the packed STL has to hold.
pub const JOB_FACES: u64 = 10_000_000;
/// The copies of all parts together.
pub const COPIES: u64 = 10_000;
/// Any coordinate or length.
pub const LENGTH: f64 = 1e12;
/// The longest side of a mesh, at least.
pub const LEAST_SIZE: f64 = 1e-9;
/// A mesh's distance from the origin, in its own sizes. Farther out, rounding would reach the check's tolerance.
pub const REMOTENESS: f64 = 1e8;
/// Turns about the vertical: one every 5 degrees.
pub const TURNS: u32 = 72;
