//! The default search for the pattern that puts the most clusters on a sheet.
//!
//! Chains of small changes, each settled by the solver, look for dense endless patterns. Those that are dense enough
//! are laid on the sheet at several angles, and the solver then tries to squeeze one more cluster in.

use nest_geom::{Angle, Point, Pose};
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::filling::Filling;
use super::pattern::Pattern;
use super::product::Product;
use super::tuning::{EDGE_LUCK, PATIENCE, RANDOM_TURNS, SLIDING_SHARE, TEMPERATURE};
use super::{plain, sliding};
use crate::search::random::Random;

/// The steps along the two vectors that give the rows worth laying along a side of the sheet.
const ROWS: [[i32; 2]; 4] = [[1, 0], [0, 1], [1, 1], [1, -1]];

/// One thread's search.
pub(crate) struct Search<'a> {
    product: &'a Product<'a>,
    size: Point,
    random: Random,
    steps: u64,
    chain: Option<Chain>,
    best: Filling,
}

struct Chain {
    current: Pattern,
    least_area: f64,
    /// The steps since that area was reached.
    idle: usize,
}

impl<'a> Search<'a> {
    /// A search on a sheet of `size`, which starts from the parts' boxes in a grid.
    pub fn new(product: &'a Product<'a>, size: Point, random: Random) -> Self {
        let boxes = Pattern::of_boxes(product, plain::as_drawn(product), product.area().sqrt().min(size.y));
        let best = Filling::at_best_offset(product, boxes, size);
        Self { product, size, random, steps: 0, chain: None, best }
    }

    /// The fullest sheet so far.
    pub fn best(&self) -> &Filling {
        &self.best
    }

    /// Tries one more pattern. It hurries to an end once `stop` holds.
    pub fn step(&mut self, stop: &dyn Fn() -> bool) {
        let product = self.product;
        let parts = self.product.members().len();
        self.steps += 1;
        let pattern = match self.steps {
            1 => Some(self.boxes()),
            2 => plain::three_steps(product, self.size, stop).map(|(filling, _)| filling.pattern),
            _ if self.random.random_bool(SLIDING_SHARE / (parts * parts) as f64) => {
                let poses = self.chain.as_ref().map_or(&self.best.pattern, |chain| &chain.current).poses.clone();
                sliding::slide(product, &poses, &mut self.random, stop)
            }
            _ => self.extend_chain(stop),
        };
        if let Some(pattern) = pattern {
            self.lay_out(pattern, stop);
        }
    }

    /// A grid of the parts' boxes, with the free parts turned to their narrowest.
    fn boxes(&mut self) -> Pattern {
        let members = self.product.members().iter().zip(plain::as_drawn(self.product));
        let poses = members.map(|(member, drawn)| match member.shape.rotation.listed() {
            Some(_) => drawn,
            None => Pose::new(Point::ZERO, member.solid.narrowest().1),
        });
        Pattern::of_boxes(self.product, poses.collect(), self.product.area().sqrt().min(self.size.y))
    }

    /// Settles a change to the chain's pattern, or the start of a new chain.
    fn extend_chain(&mut self, stop: &dyn Fn() -> bool) -> Option<Pattern> {
        let product = self.product;
        let patience = PATIENCE * self.product.members().len().pow(2);
        self.chain.take_if(|chain| chain.idle >= patience);
        let start = match &mut self.chain {
            Some(chain) => {
                chain.idle += 1;
                chain.current.changed(product, &mut self.random)
            }
            None => Pattern::scattered(product, &mut self.random),
        };
        let settled = Pattern::from(product.clustering.tile(&start.poses, start.lattice, stop)?);
        let area = settled.lattice.area_per_cluster();
        let settled = settled.gathered(product, &mut self.random);
        let chain = self.chain.get_or_insert_with(|| Chain { current: settled.clone(), least_area: area, idle: 0 });
        let allowance = -TEMPERATURE * (1.0 - self.random.random::<f64>()).ln();
        if area < chain.current.lattice.area_per_cluster() * (1.0 + allowance) {
            chain.current = settled.clone();
        }
        if area < chain.least_area * 0.999 {
            chain.least_area = area;
            chain.idle = 0;
        }
        Some(settled)
    }

