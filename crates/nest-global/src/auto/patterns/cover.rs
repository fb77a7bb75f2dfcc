//! The covering programme: the cheapest multiset of patterns that holds an order. It knows nothing of geometry.

use std::time::Duration;

use microlp::{ComparisonOp, OptimizationDirection, Problem, Solution, SolveOptions, Variable};

use crate::auto::bodies::ids::{ByItem, BySupply, ItemId, SupplyId};

/// Branch and bound may visit this many nodes, divided by the programme's coefficients.
const WORK: usize = 400_000;

#[derive(Debug, Clone)]
pub(super) struct Column {
    pub supply: SupplyId,
    pub price: f64,
    /// Items, and how many of each.
    pub counts: Vec<(ItemId, usize)>,
}

pub(super) struct Cover<'a> {
    pub columns: Vec<&'a Column>,

    pub demand: &'a ByItem<usize>,

    pub stock: &'a BySupply<usize>,
    pub time: Option<Duration>,
}

/// What one more of each item would cost, and one fewer of each supply.
pub(super) struct Prices {
    pub items: ByItem<f64>,
    pub supplies: BySupply<f64>,
}

impl Prices {
    /// What a column's parts are worth for its price. One above 1 would make the cover cheaper.
    pub fn yield_of(&self, column: &Column) -> f64 {
        let earned: f64 = column.counts.iter().map(|&(item, count)| self.items[item] * count as f64).sum();
        let cost = column.price + self.supplies[column.supply];
        if cost > 0.0 { earned / cost } else { 1.0 }
    }
}

/// What the parts that no pattern covers will cost once they are nested anew, by item.
pub(super) struct Tail {
    pub each: ByItem<f64>,
    /// The least for any number of them: a long part takes its length of the last sheet.
    pub least: ByItem<f64>,
}

