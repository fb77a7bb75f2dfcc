//! A pattern's figures, for people and for programs.

use nest_geom::Point;
use nest_guillotine::{Blank, Pattern, Problem};
use serde_json::{Value, json};

use crate::words::counted;

pub fn text(problem: &Problem, pattern: &Pattern) -> String {
    let gaps = format!("kerf {}, margin {}", exact(problem.kerf), exact(problem.margin));
    let mut lines = vec![
        format!("{} pattern for a sheet of {}, {gaps}", pattern.kind, size(Point::new(problem.length, problem.width))),
        format!("  value     {}", exact(pattern.value)),
        format!("  density   {:.2}%", 100.0 * density(problem, pattern)),
        format!("  cuts      {} in {}", pattern.cuts.len(), counted(pattern.stages() as usize, "stage")),
    ];
    let line =
        |(blank, count): (&Blank, u64)| format!("  blanks    {count} of \"{}\", {}", name(blank), size(blank.size()));
    lines.extend(yields(problem, pattern).map(line));
    lines.join("\n")
}

/// The figures as an object, to which a command adds its own.
pub fn json(problem: &Problem, pattern: &Pattern) -> Value {
    let blank = |(blank, count): (&Blank, u64)| json!({"name": blank.name, "length": blank.size().x, "width": blank.size().y, "count": count});
    // A whole number is written as one, so that a program can read it into an integer.
    let is_whole = pattern.value.fract() == 0.0 && pattern.value.abs() < 9e15;
    json!({
        "version": 1,
        "pattern": pattern.kind.name(),
        "value": if is_whole { json!(pattern.value as i64) } else { json!(pattern.value) },
        "density": density(problem, pattern),
        "placed": yields(problem, pattern).map(|(_, count)| count).sum::<u64>(),
        "cuts": pattern.cuts.len(),
        "stages": pattern.stages(),
        "blanks": yields(problem, pattern).map(blank).collect::<Vec<_>>(),
    })
}

/// A number without the noise of its last binary digits. A 64th of an inch keeps all its decimals.
pub fn exact(value: f64) -> String {
    let decimals = (5.0 - value.abs().log10().floor()).clamp(6.0, 15.0) as usize;
    format!("{value:.decimals$}").trim_end_matches('0').trim_end_matches('.').into()
}

pub fn size(size: Point) -> String {
    format!("{} x {}", exact(size.x), exact(size.y))
}

/// A blank's name, on one line.
pub fn name(blank: &Blank) -> String {
    blank.name.replace(char::is_control, " ")
}

pub fn yields<'a>(problem: &'a Problem, pattern: &Pattern) -> impl Iterator<Item = (&'a Blank, u64)> + use<'a> {
    problem.blanks.iter().zip(pattern.counts(&problem.blanks)).filter(|&(_, count)| count > 0)
}

pub fn density(problem: &Problem, pattern: &Pattern) -> f64 {
    let area: f64 = yields(problem, pattern).map(|(blank, count)| blank.area() * count as f64).sum();
    area / (problem.length * problem.width)
}
