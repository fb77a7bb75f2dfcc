//! The quadratic subproblem, equations 4 to 28, solved for its multipliers.
//!
//! The thesis solves B v = r once, as if every active constraint were an equality. Here the rows of B are a working
//! set, which loses constraints whose multipliers turn negative and gains those that the step would break.

use super::cholesky::Cholesky;
use super::gradients::Gradients;
use super::hessian::InverseHessian;
use super::tuning::{ADDED_AT_ONCE, LEAST_SOFTNESS, SOFTNESS_CORRECTING, SOFTNESS_WITH_COST};
use super::vector::{add_sparse, dot, sparse_dot};

/// A constraint that is broken by less than this share of the problem's scale holds.
const ROUNDING: f64 = 1e-11;

/// A constraint in the working set. Its gradient is scaled to length 1, and its multiplier to match.
struct Member {
    row: usize,
    multiplier: f64,
    /// Its entry of r.
    right: f64,
}

#[derive(Default)]
pub(super) struct Subproblem {
    /// The search direction.
    pub direction: Vec<f64>,
    /// The Hessian times the direction, which is minus the gradient of the Lagrange function.
    pub force: Vec<f64>,
    /// The direction if there were no constraints.
    free: Vec<f64>,
    /// For each row, one over the length of its gradient, or zero if it takes no part.
    scales: Vec<f64>,
    is_member: Vec<bool>,
    members: Vec<Member>,
    factor: Cholesky,
    softness: f64,
    cost_weight: f64,
    image: Vec<f64>,
    column: Vec<f64>,
}

impl Subproblem {
    /// Finds the direction, and replaces the rows' multipliers, which are its first guess. Without `with_cost` the
    /// direction only corrects the constraints: equations 25 and 26.
    #[inline(always)]
    pub fn solve(&mut self, hessian: &InverseHessian, gradients: &mut Gradients, with_cost: bool) {
        self.cost_weight = f64::from(u8::from(with_cost));
        let scale = self.normalise(hessian, gradients);
        self.start_from_guess(hessian, gradients);
        let mut broken: Vec<(f64, usize)> = Vec::new();
        // Rounding can make the working set cycle, and the direction is then as good as it gets.
        for _ in 0..20 + gradients.cost.len() {
            self.settle(gradients);
            self.find_direction(hessian, gradients);
            broken.clear();
            for row in 0..gradients.rows.len() {
                if self.scales[row] > 0.0 && !self.is_member[row] {
                    let excess = self.excess(gradients, row, &self.direction);
                    if excess > ROUNDING * scale {
                        broken.push((excess, row));
                    }
                }
            }
            if broken.is_empty() {
                break;
            }
            broken.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
            for &(_, row) in broken.iter().take(ADDED_AT_ONCE) {
                self.add(hessian, gradients, row);
            }
        }
        for row in &mut gradients.rows {
            row.multiplier = 0.0;
        }
        for member in &self.members {
            gradients.rows[member.row].multiplier = member.multiplier * self.scales[member.row];
        }
    }

    /// Equations 12 to 16. Returns the length of step that the cost and the violation ask for.
    #[inline(always)]
    fn normalise(&mut self, hessian: &InverseHessian, gradients: &Gradients) -> f64 {
        for vector in [&mut self.direction, &mut self.force, &mut self.free, &mut self.image] {
            vector.resize(gradients.cost.len(), 0.0);
        }
        self.members.clear();
        self.find_direction(hessian, gradients);
        self.free.copy_from_slice(&self.direction);
        self.scales.clear();
        let mut violation = 0.0_f64;
        for (index, row) in gradients.rows.iter().enumerate() {
            let length = if row.is_active { hessian.length(gradients.of(index)) } else { 0.0 };
            self.scales.push(if length > 1e-150 { 1.0 / length } else { 0.0 });
            violation = violation.max(row.constraint.violation() * self.scales[index]);
        }
        let scale = dot(&self.free, &self.force).max(0.0).sqrt() + violation;
        // Far from feasibility the linearised constraints may contradict each other, so they give way a little.
        let softness = if self.cost_weight > 0.0 {
            SOFTNESS_WITH_COST * violation / scale
        } else {
            SOFTNESS_CORRECTING * violation.min(1.0)
        };
        self.softness = softness.max(LEAST_SOFTNESS);
        scale
    }

