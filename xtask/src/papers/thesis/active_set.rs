//! Section 4.1: how many constraints the active set spares while Cheng and Rao's product is clustered.

use anyhow::Result;
use nest_geom::Pose;
use nest_sqp::Clustering;
use nest_stock::{StockId, Strip};

use crate::data;
use crate::profile::Profile;
use crate::report::{Figure, Row, Table};
use crate::runs::{Sample, Series};

const THESIS_ITERATIONS: f64 = 418.0;
const THESIS_PAIRS: f64 = 11_704.0;
const THESIS_ACTIVE: f64 = 2_670.0;

pub fn section_4_1(_: Profile) -> Result<Table> {
    let job = data::dataset("cheng_rao")?;
    let series = Series::new("cheng_rao-active-set", 1, 0.1, move |_| {
        let strip = Strip::new(&job, &[StockId(0)]);
        let mut poses = vec![Pose::default(); strip.pieces().len()];
        let effort = Clustering::new(&strip, strip.pieces()).minimise(&mut poses, &|| false);
        let sample = Sample::default().with("iterations", effort.iterations as f64).with("pairs", effort.pairs as f64);
        Ok(sample.with("overlapping", effort.overlapping_pairs as f64).with("active", effort.active_pairs as f64))
    });
    let spared = |kept: &'static str| {
        series.measure(move |samples| Some(100.0 * (1.0 - samples[0].get(kept) / samples[0].get("pairs"))))
    };
    let thesis_spared = 100.0 * (1.0 - THESIS_ACTIVE / THESIS_PAIRS);

    let mut table = Table::new("The active set in the clustering of cheng_rao", &["Measure", "Rotation"], ["Value"]);
    let mut push = |name, figure, decimals| table.push(Row::new(&[name, "free"], [figure]).decimals(decimals));
    push("Iterations", Figure::both(THESIS_ITERATIONS, series.mean("iterations")), 0);
    push("All constraints", Figure::both(THESIS_PAIRS, series.mean("pairs")), 0);
    push("At or above zero", Figure::both(THESIS_ACTIVE, series.mean("overlapping")), 0);
    push("Reduction, percent", Figure::both(thesis_spared, spared("overlapping")), 2);
    push("With our margin", Figure::ours(series.mean("active")), 0);
    push("Reduction with our margin, percent", Figure::ours(spared("active")), 2);
    table.note(
        "A constraint is a pair of objects, and each figure is summed over the iterations. The thesis's active set \
         holds the pairs at or above zero. Our solver also takes those within its margin.",
    );
    table.note("Every profile makes the thesis's one run.");
    Ok(table)
}
