//! A primal-dual interior-point method (Mehrotra's) for the quadratic programme of one step.
//!
//! It minimises `cost·x + CURVATURE |x|²/2 + PENALTY Σe` subject to `gap + row·x + e ≥ 0`, `e ≥ 0` and `|x| ≤ 1`.
//! The elastic `e` gives every programme a feasible start, overlapping layouts included.

use super::block::{Block, add_scaled, dot};
use super::normal_equations::NormalEquations;
use super::programme::{Programme, Row};

/// Far above the forces between parts, which add up to 1 across the strip, unless they wedge.
const PENALTY: f64 = 50.0;
/// Keeps parts that nothing presses near where they are.
const CURVATURE: f64 = 1e-4;
/// The duality gap at which a step is good enough, in trust radii.
const GAP: f64 = 2e-3;
const MAX_ITERATIONS: usize = 40;
/// The share of the way to the boundary that an iterate goes.
const CAUTION: f64 = 0.99;

/// A row's slack, its elastic, and its multiplier; or a change in them.
#[derive(Clone, Copy, Default)]
struct Slack {
    spare: f64,
    elastic: f64,
    force: f64,
}

impl Programme {
    /// The best step of at most `radius` in the first `axes` variables of each block, with its elastics under
    /// `precision` if they can be. `None` if `stop` asks for it, or if the first factorisation fails.
    pub fn solve(
        mut self,
        cost: &[Block],
        axes: usize,
        radius: f64,
        precision: f64,
        stop: &dyn Fn() -> bool,
    ) -> Option<Vec<Block>> {
        for row in &mut self.rows {
            row.gap /= radius;
        }
        self.add_trust_region(axes);
        let mut equations = NormalEquations::new(self.blocks, axes, self.pairs.iter().map(|(blocks, _)| *blocks))?;
        let mut step = vec![[0.0; 3]; self.blocks];
        let start = |row: &Row| {
            let elastic = (-row.gap).max(0.0) + if row.gap < 0.3 { 0.3 - row.gap.max(0.0) } else { 0.0 } + 0.003;
            Slack { spare: row.gap + elastic, elastic, force: 0.15 / (row.gap + elastic) }
        };
        let mut slacks: Vec<Slack> = self.rows.iter().map(start).collect();
        let mut changes = vec![Slack::default(); slacks.len()];
        for iteration in 0..MAX_ITERATIONS {
            let gap = duality_gap(&slacks, &changes, 0.0, 0.0);
            let barrier = gap / (2 * slacks.len()) as f64;
            if gap < GAP && 10.0 * barrier / PENALTY < precision / radius {
                break;
            }
            let stiffness: Vec<f64> =
                slacks.iter().map(|s| 1.0 / (s.spare / s.force + s.elastic / (PENALTY - s.force))).collect();
            self.assemble(&stiffness, &mut equations);
            if stop() || !equations.factorise() {
                return (iteration > 0 && !stop()).then(|| scaled(step, radius));
            }
            let mut newton = Newton {
                programme: &self,
                equations: &mut equations,
                cost,
                step: &step,
                slacks: &slacks,
                stiffness: &stiffness,
            };
            changes.fill(Slack::default());
            newton.direction(0.0, &mut changes);
            let (primal, dual) = step_lengths(&slacks, &changes);
            let centring = (duality_gap(&slacks, &changes, primal, dual) / gap).powi(2);
            let direction = newton.direction(centring * barrier, &mut changes);
            let (primal, dual) = step_lengths(&slacks, &changes);
            for (block, change) in step.iter_mut().zip(&direction) {
                add_scaled(block, change, primal);
            }
            for (slack, change) in slacks.iter_mut().zip(&changes) {
                slack.spare += primal * change.spare;
                slack.elastic += primal * change.elastic;
                slack.force += dual * change.force;
            }
        }
        step.iter().flatten().all(|value| value.is_finite()).then(|| scaled(step, radius))
    }

    fn add_trust_region(&mut self, axes: usize) {
        for block in 0..self.blocks {
            self.begin_pair(block, self.blocks - 1);
            for (axis, sign) in (0..axes).flat_map(|axis| [(axis, 1.0), (axis, -1.0)]) {
                self.add_row(std::array::from_fn(|index| if index == axis { sign } else { 0.0 }), [0.0; 3], 1.0);
            }
        }
    }

