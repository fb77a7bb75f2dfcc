//! Table 2 of Egeblad, Nielsen and Odgaard (2007), and prisms of our own that match it.
//!
//! The paper gives each of Ikonen's solids only by its faces, volume and bounding box.

use anyhow::Result;
use nest_geom::Polygon;
use nest_solid::Mesh;

use crate::profile::Profile;
use crate::report::{Figure, Row, Table};
use crate::runs::{Sample, Series};

pub const RECONSTRUCTED: &str =
    "The solids are reconstructions: prisms of our own, not Ikonen's, whose shapes are not published.";

type Rings = Vec<Vec<[f64; 2]>>;

pub struct Solid {
    name: &'static str,
    faces: f64,
    volume: f64,
    size: [f64; 3],
    /// Its section in the unit square, with walls of a thickness from 0 to 0.5.
    section: fn(f64) -> Rings,
    /// The axis along which it is drawn out.
    axis: usize,
}

const fn solid(
    name: &'static str,
    faces: f64,
    volume: f64,
    size: [f64; 3],
    section: fn(f64) -> Rings,
    axis: usize,
) -> Solid {
    Solid { name, faces, volume, size, section, axis }
}

pub static SOLIDS: [Solid; 8] = [
    solid("block", 12.0, 4.00, [1.00, 2.00, 2.00], square, 2),
    solid("part 2, a braced angle", 24.0, 2.88, [1.43, 1.70, 2.50], braced_angle, 2),
    solid("part 3, a channel", 28.0, 0.30, [1.42, 0.62, 1.00], channel, 2),
    solid("part 4, a tube", 52.0, 2.22, [1.63, 2.00, 2.00], tube, 2),
    solid("part 5, a flat angle", 20.0, 0.16, [2.81, 0.56, 0.20], angle, 2),
    solid("part 6, a tall angle", 20.0, 0.24, [0.45, 0.51, 2.50], angle, 2),
    solid("stick", 12.0, 0.18, [2.00, 0.30, 0.30], square, 2),
    solid("thin frame", 48.0, 1.25, [1.00, 3.00, 3.50], frame, 0),
];

const HEXAGON: [[f64; 2]; 6] = [[0.5, 0.0], [1.0, 0.25], [1.0, 0.75], [0.5, 1.0], [0.0, 0.75], [0.0, 0.25]];

fn square(_: f64) -> Rings {
    vec![vec![[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]]
}

fn angle(wall: f64) -> Rings {
    vec![vec![[0.0, 0.0], [1.0, 0.0], [1.0, wall], [wall, wall], [wall, 1.0], [0.0, 1.0]]]
}

fn braced_angle(wall: f64) -> Rings {
    let mut rings = angle(wall);
    rings[0].splice(3..4, [[wall + 0.2, wall], [wall, wall + 0.2]]);
    rings
}

fn channel(wall: f64) -> Rings {
    let far = 1.0 - wall;
    vec![vec![[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [far, 1.0], [far, wall], [wall, wall], [wall, 1.0], [0.0, 1.0]]]
}

fn frame(wall: f64) -> Rings {
    vec![HEXAGON.into(), HEXAGON.map(|corner| corner.map(|it| wall + it * (1.0 - 2.0 * wall))).into()]
}

/// A frame with a foot in place of its lowest corner.
fn tube(wall: f64) -> Rings {
    let mut rings = frame(wall);
    rings[0].splice(0..1, [[0.3, 0.0], [0.7, 0.0]]);
    rings
}

impl Solid {
    /// The prism whose walls give it the paper's volume.
    pub fn mesh(&self) -> Result<Mesh> {
        let mut thin = 0.0;
        let mut thick = 0.5;
        for _ in 0..40 {
            let wall = (thin + thick) / 2.0;
            if wall > 0.45 || self.with_walls(wall)?.volume() > self.volume { thick = wall } else { thin = wall }
        }
        self.with_walls(thick)
    }

    fn with_walls(&self, wall: f64) -> Result<Mesh> {
        let rings = (self.section)(wall);
        let prism = Mesh::prism(&Polygon::with_holes(rings[0].clone(), rings[1..].to_vec())?, 1.0)?;
        let stretched =
            |vertex: [f64; 3]| std::array::from_fn(|axis| vertex[(axis + 5 - self.axis) % 3] * self.size[axis]);
        Ok(Mesh::new(prism.vertices().map(stretched), prism.faces())?)
    }
}

pub fn table_2(_: Profile) -> Result<Table> {
    const COLUMNS: [&str; 5] = ["Faces", "Volume", "Length", "Width", "Height"];
    let mut table = Table::new("Reconstructions of the Ikonen solids", &["Solid"], COLUMNS);
    for solid in &SOLIDS {
        let series = Series::new(format!("ikonen-{}", solid.name), 1, 0.01, |_| {
            let mesh = solid.mesh()?;
            let ours = [mesh.faces().len() as f64, mesh.volume()].into_iter().chain(mesh.size());
            Ok(COLUMNS.into_iter().zip(ours).fold(Sample::default(), |sample, (name, value)| sample.with(name, value)))
        });
        let paper = [solid.faces, solid.volume].into_iter().chain(solid.size);
        table.push(Row::new(
            &[solid.name],
            paper.zip(COLUMNS).map(|(paper, name)| Figure::both(paper, series.mean(name))),
        ));
    }
    table.note(RECONSTRUCTED);
    Ok(table)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_reconstruction_matches_its_line() {
        for solid in &SOLIDS {
            let mesh = solid.mesh().unwrap();
            assert_eq!((mesh.faces().len() as f64, mesh.size()), (solid.faces, solid.size), "{}", solid.name);
            assert!((mesh.volume() - solid.volume).abs() < 1e-6, "{}", solid.name);
        }
    }
}
