//! Compacts the last sheet on the true outlines.

use nest_sqp::Compactor;
use nest_stock::Leftover;

use crate::auto::bodies::axis::Axis;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::nest::Nest;
use crate::run::Run;

pub(crate) fn polish(nest: &Nest, catalog: &Catalog<'_>, run: &Run<'_>) {
    let Some(last) = nest.sheets.last() else { return };
    let (parts, bay) = (last.scene.parts(), catalog.supplies[last.supply].bay);
    let keeps_side = run.record.job.leftover != Leftover::End && !last.is_roll();
    let width = if keeps_side { last.scene.reach(Axis::Y) } else { last.scene.room.max.y };
    let strip = run.strip.alone(bay, width, last.kinds().collect());
    let loose: Vec<_> = parts.iter().map(|body| Some(body.pose(catalog))).collect();
    let compactor = Compactor::new(&strip).holding_angles(parts.iter().map(|body| body.variant.is_some()).collect());
    let tight = compactor.compact_until(&loose, &|| run.is_over(0));
    if tight != loose {
        let mut patterns = nest.patterns(catalog, None);
        patterns.pop();
        patterns.push(run.strip.sheet(bay, last.kinds().zip(tight.into_iter().flatten())));
        run.record.offer(nest.layout_of(catalog, patterns));
    }
}
