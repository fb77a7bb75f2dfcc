use std::collections::HashMap;
use std::ops::{Range, RangeInclusive};

use super::constraints::{Constraint, Constraints};

/// The cube root of the machine epsilon, which balances a central difference's two errors.
const DIFFERENCE_STEP: f64 = 6e-6;

#[derive(Debug, Clone, Copy)]
pub(super) struct Entry {
    pub variable: usize,
    pub slope: f64,
}

/// A constraint, linearised.
#[derive(Debug, Clone)]
pub(super) struct Row {
    pub constraint: Constraint,
    pub is_active: bool,
    pub multiplier: f64,
    entries: Range<usize>,
}

/// The first derivatives at one point, for [`Problem::differentiate`](crate::Problem::differentiate) to fill in. All start at zero.
///
/// Constraints are numbered from 0, in the order in which [`Problem::evaluate`](crate::Problem::evaluate) added them.
#[derive(Debug, Clone)]
pub struct Gradients {
    pub(super) cost: Vec<f64>,
    pub(super) rows: Vec<Row>,
    entries: Vec<Entry>,
    bounds: Vec<RangeInclusive<f64>>,
}

impl Gradients {
    pub(super) fn new(bounds: &[RangeInclusive<f64>]) -> Self {
        Self { cost: vec![0.0; bounds.len()], rows: Vec::new(), entries: Vec::new(), bounds: bounds.to_vec() }
    }

    /// The cost's derivative by each variable.
    pub fn cost_mut(&mut self) -> &mut [f64] {
        &mut self.cost
    }

    /// Whether a constraint is in the active set. The others need no gradient.
    pub fn is_active(&self, constraint: usize) -> bool {
        self.rows.get(constraint).is_some_and(|row| row.is_active)
    }

    /// Sets a constraint's gradient from pairs of a variable's index and the derivative by it. Zeros may be left out.
    ///
    /// # Panics
    /// If there is no such constraint or variable.
    #[inline]
    pub fn set(&mut self, constraint: usize, slopes: impl IntoIterator<Item = (usize, f64)>) {
        let start = self.entries.len();
        for (variable, slope) in slopes {
            assert!(variable < self.cost.len(), "there is no variable {variable}");
            self.entries.push(Entry { variable, slope });
        }
        self.rows[constraint].entries = start..self.entries.len();
    }

    /// Starts afresh, with the constraints above `-margin` as the active set.
    pub(super) fn reset(&mut self, constraints: &Constraints, margin: f64) {
        self.cost.fill(0.0);
        self.entries.clear();
        self.rows.clear();
        self.rows.extend(constraints.0.iter().map(|&constraint| {
            let is_active = constraint.is_equality || constraint.value >= -margin;
            Row { constraint, is_active, multiplier: 0.0, entries: 0..0 }
        }));
    }

    /// Adds the bounds as rows, under ids from the top of the range.
    pub(super) fn add_bounds(&mut self, x: &[f64]) {
        for (variable, &at) in x.iter().enumerate() {
            let low = *self.bounds[variable].start();
            let high = *self.bounds[variable].end();
            for (side, slope, room) in [(0, -1.0, at - low), (1, 1.0, high - at)] {
                if room.is_finite() {
                    let id = u64::MAX - 2 * variable as u64 - side;
                    let constraint = Constraint { id, value: -room, is_equality: false };
                    self.rows.push(Row { constraint, is_active: true, multiplier: 0.0, entries: 0..0 });
                    self.set(self.rows.len() - 1, [(variable, slope)]);
                }
            }
        }
    }

    #[inline(always)]
    pub(super) fn of(&self, row: usize) -> &[Entry] {
        &self.entries[self.rows[row].entries.clone()]
    }

    pub(super) fn are_finite(&self) -> bool {
        self.cost.iter().all(|slope| slope.is_finite()) && self.entries.iter().all(|entry| entry.slope.is_finite())
    }

    /// Central differences, or one-sided ones at a bound and where a value is missing on one side.
    pub(super) fn estimate(&mut self, evaluate: &mut dyn FnMut(&[f64], &mut Constraints) -> f64, x: &[f64]) {
        let cost = evaluate(x, &mut Constraints::default());
        let mut slopes = vec![Vec::new(); self.rows.len()];
        let mut moved = x.to_vec();
        for (variable, &at) in x.iter().enumerate() {
            let step = DIFFERENCE_STEP * at.abs().max(1.0);
            let bounds = &self.bounds[variable];
            let sides = [at - step, at + step].map(|to| {
                let mut constraints = Constraints::default();
                moved[variable] = to.clamp(*bounds.start(), *bounds.end());
                let cost = evaluate(&moved, &mut constraints);
                let values: HashMap<u64, f64> = constraints.0.iter().map(|found| (found.id, found.value)).collect();
                Side { at: moved[variable], cost, values }
            });
            moved[variable] = at;
            let slope = |here: f64, value: &dyn Fn(&Side) -> Option<f64>| {
                let [low, high] = sides.each_ref().map(|side| {
                    value(side).filter(|value| value.is_finite()).map_or((at, here), |value| (side.at, value))
                });
                if high.0 > low.0 { (high.1 - low.1) / (high.0 - low.0) } else { 0.0 }
            };
            self.cost[variable] = slope(cost, &|side| Some(side.cost));
            for (row, slopes) in self.rows.iter().zip(&mut slopes).filter(|(row, _)| row.is_active) {
                let slope = slope(row.constraint.value, &|side| side.values.get(&row.constraint.id).copied());
                if slope != 0.0 {
                    slopes.push((variable, slope));
                }
            }
        }
        for (row, slopes) in slopes.into_iter().enumerate() {
            self.set(row, slopes);
        }
    }
}

/// The problem's values with one variable moved.
struct Side {
    at: f64,
    cost: f64,
    values: HashMap<u64, f64>,
}
