//! Compacts the last sheet on the strip's own outlines.

use nest_sqp::Compactor;
use nest_stock::Leftover;

use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::solution::Solution;
use crate::auto::tuning;
use crate::search::run::Run;

pub(crate) fn polish(solution: &Solution, catalog: &Catalog<'_>, run: &Run<'_>) {
    let Some(last) = solution.sheets.last() else { return };
    let parts = last.packing.parts();
    let bay = catalog.supplies[last.supply].bay;
    let keeps_side = run.record.job.leftover != Leftover::End && !last.is_roll();
    let width = if keeps_side { last.packing.reach(Axis::Y) } else { last.packing.room.max.y };
    let shapes: Vec<usize> = last.items().map(usize::from).collect();
    let strip = run.strip.alone(bay, width, shapes.clone());
    let loose: Vec<_> = parts.iter().map(|body| Some(body.pose(catalog))).collect();
    let compactor =
        Compactor::new(&strip).holding_angles(parts.iter().map(|body| body.orientation.is_some()).collect());
    let moves = run.budget.steps.map_or(f64::INFINITY, |steps| tuning::POLISH_MOVES + steps as f64);
    let rounds = moves / (tuning::POLISH_MOVES_PER_PART * parts.len() as f64);
    let tight = compactor.rounds(rounds as usize).compact_until(&loose, &|| run.is_over(0));
    if tight != loose {
        let mut sheets = solution.job_sheets(catalog, None);
        sheets.pop();
        sheets.push(run.strip.sheet(bay, shapes.into_iter().zip(tight.into_iter().flatten())));
        run.record.offer(solution.layout_of(catalog, sheets));
    }
}
