//! The covering programme: the cheapest multiset of patterns that holds an order. It knows nothing of geometry.

use std::time::Duration;

use microlp::{ComparisonOp, OptimizationDirection, Problem, Solution, SolveOptions, Variable};

/// Branch and bound may visit this many nodes, divided by the programme's coefficients.
const WORK: usize = 400_000;

#[derive(Debug, Clone)]
pub(super) struct Column {
    pub supply: usize,
    pub price: f64,
    /// Kinds, and how many of each.
    pub counts: Vec<(usize, usize)>,
}

pub(super) struct Cover<'a> {
    pub columns: Vec<&'a Column>,
    /// By kind.
    pub demand: &'a [usize],
    /// By supply.
    pub stock: &'a [usize],
    pub time: Option<Duration>,
}

/// What one more of each kind would cost, and one fewer of each supply.
pub(super) struct Prices {
    pub kinds: Vec<f64>,
    pub supplies: Vec<f64>,
}

impl Prices {
    /// What a column's parts are worth for its price. One above 1 would make the cover cheaper.
    pub fn yield_of(&self, column: &Column) -> f64 {
        let earned: f64 = column.counts.iter().map(|&(kind, count)| self.kinds[kind] * count as f64).sum();
        let cost = column.price + self.supplies[column.supply];
        if cost > 0.0 { earned / cost } else { 1.0 }
    }
}

/// What the parts that no pattern covers will cost once they are nested anew, by kind.
pub(super) struct Tail {
    pub each: Vec<f64>,
    /// The least for any number of them: a long part takes its length of the last sheet.
    pub least: Vec<f64>,
}

