//! The paper's Algorithm 1 with fast local search: removes all overlap from a strip of fixed length.

use pulp::Arch;
use rand::RngExt;

use super::catalog::{Catalog, Position};
use super::placement::{Move, Overlap, Placement};
use super::profile::Axis;
use super::tuning::*;
use crate::search::random::Random;
use crate::search::simd::vectorised;

/// A piece and what it overlaps: one of the paper's features.
#[derive(Debug, Clone, Copy)]
struct Feature {
    piece: usize,
    overlap: Overlap,
}

impl Feature {
    /// The overlap as `piece` sees it, if it takes part.
    fn seen_from(&self, piece: usize) -> Option<Overlap> {
        let reverse = (self.overlap.other == piece).then_some(Overlap { other: self.piece, ..self.overlap });
        if self.piece == piece { Some(self.overlap) } else { reverse }
    }
}

/// How often the overlap of some piece with `other` has been penalised, the paper's φ.
#[derive(Debug, Clone, Copy)]
struct Penalty {
    other: usize,
    count: f64,
}

pub(super) struct Guided<'a> {
    catalog: &'a Catalog<'a>,
    pub placement: Placement<'a>,
    pub random: Random,
    features: Vec<Feature>,
    penalties: Vec<Vec<Penalty>>,
    since_reset: usize,
    /// The pieces whose moves are worth searching, in no order.
    active: Vec<usize>,
    is_active: Vec<bool>,
    /// Pieces that were put somewhere from outside, and whose overlaps are not known yet.
    unmeasured: Vec<usize>,
    /// What overlap with each other piece or obstacle costs the piece in hand, apart from its area.
    charges: Vec<f64>,
    found: Vec<Overlap>,
    arch: Arch,
}

impl<'a> Guided<'a> {
    pub fn new(catalog: &'a Catalog<'a>, random: Random) -> Self {
        let pieces = catalog.strip.pieces().len();
        let mut guided = Self {
            catalog,
            placement: Placement::new(catalog),
            random,
            features: Vec::new(),
            penalties: vec![Vec::new(); pieces],
            since_reset: 0,
            active: Vec::new(),
            is_active: vec![false; pieces],
            unmeasured: Vec::new(),
            charges: Vec::new(),
            found: Vec::new(),
            arch: Arch::new(),
        };
        guided.charges = (0..pieces + catalog.obstacles.len()).map(|other| guided.base_charge(other)).collect();
        guided
    }

    /// Starts afresh from positions without overlap.
    pub fn restore(&mut self, positions: &[Option<Position>]) {
        for (piece, &position) in positions.iter().enumerate() {
            if self.placement.positions()[piece] != position {
                self.placement.put(piece, position);
            }
        }
        self.features.clear();
        self.active.clear();
        self.is_active.fill(false);
        self.unmeasured.clear();
        self.reset_penalties();
    }

    /// Puts a piece somewhere, whatever it overlaps.
    pub fn force(&mut self, piece: usize, position: Position) {
        self.placement.put(piece, Some(position));
        self.unmeasured.push(piece);
    }

    pub fn is_solved(&self) -> bool {
        self.features.is_empty() && self.unmeasured.is_empty()
    }

    /// Searches the moves of one piece. At a local minimum, it first penalises.
    pub fn step(&mut self) {
        vectorised(
            self.arch,
            #[inline(always)]
            || self.step_inline(),
        );
    }

    #[inline(always)]
    fn step_inline(&mut self) {
        if let Some(piece) = self.unmeasured.pop() {
            if let Some(position) = self.placement.positions()[piece] {
                self.placement.find_overlaps(piece, position, Axis::X, &mut self.found);
                self.replace_features(piece);
            }
            return;
        }
        loop {
            if self.active.is_empty() && !self.penalise() {
                return;
            }
            let piece = self.active.swap_remove(self.random.random_range(0..self.active.len()));
            self.is_active[piece] = false;
            if self.features.iter().any(|feature| feature.seen_from(piece).is_some()) {
                self.set_charges(piece, self.catalog.lambda);
                self.improve(piece);
                self.set_charges(piece, 0.0);
                return;
            }
        }
    }

