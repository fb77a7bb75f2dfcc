//! Random parts, and their drawings.

use std::f64::consts::{PI, TAU};

use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use crate::plane::{At, Ring, left_of, pieces};

pub enum Contour {
    /// Vertices with their bulges, counter-clockwise.
    Polyline(Vec<(At, f64)>),
    /// Its centre, and its half axes along x and y. The first is the longer.
    Ellipse(At, f64, f64),
}

/// Its box starts at the origin.
pub struct Part {
    /// The outline, and then the holes.
    pub contours: Vec<Contour>,
    /// A point that is well inside its material. A short line is marked there.
    pub inside: At,
}

fn polygon(corners: &[[f64; 2]]) -> Contour {
    Contour::Polyline(corners.iter().map(|&corner| (At::from(corner), 0.0)).collect())
}

fn rectangle(x: f64, y: f64, length: f64, width: f64, radius: f64) -> Contour {
    let [right, top] = [x + length, y + width];
    if radius == 0.0 {
        return polygon(&[[x, y], [right, y], [right, top], [x, top]]);
    }
    let quarter = (PI / 8.0).tan();
    let corners = [(right, y, At::x()), (right, top, At::y()), (x, top, -At::x()), (x, y, -At::y())];
    let rounded = corners
        .map(|(x, y, way)| [(At::new(x, y) - way * radius, quarter), (At::new(x, y) + left_of(way) * radius, 0.0)]);
    Contour::Polyline(rounded.concat())
}

fn circle(x: f64, y: f64, radius: f64) -> Contour {
    Contour::Polyline(vec![(At::new(x + radius, y), 1.0), (At::new(x - radius, y), 1.0)])
}

pub fn any_part(random: &mut Random) -> Part {
    let length = f64::from(random.random_range(12..20)) * 5.0;
    let width = f64::from(random.random_range(7..12)) * 5.0;
    let half = width / 2.0;
    let (contours, inside) = match random.random_range(0..10) {
        0 | 1 => (vec![rectangle(0.0, 0.0, length, width, 0.0)], [8.0, 8.0]),
        2 => (vec![rectangle(0.0, 0.0, length, width, 6.0), circle(length / 2.0, half, 7.0)], [8.0, 8.0]),
        3 => (vec![polygon(&[[0.0, 0.0], [length, 0.0], [0.0, width]]), circle(16.0, 12.0, 4.0)], [5.0, 5.0]),
        4 => (
            vec![polygon(&[[0.0, 0.0], [length, 0.0], [length, 20.0], [20.0, 20.0], [20.0, width], [0.0, width]])],
            [8.0, 8.0],
        ),
        5 => (vec![circle(70.0, 70.0, 70.0), circle(70.0, 70.0, 56.0)], [5.0, 70.0]),
        6 => (vec![rectangle(0.0, 0.0, 150.0, 110.0, 0.0), rectangle(15.0, 15.0, 120.0, 80.0, 0.0)], [6.0, 6.0]),
        7 => {
            let nose = length - half;
            let outline = [(0.0, 0.0, 0.0), (nose, 0.0, 1.0), (nose, width, 0.0), (0.0, width, -0.3)];
            let outline = Contour::Polyline(outline.map(|(x, y, bulge)| (At::new(x, y), bulge)).to_vec());
            (vec![outline, rectangle(22.0, half - 5.0, 24.0, 10.0, 4.0)], [20.0, 5.0])
        }
        8 => (vec![Contour::Ellipse(At::new(length / 2.0, half), length / 2.0, half)], [length / 2.0, half]),
        _ => (vec![rectangle(0.0, 0.0, 30.0, 25.0, 0.0), circle(18.0, 14.0, 5.0)], [5.0, 5.0]),
    };
    Part { contours, inside: inside.into() }
}

impl Contour {
    /// Counter-clockwise.
    pub fn ring(&self) -> Ring {
        match *self {
            Self::Polyline(ref vertices) => {
                pieces(vertices, true).iter().flat_map(|piece| piece.points(0.0).split_off(1)).collect()
            }
            Self::Ellipse(centre, along, across) => {
                let turns = (0..400).map(|step| TAU * f64::from(step) / 400.0);
                turns.map(|turn| centre + At::new(along * turn.cos(), across * turn.sin())).collect()
            }
        }
    }

    fn entity(&self) -> String {
        match self {
            Self::Polyline(vertices) => {
                let tags: String =
                    vertices.iter().map(|(at, bulge)| format!("10\n{}\n20\n{}\n42\n{bulge}\n", at.x, at.y)).collect();
                format!("0\nLWPOLYLINE\n8\nCUT\n90\n{}\n70\n1\n{tags}", vertices.len())
            }
            Self::Ellipse(centre, along, across) => {
                let ratio = across / along;
                format!(
                    "0\nELLIPSE\n8\nCUT\n10\n{}\n20\n{}\n11\n{along}\n21\n0\n40\n{ratio}\n41\n0\n42\n{TAU}\n",
                    centre.x, centre.y
                )
            }
        }
    }
}

impl Part {
    pub fn dxf(&self) -> String {
        let contours: String = self.contours.iter().map(Contour::entity).collect();
        let [x, y] = [self.inside.x, self.inside.y];
        let marking = format!("0\nLINE\n8\nENGRAVE\n62\n1\n10\n{x}\n20\n{y}\n11\n{}\n21\n{y}\n", x + 2.0);
        let header = "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n";
        format!("{header}0\nSECTION\n2\nENTITIES\n{contours}{marking}0\nENDSEC\n0\nEOF\n")
    }
}
