//! The bodies of one build as weighted volumes in a grid, with each column summed upwards.

use rand::RngExt;

use super::scores::LANES;
use super::tuning;
use super::voxels::Voxels;
use crate::Container;
use crate::geometry::{Vector3, at_height};
use crate::search::Random;
use crate::search::catalog::Catalog;
use crate::search::kernel::Mover;
use crate::search::packing::Body;

/// The raster's cells along z, at most.
const LAYERS: usize = 36;
/// A column has room for the lanes to read past its top.
pub const STRIDE: usize = LAYERS + LANES + 4;

pub struct Raster<'a> {
    catalog: &'a Catalog<'a>,
    pub voxels: &'a Voxels<'a>,
    pub build: usize,
    pub origin: Vector3,
    pub level: usize,
    pub cells: [usize; 3],
    /// For each column, the weighted volume below each layer.
    pub sums: Vec<[f32; STRIDE]>,
}

impl<'a> Raster<'a> {
    pub fn new(catalog: &'a Catalog<'a>, voxels: &'a Voxels<'a>) -> Self {
        Self { catalog, voxels, build: 0, origin: Vector3::zeros(), level: 0, cells: [0; 3], sums: Vec::new() }
    }

    pub fn pitch(&self) -> f64 {
        self.voxels.pitch(self.level)
    }

    /// Lays the raster over the room, or over a random window of it.
    pub fn frame(&mut self, height: f64, random: &mut Random) {
        let bounds = self.catalog.container.bounds(height).grown(self.catalog.job.spacing / 2.0);
        let pitch = self.pitch();
        for (axis, most) in [tuning::WINDOW, tuning::WINDOW, LAYERS].into_iter().enumerate() {
            self.cells[axis] = ((bounds.size()[axis] / pitch).ceil() as usize).clamp(1, most);
            let spare = bounds.size()[axis] - self.cells[axis] as f64 * pitch;
            // Windows lie against the walls more often, which only they can see.
            self.origin[axis] = bounds.min[axis] + spare * random.random_range(-0.2..1.2_f64).clamp(0.0, 1.0);
        }
    }

    /// Adds in all bodies but the mover.
    pub fn fill(&mut self, mover: Mover<'_>) {
        let pitch = self.pitch();
        let [columns, rows, layers] = self.cells;
        self.sums.clear();
        self.sums.resize(columns * rows, [0.0; STRIDE]);
        let half = Vector3::from(self.cells.map(|count| count as f64)) * pitch / 2.0;
        let window = Body { orientation: 0, build: self.build, at: self.origin + half, half };
        let mut heaviest = 1.0_f32;
        for (other, body) in mover.packing.near(mover.index, &window, self.catalog.job.spacing / 2.0) {
            let block = self.voxels.block(body.orientation, self.level);
            let weight = mover.weights[other].min(tuning::HEAVIEST);
            let corner = (body.at - self.origin) / pitch - Vector3::from(block.cells.map(|count| count as f64)) / 2.0;
            let [left, front, floor] = <[f64; 3]>::from(corner).map(|cell| cell.round() as isize);
            heaviest = heaviest.max(weight);
            for run in &block.runs {
                let [x, y] = [left + run.column[0] as isize, front + run.column[1] as isize].map(|cell| cell as usize);
                if x < columns && y < rows {
                    let layer = |z: u16| (floor + z as isize).clamp(0, layers as isize) as usize + 1;
                    let cells = &mut self.sums[x * rows + y][layer(run.bottom)..layer(run.top)];
                    for cell in cells.iter_mut() {
                        *cell += weight * run.fullness;
                    }
                }
            }
        }
        for (index, column) in self.sums.iter_mut().enumerate() {
            let middle =
                self.origin + Vector3::new((index / rows) as f64 + 0.5, (index % rows) as f64 + 0.5, 0.0) * pitch;
            let Catalog { job, container, .. } = self.catalog;
            let is_wall = matches!(container, Container::Cylinder { .. })
                && container.excess(at_height(middle, 0.0)) > (job.spacing + pitch / 2.0) / 2.0;
            let wall = if is_wall { 2.0 * heaviest } else { 0.0 };
            let mut sum = 0.0;
            for cell in &mut column[1..=layers] {
                sum += *cell + wall;
                *cell = sum;
            }
        }
    }
}
