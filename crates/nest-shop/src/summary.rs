//! A layout's figures, for people and for programs.

use nest_stock::{Job, Layout, Summary};
use serde_json::{Value, json};

use crate::words::{counted, figure};
use crate::{Nested, marker};

/// The figures in a few words, for the progress bar.
pub fn brief(summary: &Summary) -> String {
    let sheets = if summary.sheets > 1 { format!(" on {} sheets", summary.sheets) } else { String::new() };
    let left = if summary.unplaced > 0 { format!(", {} unplaced", summary.unplaced) } else { String::new() };
    format!("{:.2}%{sheets}{left}", 100.0 * summary.used_density)
}

/// The figures as lines of text.
pub fn text(job: &Job, layout: &Layout) -> String {
    let summary = layout.summary(job);
    let whole = 100.0 * summary.density;
    let used = 100.0 * summary.used_density;
    let mut lines =
        vec![format!("{}: {} of {} placed", job.name, summary.placed, counted(job.copies() as usize, "part"))];
    for (id, stock) in job.stocks.iter().enumerate() {
        let sheets = || layout.sheets.iter().filter(|sheet| sheet.stock.0 == id);
        let size = stock.bounds().size();
        let count = sheets().count();
        let name = if stock.name.is_empty() { String::new() } else { format!(" ({})", stock.name) };
        let amount = match stock.outline() {
            _ if count == 0 => continue,
            Some(_) => format!("{} of {} x {}", counted(count, "sheet"), figure(size.x), figure(size.y)),
            None => {
                let length = sheets().map(|sheet| sheet.used_length(job)).sum();
                format!("a length of {} from a roll {} wide", figure(length), figure(size.y))
            }
        };
        lines.push(format!("  stock     {amount}{name}"));
    }
    lines.extend(pattern_lines(job, layout));
    if layout.sheets.iter().all(|sheet| job.stocks[sheet.stock.0].outline().is_none()) {
        lines.push(format!("  density   {used:.2}%"));
    } else {
        let length = figure(summary.length);
        lines.push(format!("  density   {whole:.2}% of whole sheets, {used:.2}% of the length used ({length})"));
    }
    lines.extend(layout.marker(job).iter().flat_map(marker::lines));
    if job.stocks.iter().any(|stock| stock.cost.is_some()) {
        lines.push(format!("  cost      {}", figure(summary.cost)));
    }
    if job.parts.iter().any(|part| part.value.is_some()) {
        lines.push(format!("  value     {}", figure(value(job, layout))));
    }
    for (id, count) in layout.unplaced(job) {
        lines.push(format!("  unplaced  {count} x {}", job.parts[id.0].name));
    }
    lines.join("\n")
}

/// A line for each pattern, if any is cut more than once.
fn pattern_lines(job: &Job, layout: &Layout) -> Vec<String> {
    let patterns = layout.patterns();
    if patterns.len() == layout.sheets.len() {
        return Vec::new();
    }
    let lines = patterns.iter().zip(1..).map(|(pattern, number)| {
        let sheet = &layout.sheets[pattern.sheets[0]];
        let used = 100.0 * sheet.part_area(job) / sheet.stock_area(job);
        let parts = counted(sheet.placements.len(), "part");
        format!("  pattern   {number} × {}: {parts}, {used:.2}%", pattern.sheets.len())
    });
    lines.collect()
}

fn value(job: &Job, layout: &Layout) -> f64 {
    layout.placements().map(|placed| job.parts[placed.part.0].worth()).fold(0.0, |sum, worth| sum + worth)
}

/// The figures as an object, to which a command adds its own. Densities run from 0 to 1.
pub fn json(job: &Job, layout: &Layout) -> Value {
    let summary = layout.summary(job);
    let unplaced = layout.unplaced(job).into_iter();
    let unplaced: Vec<Value> =
        unplaced.map(|(id, count)| json!({"name": job.parts[id.0].name, "count": count})).collect();
    let patterns = layout.patterns().into_iter().map(|pattern| {
        let parts = layout.sheets[pattern.sheets[0]].placements.len();
        json!({"count": pattern.sheets.len(), "parts": parts, "sheets": pattern.sheets})
    });
    json!({
        "version": 1,
        "name": job.name,
        "material": job.only_material(),
        "marker": layout.marker(job).as_ref().map(marker::json),
        "placed": summary.placed,
        "unplaced": summary.unplaced,
        "unplaced_parts": unplaced,
        "sheets": summary.sheets,
        "patterns": patterns.collect::<Value>(),
        "cost": summary.cost,
        "value": value(job, layout),
        "part_area": summary.part_area,
        "length": summary.length,
        "density": summary.density,
        "used_density": summary.used_density,
    })
}

/// The lines on what the machine does, each after a line break.
pub fn cutting_text(nested: &Nested) -> String {
    let cutting = nested.cutting();
    let [length, saved, travel] = [cutting.length, cutting.saved, cutting.travel].map(figure);
    let mut text =
        format!("\n  cutting   a length of {length}, {}, travel of {travel}", counted(cutting.pierces, "pierce"));
    if nested.job().common_cuts.is_some() || cutting.saved > 0.0 {
        text += &format!("\n  common    cuts save {saved} ({:.1}%)", 100.0 * cutting.saved_share());
    }
    if let Some(machine) = nested.document.writing.machine {
        text += &format!("\n  machine   {}", machine.time_in_words(&cutting));
    }
    text
}

pub fn cutting_json(nested: &Nested) -> Value {
    let cutting = nested.cutting();
    json!({
        "length": cutting.length,
        "saved": cutting.saved,
        "marked": cutting.marked,
        "pierces": cutting.pierces,
        "travel": cutting.travel,
        "in_order": nested.document.is_in_order(),
        "seconds": nested.document.writing.machine.map(|machine| machine.seconds(&cutting)),
    })
}
