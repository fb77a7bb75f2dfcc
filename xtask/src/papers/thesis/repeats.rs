//! Tables 4-3 to 4-5: how many products fit on each of three sheets.

use anyhow::Result;

use super::patterns::{COUNT, Pattern, UNTURNED, alignment_name};
use crate::data;
use crate::profile::Profile;
use crate::report::{Figure, Row, Table};
use crate::runs::{Measure, Series};

/// A figure for each sheet.
type Line = [f64; 3];

pub struct Printed {
    job: &'static str,
    /// Part (a): CNA on Cheng and Rao's cluster, and three runs of their genetic algorithm.
    genetic: [Line; 4],
    /// Part (b): CNA on the thesis's cluster, and then each vector along X and each along Y.
    unturned: Line,
    aligned: [Line; 6],
    /// Part (c), in percent.
    improvement: Line,
}

pub const CHENG_RAO: Printed = Printed {
    job: "cheng_rao",
    genetic: [[58., 265., 1140.], [60., 269., 1155.], [62., 272., 1150.], [62., 277., 1156.]],
    unturned: [60., 279., 1196.],
    aligned: [
        [62., 285., 1215.],
        [61., 279., 1226.],
        [61., 276., 1216.],
        [62., 286., 1214.],
        [62., 280., 1225.],
        [66., 284., 1216.],
    ],
    improvement: [6.45, 3.25, 6.06],
};

pub const COM_DAGLI: Printed = Printed {
    job: "com_dagli",
    genetic: [[1042., 1927., 647.], [1109., 2030., 687.], [1099., 2032., 695.], [1099., 2026., 687.]],
    unturned: [1109., 2045., 689.],
    aligned: [
        [1131., 2096., 703.],
        [1113., 2060., 690.],
        [1124., 2080., 695.],
        [1146., 2092., 690.],
        [1119., 2082., 687.],
        [1153., 2064., 707.],
    ],
    improvement: [3.97, 3.15, 1.73],
};

pub const COM_SWIM: Printed = Printed {
    job: "com_swim",
    genetic: [[1259., 223., 451.], [1277., 230., 462.], [1282., 229., 471.], [1277., 230., 468.]],
    unturned: [1335., 238., 477.],
    aligned: [
        [1363., 236., 475.],
        [1365., 250., 486.],
        [1334., 242., 481.],
        [1336., 243., 484.],
        [1330., 249., 484.],
        [1337., 237., 497.],
    ],
    improvement: [6.47, 8.70, 5.52],
};

impl Printed {
    pub fn table(&self, profile: Profile) -> Result<Table> {
        let (runs, steps) = profile.pick((1, 2), (1, 100), (3, 3000));
        let patterns = [0, 1, 2].map(|stock| Pattern { job: self.job, stock });
        let plain: Vec<Series> = patterns.iter().map(|pattern| pattern.plain()).collect::<Result<_>>()?;
        let searched: Vec<Series> =
            patterns.iter().map(|pattern| pattern.searched(runs, steps)).collect::<Result<_>>()?;
        let sizes = data::dataset(self.job)?.stocks.into_iter().map(|stock| stock.bounds().size());
        let title = format!("Products of {} on one sheet", self.job);
        let mut table = Table::new(title, &["Method", "Rotation"], sizes.map(|size| format!("{}×{}", size.x, size.y)));
        let row = |method: &str, figure: &dyn Fn(usize) -> Figure| {
            Row::new(&[method, "free"], (0..3).map(figure)).decimals(0)
        };
        let beside = |method: &str, paper: Line, ours: &dyn Fn(usize) -> Measure| {
            row(method, &|sheet| Figure::both(paper[sheet], ours(sheet)))
        };

        for (method, line) in ["CNA", "genetic run 1", "genetic run 2", "genetic run 3"].iter().zip(self.genetic) {
            table.push(row(&format!("(a) Cheng, Rao: {method}"), &|sheet| Figure::quoted(line[sheet])));
        }
        table.push(beside("(b) CNA", self.unturned, &|sheet| plain[sheet].best(UNTURNED)));
        for (index, line) in self.aligned.into_iter().enumerate() {
            let name = alignment_name(index % 3, ["X", "Y"][index / 3]);
            table.push(beside(&format!("(b) {name}"), line, &|sheet| {
                let name = name.clone();
                plain[sheet].measure(move |samples| samples[0].values.get(&name).copied())
            }));
        }
        let best = highest(&self.aligned);
        let genetic = highest(&self.genetic);
        table.push(beside("(c) Best of (b)", best, &|sheet| plain[sheet].best(COUNT)));
        table.push(row("(c) Best of (a)", &|sheet| Figure::quoted(genetic[sheet])));
        let gain = |sheet: usize| {
            plain[sheet].measure(move |samples| Some(100.0 * (samples[0].get(COUNT) / genetic[sheet] - 1.0)))
        };
        table.push(beside("(c) Improvement, percent", self.improvement, &gain).decimals(2));
        table.push(beside("nest repeat, against (c)", best, &|sheet| searched[sheet].best(COUNT)));
        table.note("Rows (a) are quoted, because they use Cheng and Rao's cluster, whose poses are not printed.");
        table
            .note("Rows (b) are one run of the thesis's method in every profile. Our cluster and vectors are our own.");
        table.note(format!(
            "nest repeat is our default search, which the thesis lacks: the best of {runs} × {steps} steps."
        ));
        Ok(table)
    }
}

fn highest(lines: &[Line]) -> Line {
    [0, 1, 2].map(|sheet| lines.iter().map(|line| line[sheet]).fold(0.0, f64::max))
}
