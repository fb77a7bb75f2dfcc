//! The pool of patterns for large quantities: column generation (Gilmore and Gomory 1961) over the paper's patterns.

use microlp::{ComparisonOp, OptimizationDirection, Problem, Solution, Variable};

use super::catalog::Catalog;
use super::clock::Clock;
use super::draft::Draft;
use super::pricing;
use super::refill::{self, Batch};
use super::sheet::Sheet;
use super::tuning::{
    LEAST_COST, LEAST_POOLED_QUANTITY, LEAST_POOLED_SHEETS, LEAST_YIELD, MOST_COLUMNS, MOST_POOLED_ITEMS, POOL_SHARE,
    STEPS_PER_COLUMN, UNCOVERED_COST,
};
use crate::Axis;
use crate::search::plan::Plan;

struct Column {
    sheet: Sheet,
    batches: Vec<Batch>,
}

struct Pool<'a> {
    catalog: &'a Catalog<'a>,
    /// For each item, its quantity if that is large enough to be pooled, and else none.
    demand: Vec<u32>,
    columns: Vec<Column>,
    /// The solver's tolerances are absolute, so costs are taken relative to this.
    dearest: f64,
}

/// The whole repeats of the cheapest cover by patterns, with the other blanks absent. The pool begins with `start`'s.
pub(super) fn repeats(catalog: &Catalog<'_>, start: &Draft, clock: &mut Clock<'_>) -> Option<Draft> {
    let fills_sheets = |item: usize, quantity: u32| {
        let area = catalog.areas[item] * f64::from(quantity);
        quantity >= LEAST_POOLED_QUANTITY && area >= LEAST_POOLED_SHEETS * catalog.tiles.sheet.area()
    };
    let quantities = catalog.quantities.iter().enumerate();
    let demand: Vec<u32> = quantities.map(|(item, &it)| if fills_sheets(item, it) { it } else { 0 }).collect();
    let pooled = demand.iter().filter(|&&quantity| quantity > 0).count();
    if !(1..=MOST_POOLED_ITEMS).contains(&pooled) {
        return None;
    }
    let dearest = catalog.order.supplies.iter().map(|supply| supply.cost).fold(f64::MIN_POSITIVE, f64::max);
    let mut pool = Pool { catalog, demand, columns: Vec::new(), dearest };
    for group in start.patterns() {
        let column = pool.column(group[0].supply, &group[0].plan);
        pool.columns.extend(Some(column).filter(|column| !column.batches.is_empty()));
    }
    // A programme that fails leaves the columns so far.
    let _ = pool.generate_columns(clock);
    Some(pool.rounded_down(&pool.cover()?))
}

