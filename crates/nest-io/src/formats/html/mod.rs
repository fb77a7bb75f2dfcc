//! A report on a layout: one page that needs no other file.

mod figures;
mod marker;
pub mod markup;
mod order;
mod overview;
mod pictures;

use std::collections::BTreeMap;

use nest_stock::{Leftover, Pattern, Sheet};

use self::figures::Figures;
use self::markup::{definitions, percent, table};
pub(crate) use self::overview::overview;
use super::svg::elements;
use super::xml::escape;
use crate::Machine;
use crate::decimal::decimal;
use crate::plot::{self, NameSpot, Plot};

const ZOOM_BUTTONS: &str = "<nav>Ctrl + wheel or a double click zooms; drag to move \
    <button aria-label=\"Zoom in\">+</button> <button aria-label=\"Zoom out\">−</button> <button>Fit</button></nav>";

pub(crate) fn write(plot: &Plot, machine: Option<Machine>) -> String {
    let report = Report { plot, figures: Figures::new(plot, machine), patterns: plot.layout.patterns() };
    let name = match plot.job.only_material() {
        Some(material) => escape(&format!("{}, material {material}", plot.job.name)),
        None => escape(&plot.job.name),
    };
    let marker = plot.layout.marker(plot.job).as_ref().map(marker::section).unwrap_or_default();
    let tints = elements::tints();
    let body =
        [report.overview(), report.unplaced(), marker, report.parts(), report.sheet_table(), report.sheets()].concat();
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{name}: nesting report</title>\n\
         <style>\n{}{tints}\n</style>\n</head>\n<body>\n<h1>{name}</h1>\n{body}<script>\n{}</script>\n</body>\n</html>\n",
        include_str!("report.css"),
        include_str!("zoom.js"),
    )
}

struct Report<'a> {
    plot: &'a Plot<'a>,
    figures: Figures,
    patterns: Vec<Pattern>,
}

