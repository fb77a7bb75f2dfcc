//! Table 4-6: one roll.

use anyhow::Result;

use super::effort::{Effort, Share};
use super::searches::{COLUMNS, Case, INSERT, LABELS, SWAP, Statistics, other_budgets};
use crate::profile::Profile;
use crate::report::{Figure, Row, Table};
use crate::rotation::Rule;

const CASES: [Case; 4] = [
    Case { name: "dagli", sqp_seconds: 0.014 },
    Case { name: "swim", sqp_seconds: 0.06 },
    Case { name: "albano", sqp_seconds: 0.011 },
    Case { name: "shapes2", sqp_seconds: 0.018 },
];

const SWAP_80: [Statistics; 4] =
    [[84.21, 82.77, 0.94], [74.08, 72.67, 0.86], [86.49, 84.02, 1.34], [80.23, 77.83, 1.33]];
const INSERTS: [Statistics; 4] =
    [[81.82, 80.80, 0.82], [70.45, 69.13, 0.67], [82.24, 80.18, 0.96], [75.05, 73.41, 1.09]];
const SWAP_200: [Option<Statistics>; 4] =
    [Some([87.78, 86.22, 0.83]), None, Some([87.18, 84.71, 1.28]), Some([81.98, 79.44, 1.74])];

/// A cell that the thesis leaves empty.
const NONE: f64 = f64::NAN;

/// The authors, the step of their angles in degrees, and their results.
#[rustfmt::skip]
const QUOTED: [(&str, f64, [Statistics; 4]); 7] = [
    ("Egeblad et al. 2007", 180.0,
        [[85.98, 85.31, 0.53], [71.53, 70.27, 0.69], [87.44, 86.96, 0.32], [81.21, 79.89, 1.05]]),
    ("Bouganis, Shanahan 2007", 180.0,
        [[81.00, NONE, NONE], [69.50, NONE, NONE], [NONE; 3], [NONE; 3]]),
    ("Ratanapan et al. 2007", 180.0,
        [[NONE, 78.58, NONE], [NONE; 3], [NONE; 3], [NONE; 3]]),
    ("Gomes, Oliveira 2006, GLSHA", 180.0,
        [[85.49, 82.99, NONE], [73.24, 71.85, NONE], [86.41, 83.09, NONE], [81.82, 80.24, NONE]]),
    ("Gomes, Oliveira 2006, SAHA", 180.0,
        [[87.15, 85.38, 1.07], [74.37, 72.28, 0.97], [87.43, 84.70, 1.23], [83.60, 81.41, 0.74]]),
    ("Burke et al. 2006", 180.0,
        [[83.70, NONE, NONE], [68.40, NONE, NONE], [84.60, NONE, NONE], [79.40, NONE, NONE]]),
    ("Poshyanonda, Dagli 2004", 90.0,
        [[84.35, NONE, NONE], [NONE; 3], [NONE; 3], [NONE; 3]]),
];

pub fn table_4_6(profile: Profile) -> Result<Table> {
    let short = Share::new(Effort { runs: 20, iterations: 80 }, profile, 0.0, 25.0);
    let long = Share::new(Effort { runs: 10, iterations: 200 }, profile, 0.03, 40.0);
    let mut table = Table::new("Utilisation of one rectangular stock, in percent", LABELS, COLUMNS);
    for (index, case) in CASES.into_iter().enumerate() {
        let series = case.swap_and_insert(short)?;
        table.push(case.row(&short.label(case.sqp_seconds), SWAP_80[index], &series, SWAP));
        table.push(case.row("Insert", INSERTS[index], &series, INSERT));
        if let Some(paper) = SWAP_200[index] {
            table.push(case.row(&long.label(case.sqp_seconds), paper, &case.swap(long)?, SWAP));
        }
        table.push(case.auto_row(&Rule::Free, profile)?);
        table.push(case.auto_row(&Rule::every(180.0), profile)?);
        for (authors, step, results) in QUOTED {
            let figures = results[index].map(|figure| Some(figure).filter(|figure| !figure.is_nan()));
            if figures.iter().any(Option::is_some) {
                table
                    .push(Row::new(&[case.name, authors, &Rule::every(step).to_string()], figures.map(Figure::quoted)));
            }
        }
    }
    table.note(short.note());
    table.note(long.note());
    table.note(other_budgets(profile));
    table.note("Other authors' rows are quoted from the thesis. Their Dagli is ESICUP's, whose part 10 is smaller.");
    Ok(table)
}
