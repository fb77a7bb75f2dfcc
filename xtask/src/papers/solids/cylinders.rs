//! Table 3 of Egeblad, Nielsen and Odgaard (2007): solids are untangled in a cylinder of fixed height.

use std::time::{Duration, Instant};

use anyhow::Result;
use nest_solid::files::Format;
use nest_solid::{Container, Job, Part, Solver, Strategy};

use super::ikonen::{RECONSTRUCTED, SOLIDS};
use crate::method::SECONDS;
use crate::profile::Profile;
use crate::report::{Figure, Row, Table};
use crate::runs::{Sample, Series};

/// The paper packs twice the solids of the original cases.
const DOUBLED: u32 = 2;
/// A run that needs longer is an error.
const TIME_LIMIT: Duration = Duration::from_secs(60);

struct Case {
    name: &'static str,
    radius: f64,
    height: f64,
    /// Of parts 2 to 6.
    quantities: [u32; 5],
    /// In percent, before doubling.
    filled: f64,
    /// Those of Ikonen et al., of Dickinson and Knopf, and of 3DNest.
    seconds: [f64; 3],
    translations: f64,
}

#[rustfmt::skip]
static CASES: [Case; 2] = [
    Case { name: "1", radius: 3.4, height: 3.0, quantities: [3, 2, 1, 2, 2], filled: 11.3, seconds: [1327.8, 45.55, 3.2], translations: 162.0 },
    Case { name: "2", radius: 3.5, height: 5.5, quantities: [8, 2, 1, 2, 2], filled: 12.6, seconds: [1560.0, 81.65, 8.1], translations: 379.0 },
];

pub fn table_3(profile: Profile) -> Result<Table> {
    let runs = profile.pick(1, 20, 100);
    let columns = ["Filled, percent", "Seconds", "Translations"];
    let mut table =
        Table::new("The time to a layout without overlap, on reconstructed solids", &["Case", "Method"], columns);
    for case in &CASES {
        for (method, seconds) in ["Ikonen et al.", "Dickinson and Knopf"].into_iter().zip(case.seconds) {
            let figures = [Figure::quoted(case.filled), Figure::quoted(seconds), Figure::default()];
            table.push(Row::new(&[case.name, method], figures).decimals(3));
        }
        for (strategy, method) in [(Strategy::Gls, "3DNest, as gls"), (Strategy::Auto, "auto")] {
            let job = case.job()?;
            let name = format!("ikonen-case-{}-{strategy}", case.name);
            let series = Series::new(name, runs, 0.1, move |seed| case.untangle(&job, strategy, seed));
            let paper = [f64::from(DOUBLED) * case.filled, case.seconds[2], case.translations];
            let figure = |(paper, name)| Figure::both((strategy == Strategy::Gls).then_some(paper), series.mean(name));
            let figures = paper.into_iter().zip(["filled", SECONDS, "translations"]).map(figure);
            table.push(Row::new(&[case.name, method], figures).decimals(3));
        }
    }
    table.note(RECONSTRUCTED);
    table.note(format!(
        "Ours are means of {runs} random starts on one thread, without rotation, with links allowed, set-up and check included."
    ));
    table.note("3DNest and auto pack twice the solids. A translation of auto may go anywhere, not just along an axis.");
    table.note("The paper ran on a 733 MHz G4, and quotes the two other methods from a 200 MHz AMD K6.");
    Ok(table)
}

impl Case {
    fn job(&self) -> Result<Job> {
        let solids = SOLIDS[1..].iter().zip(self.quantities).zip(2..);
        let parts = solids.map(|((solid, quantity), number): (_, u32)| {
            Ok(Part::new(format!("part {number}"), solid.mesh()?).with_quantity(DOUBLED * quantity))
        });
        let container = Container::Cylinder { diameter: 2.0 * self.radius };
        let job = Job::new(format!("Case {}, reconstructed", self.name), parts.collect::<Result<_>>()?, container);
        // The paper asks only that nothing overlaps.
        Ok(job.with_linked_allowed(true))
    }

    fn untangle(&self, job: &Job, strategy: Strategy, seed: u64) -> Result<Sample> {
        let started = Instant::now();
        let outcome = Solver::new().strategy(strategy).seed(seed).threads(1).time(TIME_LIMIT).fit(job, self.height)?;
        let sample = Sample::default().with(SECONDS, started.elapsed().as_secs_f64());
        let picture = String::from_utf8(Format::Svg.encode(job, &outcome.layout))?;
        let filled = 100.0 * outcome.density * outcome.height / self.height;
        Ok(sample.with("translations", outcome.translations as f64).with_picture("filled", filled, picture))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_cases_are_as_full_as_in_the_paper_and_can_be_untangled() {
        for case in &CASES {
            let sample = case.untangle(&case.job().unwrap(), Strategy::Gls, 1).unwrap();
            assert!((sample.get("filled") / 2.0 - case.filled).abs() < 0.06 && sample.get("translations") > 10.0);
        }
    }
}
