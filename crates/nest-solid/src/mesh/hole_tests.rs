use rand::RngExt;

use super::*;
use crate::test_solids::*;

fn without(mesh: &Mesh, is_lost: impl Fn(usize) -> bool) -> Result<Mesh, MeshError> {
    let kept = mesh.faces().iter().enumerate().filter(|(index, _)| !is_lost(*index));
    Mesh::new(mesh.vertices(), kept.map(|(_, face)| face))
}

#[test]
fn any_triangle_of_a_cube_is_put_back() {
    for lost in 0..12 {
        let mesh = without(&cube(2.0), |face| face == lost).unwrap();
        assert_eq!((mesh.mended_holes(), mesh.mended_faces(), mesh.faces().len()), (1, 0, 12));
        assert!((mesh.volume() - 8.0).abs() < 1e-12);
    }
}

#[test]
fn scattered_holes_that_merge_and_meet_at_corners_are_closed() {
    let (mut random, ring) = (random(29), torus(3.0, 1.0, 24));
    for _ in 0..100 {
        let is_lost: Vec<bool> = ring.faces().iter().map(|_| random.random_bool(0.05)).collect();
        let mesh = without(&ring, |face| is_lost[face]).unwrap();
        assert!(mesh.mended_holes() > 10 && (mesh.volume() / ring.volume() - 1.0).abs() < 0.002);
        assert_eq!(mesh.mended_faces(), 0);
        let again = without(&mesh, |_| false).unwrap();
        assert_eq!((again.mended_holes(), again.mended_faces()), (0, 0));
    }
}

#[test]
fn a_corner_on_the_edge_of_another_face_leaves_no_crack() {
    let mut faces: Vec<Vec<u32>> = CUBE_FACES.map(Vec::from).into();
    faces[2].insert(1, 8);
    let mesh = Mesh::new(cube_corners(0.0, 2.0).into_iter().chain([[1.0, 0.0, 0.0]]), faces).unwrap();
    assert!(mesh.mended_holes() == 1 && (mesh.volume() - 8.0).abs() < 1e-12);
}

#[test]
fn a_large_hole_many_holes_and_a_face_too_many_are_refused() {
    let ring = torus(3.0, 1.0, 24);
    let doubled = Mesh::new(ring.vertices(), ring.faces().iter().chain(&ring.faces()[..1]));
    for result in [without(&ring, |face| face < 96), without(&ring, |face| face % 6 == 0), doubled] {
        assert!(matches!(result, Err(MeshError::NotClosed { .. })));
    }
}