impl Cover<'_> {
    /// How often to cut each column, if fractions were allowed.
    pub fn relaxed(&self) -> Option<Vec<f64>> {
        let (mut problem, scale) = (Problem::new(OptimizationDirection::Minimize), self.scale());
        let uses: Vec<Variable> =
            self.columns.iter().map(|column| problem.add_var(column.price / scale, (0.0, f64::INFINITY))).collect();
        self.constrain(&mut problem, &uses, &[]);
        let solution = self.solve(&problem, None)?;
        Some(uses.iter().map(|&used| solution.var_value(used)).collect())
    }

    /// How often to cut each column. With a `tail`, parts may stay uncovered at its prices.
    pub fn whole(&self, tail: Option<&Tail>) -> Option<Vec<usize>> {
        let (mut problem, scale) = (Problem::new(OptimizationDirection::Minimize), self.scale());
        let most = |column: &Column| self.stock[column.supply].min(i32::MAX as usize) as i32;
        let uses: Vec<Variable> = self
            .columns
            .iter()
            .map(|column| problem.add_integer_var(column.price / scale, (0, most(column))))
            .collect();
        let uncovered = tail.map(|tail| self.add_tail(&mut problem, tail)).unwrap_or_default();
        self.constrain(&mut problem, &uses, &uncovered);
        let coefficients: usize = self.columns.iter().map(|column| column.counts.len() + 4).sum();
        let solution = self.solve(&problem, Some((WORK / coefficients.max(1)).max(20) as u64))?;
        Some(uses.iter().map(|&used| solution.var_value(used).round() as usize).collect())
    }

    /// Returns how many of each kind stay uncovered.
    fn add_tail(&self, problem: &mut Problem, tail: &Tail) -> Vec<Variable> {
        let (cost, scale) = (problem.add_var(1.0, (0.0, f64::INFINITY)), self.scale());
        let uncovered: Vec<Variable> =
            self.demand.iter().map(|&demand| problem.add_var(0.0, (0.0, demand as f64))).collect();
        let by_count = uncovered.iter().zip(&tail.each).map(|(&count, price)| (count, -price / scale));
        problem.add_constraint(by_count.chain([(cost, 1.0)]).collect::<Vec<_>>(), ComparisonOp::Ge, 0.0);
        for (kind, least) in tail.least.iter().enumerate().filter(|&(kind, _)| self.demand[kind] > 0) {
            let has_any = problem.add_binary_var(0.0);
            problem.add_constraint(
                [(has_any, self.demand[kind] as f64), (uncovered[kind], -1.0)],
                ComparisonOp::Ge,
                0.0,
            );
            problem.add_constraint([(cost, 1.0), (has_any, -least / scale)], ComparisonOp::Ge, 0.0);
        }
        uncovered
    }

    /// The dual of [`Cover::relaxed`], which the solver does not give with it.
    pub fn prices(&self) -> Option<Prices> {
        let (mut problem, scale) = (Problem::new(OptimizationDirection::Maximize), self.scale());
        let mut variables = |amounts: &[usize], sign: f64| -> Vec<Variable> {
            amounts.iter().map(|&amount| problem.add_var(sign * amount as f64, (0.0, 1e3))).collect()
        };
        let (kinds, supplies) = (variables(self.demand, 1.0), variables(self.stock, -1.0));
        for column in &self.columns {
            let parts = self.wanted(column).map(|(kind, count)| (kinds[kind], count));
            let terms: Vec<(Variable, f64)> = parts.chain([(supplies[column.supply], -1.0)]).collect();
            problem.add_constraint(terms, ComparisonOp::Le, column.price / scale);
        }
        let solution = self.solve(&problem, None)?;
        let values =
            |variables: Vec<Variable>| variables.into_iter().map(|it| solution.var_value(it) * scale).collect();
        Some(Prices { kinds: values(kinds), supplies: values(supplies) })
    }

    /// The solver's tolerances are absolute, so prices are taken relative to this.
    fn scale(&self) -> f64 {
        self.columns.iter().map(|column| column.price).fold(f64::MIN_POSITIVE, f64::max)
    }

    /// A column's counts, as far as they are ordered.
    fn wanted(&self, column: &Column) -> impl Iterator<Item = (usize, f64)> {
        let counts = column.counts.iter().map(|&(kind, count)| (kind, count.min(self.demand[kind]) as f64));
        counts.filter(|&(_, count)| count > 0.0)
    }

    fn constrain(&self, problem: &mut Problem, uses: &[Variable], uncovered: &[Variable]) {
        let (mut by_kind, mut by_supply) = (vec![Vec::new(); self.demand.len()], vec![Vec::new(); self.stock.len()]);
        for (column, &used) in self.columns.iter().zip(uses) {
            self.wanted(column).for_each(|(kind, count)| by_kind[kind].push((used, count)));
            by_supply[column.supply].push((used, 1.0));
        }
        by_kind.iter_mut().zip(uncovered).for_each(|(terms, &uncovered)| terms.push((uncovered, 1.0)));
        for (terms, &demand) in by_kind.into_iter().zip(self.demand).filter(|&(_, &demand)| demand > 0) {
            problem.add_constraint(terms, ComparisonOp::Ge, demand as f64);
        }
        for (terms, &count) in by_supply.into_iter().zip(self.stock).filter(|(terms, _)| !terms.is_empty()) {
            problem.add_constraint(terms, ComparisonOp::Le, count as f64);
        }
    }

    fn solve(&self, problem: &Problem, nodes: Option<u64>) -> Option<Solution> {
        let mut options = SolveOptions::default();
        (options.time_limit, options.node_limit) = (self.time, nodes);
        problem.solve_with(options).ok()?.into_solution().ok()
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::random::Random;

    #[test]
    fn covers_cost_what_trying_every_multiset_does_and_prices_meet_the_relaxation() {
        let mut random = Random::seed_from_u64(3);
        for _ in 0..100 {
            let column = |supply: usize| {
                let counts = (0..2).map(|kind| (kind, random.random_range(1..9))).collect();
                Column { supply, price: random.random_range(10..99).into(), counts }
            };
            let columns: Vec<Column> = (0..3).map(column).collect();
            let (demand, stock) = ([random.random_range(1..12), random.random_range(1..12)], [2, 12, 12]);
            let cover = Cover { columns: columns.iter().collect(), demand: &demand, stock: &stock, time: None };
            let cost = |uses: &[f64]| columns.iter().zip(uses).map(|(column, used)| column.price * used).sum::<f64>();
            let all = (0..3 * 13 * 13).map(|code| [code % 3, code / 3 % 13, code / 39]);
            let covers = |uses: &[usize; 3]| {
                (0..2).all(|kind| (0..3).map(|it| uses[it] * columns[it].counts[kind].1).sum::<usize>() >= demand[kind])
            };
            let least = all.filter(covers).map(|uses| cost(&uses.map(|it| it as f64))).fold(f64::INFINITY, f64::min);
            let whole: Vec<f64> = cover.whole(None).unwrap().into_iter().map(|it| it as f64).collect();
            assert_eq!(cost(&whole), least);
            let prices = cover.prices().unwrap();
            let dot =
                |prices: &[f64], amounts: &[usize]| prices.iter().zip(amounts).map(|(a, &b)| a * b as f64).sum::<f64>();
            let dual = dot(&prices.kinds, &demand) - dot(&prices.supplies, &stock);
            assert!((dual - cost(&cover.relaxed().unwrap())).abs() < 1e-4);
        }
    }
}
