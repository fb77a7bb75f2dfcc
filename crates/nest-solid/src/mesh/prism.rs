use std::ops::Range;

use nest_geom::Polygon;

use super::{Mesh, MeshError, polygon};

impl Mesh {
    /// The solid that `outline` sweeps from z = 0 up to `height`.
    pub fn prism(outline: &Polygon, height: f64) -> Result<Self, MeshError> {
        let flat: Vec<[f64; 2]> = outline.rings().iter().flatten().map(|point| [point.x, point.y]).collect();
        let count = flat.len() as u32;
        let mut rings = Vec::new();
        for ring in outline.rings() {
            let start = rings.last().map_or(0, |last: &Range<u32>| last.end);
            rings.push(start..start + ring.len() as u32);
        }
        let mut faces = Vec::new();
        for [a, b, c] in polygon::fill(&flat, &rings) {
            faces.extend([[c, b, a], [a + count, b + count, c + count]]);
        }
        for ring in rings {
            for (from, to) in ring.clone().zip(ring.cycle().skip(1)) {
                faces.extend([[from, to, to + count], [from, to + count, from + count]]);
            }
        }
        Self::new([0.0, height].into_iter().flat_map(|z| flat.iter().map(move |&[x, y]| [x, y, z])), faces)
    }
}