impl Pool<'_> {
    fn column(&self, supply: usize, plan: &Plan) -> Column {
        let plan = pricing::within_quantities(self.catalog, plan, &self.demand);
        let batches = refill::contents(&plan);
        Column { sheet: Sheet { plan, ..Sheet::empty(self.catalog, supply, Axis::X) }, batches }
    }

    fn cost(&self, column: &Column) -> f64 {
        (self.catalog.cost(column.sheet.supply) / self.dearest).max(LEAST_COST)
    }

    /// How many sheets of a supply there are, as far as they could be needed.
    fn stock(&self, supply: usize) -> f64 {
        self.catalog.count(supply).min(self.demand.iter().sum()).into()
    }

    /// Solves the dual, and adds each pattern that is worth more at its prices than its sheet costs.
    fn generate_columns(&mut self, clock: &mut Clock<'_>) -> Option<()> {
        let supplies = 0..self.catalog.rooms.len();
        let mut dual = Problem::new(OptimizationDirection::Maximize);
        let price = |&demand: &u32| (demand > 0).then(|| dual.add_var(demand.into(), (0.0, UNCOVERED_COST)));
        let prices: Vec<Option<Variable>> = self.demand.iter().map(price).collect();
        let scarcity = |supply| dual.add_var(-self.stock(supply), (0.0, f64::INFINITY));
        let scarcities: Vec<Variable> = supplies.clone().map(scarcity).collect();
        let terms = |column: &Column| -> Vec<(Variable, f64)> {
            let blanks = column.batches.iter().filter_map(|batch| Some((prices[batch.item]?, batch.count.into())));
            blanks.chain([(scarcities[column.sheet.supply], -1.0)]).collect()
        };
        for column in &self.columns {
            dual.add_constraint(terms(column), ComparisonOp::Le, self.cost(column));
        }
        let mut solution: Solution = dual.solve().ok()?.into_solution().ok()?;
        let mut failures = 0;
        for supply in supplies.clone().cycle().take(MOST_COLUMNS) {
            if failures == supplies.len() || clock.is_past(POOL_SHARE) {
                break;
            }
            clock.steps += STEPS_PER_COLUMN;
            failures += 1;
            let values: Vec<f64> = prices.iter().map(|price| price.map_or(0.0, |it| solution.var_value(it))).collect();
            let Some(plan) = pricing::best_plan(self.catalog, supply, &values) else { continue };
            let column = self.column(supply, &plan);
            let worth: f64 = terms(&column).iter().map(|&(variable, times)| times * solution.var_value(variable)).sum();
            let cost = self.cost(&column);
            if worth > (1.0 + LEAST_YIELD) * cost {
                solution =
                    solution.add_constraint(terms(&column), ComparisonOp::Le, cost).ok()?.into_solution().ok()?;
                self.columns.push(column);
                failures = 0;
            }
        }
        Some(())
    }

    /// How often to cut each column, if fractions were allowed.
    fn cover(&self) -> Option<Vec<f64>> {
        let mut primal = Problem::new(OptimizationDirection::Minimize);
        let mut by_item = vec![Vec::new(); self.demand.len()];
        let mut by_supply = vec![Vec::new(); self.catalog.rooms.len()];
        let mut uses = Vec::new();
        for column in &self.columns {
            let used = primal.add_var(self.cost(column), (0.0, f64::INFINITY));
            column.batches.iter().for_each(|batch| by_item[batch.item].push((used, batch.count.into())));
            by_supply[column.sheet.supply].push((used, 1.0));
            uses.push(used);
        }
        for (mut terms, &demand) in by_item.into_iter().zip(&self.demand).filter(|&(_, &demand)| demand > 0) {
            terms.push((primal.add_var(UNCOVERED_COST, (0.0, f64::INFINITY)), 1.0));
            primal.add_constraint(terms, ComparisonOp::Ge, demand.into());
        }
        for (supply, terms) in by_supply.into_iter().enumerate().filter(|(_, terms)| !terms.is_empty()) {
            primal.add_constraint(terms, ComparisonOp::Le, self.stock(supply));
        }
        let solution = primal.solve().ok()?.into_solution().ok()?;
        Some(uses.into_iter().map(|used| solution.var_value(used)).collect())
    }

    /// Cuts each column its whole number of times, without the blanks that are covered already.
    fn rounded_down(&self, uses: &[f64]) -> Draft {
        let mut draft = Draft::default();
        let mut left = self.catalog.quantities.clone();
        let mut spare = draft.spare_sheets(self.catalog);
        for (Column { sheet, .. }, used) in self.columns.iter().zip(uses) {
            for _ in 0..((used + 1e-6) as u32).min(spare[sheet.supply]) {
                let plan = pricing::within_quantities(self.catalog, &sheet.plan, &left);
                plan.for_each_tile(&mut |tile| left[tile.blank] -= tile.count);
                spare[sheet.supply] -= 1;
                draft.sheets.push(Sheet { plan, ..*sheet });
            }
        }
        draft.absent.extend(left.into_iter().enumerate().map(|(item, count)| Batch { item, count }));
        draft.absent.retain(|batch| batch.count > 0);
        draft
    }
}
