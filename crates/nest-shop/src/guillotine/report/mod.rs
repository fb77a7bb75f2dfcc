//! The report to print and take to the saw: one page that needs no other file, with a sheet of paper for each pattern.

mod picture;

use nest_geom::Point;
use nest_guillotine::Blank;
use nest_io::markup::{self, definitions, escape, percent};

use super::order::summary as figures;
use super::summary::{self, exact, size};
use super::{CutList, Cutting, steps};
use crate::words::{counted, figure};

pub fn of_pattern(cutting: &Cutting) -> String {
    let Cutting { problem, pattern, .. } = cutting;
    let facts = vec![
        ("Sheet", size(Point::new(problem.length, problem.width))),
        ("Value", exact(pattern.value)),
        ("Use", percent(summary::density(problem, pattern))),
        ("Kerf", exact(problem.kerf)),
        ("Trim", exact(problem.margin)),
    ];
    page(&format!("{} pattern", pattern.kind), &(definitions(facts) + &section(cutting)))
}

pub fn of_list(cuts: &CutList) -> String {
    let job = cuts.nested().job();
    let title = job.only_material().map_or(job.name.clone(), |material| format!("{}, material {material}", job.name));
    let patterns = cuts.patterns().zip(1..).map(|((cutting, times), number)| {
        let heading = heading(cutting, number, cuts.list().repeats.len(), times);
        format!("<section class=\"pattern\"><h2>{heading}</h2>\n{}</section>\n", section(cutting))
    });
    page(&title, &[overview(cuts), sheets(cuts), parts(cuts), patterns.collect()].concat())
}

/// The line above a list's pattern of this `number`.
pub fn heading(Cutting { problem, .. }: &Cutting, number: usize, patterns: usize, times: u32) -> String {
    let sheet = size(Point::new(problem.length, problem.width));
    format!("Pattern {number} of {patterns}: cut {} of {sheet}", counted(times as usize, "sheet"))
}

fn overview(cuts: &CutList) -> String {
    let saved = &cuts.saved;
    let order = cuts.order();
    let mut facts = vec![
        ("Sheets", cuts.list().sheets().to_string()),
        ("Parts cut", format!("{} of {}", figures::placed(saved), cuts.nested().job().copies())),
        ("Use", percent(figures::density(saved))),
        ("Cuts", format!("{} in {}", figures::cuts(saved), counted(figures::stages(saved) as usize, "stage"))),
        ("Kerf", exact(order.kerf)),
        ("Trim", exact(order.margin)),
    ];
    facts.extend(figures::is_priced(order).then(|| ("Cost", figure(cuts.list().cost(order)))));
    facts.extend(cuts.list().offcut(order).map(|offcut| ("Offcut", size(offcut.bounds.size()))));
    let warning = "<p class=\"unplaced\">Some parts did not fit. They are listed as missing below.</p>\n";
    definitions(facts) + if cuts.is_complete() { "" } else { warning }
}

fn sheets(cuts: &CutList) -> String {
    let rows =
        figures::sheets_by_supply(&cuts.saved).map(|(supply, count)| [figures::sheet_size(supply), count.to_string()]);
    format!("<h2>Sheets</h2>\n{}", table(["Size", "Count"], rows))
}

fn parts(cuts: &CutList) -> String {
    let order = cuts.order();
    let rows = order.items.iter().zip(cuts.list().missing(order)).map(|(item, missing)| {
        let Blank { name, turns, .. } = &item.blank;
        let grain = if *turns { "any" } else { "along its length" };
        let missing = if missing > 0 { missing.to_string() } else { String::new() };
        [name.clone(), size(item.blank.size()), grain.into(), item.quantity.to_string(), missing]
    });
    format!("<h2>Parts</h2>\n{}", table(["Part", "Size", "Grain", "Ordered", "Missing"], rows))
}

/// What a pattern yields, its picture, and its cuts.
fn section(cutting: &Cutting) -> String {
    let yields = summary::yields(&cutting.problem, &cutting.pattern);
    let yields: Vec<String> = yields.map(|(blank, count)| format!("{count} × {}", blank.name)).collect();
    let preface = steps::preface(cutting).unwrap_or_default();
    let rows = steps::of(cutting).into_iter().map(|step| {
        let [before, after] = step.sides;
        [step.number.to_string(), step.stage.to_string(), step.panel, step.fence, before, after]
    });
    let cuts = table(["Cut", "Stage", "Panel", "Fence", "At the fence", "Beyond the blade"], rows);
    let words = escape(&format!("Each sheet yields {}. {preface}", yields.join(", ")));
    format!("<p>{words}</p>\n{}\n{cuts}", picture::draw(cutting))
}

fn page(title: &str, body: &str) -> String {
    let title = escape(title);
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{title}: cut list</title>\n\
         <style>\n{}</style>\n</head>\n<body>\n<h1>{title}</h1>\n{body}</body>\n</html>\n",
        include_str!("report.css"),
    )
}

/// The cells are plain text.
fn table<const N: usize>(headings: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    markup::table(&headings, rows.map(|cells| cells.map(|cell| escape(&cell))))
}