impl Cover<'_> {
    /// How often to cut each column, if fractions were allowed.
    pub fn relaxed(&self) -> Option<Vec<f64>> {
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let scale = self.scale();
        let uses: Vec<Variable> =
            self.columns.iter().map(|column| problem.add_var(column.price / scale, (0.0, f64::INFINITY))).collect();
        self.constrain(&mut problem, &uses, &ByItem::new());
        let solution = self.solve(&problem, None)?;
        Some(uses.iter().map(|&used| solution.var_value(used)).collect())
    }

    /// How often to cut each column. With a `tail`, parts may stay uncovered at its prices.
    pub fn whole(&self, tail: Option<&Tail>) -> Option<Vec<usize>> {
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let scale = self.scale();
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

    /// Returns how many of each item stay uncovered.
    fn add_tail(&self, problem: &mut Problem, tail: &Tail) -> ByItem<Variable> {
        let cost = problem.add_var(1.0, (0.0, f64::INFINITY));
        let scale = self.scale();
        let uncovered: ByItem<Variable> =
            self.demand.iter().map(|&demand| problem.add_var(0.0, (0.0, demand as f64))).collect();
        let by_count = uncovered.iter().zip(&tail.each).map(|(&count, price)| (count, -price / scale));
        problem.add_constraint(by_count.chain([(cost, 1.0)]).collect::<Vec<_>>(), ComparisonOp::Ge, 0.0);
        for (item, least) in tail.least.iter_enumerated().filter(|&(item, _)| self.demand[item] > 0) {
            let has_any = problem.add_binary_var(0.0);
            problem.add_constraint(
                [(has_any, self.demand[item] as f64), (uncovered[item], -1.0)],
                ComparisonOp::Ge,
                0.0,
            );
            problem.add_constraint([(cost, 1.0), (has_any, -least / scale)], ComparisonOp::Ge, 0.0);
        }
        uncovered
    }

    /// The dual of [`Cover::relaxed`], which the solver does not give with it.
    pub fn prices(&self) -> Option<Prices> {
        let mut problem = Problem::new(OptimizationDirection::Maximize);
        let scale = self.scale();
        let mut variables = |amounts: &[usize], sign: f64| -> Vec<Variable> {
            amounts.iter().map(|&amount| problem.add_var(sign * amount as f64, (0.0, 1e3))).collect()
        };
        let items = ByItem::from(variables(&self.demand.raw, 1.0));
        let supplies = BySupply::from(variables(&self.stock.raw, -1.0));
        for column in &self.columns {
            let parts = self.wanted(column).map(|(item, count)| (items[item], count));
            let terms: Vec<(Variable, f64)> = parts.chain([(supplies[column.supply], -1.0)]).collect();
            problem.add_constraint(terms, ComparisonOp::Le, column.price / scale);
        }
        let solution = self.solve(&problem, None)?;
        let price = |variable: Variable| solution.var_value(variable) * scale;
        Some(Prices {
            items: items.into_iter().map(price).collect(),
            supplies: supplies.into_iter().map(price).collect(),
        })
    }

    /// The solver's tolerances are absolute, so prices are taken relative to this.
    fn scale(&self) -> f64 {
        self.columns.iter().map(|column| column.price).fold(f64::MIN_POSITIVE, f64::max)
    }

    /// A column's counts, as far as they are ordered.
    fn wanted(&self, column: &Column) -> impl Iterator<Item = (ItemId, f64)> {
        let counts = column.counts.iter().map(|&(item, count)| (item, count.min(self.demand[item]) as f64));
        counts.filter(|&(_, count)| count > 0.0)
    }

    fn constrain(&self, problem: &mut Problem, uses: &[Variable], uncovered: &ByItem<Variable>) {
        let mut by_item = ByItem::from(vec![Vec::new(); self.demand.len()]);
        let mut by_supply = BySupply::from(vec![Vec::new(); self.stock.len()]);
        for (column, &used) in self.columns.iter().zip(uses) {
            for (item, count) in self.wanted(column) {
                by_item[item].push((used, count));
            }
            by_supply[column.supply].push((used, 1.0));
        }
        for (terms, &uncovered) in by_item.iter_mut().zip(uncovered) {
            terms.push((uncovered, 1.0));
        }
        for (terms, &demand) in by_item.into_iter().zip(self.demand).filter(|&(_, &demand)| demand > 0) {
            problem.add_constraint(terms, ComparisonOp::Ge, demand as f64);
        }
        for (terms, &count) in by_supply.into_iter().zip(self.stock).filter(|(terms, _)| !terms.is_empty()) {
            problem.add_constraint(terms, ComparisonOp::Le, count as f64);
        }
    }

    fn solve(&self, problem: &Problem, nodes: Option<u64>) -> Option<Solution> {
        let mut options = SolveOptions::default();
        options.time_limit = self.time;
        options.node_limit = nodes;
        problem.solve_with(options).ok()?.into_solution().ok()
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::search::random::Random;

    #[test]
    fn covers_cost_what_trying_every_multiset_does_and_prices_meet_the_relaxation() {
        let mut random = Random::seed_from_u64(3);
        for _ in 0..100 {
            let column = |supply: SupplyId| {
                let counts = (0..2).map(|item| (ItemId(item), random.random_range(1..9))).collect();
                Column { supply, price: random.random_range(10..99).into(), counts }
            };
            let columns: Vec<Column> = (0..3).map(SupplyId).map(column).collect();
            let (demand, stock) = ([random.random_range(1..12), random.random_range(1..12)], [2, 12, 12]);
            let (ordered, on_hand) = (demand.to_vec().into(), stock.to_vec().into());
            let cover = Cover { columns: columns.iter().collect(), demand: &ordered, stock: &on_hand, time: None };
            let cost = |uses: &[f64]| columns.iter().zip(uses).map(|(column, used)| column.price * used).sum::<f64>();
            let all = (0..3 * 13 * 13).map(|code| [code % 3, code / 3 % 13, code / 39]);
            let covers = |uses: &[usize; 3]| {
                (0..2).all(|item| (0..3).map(|it| uses[it] * columns[it].counts[item].1).sum::<usize>() >= demand[item])
            };
            let least = all.filter(covers).map(|uses| cost(&uses.map(|it| it as f64))).fold(f64::INFINITY, f64::min);
            let whole: Vec<f64> = cover.whole(None).unwrap().into_iter().map(|it| it as f64).collect();
            assert_eq!(cost(&whole), least);
            let prices = cover.prices().unwrap();
            let dot =
                |prices: &[f64], amounts: &[usize]| prices.iter().zip(amounts).map(|(a, &b)| a * b as f64).sum::<f64>();
            let dual = dot(&prices.items.raw, &demand) - dot(&prices.supplies.raw, &stock);
            assert!((dual - cost(&cover.relaxed().unwrap())).abs() < 1e-4);
        }
    }
}
