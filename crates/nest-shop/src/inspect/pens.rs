//! A drawing's pens, for people and for programs.

use nest_io::{PenReading, Source};
use serde_json::{Value, json};

pub fn table(Source { path, pens, .. }: &Source) -> Vec<String> {
    let widest =
        |text: fn(&PenReading) -> &String| pens.iter().map(|pen| text(pen).chars().count()).fold(9, usize::max);
    let pen_width = widest(|pen| &pen.description);
    let choice_width = widest(|pen| &pen.choice);
    let row = |[pen, shapes, choice, treatment, reason]: [&str; 5]| {
        format!("  {pen:pen_width$}  {shapes:>6}  {choice:choice_width$}  {treatment:9}  {reason}")
    };
    let rows = pens.iter().map(|pen| {
        let treatment = format!("{}{}", pen.treatment.name(), if pen.is_guess { "?" } else { "" });
        row([&pen.description, &pen.shapes.to_string(), &pen.choice, &treatment, pen.reason])
    });
    let heading = [format!("pens: {}", path.display()), row(["pen", "shapes", "for flags", "taken for", "why"])];
    if pens.is_empty() { Vec::new() } else { heading.into_iter().chain(rows).collect() }
}

pub fn object(pen: &PenReading) -> Value {
    json!({
        "layer": pen.layer,
        "colour": pen.colour,
        "kind": pen.kind,
        "choice": pen.choice,
        "shapes": pen.shapes,
        "treatment": pen.treatment.name(),
        "reason": pen.reason,
        "guess": pen.is_guess,
    })
}
