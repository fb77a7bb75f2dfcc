use crate::limits;

/// Why polygons do not bound a solid. Faces count from 1.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum MeshError {
    /// There are no faces.
    #[error("the mesh has no faces")]
    Empty,
    /// An index is past the last vertex.
    #[error("face {face} names a vertex that does not exist")]
    NoSuchVertex {
        /// The face with that index.
        face: usize,
    },
    /// A coordinate is not a number, or is far too large.
    #[error("face {face} has a coordinate that is not a number within ±{:e}", limits::LENGTH)]
    BadCoordinate {
        /// The face with that coordinate.
        face: usize,
    },
    /// The surface has a hole that is too large to mend, or a face too many.
    #[error(
        "the mesh is not closed: {edges} edges have an odd number of faces, the first from {from:?} to {to:?}; \
         only small holes are mended, so repair it in a mesh editor"
    )]
    NotClosed {
        /// How many edges are at fault.
        edges: usize,
        /// One end of the first.
        from: [f64; 3],
        /// Its other end.
        to: [f64; 3],
    },
    /// The faces cannot be made to agree on what is inside.
    #[error("the mesh has no clear inside: the faces at the edge from {from:?} to {to:?} contradict each other")]
    NoInside {
        /// One end of an edge where they disagree.
        from: [f64; 3],
        /// Its other end.
        to: [f64; 3],
    },
    /// It has no volume.
    #[error("the mesh encloses no volume")]
    Flat,
    /// Its coordinates are too large for its size to be resolved.
    #[error("the mesh is over {:e} times its size from the origin: move it closer", limits::REMOTENESS)]
    Remote,
    /// It is beyond the limits.
    #[error("the mesh has over {} faces, or a face with over {} corners", limits::MESH_FACES, limits::FACE_CORNERS)]
    TooLarge,
}
