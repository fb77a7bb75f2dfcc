//! Curved, concave solids with many faces, no two alike.

use std::f64::consts::{PI, TAU};

use anyhow::Result;
use nest_solid::{Mesh, Part};

/// A grid of this many quadrangles each way makes 20,000 triangles.
const STEPS: u32 = 100;

/// A surface about one unit across, by a shape from 0 to 1, an angle around and a share along.
type Surface = fn(f64, f64, f64) -> [f64; 3];

/// Each has a name, and says whether its two ends are points.
const FAMILIES: [(&str, Surface, bool); 5] =
    [("ring", ring, false), ("cup", cup, true), ("spool", spool, true), ("hook", hook, true), ("jack", jack, true)];

/// The solid at `index`, from 40 to 80 mm across, with its axis along x, y or z.
pub fn specimen(index: u32) -> Result<Part> {
    let (name, surface, has_poles) = FAMILIES[index as usize % FAMILIES.len()];
    let [size, shape] = [0.754_877_666, 0.569_840_291].map(|step: f64| (step * f64::from(index + 1)).fract());
    // At a pole, half of the triangles have no area.
    let rows = STEPS + u32::from(has_poles);
    let scale = 40.0 + 40.0 * size;
    let vertex = |at: u32| {
        let point =
            surface(shape, TAU * f64::from(at % STEPS) / f64::from(STEPS), f64::from(at / STEPS) / f64::from(rows));
        // Rounding makes one point of each pole.
        std::array::from_fn(|axis| (scale * point[(axis + index as usize) % 3] * 1e9).round() / 1e9)
    };
    let faces = (0..rows * STEPS).flat_map(|at| {
        let next = at / STEPS * STEPS + (at + 1) % STEPS;
        [[at, next, next + STEPS], [at, next + STEPS, at + STEPS]]
    });
    Ok(Part::new(format!("{index:02}-{name}"), Mesh::new((0..(rows + 1) * STEPS).map(vertex), faces)?))
}

fn revolved(around: f64, radius: f64, z: f64) -> [f64; 3] {
    [radius * around.cos(), radius * around.sin(), z]
}

fn ring(shape: f64, around: f64, along: f64) -> [f64; 3] {
    let tube = 0.07 + 0.07 * shape;
    revolved(around, 0.5 - tube + tube * (TAU * along).cos(), tube * (TAU * along).sin())
}

/// Out along the outside, and back along the inside.
fn cup(shape: f64, around: f64, along: f64) -> [f64; 3] {
    let wall = 0.04 * (PI * along).cos().cbrt();
    let angle = PI / 2.0 * (PI * along).sin();
    revolved(around, (0.46 + wall) * angle.sin(), -(0.35 + 0.3 * shape + wall) * angle.cos())
}

fn spool(shape: f64, around: f64, along: f64) -> [f64; 3] {
    let (sine, cosine) = (PI * along).sin_cos();
    revolved(around, sine * (0.1 + (0.5 + 0.3 * shape) * cosine * cosine), -0.5 * cosine)
}

/// A bent rod with round ends.
fn hook(shape: f64, around: f64, along: f64) -> [f64; 3] {
    let tube = 0.12 * (3.0 * (PI * along).sin()).tanh();
    let bend = -(1.7 + 0.8 * shape) * (PI * along).cos();
    revolved(bend, 0.38 + tube * around.cos(), tube * around.sin())
}

/// A ball with six arms.
fn jack(shape: f64, around: f64, along: f64) -> [f64; 3] {
    let direction = revolved(around, (PI * along).sin(), -(PI * along).cos());
    let arms: f64 = direction.iter().map(|part| part.powi(12)).sum();
    direction.map(|part| part * (0.5 - (0.25 + 0.1 * shape) * (1.0 - arms)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_has_20000_faces_and_fills_under_half_of_its_box() {
        for index in 0..50 {
            let mesh = specimen(index).unwrap().mesh;
            assert_eq!(mesh.faces().len(), 20_000);
            assert!(mesh.volume() < 0.5 * mesh.size().iter().product::<f64>());
        }
    }
}
