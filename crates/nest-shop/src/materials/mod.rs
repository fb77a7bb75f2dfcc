//! Parts of several materials, each of which gets a run of its own.

mod choice;
mod files;

use std::fmt;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

pub(crate) use self::choice::{chosen, listed, require_one};
use crate::error::{Error, Result};
use crate::{Nester, Progress, Settings, Start, StockSource, Warning};

/// The members of a summary that add up over the materials.
const SUMS: [&str; 6] = ["placed", "unplaced", "sheets", "cost", "value", "part_area"];
/// And those that are lists.
const LISTS: [&str; 2] = ["unplaced_parts", "files"];

/// A result for each material. One alone prints as it is, and several under their names.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ByMaterial<T> {
    /// In the order of the parts. A run of one material gives it no name.
    pub results: Vec<(String, T)>,
    /// Those of all runs, each once.
    pub warnings: Vec<Warning>,
    /// From the call to its end.
    pub duration: Duration,
}

impl<T> ByMaterial<T> {
    /// The summary of the only result. Several are listed as `materials`, beside their totals.
    pub fn to_json(&self, summary: impl Fn(&T) -> Value) -> Value {
        if let [(_, only)] = &self.results[..] {
            return summary(only);
        }
        let mut each: Vec<Value> = self.results.iter().map(|(_, result)| summary(result)).collect();
        for (object, (material, _)) in each.iter_mut().zip(&self.results) {
            object["material"] = json!(material);
        }
        let mut whole = json!({"version": 1, "seconds": self.duration.as_secs_f64()});
        for member in SUMS.into_iter().filter(|&member| each[0].get(member).is_some()) {
            let count: Option<u64> = each.iter().map(|object| object[member].as_u64()).sum();
            let amount: f64 = each.iter().filter_map(|object| object[member].as_f64()).sum();
            whole[member] = count.map_or(json!(amount), |count| json!(count));
        }
        for member in LISTS.into_iter().filter(|&member| each[0].get(member).is_some()) {
            whole[member] = each.iter().filter_map(|object| object[member].as_array()).flatten().cloned().collect();
        }
        whole["interrupted"] = json!(each.iter().any(|object| object["interrupted"] == true));
        whole["materials"] = each.into();
        whole
    }
}

impl<T: fmt::Display> fmt::Display for ByMaterial<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let [(_, only)] = &self.results[..] {
            return only.fmt(f);
        }
        let sections = self.results.iter().map(|(material, result)| format!("{}\n{result}", heading(material)));
        f.write_str(&sections.collect::<Vec<_>>().join("\n\n"))
    }
}

fn heading(material: &str) -> String {
    if material.is_empty() { "no material".into() } else { format!("material {material}") }
}

impl Nester<'_> {
    /// Runs `command` once for each material of the parts that it reads.
    ///
    /// Several materials share the time, and each has its name in its files: `cut.dxf` becomes `cut-steel_3_mm.dxf`.
    ///
    /// ```
    /// use nest_shop::{Input, Nester, Settings, Stock};
    ///
    /// let order = [Input::bytes("order.csv", "length,width,material\n30,20,oak\n50,20,ash\n")];
    /// let nester = Nester::new(Settings::new().with_stock(Stock::roll(20.0)).with_steps(100));
    /// let nested = nester.by_material(|nester| nester.solve(&order))?;
    /// let lengths: Vec<_> = nested.results.iter().map(|(name, it)| (&name[..], it.summary().length.round())).collect();
    /// assert_eq!(lengths, [("oak", 30.0), ("ash", 50.0)]);
    /// # Ok::<(), nest_shop::Error>(())
    /// ```
    pub fn by_material<T>(&self, command: impl Fn(&Nester<'_>) -> Result<T>) -> Result<ByMaterial<T>> {
        let started = Instant::now();
        let runs = Runs { nester: self, started, warnings: Mutex::default() };
        let results = match runs.one(self.settings.clone(), "", &command) {
            Err(Error::SeveralMaterials { names, shares }) => runs.each(names, &shares, &command)?,
            only => vec![(String::new(), only?)],
        };
        let warnings = runs.warnings.into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok(ByMaterial { results, warnings, duration: started.elapsed() })
    }
}

struct Runs<'a> {
    nester: &'a Nester<'a>,
    started: Instant,
    warnings: Mutex<Vec<Warning>>,
}

impl Runs<'_> {
    /// The small ones go first, since they often end early and leave their time to the others.
    fn each<T>(
        &self,
        names: Vec<String>,
        shares: &[f64],
        command: &impl Fn(&Nester<'_>) -> Result<T>,
    ) -> Result<Vec<(String, T)>> {
        let general = &self.nester.settings;
        if matches!(general.start, Some(Start::Keep(_))) {
            let cause = format!("a layout that is kept is of one material, and the parts are of {}", listed(&names));
            return Err(Error::BadSettings(format!("{cause}; pick one with --material")));
        }
        let settings = files::settings_of_each(general, &names)?;
        self.warn_of_doubts(&names);
        let mut waiting: Vec<(usize, Settings)> = settings.into_iter().enumerate().collect();
        waiting.sort_by(|a, b| shares[b.0].total_cmp(&shares[a.0]));
        let mut results = Vec::new();
        while let Some((index, mut settings)) = waiting.pop() {
            let later: f64 = waiting.iter().map(|&(other, _)| shares[other]).sum();
            let left = general.time_limit().map(|limit| limit.saturating_sub(self.started.elapsed()));
            settings.time = left.map(|left| left.mul_f64(shares[index] / (shares[index] + later)));
            let words = format!("{}: ", heading(&names[index]));
            results.push((index, self.one(settings, &words, command)?));
        }
        results.sort_by_key(|&(index, _)| index);
        Ok(names.into_iter().zip(results.into_iter().map(|(_, result)| result)).collect())
    }

    /// `words` go before those of its progress.
    fn one<T>(&self, settings: Settings, words: &str, command: &impl Fn(&Nester<'_>) -> Result<T>) -> Result<T> {
        let known = self.warnings.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let nester = Nester::new(settings).cancel_on(self.nester.cancel.clone());
        let nester = nester.on_warning(|warning| {
            if !known.contains(warning) {
                self.warn(warning.clone());
            }
        });
        command(&nester.on_progress(|progress| {
            let words = format!("{words}{progress}");
            (self.nester.on_progress)(&Progress { elapsed: self.started.elapsed(), nested: progress.nested, words });
        }))
    }

    fn warn_of_doubts(&self, names: &[String]) {
        let settings = &self.nester.settings;
        if names.iter().any(String::is_empty) {
            self.warn(Warning::PartsWithoutMaterial);
        }
        let is_limited = |source: &StockSource| match source {
            StockSource::Given(stock) => stock.outline().is_some() && stock.count.is_some(),
            StockSource::Read { .. } => true,
        };
        if settings.stock.iter().any(is_limited) {
            self.warn(Warning::StockForEachMaterial);
        }
        for path in settings.outputs.iter().chain(&settings.remnant).filter(|path| path.is_file()) {
            self.warn(Warning::StaleFile(path.clone()));
        }
    }

    fn warn(&self, warning: Warning) {
        (self.nester.on_warning)(&warning);
        self.warnings.lock().unwrap_or_else(PoisonError::into_inner).push(warning);
    }
}
