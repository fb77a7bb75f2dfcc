//! Scores every position of a body on a grid at once, by its weighted overlap volume with the others.
//!
//! The others are added into a raster, and its columns are summed upwards. A run of the body then costs two loads,
//! for a whole column of positions at a time.

use pulp::Arch;
use rand::RngExt;

use super::raster::{Raster, STRIDE};
use super::scores::{LANES, Probe, Scores};
use super::tuning;
use super::voxels::{Run, Voxels};
use crate::geometry::{Vector3, is_below};
use crate::search::Random;
use crate::search::catalog::Catalog;
use crate::search::kernel::Mover;
use crate::search::packing::Body;
use crate::search::room::Room;

struct Place {
    score: f32,
    orientation: usize,
    at: Vector3,
}

pub struct Survey<'a> {
    catalog: &'a Catalog<'a>,
    raster: Raster<'a>,
    arch: Arch,
    places: Vec<Place>,
}

impl<'a> Survey<'a> {
    pub fn new(catalog: &'a Catalog<'a>, voxels: &'a Voxels<'a>) -> Self {
        Self { catalog, raster: Raster::new(catalog, voxels), arch: Arch::new(), places: Vec::new() }
    }

    /// Scores the mover in a few orientations.
    pub fn take(&mut self, mover: Mover<'_>, random: &mut Random) {
        let body = mover.packing.bodies[mover.index];
        let room = Room::of(self.catalog, mover.packing);
        let item = self.catalog.item_of(body.orientation);
        let stays = room.last == 0 || random.random_bool(tuning::OWN_BUILD);
        self.raster.build = if stays { body.build } else { room.any_build(item.orientations.start, random) };
        let height = room.ceiling(self.raster.build);
        self.raster.level = self.raster.voxels.level(item.size);
        self.raster.frame(height, random);
        self.raster.fill(mover);
        self.places.clear();
        let turns = self.catalog.orientations_under(item, height);
        let first = random.random_range(0..turns.len());
        let count = turns.len().min(tuning::TURNS);
        for turn in 0..count {
            self.score(turns.start + (first + turn * turns.len() / count) % turns.len(), random);
        }
        if self.raster.build == body.build {
            self.forget_around(&body);
        }
    }

    /// The best place that is left, and not near one that was handed out.
    pub fn next_place(&mut self, room: Room<'_>) -> Option<Body> {
        let best = self.places.iter().min_by(|a, b| a.score.total_cmp(&b.score))?;
        let body = Body { build: self.raster.build, ..Body::new(self.catalog, best.orientation, best.at) };
        self.forget_around(&body);
        Some(room.admit(body))
    }

    fn forget_around(&mut self, body: &Body) {
        let reach = 1.6 * self.raster.pitch();
        self.places.retain(|place| {
            place.orientation != body.orientation || !is_below((place.at - body.at).map(f64::abs), reach)
        });
    }

    /// Notes the best layer of each column of positions.
    fn score(&mut self, orientation: usize, random: &mut Random) {
        let block = self.raster.voxels.block(orientation, self.raster.level);
        if (0..3).any(|axis| block.cells[axis] > self.raster.cells[axis]) {
            return;
        }
        let [columns, rows, layers] = std::array::from_fn(|axis| self.raster.cells[axis] - block.cells[axis] + 1);
        let lowest = random.random_range(0..=layers.saturating_sub(LANES));
        let pitch = self.raster.pitch();
        let middle = Vector3::from(block.cells.map(|count| count as f64)) / 2.0;
        let index = |x: usize, y: usize, z: usize| (x * self.raster.cells[1] + y) * STRIDE + z;
        let probe = |run: &Run| {
            let [below, above] =
                [run.bottom, run.top].map(|z| index(run.column[0].into(), run.column[1].into(), z.into()));
            Probe { below, above, fullness: run.fullness }
        };
        let probes = block.runs.iter().map(probe).collect::<Vec<_>>();
        let layers = layers.min(LANES);
        for (x, y) in (0..columns).flat_map(|x| (0..rows).map(move |y| (x, y))) {
            let sums = &self.raster.sums.as_flattened()[index(x, y, lowest)..];
            let scores = self.arch.dispatch(Scores { sums, probes: &probes, layers });
            let mut best = 0;
            let mut least = f32::INFINITY;
            for (lane, &score) in scores[..layers].iter().enumerate() {
                if score < least {
                    best = lane;
                    least = score;
                }
            }
            let at = self.raster.origin + (Vector3::new(x as f64, y as f64, (lowest + best) as f64) + middle) * pitch;
            // The noise breaks ties, and keeps a body from trying the same place every time.
            self.places.push(Place { score: (least + 0.01) * random.random_range(1.0..1.1), orientation, at });
        }
    }
}
