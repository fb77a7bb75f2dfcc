//! How good an individual is, and how often it is chosen as a parent (section 2.7.2).

use nest_geom::Pose;
use nest_stock::Strip;
use rand::RngExt;

use super::tuning::{CENTRE_WEIGHT, OFFSPRING_OF_FITTEST, UNPLACED_WEIGHT};
use crate::papers::sequential::Cost;
use crate::search::random::Random;

#[derive(Clone)]
pub(super) struct Rating {
    pub cost: Cost,
    pub fitness: f64,
}

impl Rating {
    pub fn of(strip: &Strip, arrangement: &[Option<Pose>]) -> Self {
        let cost = Cost::of(strip, arrangement);
        let area = |piece: usize| strip.shape_of(piece).area;
        let moments =
            arrangement.iter().enumerate().filter_map(|(piece, pose)| Some(pose.as_ref()?.translation.x * area(piece)));
        let centre = moments.sum::<f64>() / (0..arrangement.len()).map(area).sum::<f64>();
        let unplaced = cost.missing.worth() / strip.width();
        Self { fitness: 1.0 / (cost.length + CENTRE_WEIGHT * centre + UNPLACED_WEIGHT * unplaced), cost }
    }
}

/// Running sums of the fitness after linear scaling: the mean is 1, and the best gets a fixed number of offspring.
pub(super) struct RouletteWheel(Vec<f64>);

impl RouletteWheel {
    pub fn new(fitness: &[f64]) -> Self {
        let mean = fitness.iter().sum::<f64>() / fitness.len() as f64;
        let lead = fitness.iter().fold(0.0, |lead: f64, value| lead.max(value - mean));
        let slope = if lead > 1e-12 * mean { (OFFSPRING_OF_FITTEST - 1.0) / lead } else { 0.0 };
        let sums = fitness.iter().scan(0.0, |sum, value| {
            *sum += (1.0 + slope * (value - mean)).max(0.0);
            Some(*sum)
        });
        Self(sums.collect())
    }

    pub fn spin(&self, random: &mut Random) -> usize {
        let ball = random.random::<f64>() * self.0[self.0.len() - 1];
        self.0.partition_point(|&edge| edge < ball)
    }
}
