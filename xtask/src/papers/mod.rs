//! The tables of every paper.

mod building;
mod egeblad;
mod guillotine;
mod neuro;
pub mod solids;
mod svc;
mod thesis;

use anyhow::{Result, ensure};

use crate::source::Source;

const PAPERS: &[&[Source]] =
    &[thesis::TABLES, egeblad::TABLES, svc::TABLES, neuro::TABLES, guillotine::TABLES, solids::TABLES];

/// The tables of `paper`, or of `all`, that have one of the `numbers`. No numbers means every table.
pub fn select(paper: &str, numbers: &[String]) -> Result<Vec<&'static Source>> {
    let all = || PAPERS.iter().copied().flatten();
    let mut chosen: Vec<_> = all().filter(|source| paper == "all" || source.paper == paper).collect();
    let mut papers: Vec<_> = all().map(|source| source.paper).collect();
    papers.dedup();
    ensure!(!chosen.is_empty(), "there is no paper \"{paper}\"; choose from {} or all", papers.join(", "));
    let known: Vec<_> = chosen.iter().map(|source| source.number).collect();
    for number in numbers {
        ensure!(
            known.contains(&number.as_str()),
            "{paper} has no table \"{number}\"; choose from {}",
            known.join(", ")
        );
    }
    chosen.retain(|source| numbers.is_empty() || numbers.iter().any(|number| number == source.number));
    Ok(chosen)
}
