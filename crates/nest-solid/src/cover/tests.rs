use super::*;
use crate::test_solids::*;

const DETAIL: Detail = Detail { pieces: 32, bulge: 0.005 };

fn volume(cover: &Cover) -> f64 {
    cover.pieces().flat_map(|piece| piece.polytope.triangles()).map(|face| face.volume_from(Vector3::zeros())).sum()
}

#[track_caller]
fn assert_covers(cover: &Cover, mesh: &Mesh) {
    let (mut random, centre) = (random(8), mesh.bounds.centre());
    let inner = (0..500)
        .map(|_| centre + point(&mut random, 0.5).component_mul(&mesh.bounds.size()))
        .filter(|&it| mesh.encloses(it));
    for point in inner.chain(mesh.outer_triangles().flat_map(|face| [face.0[0], face.centroid()])) {
        assert!(cover.pieces().any(|piece| piece.polytope.planes().all(|plane| plane.height(point - centre) < 1e-8)));
    }
}

#[test]
fn flat_faced_solids_are_covered_exactly_even_when_turned_and_rounded() {
    let mut random = random(9);
    for _ in 0..30 {
        let upright = Blocks::new(&mut random).mesh;
        let turn = nalgebra::Rotation3::new(point(&mut random, 1.0).normalize());
        let rounded = upright.points.iter().map(|&point| <[f64; 3]>::from((turn * point).cast::<f32>().cast::<f64>()));
        for (mesh, waste) in [(Mesh::new(rounded, upright.faces()).unwrap(), 0.05), (upright, 1e-9)] {
            let cover = Cover::new(&mesh, DETAIL, &|| false);
            assert_covers(&cover, &mesh);
            assert!(volume(&cover) < mesh.volume() * (1.0 + waste), "{} for {}", volume(&cover), mesh.volume());
        }
    }
}

#[test]
fn a_ring_is_covered_ever_more_closely() {
    let ring = torus(3.0, 1.0, 40);
    let covers = [1, 8, 64].map(|pieces| Cover::new(&ring, Detail { pieces, ..DETAIL }, &|| false));
    covers.iter().for_each(|cover| assert_covers(cover, &ring));
    let shares = covers.each_ref().map(|cover| volume(cover) / ring.volume());
    assert!(shares[0] > 1.4 && shares[1] < 1.2 && shares[2] < 1.08, "{shares:?}");
}

#[test]
fn a_sealed_void_is_filled() {
    assert!((volume(&Cover::new(&hollow_cube(), DETAIL, &|| false)) - 216.0).abs() < 1e-9);
}