    /// Lays a promising pattern on the sheet, and keeps it if it holds the most.
    fn lay_out(&mut self, pattern: Pattern, stop: &dyn Fn() -> bool) {
        let luck = 1.0 + EDGE_LUCK / self.rows();
        if pattern.lattice.area_per_cluster() > luck * self.best.pattern.lattice.area_per_cluster() && self.steps > 2 {
            return;
        }
        let turns = self.turns(&pattern).into_iter().take_while(|_| !stop());
        let fillings = turns.map(|turn| Filling::at_best_offset(self.product, pattern.turned(turn), self.size));
        let Some(mut filling) = fillings.min_by_key(|filling| std::cmp::Reverse(filling.count())) else { return };
        let mut is_close = (filling.count() + 1) as f64 * luck > self.best.count() as f64;
        self.keep(&filling);
        while is_close
            && !stop()
            && let Some(squeezed) = self.squeeze(&filling.pattern, stop)
        {
            is_close = self.keep(&squeezed);
            filling = squeezed;
        }
    }

    /// About how many rows the best pattern has across the sheet's shorter side.
    fn rows(&self) -> f64 {
        let aspect = self.size.x.min(self.size.y) / self.size.x.max(self.size.y);
        (self.best.count() as f64 * aspect).sqrt()
    }

    fn keep(&mut self, filling: &Filling) -> bool {
        let is_better = filling.count() > self.best.count();
        if is_better {
            self.best = filling.clone();
        }
        is_better
    }

    /// The allowed turns that are worth a count.
    fn turns(&mut self, pattern: &Pattern) -> Vec<Angle> {
        let mut turns = vec![Angle::ZERO];
        let mut members = self.product.members().iter().zip(&pattern.poses);
        if let Some((angles, pose)) = members.find_map(|(member, pose)| Some((member.shape.rotation.listed()?, pose))) {
            turns.extend(angles.sample(&mut self.random, 2 * ROWS.len()).map(|&angle| angle - pose.rotation));
        } else {
            let rows = ROWS.map(|steps| Angle::of(pattern.lattice.shift(steps)));
            turns.extend(rows.into_iter().flat_map(|row| [-row, Angle::degrees(90.0) - row]));
            turns.extend((0..RANDOM_TURNS).map(|_| Angle::degrees(self.random.random_range(0.0..180.0))));
        }
        turns.retain(|&turn| pattern.may_turn(self.product, turn));
        turns
    }

    /// Enlarges the sheet until it holds a record, and has the solver shrink those clusters back onto the true sheet.
    fn squeeze(&mut self, pattern: &Pattern, stop: &dyn Fn() -> bool) -> Option<Filling> {
        let share = [0.0, 1.0, 0.5, self.random.random()][self.random.random_range(0..4)];
        let pitch = pattern.lattice.area_per_cluster().sqrt();
        let growths = (-4..=2).map(|power| Point::new(share, 1.0 - share) * (pitch * 2.0_f64.powi(power)));
        let mut larger =
            growths.map(|growth| Filling::at_best_offset(self.product, pattern.clone(), self.size + growth));
        let goal = larger.find(|filling| filling.count() > self.best.count())?;
        let squeezed =
            self.product.clustering.tile_within(&pattern.poses, pattern.lattice, &goal.sites, self.size, stop)?;
        // A member may have turned to where its twin, half a turn on, may not lie.
        let squeezed = Some(Pattern::from(squeezed)).filter(|pattern| pattern.may_turn(self.product, Angle::ZERO))?;
        Some(Filling::at_best_offset(self.product, squeezed, self.size))
    }
}
