use rand::RngExt;

use super::*;
use crate::test_solids::*;

#[test]
fn any_faces_of_a_cube_may_be_inverted() {
    for inverted in 0..64_u32 {
        let face = |(index, [a, b, c, d]): (usize, [u32; 4])| {
            if inverted >> index & 1 == 1 { [d, c, b, a] } else { [a, b, c, d] }
        };
        let mesh = Mesh::new(cube_corners(1.0, 3.0), CUBE_FACES.into_iter().enumerate().map(face)).unwrap();
        assert_eq!(mesh.mended_faces(), 2 * inverted.count_ones() as usize);
        assert!(mesh.triangles().all(|face| face.volume_from(Vector3::repeat(2.0)) > 0.0));
        assert!((mesh.volume() - 8.0).abs() < 1e-12);
    }
}

#[test]
fn a_void_stays_a_void_when_all_is_inside_out_and_a_body_apart_is_no_void() {
    let hollow = hollow_cube();
    let inverted = Mesh::new(hollow.vertices(), hollow.faces().iter().map(|&[a, b, c]| [c, b, a])).unwrap();
    assert_eq!([hollow.mended_faces(), inverted.mended_faces()], [0, 24]);
    let second = CUBE_FACES.map(|[a, b, c, d]| [d + 8, c + 8, b + 8, a + 8]);
    let apart = Mesh::new([cube_corners(0.0, 6.0), cube_corners(7.0, 8.0)].concat(), [CUBE_FACES, second].concat());
    for (mesh, volume) in [(hollow, 152.0), (inverted, 152.0), (apart.unwrap(), 217.0)] {
        assert!((mesh.volume() - volume).abs() < 1e-9);
    }
}

#[test]
fn a_gap_is_named_by_its_place() {
    let Err(MeshError::NotClosed { edges, from, to }) = Mesh::new(cube_corners(2.0, 5.0), &CUBE_FACES[..5]) else {
        panic!("an open box is not closed");
    };
    assert_eq!((edges, from[0], to[0]), (4, 5.0, 5.0));
}

#[test]
fn what_bounds_no_solid_is_refused() {
    let error = |vertices: &[[f64; 3]], faces: &[[u32; 4]]| Mesh::new(vertices.iter().copied(), faces).unwrap_err();
    assert_eq!(error(&cube_corners(0.0, 1.0), &[]), MeshError::Empty);
    assert_eq!(error(&cube_corners(0.0, 1.0)[..7], &CUBE_FACES), MeshError::NoSuchVertex { face: 2 });
    assert_eq!(error(&cube_corners(0.0, f64::NAN), &CUBE_FACES), MeshError::BadCoordinate { face: 1 });
    assert_eq!(error(&cube_corners(1.0, 1.0), &CUBE_FACES), MeshError::Flat);
    assert_eq!(error(&cube_corners(0.0, 1.0), &[[0, 1, 3, 2], [0, 2, 3, 1]]), MeshError::Flat);
    assert_eq!(error(&cube_corners(1e10, 1e10 + 1.0), &CUBE_FACES), MeshError::Remote);
}

#[test]
fn seams_from_rounding_close() {
    assert_eq!(torus(3.0, 1.0, 12).vertices().len(), 144);
}

#[test]
fn concave_faces_with_corners_in_line_make_a_closed_prism() {
    let mut random = random(5);
    for _ in 0..200 {
        let heights: Vec<f64> = (0..6).map(|_| f64::from(random.random_range(1..4))).collect();
        let base = (0..=6).map(|x| [f64::from(x), 0.0]);
        let roof = (0..6).rev().flat_map(|x| [[x as f64 + 1.0, heights[x]], [x as f64, heights[x]]]);
        let outline: Vec<[f64; 2]> = base.chain(roof).collect();
        let count = outline.len() as u32;
        let mut faces: Vec<Vec<u32>> = vec![(0..count).rev().collect(), (count..2 * count).collect()];
        faces.extend((0..count).map(|it| vec![it, (it + 1) % count, (it + 1) % count + count, it + count]));
        let vertices = [0.0, 1.0].into_iter().flat_map(|z| outline.iter().map(move |&[x, y]| [x, y, z]));
        let mesh = Mesh::new(vertices, faces).unwrap();
        let area: f64 = mesh.triangles().map(|face| face.vector_area().z.abs()).sum();
        assert!((area - 2.0 * heights.iter().sum::<f64>()).abs() < 1e-9 && (area - 2.0 * mesh.volume()).abs() < 1e-9);
    }
}

#[test]
fn rays_through_edges_and_corners_count_once() {
    let mut random = random(6);
    for _ in 0..50 {
        let blocks = Blocks::new(&mut random);
        assert!((blocks.mesh.volume() - blocks.cells.len() as f64).abs() < 1e-9);
        for index in 0..7 * 7 * 4 {
            let point = Vector3::from([index % 7, index / 7 % 7, index / 49 * 2 - 1].map(f64::from)) / 2.0;
            let holders =
                blocks.cells.iter().filter(|&&cell| (point - cell).add_scalar(-0.5).abs().max() <= 0.5).count();
            let around = [point.x, point.y].map(|it| if it.fract() == 0.0 { 2 } else { 1 }).iter().product();
            assert!((1..around).contains(&holders) || blocks.mesh.encloses(point) == (holders > 0), "{point}");
        }
    }
}