    /// Makes the best move of a piece, if that lowers the augmented objective.
    #[inline(always)]
    fn improve(&mut self, piece: usize) {
        let Some(position) = self.placement.positions()[piece] else { return };
        let cost = |overlap: Overlap| overlap.area + self.charges[overlap.other];
        let now: f64 = self.features.iter().filter_map(|feature| feature.seen_from(piece)).map(cost).sum();
        let ceiling = now - LEAST_GAIN * self.catalog.lambda;
        let choices = self.catalog.choices(piece);
        let mut best: Option<Move> = None;
        let others = choices.min(TURNS_PER_STEP);
        let first = self.random.random_range(0..choices);
        for index in 0..=others {
            let orientation =
                if index == 0 { position.orientation } else { (first + index * choices / others) % choices };
            if index > 0 && orientation == position.orientation {
                continue;
            }
            for axis in [Axis::Y, Axis::X] {
                let bar = best.map_or(ceiling, |best| best.cost - LEAST_GAIN * self.catalog.lambda);
                if bar > 0.0 {
                    best = self
                        .placement
                        .best_move(piece, Position { orientation, ..position }, axis, &self.charges, bar)
                        .or(best);
                }
            }
        }
        let Some(best) = best else { return };
        self.placement.find_overlaps(piece, best.position, best.axis, &mut self.found);
        // Measured anew, so that rounding in the sweep can never make the search cycle.
        if self.found.iter().copied().map(cost).sum::<f64>() < ceiling {
            self.placement.put(piece, Some(best.position));
            self.replace_features(piece);
        }
    }

    /// Makes `found` the overlaps of a piece, and activates it and all that it overlapped or now overlaps.
    fn replace_features(&mut self, piece: usize) {
        let known = self.features.len();
        self.features.extend(self.found.iter().map(|&overlap| Feature { piece, overlap }));
        for index in (0..self.features.len()).rev() {
            if let Some(overlap) = self.features[index].seen_from(piece) {
                self.activate(overlap.other);
                if index < known {
                    self.features.swap_remove(index);
                }
            }
        }
        self.activate(piece);
    }

    fn activate(&mut self, piece: usize) {
        if self.is_active.get_mut(piece).is_some_and(|is_active| !std::mem::replace(is_active, true)) {
            self.active.push(piece);
        }
    }

    /// Penalises the feature of the highest utility, and returns whether there is one.
    fn penalise(&mut self) -> bool {
        self.since_reset += 1;
        if self.since_reset > PENALTIES_PER_PIECE * self.penalties.len() {
            self.reset_penalties();
        }
        let utility = |Feature { piece, overlap }: &Feature| {
            let penalty = self.penalties[*piece].iter().find(|penalty| penalty.other == overlap.other);
            overlap.area / (1.0 + penalty.map_or(0.0, |penalty| penalty.count))
        };
        let ranked = self.features.iter().map(|feature| (utility(feature), *feature));
        let Some((_, worst)) = ranked.max_by(|a, b| a.0.total_cmp(&b.0)) else { return false };
        for (piece, other) in [(worst.piece, worst.overlap.other), (worst.overlap.other, worst.piece)] {
            let Some(penalties) = self.penalties.get_mut(piece) else { continue };
            match penalties.iter_mut().find(|penalty| penalty.other == other) {
                Some(penalty) => penalty.count += 1.0,
                None => penalties.push(Penalty { other, count: 1.0 }),
            }
            self.activate(piece);
        }
        true
    }

    fn reset_penalties(&mut self) {
        self.penalties.iter_mut().for_each(Vec::clear);
        self.since_reset = 0;
    }

    fn set_charges(&mut self, piece: usize, lambda: f64) {
        for &Penalty { other, count } in &self.penalties[piece] {
            self.charges[other] = self.base_charge(other) + lambda * count;
        }
    }

    fn base_charge(&self, other: usize) -> f64 {
        self.catalog.lambda * if other < self.penalties.len() { BASE_PENALTY } else { OBSTACLE_PENALTY }
    }
}
