//! Strings of pieces, and the genetic operators of section 2.7.1.

use std::ops::Range;

use rand::RngExt;

use super::tuning::{LONGEST_SHORT_INVERSION, SHORT_INVERSIONS};
use crate::papers::sequential::{OrientationId, Orientations};
use crate::search::random::Random;

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Chromosome {
    /// The pieces, in the order of their allocation.
    pub order: Vec<usize>,
    /// For each piece of the strip, its orientation. Without one, all are tried and the best is kept.
    pub turns: Vec<Option<OrientationId>>,
}

impl Chromosome {
    /// Order crossover: the child keeps a stretch of this parent in place, and from the end of that stretch on takes
    /// the other pieces in the order of the other parent. Each piece brings its turn.
    pub fn crossed(&self, other: &Self, kept: Range<usize>) -> Self {
        let mut child = self.clone();
        let mut is_kept = vec![false; self.turns.len()];
        for &piece in self.order[kept.clone()].iter() {
            is_kept[piece] = true;
        }
        let round = |end: usize| (kept.end..self.order.len()).chain(0..end);
        let rest = round(kept.end).map(|place| other.order[place]).filter(|&piece| !is_kept[piece]);
        for (place, piece) in round(kept.start).zip(rest) {
            child.order[place] = piece;
            child.turns[piece] = other.turns[piece];
        }
        child
    }

    pub fn random_stretch(&self, random: &mut Random) -> Range<usize> {
        let [a, b] = [(); 2].map(|()| random.random_range(0..self.order.len()));
        a.min(b)..a.max(b) + 1
    }

    /// Inversion.
    pub fn invert(&mut self, random: &mut Random) {
        let mut stretch = self.random_stretch(random);
        if random.random_bool(SHORT_INVERSIONS) {
            stretch.start = random.random_range(0..self.order.len());
            stretch.end = (stretch.start + random.random_range(2..=LONGEST_SHORT_INVERSION)).min(self.order.len());
        }
        self.order[stretch].reverse();
    }

    /// Gives one piece another orientation, or leaves its choice to the allocation.
    pub fn turn(&mut self, orientations: &Orientations<'_>, random: &mut Random) {
        let piece = self.order[random.random_range(0..self.order.len())];
        let options = orientations.of_shape(orientations.strip.pieces()[piece]).indices();
        let drawn = random.random_range(options.start..=options.end);
        self.turns[piece] = options.contains(&drawn).then_some(OrientationId(drawn));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn order_crossover_keeps_a_stretch_and_the_other_parents_order() {
        let turn = Some(OrientationId(7));
        let first = Chromosome { order: vec![0, 1, 2, 3, 4, 5], turns: vec![None; 6] };
        let second = Chromosome { order: vec![3, 5, 0, 4, 2, 1], turns: vec![turn; 6] };
        let child = first.crossed(&second, 2..4);
        assert_eq!(child.order, [0, 4, 2, 3, 1, 5]);
        assert_eq!(child.turns, [turn, turn, None, None, turn, turn]);
    }
}