    fn assemble(&self, stiffness: &[f64], equations: &mut NormalEquations) {
        equations.reset(CURVATURE);
        for (pair, (_, rows)) in self.pairs.iter().enumerate() {
            let [mut firsts, mut mixed, mut seconds] = [[[0.0; 3]; 3]; 3];
            for (row, &stiffness) in self.rows[rows.clone()].iter().zip(&stiffness[rows.clone()]) {
                for axis in 0..3 {
                    add_scaled(&mut firsts[axis], &row.first, stiffness * row.first[axis]);
                    add_scaled(&mut mixed[axis], &row.second, stiffness * row.first[axis]);
                    add_scaled(&mut seconds[axis], &row.second, stiffness * row.second[axis]);
                }
            }
            equations.add(pair, &firsts, &mixed, &seconds);
        }
    }
}

/// The Newton system at one iterate, already factorised.
struct Newton<'a> {
    programme: &'a Programme,
    equations: &'a mut NormalEquations,
    cost: &'a [Block],
    step: &'a [Block],
    slacks: &'a [Slack],
    stiffness: &'a [f64],
}

impl Newton<'_> {
    /// The direction towards complementarity `barrier`. `changes` holds the predictor's on entry, or zeros.
    fn direction(&mut self, barrier: f64, changes: &mut [Slack]) -> Vec<Block> {
        let Programme { pairs, rows, .. } = self.programme;
        let residual =
            |(cost, step): (&Block, &Block)| std::array::from_fn(|axis| -cost[axis] - CURVATURE * step[axis]);
        let mut direction: Vec<Block> = self.cost.iter().zip(self.step).map(residual).collect();
        for ([first, second], range) in pairs {
            let mut on_first = [0.0; 3];
            let mut on_second = [0.0; 3];
            for index in range.clone() {
                let slack = self.slacks[index];
                let change = &mut changes[index];
                // What each would change by if the force did not.
                change.spare = (barrier - change.spare * change.force) / slack.force - slack.spare;
                change.elastic = (barrier + change.elastic * change.force) / (PENALTY - slack.force) - slack.elastic;
                let force = slack.force + self.stiffness[index] * (change.spare - change.elastic);
                add_scaled(&mut on_first, &rows[index].first, force);
                add_scaled(&mut on_second, &rows[index].second, force);
            }
            add_scaled(&mut direction[*first], &on_first, 1.0);
            add_scaled(&mut direction[*second], &on_second, 1.0);
        }
        self.equations.solve(&mut direction);
        for ([first, second], range) in pairs {
            for index in range.clone() {
                let slack = self.slacks[index];
                let change = &mut changes[index];
                let opening =
                    dot(&rows[index].first, &direction[*first]) + dot(&rows[index].second, &direction[*second]);
                change.force = self.stiffness[index] * (change.spare - change.elastic - opening);
                change.elastic += slack.elastic / (PENALTY - slack.force) * change.force;
                change.spare = opening + change.elastic;
            }
        }
        direction
    }
}

fn duality_gap(slacks: &[Slack], changes: &[Slack], primal: f64, dual: f64) -> f64 {
    let gap = |(slack, change): (&Slack, &Slack)| {
        let force = slack.force + dual * change.force;
        (slack.spare + primal * change.spare) * force + (slack.elastic + primal * change.elastic) * (PENALTY - force)
    };
    slacks.iter().zip(changes).map(gap).sum()
}

/// How far the primal and the dual variables can follow `changes` and stay positive.
fn step_lengths(slacks: &[Slack], changes: &[Slack]) -> (f64, f64) {
    let mut primal = 1.0 / CAUTION;
    let mut dual = 1.0 / CAUTION;
    let limit = |length: &mut f64, value: f64, change: f64| {
        if value + *length * change < 0.0 {
            *length = -value / change;
        }
    };
    for (slack, change) in slacks.iter().zip(changes) {
        limit(&mut primal, slack.spare, change.spare);
        limit(&mut primal, slack.elastic, change.elastic);
        limit(&mut dual, slack.force, change.force);
        limit(&mut dual, PENALTY - slack.force, -change.force);
    }
    (CAUTION * primal, CAUTION * dual)
}

fn scaled(step: Vec<Block>, radius: f64) -> Vec<Block> {
    step.into_iter().map(|block| block.map(|value| value * radius)).collect()
}
