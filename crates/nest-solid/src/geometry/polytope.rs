use super::{AXES, Bounds, Corners, Plane, Triangle, Vector3, perpendicular};

/// Points this share of the size apart are one.
const GRAIN: f64 = 1e-11;

/// A convex body, made by cutting pieces off a box. Each face is clipped by itself, so rounding cannot tangle them.
#[derive(Debug, Clone)]
pub struct Polytope {
    centre: Vector3,
    size: f64,
    planes: Vec<Plane>,
    /// One for each plane, counter-clockwise from outside.
    faces: Vec<Corners>,
}

impl Polytope {
    pub fn of_box(bounds: Bounds) -> Self {
        let size = bounds.size().norm();
        let mut polytope = Self { centre: bounds.centre(), size, planes: Vec::new(), faces: Vec::new() };
        for axis in AXES {
            polytope.cut(Plane::through(bounds.max, axis));
            polytope.cut(Plane::through(bounds.min, -axis));
        }
        polytope
    }

    /// Keeps what is behind `plane`.
    pub fn cut(&mut self, plane: Plane) {
        let slack = GRAIN * self.size;
        for face in &mut self.faces {
            if face.iter().any(|&corner| plane.height(corner) > slack) {
                *face = plane.clip(face, slack);
            }
        }
        let middle = self.centre - plane.normal * plane.height(self.centre);
        let across = perpendicular(plane.normal) * 2.0 * self.size;
        let along = plane.normal.cross(&across);
        let square = Corners::from([middle + across, middle + along, middle - across, middle - along]);
        self.faces.push(self.planes.iter().fold(square, |face, other| other.clip(&face, slack)));
        self.planes.push(plane);
    }

    /// The body with each face moved out by `margin`. It holds all points within that distance.
    pub fn grown(&self, margin: f64) -> Self {
        let mut grown = Self::of_box(Bounds::of(self.corners()).grown(margin));
        let slanted = self.planes().filter(|plane| plane.normal.abs().max() < 1.0 - GRAIN);
        for plane in slanted {
            grown.cut(Plane { offset: plane.offset + margin, ..plane });
        }
        grown
    }

    /// The planes of its faces.
    pub fn planes(&self) -> impl Iterator<Item = Plane> {
        self.planes.iter().zip(&self.faces).filter(|(_, face)| face.len() > 2).map(|(plane, _)| *plane)
    }

    /// Each corner, once for each face that it is on.
    pub fn corners(&self) -> impl Iterator<Item = Vector3> {
        self.faces.iter().flatten().copied()
    }

    /// Each corner once.
    pub fn vertices(&self) -> Vec<Vector3> {
        let mut vertices: Vec<Vector3> = Vec::new();
        for corner in self.corners() {
            if vertices.iter().all(|vertex| (vertex - corner).norm_squared() > (100.0 * GRAIN * self.size).powi(2)) {
                vertices.push(corner);
            }
        }
        vertices
    }

    pub fn triangles(&self) -> impl Iterator<Item = Triangle> {
        self.faces.iter().flat_map(|face| (2..face.len()).map(|end| Triangle([face[0], face[end - 1], face[end]])))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cut_through_three_corners_of_a_cube_leaves_a_tetrahedron() {
        let mut body = Polytope::of_box(Bounds { min: Vector3::zeros(), max: Vector3::repeat(1.0) });
        body.cut(Plane::through(Vector3::x(), Vector3::repeat(1.0).normalize()));
        let volume: f64 = body.triangles().map(|triangle| triangle.volume_from(Vector3::repeat(5.0))).sum();
        assert_eq!((body.vertices().len(), body.planes().count()), (4, 4));
        assert!((volume - 1.0 / 6.0).abs() < 1e-12);
    }
}
