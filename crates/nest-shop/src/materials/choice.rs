//! Which materials a run takes.

use nest_stock::Job;

use crate::Settings;
use crate::error::{Error, Result};

/// Each takes a run and files of its own. An order with more has something else in that column.
const MOST_MATERIALS: usize = 200;
/// A message names no more than this.
const MOST_NAMED: usize = 12;

/// The materials of `job` that the settings pick, if they pick any.
pub(crate) fn chosen(settings: &Settings, job: &Job) -> Result<Option<Vec<String>>> {
    let Some(wanted) = &settings.material else { return Ok(None) };
    let all = job.materials();
    let wanted_words = words(wanted);
    let is_exact = |name: &str| name.eq_ignore_ascii_case(wanted);
    let is_spelled_otherwise = |name: &str| words(name) == wanted_words;
    let is_begun = |name: &str| !wanted_words.is_empty() && words(name).starts_with(&wanted_words);
    let tests: [&dyn Fn(&str) -> bool; 3] = [&is_exact, &is_spelled_otherwise, &is_begun];
    let passing = |test: &dyn Fn(&str) -> bool| all.iter().filter(|name| test(name)).map(|&name| name.into()).collect();
    let found = tests.into_iter().map(passing).find(|names: &Vec<String>| !names.is_empty());
    if found.is_some() {
        return Ok(found);
    }
    let on_offer = if all.iter().all(|name| name.is_empty()) {
        "none has one".into()
    } else {
        format!("they are of {}", listed(&all))
    };
    Err(Error::BadSettings(format!("no part is of the material \"{wanted:.60}\"; {on_offer}")))
}

/// Fails with each material's share of the work, unless there is only one.
pub(crate) fn require_one(job: &Job) -> Result<()> {
    let names = job.materials();
    if names.len() > MOST_MATERIALS {
        let cause = format!("the parts are of {} materials, and the limit is {MOST_MATERIALS}", names.len());
        return Err(Error::BadInput(format!("{cause}: {}", listed(&names))));
    }
    if names.len() < 2 {
        return Ok(());
    }
    // Many parts take long to nest, and large ones waste the most.
    let share = |name: &&str| {
        let parts = || job.parts.iter().filter(|part| part.is_of(name));
        let copies: f64 = parts().map(|part| f64::from(part.quantity)).sum();
        let area: f64 = parts().map(|part| part.outline.area() * f64::from(part.quantity)).sum();
        (copies / job.copies() as f64).midpoint(area / job.part_area())
    };
    let shares = names.iter().map(share).collect();
    Err(Error::SeveralMaterials { names: names.into_iter().map(Into::into).collect(), shares })
}

pub(crate) fn listed(names: &[impl AsRef<str>]) -> String {
    let quoted: Vec<String> = names.iter().take(MOST_NAMED).map(|name| format!("\"{:.60}\"", name.as_ref())).collect();
    quoted.join(", ") + if names.len() > MOST_NAMED { " and more" } else { "" }
}

/// Its runs of letters, and its numbers: `Steel-1.5mm` is `steel`, `1.5` and `mm`.
fn words(name: &str) -> Vec<String> {
    let letters: Vec<char> = name.to_lowercase().chars().collect();
    let kind = |letter: &char| (letter.is_alphabetic(), letter.is_numeric() || *letter == '.');
    let runs = letters.chunk_by(|a, b| kind(a) == kind(b)).filter(|run| kind(&run[0]) != (false, false));
    runs.map(|run| run.iter().collect()).collect()
}
