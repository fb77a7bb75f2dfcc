//! Tables 4-7 and 4-8: several stocks, rectangular or not.

use anyhow::Result;

use super::effort::{Effort, Share};
use super::searches::{COLUMNS, Case, INSERT, LABELS, SWAP, Statistics, other_budgets};
use crate::method::DENSITY;
use crate::profile::Profile;
use crate::report::{Figure, Row, Table};
use crate::rotation::Rule;

const UTILISATION: &str = "The thesis does not define utilisation over several stocks. \
    Ours is the parts' area over that of the stock up to the end of the last part.";

/// Each with the thesis's figures for Swap 80 and for Insert.
const RECTANGULAR: [(Case, Statistics, Statistics); 4] = [
    (Case { name: "ext_dagli", sqp_seconds: 0.014 }, [67.48, 63.99, 2.04], [78.87, 77.87, 0.39]),
    (Case { name: "ext_swim", sqp_seconds: 0.04 }, [61.87, 57.25, 1.76], [59.32, 58.26, 0.80]),
    (Case { name: "ext_albano", sqp_seconds: 0.003 }, [77.09, 73.37, 2.46], [75.34, 71.88, 1.11]),
    (Case { name: "ext_shapes2", sqp_seconds: 0.008 }, [68.67, 63.42, 2.89], [67.61, 65.87, 0.70]),
];

const IRREGULAR: [(Case, f64, f64); 2] = [
    (Case { name: "irr_dagli", sqp_seconds: 0.009 }, 72.97, 71.15),
    (Case { name: "irr_swim", sqp_seconds: 0.04 }, 39.52, 68.99),
];

pub fn table_4_7(profile: Profile) -> Result<Table> {
    let share = Share::new(Effort { runs: 20, iterations: 80 }, profile, 0.0, 25.0);
    let mut table = Table::new("Utilisation of several rectangular stocks, in percent", LABELS, COLUMNS);
    for (case, swap, insert) in RECTANGULAR {
        let series = case.swap_and_insert(share)?;
        table.push(case.row(&share.label(case.sqp_seconds), swap, &series, SWAP));
        table.push(case.row("Insert", insert, &series, INSERT));
        table.push(case.auto_row(&Rule::Free, profile)?);
    }
    Ok(with_notes(table, share, profile))
}

pub fn table_4_8(profile: Profile) -> Result<Table> {
    let share = Share::new(Effort { runs: 1, iterations: 80 }, profile, 0.0, 25.0);
    let mut table = Table::new("Utilisation of irregular stocks, in percent", LABELS, ["Average"]);
    for (case, swap, insert) in IRREGULAR {
        let series = case.swap_and_insert(share)?;
        let mut push = |method: &str, figure| table.push(Row::new(&[case.name, method, "free"], [figure]));
        push(&share.label(case.sqp_seconds), Figure::both(swap, series.mean(SWAP)));
        push("Insert", Figure::both(insert, series.mean(INSERT)));
        push("auto", Figure::ours(case.auto(&Rule::Free, profile)?.mean(DENSITY)));
    }
    Ok(with_notes(table, share, profile))
}

fn with_notes(mut table: Table, share: Share, profile: Profile) -> Table {
    for note in [share.note(), other_budgets(profile), UTILISATION.into()] {
        table.note(note);
    }
    table
}
