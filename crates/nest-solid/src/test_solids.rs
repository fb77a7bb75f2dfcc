//! Solids and random values for the tests.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use nest_geom::Polygon;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use crate::Mesh;
use crate::geometry::{Matrix3, Vector3};

pub const CUBE_FACES: [[u32; 4]; 6] =
    [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];

pub fn random(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

/// A point with no coordinate beyond `reach`.
pub fn point(random: &mut Random, reach: f64) -> Vector3 {
    (Vector3::from(random.random::<[f64; 3]>()) * 2.0).add_scalar(-1.0) * reach
}

pub fn cube_corners(low: f64, high: f64) -> [[f64; 3]; 8] {
    crate::geometry::Bounds { min: Vector3::repeat(low), max: Vector3::repeat(high) }.corners().map(Into::into)
}

pub fn cube(side: f64) -> Mesh {
    Mesh::new(cube_corners(0.0, side), CUBE_FACES).unwrap()
}

/// A cube of side 6 around a sealed void of side 4.
pub fn hollow_cube() -> Mesh {
    let inner = CUBE_FACES.map(|[a, b, c, d]| [d + 8, c + 8, b + 8, a + 8]);
    Mesh::new([cube_corners(0.0, 6.0), cube_corners(1.0, 5.0)].concat(), [CUBE_FACES, inner].concat()).unwrap()
}

/// A ring around the z axis. Its seams close only to within rounding.
pub fn torus(radius: f64, tube: f64, steps: u32) -> Mesh {
    let vertex = |index: u32| {
        let [around, across] =
            [index / (steps + 1), index % (steps + 1)].map(|it| TAU * f64::from(it) / f64::from(steps));
        let reach = radius + tube * across.cos();
        [reach * around.cos(), reach * around.sin(), tube * across.sin()]
    };
    let firsts = (0..steps * steps).map(|index| index / steps * (steps + 1) + index % steps);
    Mesh::new((0..(steps + 1).pow(2)).map(vertex), firsts.map(|it| [it, it + steps + 1, it + steps + 2, it + 1]))
        .unwrap()
}

/// A frame around the z axis, centred on the origin, whose bars are one thick.
pub fn frame(length: f64, width: f64) -> Mesh {
    let rectangle = |x: f64, y: f64| vec![(-x, -y), (x, -y), (x, y), (-x, y)];
    let [outer, inner] = [0.0, 1.0].map(|bar| rectangle(length / 2.0 - bar, width / 2.0 - bar));
    let upright = Mesh::prism(&Polygon::with_holes(outer, [inner]).unwrap(), 1.0).unwrap();
    Mesh::new(upright.vertices().map(|[x, y, z]| [x, y, z - 0.5]), upright.faces()).unwrap()
}

/// The turns that put each of three long frames through the next.
pub fn borromean_turns() -> [Matrix3; 3] {
    let next = Matrix3::from_columns(&[Vector3::y(), Vector3::z(), Vector3::x()]);
    [Matrix3::identity(), next, next * next]
}

/// Unit cubes on a grid of 3 × 3 × 3, which may meet at mere edges or corners.
pub struct Blocks {
    pub cells: Vec<Vector3>,
    pub mesh: Mesh,
}

impl Blocks {
    pub fn new(random: &mut Random) -> Self {
        let cells: BTreeSet<[i32; 3]> = (0..9).map(|_| [(); 3].map(|()| random.random_range(0..3))).collect();
        let cells: Vec<Vector3> = cells.into_iter().map(|cell| cell.map(f64::from).into()).collect();
        let outward = [-Vector3::z(), Vector3::z(), -Vector3::y(), Vector3::y(), -Vector3::x(), Vector3::x()];
        let (mut vertices, mut faces) = (Vec::new(), Vec::new());
        for &cell in &cells {
            let bare = CUBE_FACES.iter().zip(outward).filter(|(_, way)| !cells.contains(&(cell + way)));
            faces.extend(bare.map(|(face, _)| face.map(|corner| corner + vertices.len() as u32)));
            vertices.extend(cube_corners(0.0, 1.0).map(|corner| <[f64; 3]>::from(cell + Vector3::from(corner))));
        }
        Self { mesh: Mesh::new(vertices, faces).unwrap(), cells }
    }

    pub fn overlaps(&self, other: &Self, offset: Vector3) -> bool {
        self.gaps(other, offset).iter().any(|gap| gap.max() < -1e-9)
    }

    /// Whether `other` comes to overlap as it moves on from an `offset` in halves, along an axis or a diagonal.
    pub fn is_in_the_way(&self, other: &Self, offset: Vector3, direction: Vector3) -> bool {
        let step = direction / direction.amax() / 4.0;
        (1..32).any(|steps| self.overlaps(other, offset + step * f64::from(steps)))
    }

    /// For each pair of cubes, their gap along each axis, when `other` is shifted by `offset`.
    pub fn gaps(&self, other: &Self, offset: Vector3) -> Vec<Vector3> {
        self.cells
            .iter()
            .flat_map(|a| other.cells.iter().map(move |b| (b + offset - a).abs().add_scalar(-1.0)))
            .collect()
    }
}