impl Report<'_> {
    fn overview(&self) -> String {
        let Plot { job, layout, .. } = self.plot;
        let figures = &self.figures;
        let summary = layout.summary(job);

        let mut facts = vec![
            ("Parts placed", format!("{} of {}", summary.placed, job.copies())),
            ("Sheets", summary.sheets.to_string()),
            ("Use", percent(summary.density)),
            ("Waste", percent(1.0 - summary.density)),
        ];
        if self.has_repeats() {
            facts.insert(2, ("Patterns", self.patterns.len().to_string()));
        }

        if job.stocks.iter().any(|stock| stock.cost.is_some()) {
            facts.push(("Cost", decimal(summary.cost, 2)));
        }
        let facts = definitions(facts) + &definitions(self.cutting_facts());
        let remnant = plot::remnant(job, layout).map_or(String::new(), |remnant| {
            let size = figures.size(remnant.bounds().size());
            let (shape, used) = match job.leftover {
                Leftover::End => (size, summary.used_density),
                _ => {
                    let stock_area: f64 = layout.sheets.iter().map(|sheet| sheet.stock_area(job)).sum();
                    let area = remnant.area(0.0);
                    (format!("{} within {size}", figures.area(area)), summary.part_area / (stock_area - area))
                }
            };
            format!(
                " The waste includes a remnant of {shape} on the last sheet; without it, the use is {}.",
                percent(used)
            )
        });
        let spacing = figures.length(job.spacing);
        let margin = figures.length(job.margin);
        let kerf = if job.kerf > 0.0 { format!(", kerf {}", figures.length(job.kerf)) } else { String::new() };
        let common = job.common_cuts.map(|shortest| format!(", common cuts from {}", figures.length(shortest)));
        format!("{facts}<p>Spacing {spacing}, margin {margin}{kerf}{}.{remnant}</p>\n", common.unwrap_or_default())
    }

    fn cutting_facts(&self) -> Vec<(&'static str, String)> {
        let figures = &self.figures;
        let cutting = &figures.work.total;
        let mut facts = vec![("Cut length", figures.travel(cutting.length))];
        if self.plot.job.common_cuts.is_some() || cutting.saved > 0.0 {
            let saved = format!("{} ({})", figures.travel(cutting.saved), percent(cutting.saved_share()));
            facts.push(("Saved by common cuts", saved));
        }
        if cutting.marked > 0.0 {
            facts.push(("Marked length", figures.travel(cutting.marked)));
        }
        facts.push(("Pierces", cutting.pierces.to_string()));
        facts.push(("Travel", figures.travel(cutting.travel)));
        facts.extend(figures.machine.map(|machine| ("Machine time", machine.time_in_words(cutting))));
        facts
    }

    fn unplaced(&self) -> String {
        let job = self.plot.job;
        let missing = self.plot.layout.unplaced(self.plot.job);
        if missing.is_empty() {
            return String::new();
        }
        let rows = missing.into_iter().map(|(id, count)| {
            let (part, picture) = (&job.parts[id.0], pictures::part(self.plot, id.0));
            [picture, escape(&part.name), self.figures.size(part.outline.bounds().size()), count.to_string()]
        });
        format!(
            "<section class=\"unplaced\"><h2>Did not fit</h2>\n{}</section>\n",
            table(&["", "Part", "Size", "Missing"], rows)
        )
    }

    fn parts(&self) -> String {
        let job = self.plot.job;
        let figures = &self.figures;
        let placed = counts(&self.plot.layout.sheets);
        let rows = job.parts.iter().enumerate().map(|(id, part)| {
            let size = figures.size(part.outline.bounds().size());
            let area = figures.area(part.outline.area());
            let cut = figures.travel(figures.work.parts[id].cutting.length);
            let placed = placed.get(&id).unwrap_or(&0).to_string();
            [pictures::part(self.plot, id), escape(&part.name), size, area, cut, part.quantity.to_string(), placed]
        });
        format!("<h2>Parts</h2>\n{}", table(&["", "Part", "Size", "Area", "Cut length", "Ordered", "Placed"], rows))
    }

    fn sheet_table(&self) -> String {
        let job = self.plot.job;
        let figures = &self.figures;
        let rows = self.patterns.iter().zip(1..).map(|(pattern, number)| {
            let panel = &self.plot.panels[pattern.sheets[0]];
            let sheet = panel.sheet;
            let cutting = &figures.work.sheets[pattern.sheets[0]];
            let used = sheet.part_area(job);
            let whole = sheet.stock_area(job);
            let stock = format!("{} {}", figures.size(panel.frame.size()), escape(&job.stocks[sheet.stock.0].name));
            let waste = format!("{} ({})", percent(1.0 - used / whole), figures.area((whole - used).max(0.0)));
            let link = format!("<a href=\"#sheet-{number}\">{number}</a>{}", self.times(pattern));
            let parts = sheet.placements.len().to_string();
            let mut cells = vec![link, stock, parts, percent(used / whole), waste];
            cells.extend([figures.travel(cutting.length), cutting.pierces.to_string(), figures.travel(cutting.travel)]);
            cells.extend(figures.machine.map(|machine| machine.time_in_words(cutting)));
            cells
        });
        let mut headings = vec![self.noun(), "Stock", "Parts", "Use", "Waste", "Cut length", "Pierces", "Travel"];
        headings.extend(figures.machine.map(|_| "Time"));
        format!("<h2>Sheets</h2>\n{}", table(&headings, rows))
    }

    fn sheets(&self) -> String {
        let Plot { job, panels, .. } = self.plot;
        let spots: Vec<NameSpot> = job.parts.iter().map(NameSpot::of).collect();
        let sections = self.patterns.iter().zip(1..).map(|(pattern, number)| {
            let panel = &panels[pattern.sheets[0]];
            let listed = counts(std::slice::from_ref(panel.sheet)).into_iter();
            let listed: Vec<String> =
                listed.map(|(id, count)| format!("{count} × {}", escape(&job.parts[id].name))).collect();
            let size = self.figures.size(panel.frame.size());
            let used = percent(panel.sheet.part_area(job) / panel.sheet.stock_area(job));
            let listed = listed.join(", ");
            let picture = pictures::sheet(self.plot, panel, &spots);
            let switch = if panel.path.is_some() { order::SWITCH } else { "" };
            let title = format!("{} {number} of {}", self.noun(), self.patterns.len());
            let times = if self.has_repeats() { format!(", cut{}", self.times(pattern)) } else { String::new() };
            format!(
                "<section class=\"sheet\" id=\"sheet-{number}\"><h2>{title}{times}: {size}, {used} used</h2>\n\
                 <p>{listed}</p>\n<figure>{switch}{ZOOM_BUTTONS}{picture}</figure></section>\n"
            )
        });
        sections.collect()
    }

    fn has_repeats(&self) -> bool {
        self.patterns.len() < self.plot.panels.len()
    }

    /// What a row of the table of sheets stands for.
    fn noun(&self) -> &'static str {
        if self.has_repeats() { "Pattern" } else { "Sheet" }
    }

    fn times(&self, pattern: &Pattern) -> String {
        if self.has_repeats() { format!(" × {}", pattern.sheets.len()) } else { String::new() }
    }
}

/// How often each part is on these sheets.
fn counts(sheets: &[Sheet]) -> BTreeMap<usize, usize> {
    let mut counts = BTreeMap::new();
    sheets.iter().flat_map(|sheet| &sheet.placements).for_each(|placed| *counts.entry(placed.part.0).or_default() += 1);
    counts
}
