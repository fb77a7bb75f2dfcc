//! Scores every position of a body on a grid at once, by its weighted overlap volume with the others.
//!
//! The others are added into a raster, and its columns are summed upwards. A run of the body then costs two loads,
//! for a whole column of positions at a time.

use pulp::Arch;
use rand::RngExt;

use super::scores::{LANES, Probe, Scores};
use super::tuning;
use super::voxels::{Run, Voxels};
use crate::Container;
use crate::geometry::{Vector3, at_height, is_below};
use crate::search::Random;
use crate::search::catalog::Catalog;
use crate::search::kernel::Mover;
use crate::search::packing::Body;
use crate::search::room::Room;

/// The raster's cells along z, at most.
const LAYERS: usize = 36;
/// A column has room for the lanes to read past its top.
const STRIDE: usize = LAYERS + LANES + 4;

struct Place {
    score: f32,
    orientation: usize,
    at: Vector3,
}

pub struct Survey<'a> {
    catalog: &'a Catalog<'a>,
    voxels: &'a Voxels<'a>,
    arch: Arch,
    build: usize,
    origin: Vector3,
    level: usize,
    cells: [usize; 3],
    /// For each column, the weighted volume below each layer.
    sums: Vec<[f32; STRIDE]>,
    places: Vec<Place>,
}

impl<'a> Survey<'a> {
    pub fn new(catalog: &'a Catalog<'a>, voxels: &'a Voxels<'a>) -> Self {
        let sums = Vec::new();
        let places = Vec::new();
        Self {
            catalog,
            voxels,
            arch: Arch::new(),
            build: 0,
            origin: Vector3::zeros(),
            level: 0,
            cells: [0; 3],
            sums,
            places,
        }
    }

    /// Scores the mover in a few orientations.
    pub fn take(&mut self, mover: Mover<'_>, random: &mut Random) {
        let body = mover.packing.bodies[mover.index];
        let room = Room::of(self.catalog, mover.packing);
        let item = self.catalog.item_of(body.orientation);
        let stays = room.last == 0 || random.random_bool(tuning::OWN_BUILD);
        self.build = if stays { body.build } else { room.any_build(item.orientations.start, random) };
        let height = room.ceiling(self.build);
        self.level = self.voxels.level(item.size);
        self.frame(height, random);
        self.fill(mover);
        self.places.clear();
        let turns = self.catalog.orientations_under(item, height);
        let first = random.random_range(0..turns.len());
        let count = turns.len().min(tuning::TURNS);
        for turn in 0..count {
            self.score(turns.start + (first + turn * turns.len() / count) % turns.len(), random);
        }
        if self.build == body.build {
            self.forget_around(&body);
        }
    }

    /// The best place that is left, and not near one that was handed out.
    pub fn next_place(&mut self, room: Room<'_>) -> Option<Body> {
        let best = self.places.iter().min_by(|a, b| a.score.total_cmp(&b.score))?;
        let body = Body { build: self.build, ..Body::new(self.catalog, best.orientation, best.at) };
        self.forget_around(&body);
        Some(room.admit(body))
    }

    fn forget_around(&mut self, body: &Body) {
        let reach = 1.6 * self.voxels.pitch(self.level);
        self.places.retain(|place| {
            place.orientation != body.orientation || !is_below((place.at - body.at).map(f64::abs), reach)
        });
    }

    /// Lays the raster over the room, or over a random window of it.
    fn frame(&mut self, height: f64, random: &mut Random) {
        let bounds = self.catalog.container.bounds(height).grown(self.catalog.job.spacing / 2.0);
        let pitch = self.voxels.pitch(self.level);
        for (axis, most) in [tuning::WINDOW, tuning::WINDOW, LAYERS].into_iter().enumerate() {
            self.cells[axis] = ((bounds.size()[axis] / pitch).ceil() as usize).clamp(1, most);
            let spare = bounds.size()[axis] - self.cells[axis] as f64 * pitch;
            // Windows lie against the walls more often, which only they can see.
            self.origin[axis] = bounds.min[axis] + spare * random.random_range(-0.2..1.2_f64).clamp(0.0, 1.0);
        }
    }

    fn fill(&mut self, mover: Mover<'_>) {
        let pitch = self.voxels.pitch(self.level);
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

    /// Notes the best layer of each column of positions.
    fn score(&mut self, orientation: usize, random: &mut Random) {
        let block = self.voxels.block(orientation, self.level);
        if (0..3).any(|axis| block.cells[axis] > self.cells[axis]) {
            return;
        }
        let [columns, rows, layers] = std::array::from_fn(|axis| self.cells[axis] - block.cells[axis] + 1);
        let lowest = random.random_range(0..=layers.saturating_sub(LANES));
        let pitch = self.voxels.pitch(self.level);
        let middle = Vector3::from(block.cells.map(|count| count as f64)) / 2.0;
        let index = |x: usize, y: usize, z: usize| (x * self.cells[1] + y) * STRIDE + z;
        let probe = |run: &Run| {
            let [below, above] =
                [run.bottom, run.top].map(|z| index(run.column[0].into(), run.column[1].into(), z.into()));
            Probe { below, above, fullness: run.fullness }
        };
        let probes = block.runs.iter().map(probe).collect::<Vec<_>>();
        let layers = layers.min(LANES);
        for (x, y) in (0..columns).flat_map(|x| (0..rows).map(move |y| (x, y))) {
            let sums = &self.sums.as_flattened()[index(x, y, lowest)..];
            let scores = self.arch.dispatch(Scores { sums, probes: &probes, layers });
            let mut best = 0;
            let mut least = f32::INFINITY;
            for (lane, &score) in scores[..layers].iter().enumerate() {
                if score < least {
                    best = lane;
                    least = score;
                }
            }
            let at = self.origin + (Vector3::new(x as f64, y as f64, (lowest + best) as f64) + middle) * pitch;
            // The noise breaks ties, and keeps a body from trying the same place every time.
            self.places.push(Place { score: (least + 0.01) * random.random_range(1.0..1.1), orientation, at });
        }
    }
}