    /// By how much a step breaks a row. A row gives way only as its multiplier rises above the last one, so that
    /// the softness does not move the optimum (Wright's stabilised SQP).
    #[inline(always)]
    fn excess(&self, gradients: &Gradients, row: usize, step: &[f64]) -> f64 {
        let linearised = gradients.rows[row].constraint.value + sparse_dot(gradients.of(row), step);
        let last = self.cost_weight * gradients.rows[row].multiplier / self.scales[row];
        linearised * self.scales[row] + self.softness * last
    }

    #[inline(always)]
    fn start_from_guess(&mut self, hessian: &InverseHessian, gradients: &Gradients) {
        self.is_member.clear();
        for (index, row) in gradients.rows.iter().enumerate() {
            self.is_member.push(self.scales[index] > 0.0 && (row.constraint.is_equality || row.multiplier > 0.0));
            if self.is_member[index] {
                let right = self.excess(gradients, index, &self.free);
                self.members.push(Member { row: index, multiplier: row.multiplier / self.scales[index], right });
            }
        }
        // The weakest are the likeliest to leave, and the last rows are the cheapest to remove.
        self.members.sort_unstable_by(|a, b| b.multiplier.total_cmp(&a.multiplier));
        self.factor.start(self.members.len(), self.softness);
        for (index, member) in self.members.iter().enumerate() {
            hessian.times_sparse(gradients.of(member.row), &mut self.image);
            let entries = self.factor.upper_row(index);
            for (entry, other) in entries.iter_mut().zip(&self.members[index..]) {
                let scale = self.scales[member.row] * self.scales[other.row];
                *entry = scale * sparse_dot(gradients.of(other.row), &self.image);
            }
            entries[0] = 1.0 + self.softness;
        }
        self.factor.factorise();
    }

    #[inline(always)]
    fn add(&mut self, hessian: &InverseHessian, gradients: &Gradients, row: usize) {
        hessian.times_sparse(gradients.of(row), &mut self.image);
        self.column.clear();
        for other in &self.members {
            let scale = self.scales[row] * self.scales[other.row];
            self.column.push(scale * sparse_dot(gradients.of(other.row), &self.image));
        }
        self.factor.push(&mut self.column, 1.0 + self.softness);
        self.members.push(Member { row, multiplier: 0.0, right: self.excess(gradients, row, &self.free) });
        self.is_member[row] = true;
    }

    /// Moves the multipliers to B⁻¹r, dropping each inequality whose multiplier reaches zero on the way.
    #[inline(always)]
    fn settle(&mut self, gradients: &Gradients) {
        loop {
            self.column.clear();
            self.column.extend(self.members.iter().map(|member| member.right));
            self.factor.solve(&mut self.column);
            let mut share = 1.0;
            let mut leaving = None;
            for (index, (member, &goal)) in self.members.iter().zip(&self.column).enumerate() {
                if goal < 0.0 && !gradients.rows[member.row].constraint.is_equality {
                    let reached = member.multiplier.max(0.0) / (member.multiplier.max(0.0) - goal);
                    if reached <= share {
                        share = reached;
                        leaving = Some(index);
                    }
                }
            }
            for (member, &goal) in self.members.iter_mut().zip(&self.column) {
                member.multiplier = (1.0 - share) * member.multiplier + share * goal;
            }
            let Some(index) = leaving else { return };
            self.is_member[self.members.remove(index).row] = false;
            self.factor.remove(index);
        }
    }

    #[inline(always)]
    fn find_direction(&mut self, hessian: &InverseHessian, gradients: &Gradients) {
        for (force, slope) in self.force.iter_mut().zip(&gradients.cost) {
            *force = -self.cost_weight * slope;
        }
        for member in &self.members {
            add_sparse(&mut self.force, -member.multiplier * self.scales[member.row], gradients.of(member.row));
        }
        hessian.times(&self.force, &mut self.direction);
    }
}
