//! Closed triangle meshes, and how they are made from what files hold.

mod edges;
mod error;
mod holes;
mod orient;
mod polygon;
mod prism;
mod shells;
mod surface;
mod weld;

use std::sync::OnceLock;

pub use self::error::MeshError;
pub(crate) use self::surface::{Face, Surface};
use crate::geometry::{Bounds, Triangle, Vector3, is_finite};
use crate::limits;

/// A solid, bounded by triangles that face outwards. It may have holes, sealed voids and several shells.
#[derive(Debug, Clone)]
pub struct Mesh {
    pub(crate) points: Vec<Vector3>,
    faces: Vec<[u32; 3]>,
    /// For each face, whether it bounds a sealed void.
    is_void: Vec<bool>,
    /// The largest face of each shell that is no void.
    landmarks: Vec<usize>,
    mended: usize,
    holes: usize,
    volume: f64,
    pub(crate) bounds: Bounds,
    surface: OnceLock<Surface>,
}

impl Mesh {
    /// A mesh from polygons, each a list of indices into `vertices`.
    ///
    /// Equal vertices are joined, polygons become triangles, small holes are closed, and
    /// faces that look inwards are turned over.
    pub fn new(
        vertices: impl IntoIterator<Item = [f64; 3]>,
        faces: impl IntoIterator<Item = impl AsRef<[u32]>>,
    ) -> Result<Self, MeshError> {
        let points: Vec<Vector3> = vertices.into_iter().map(Vector3::from).collect();
        let mut triangles = Vec::new();
        for (face, corners) in (1..).zip(faces) {
            let corners = corners.as_ref();
            for &corner in corners {
                let point = points.get(corner as usize).ok_or(MeshError::NoSuchVertex { face })?;
                if !is_finite(point) || point.abs().max() > limits::LENGTH {
                    return Err(MeshError::BadCoordinate { face });
                }
            }
            if corners.len() > limits::FACE_CORNERS || triangles.len() >= limits::MESH_FACES {
                return Err(MeshError::TooLarge);
            }
            polygon::triangulate(&points, corners, &mut triangles);
        }
        Self::of_triangles(points, triangles)
    }

    fn of_triangles(mut points: Vec<Vector3>, mut faces: Vec<[u32; 3]>) -> Result<Self, MeshError> {
        if faces.is_empty() {
            return Err(MeshError::Empty);
        }
        weld::weld(&mut points, &mut faces);
        let bounds = Bounds::of(points.iter().copied());
        let size = bounds.size().max();
        if size < limits::LEAST_SIZE {
            return Err(MeshError::Flat);
        }
        if bounds.centre().abs().max() > limits::REMOTENESS * size {
            return Err(MeshError::Remote);
        }
        let as_read = faces.clone();
        let holes = holes::close(&points, &mut faces);
        let shells = orient::orient(&points, &mut faces)?;
        let is_void = vec![false; faces.len()];
        let surface = OnceLock::new();
        let mut mesh =
            Self { points, faces, is_void, landmarks: Vec::new(), mended: 0, holes, volume: 0.0, bounds, surface };
        shells::turn_outwards(&mut mesh, &shells);
        mesh.mended = mesh.faces.iter().zip(&as_read).filter(|(now, before)| now != before).count();
        if mesh.volume > 1e-10 * size.powi(3) { Ok(mesh) } else { Err(MeshError::Flat) }
    }

    /// The vertices, where they were given.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = [f64; 3]> {
        self.points.iter().map(|&point| point.into())
    }

    /// The triangles, as indices into the vertices, counter-clockwise from outside.
    pub fn faces(&self) -> &[[u32; 3]] {
        &self.faces
    }

    /// The volume of its material.
    pub fn volume(&self) -> f64 {
        self.volume
    }

    /// Its extent along x, y and z.
    pub fn size(&self) -> [f64; 3] {
        self.bounds.size().into()
    }

    /// How many triangles were turned over.
    pub fn mended_faces(&self) -> usize {
        self.mended
    }

    /// How many small holes were closed.
    pub fn mended_holes(&self) -> usize {
        self.holes
    }

    pub(crate) fn triangle(&self, face: usize) -> Triangle {
        Triangle(self.faces[face].map(|corner| self.points[corner as usize]))
    }

    pub(crate) fn triangles(&self) -> impl Iterator<Item = Triangle> {
        (0..self.faces.len()).map(|face| self.triangle(face))
    }

    /// The triangles of the solid with its sealed voids filled.
    pub(crate) fn outer_triangles(&self) -> impl Iterator<Item = Triangle> {
        self.triangles().zip(&self.is_void).filter(|(_, is_void)| !**is_void).map(|(triangle, _)| triangle)
    }

    /// One large triangle of each shell.
    pub(crate) fn landmarks(&self) -> impl Iterator<Item = Triangle> {
        self.landmarks.iter().map(|&face| self.triangle(face))
    }

    pub(crate) fn surface(&self) -> &Surface {
        self.surface.get_or_init(|| Surface::new(self.triangles()))
    }

    /// Whether `point` is in the solid or in one of its sealed voids.
    pub(crate) fn encloses(&self, point: Vector3) -> bool {
        self.surface().winding(point, |face| !self.is_void[face]) != 0
    }
}

#[cfg(test)]
mod hole_tests;
#[cfg(test)]
mod tests;
