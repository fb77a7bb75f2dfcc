//! Parts as upright runs of cubic cells, at the pitches that the survey uses.

use std::sync::OnceLock;

use super::tuning;
use crate::geometry::{Bounds, Plane, Vector3};
use crate::search::shapes::Shapes;

/// Where a column is sampled, in cells. No two share a row, so that a thin wall is seldom missed.
const SAMPLES: [[f64; 2]; 4] = [[0.125, 0.375], [0.375, 0.875], [0.625, 0.125], [0.875, 0.625]];

/// Cells above each other that are about equally full.
#[derive(Debug, Clone, Copy)]
pub struct Run {
    pub column: [u16; 2],
    pub bottom: u16,
    pub top: u16,
    pub fullness: f32,
}

/// One orientation, with half the spacing around it, centred in a block of cells.
pub struct Block {
    pub cells: [usize; 3],
    pub runs: Vec<Run>,
}

/// Blocks are made when they are first asked for.
pub struct Voxels<'a> {
    shapes: &'a Shapes<'a>,
    largest: f64,
    blocks: Vec<[OnceLock<Block>; tuning::FINER_LEVELS + 1]>,
}

impl<'a> Voxels<'a> {
    pub fn new(shapes: &'a Shapes<'a>) -> Self {
        let largest = shapes.catalog.items.iter().map(|item| item.size).fold(0.0, f64::max);
        Self { shapes, largest, blocks: shapes.catalog.orientations.iter().map(|_| Default::default()).collect() }
    }

    /// The level that suits a part of `size`.
    pub fn level(&self, size: f64) -> usize {
        ((2.0 * (self.largest / size).log2()).round() as usize).min(tuning::FINER_LEVELS)
    }

    pub fn pitch(&self, level: usize) -> f64 {
        self.largest / tuning::CELLS_PER_PART / (level as f64 / 2.0).exp2()
    }

    pub fn block(&self, orientation: usize, level: usize) -> &Block {
        self.blocks[orientation][level].get_or_init(|| self.voxelise(orientation, self.pitch(level)))
    }

    fn voxelise(&self, orientation: usize, pitch: f64) -> Block {
        let shape = self.shapes.get(orientation);
        let margin = self.shapes.catalog.job.spacing / 2.0;
        let turn = shape.orientation.turn;
        let pivot = shape.orientation.pivot;
        let half = shape.orientation.half.add_scalar(margin);
        let counts = (2.0 * half / pitch).map(|count| count.round().max(1.0));
        // The part is stretched to fill its cells, so that one thinner than a cell still shows.
        let scale = (2.0 * half).component_div(&counts);
        let cells = <[f64; 3]>::from(counts).map(|count| count as usize);
        let mut fullness = vec![0.0_f32; cells.iter().product()];
        for piece in shape.cover.pieces() {
            let bounds = Bounds::of(piece.vertices.iter().map(|&vertex| turn * vertex + pivot)).grown(margin);
            let low = (bounds.min + half).component_div(&scale);
            let high = (bounds.max + half).component_div(&scale);
            let in_cells = |plane: Plane| {
                let normal = turn * plane.normal;
                (normal.component_mul(&scale), plane.offset + margin + normal.dot(&(pivot + half)))
            };
            let planes: Vec<(Vector3, f64)> = piece.polytope.planes().map(in_cells).collect();
            let across = |axis: usize| low[axis] as usize..(high[axis].ceil() as usize).min(cells[axis]);
            for (x, y) in across(0).flat_map(|x| across(1).map(move |y| (x, y))) {
                let column = &mut fullness[(x * cells[1] + y) * cells[2]..][..cells[2]];
                for [right, back] in SAMPLES {
                    let [bottom, top] =
                        pierce(&planes, Vector3::new(x as f64 + right, y as f64 + back, 0.0), [low.z, high.z]);
                    for (z, cell) in column.iter_mut().enumerate().take(top.ceil() as usize).skip(bottom as usize) {
                        *cell +=
                            (top.min(z as f64 + 1.0) - bottom.max(z as f64)).max(0.0) as f32 / SAMPLES.len() as f32;
                    }
                }
            }
        }
        Block { cells, runs: runs(&fullness, cells) }
    }
}

/// The part of `range` in which the upright line through `foot` is behind all planes.
fn pierce(planes: &[(Vector3, f64)], foot: Vector3, range: [f64; 2]) -> [f64; 2] {
    planes.iter().fold(range, |[bottom, top], &(normal, offset)| match offset - normal.dot(&foot) {
        room if normal.z > 0.0 => [bottom, top.min(room / normal.z)],
        room if normal.z < 0.0 => [bottom.max(room / normal.z), top],
        room if room < 0.0 => [bottom, f64::NEG_INFINITY],
        _ => [bottom, top],
    })
}

fn runs(fullness: &[f32], cells: [usize; 3]) -> Vec<Run> {
    let class = |fullness: f32| usize::from(fullness > 0.08) + usize::from(fullness > 0.45);
    let mut runs = Vec::new();
    for (index, cells_above) in fullness.chunks(cells[2]).enumerate() {
        let column = [(index / cells[1]) as u16, (index % cells[1]) as u16];
        let mut bottom = 0;
        for run in cells_above.chunk_by(|a, b| class(*a) == class(*b)) {
            let top = bottom + run.len() as u16;
            let sum = run.iter().map(|cell| cell.min(1.0)).sum::<f32>();
            if class(run[0]) > 0 {
                runs.push(Run { column, bottom, top, fullness: sum / run.len() as f32 });
            }
            bottom = top;
        }
    }
    runs
}
