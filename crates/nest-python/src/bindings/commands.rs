//! One function for each command. A summary crosses over as its text and its JSON.

use nest_shop::guillotine::{Options, OrderOptions, PatternKind};
use nest_shop::{Settings, StockSource, values};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::cut_list::CutList;
use super::input::Input;
use super::inspection::Inspection;
use super::keywords::Keywords;
use super::layout::Layout;
use super::pattern::Pattern;
use super::settings::{settings, settings_without_rotation};
use super::watching::{Watcher, watched};

#[pyfunction]
pub fn solve(inputs: Vec<Input>, keywords: &Bound<'_, PyDict>, watcher: Watcher<'_>) -> PyResult<Layout> {
    let settings = settings(&Keywords::of_command(keywords))?;
    watched(&watcher, settings, move |nester| nester.solve(&unwrapped(inputs)).map(Layout))
}

#[pyfunction]
pub fn solve_by_material(
    inputs: Vec<Input>,
    keywords: &Bound<'_, PyDict>,
    watcher: Watcher<'_>,
) -> PyResult<Vec<Layout>> {
    watched(&watcher, settings(&Keywords::of_command(keywords))?, move |nester| {
        let inputs = unwrapped(inputs);
        let layouts = nester.by_material(|nester| nester.solve(&inputs))?;
        Ok(layouts.results.into_iter().map(|(_, nested)| Layout(nested)).collect())
    })
}

#[pyfunction]
pub fn repeat(
    inputs: Vec<Input>,
    keywords: &Bound<'_, PyDict>,
    watcher: Watcher<'_>,
) -> PyResult<(Layout, String, String)> {
    let keywords = Keywords::of_command(keywords);
    let is_plain = keywords.is_on("plain")?;
    watched(&watcher, settings(&keywords)?, move |nester| {
        let inputs = unwrapped(inputs);
        let repeated = if is_plain { nester.repeat_plainly(&inputs)? } else { nester.repeat(&inputs)? };
        let text = repeated.to_string();
        let json = repeated.to_json().to_string();
        Ok((Layout(repeated.nested), text, json))
    })
}

#[pyfunction]
pub fn inspect(
    inputs: Vec<Input>,
    keywords: &Bound<'_, PyDict>,
    watcher: Watcher<'_>,
) -> PyResult<(Inspection, String, String)> {
    watched(&watcher, settings(&Keywords::of_command(keywords))?, move |nester| {
        let inspection = nester.inspect(&unwrapped(inputs))?;
        let text = inspection.to_string();
        let json = inspection.to_json().to_string();
        Ok((Inspection(inspection), text, json))
    })
}

#[pyfunction]
pub fn check(layout: Input, keywords: &Bound<'_, PyDict>, watcher: Watcher<'_>) -> PyResult<(String, String)> {
    let keywords = Keywords::of_command(keywords);
    let is_partial = keywords.is_on("partial")?;
    watched(&watcher, settings(&keywords)?, move |nester| {
        let checked = if is_partial { nester.check_partial(&layout.0)? } else { nester.check(&layout.0)? };
        Ok((checked.to_string(), checked.to_json().to_string()))
    })
}

#[pyfunction]
pub fn guillotine(inputs: Vec<Input>, keywords: &Bound<'_, PyDict>, watcher: Watcher<'_>) -> PyResult<Pattern> {
    let keywords = Keywords::of_command(keywords);
    for name in ["stages", "time", "steps", "threads", "remnant"] {
        keywords.refuse_unless(name, false, "needs order=True")?;
    }
    let mut settings = settings_without_rotation(&keywords)?;
    if settings.split.is_some() {
        return Err(keywords.refusal("per_sheet and per_pattern need order=True"));
    }
    settings.spacing = settings.kerf.take();
    let mut options =
        plain_sheet(&settings).ok_or_else(|| keywords.refusal("sheet: give one, without flaws, unless order=True"))?;
    let kinds: Vec<_> = PatternKind::ALL.iter().map(|&kind| (kind.name(), kind)).collect();
    options.kind = keywords.choice("pattern", &kinds)?.unwrap_or_default();
    // The inputs carry the rule, so that a part's own comes first.
    keywords.parsed("rotate", values::allows_turning)?;
    options.grid = keywords.parsed("grid", values::length_above_zero)?;
    watched(&watcher, settings, move |nester| nester.guillotine(&unwrapped(inputs), &options).map(Pattern))
}

#[pyfunction]
pub fn cut_list(inputs: Vec<Input>, keywords: &Bound<'_, PyDict>, watcher: Watcher<'_>) -> PyResult<CutList> {
    let keywords = Keywords::of_command(keywords);
    for name in ["pattern", "grid"] {
        keywords.refuse_unless(name, false, "does not go with order=True")?;
    }
    keywords.parsed("rotate", values::allows_turning)?;
    let mut options = OrderOptions::default();
    options.stages = keywords.whole("stages", 1..=values::MOST_STAGES)?;
    watched(&watcher, settings(&keywords)?, move |nester| nester.cut_list(&unwrapped(inputs), &options).map(CutList))
}

fn plain_sheet(settings: &Settings) -> Option<Options> {
    let [StockSource::Given(sheet)] = &settings.stock[..] else { return None };
    let size = sheet.bounds().size();
    sheet.zones.is_empty().then(|| Options::new(size.x, size.y))
}

fn unwrapped(inputs: Vec<Input>) -> Vec<nest_shop::Input> {
    inputs.into_iter().map(|input| input.0).collect()
}
