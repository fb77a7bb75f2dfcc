//! A pattern's figures, for people and for programs.

use nest_geom::Point;
use nest_global::repeat::{PlainSteps, Repetition};
use serde_json::{Value, json};

use crate::console::{counted, figure};
use crate::summary;

pub fn text(sheet: &Repetition) -> String {
    let summary = sheet.layout.summary(&sheet.job);
    let size = sheet.job.stocks[0].bounds().size();
    let products = counted(sheet.count, "product");
    let parts = counted(summary.placed, "part");
    let mut lines =
        vec![format!("{}: {products} ({parts}) on {} x {}", sheet.job.name, figure(size.x), figure(size.y))];
    if sheet.count > 0 {
        let shown = |at: f64| figure(if at.abs() < 1e-9 * size.length() { 0.0 } else { at });
        let [first, second] = sheet.vectors.map(|vector| format!("({}, {})", shown(vector.x), shown(vector.y)));
        lines.push(format!("  density   {:.2}%", 100.0 * summary.density));
        lines.push(format!(
            "  repeats   by {first} and {second}{}",
            if sheet.paired { ", in turned pairs" } else { "" }
        ));
    }
    if let Some(PlainSteps { unturned, along_x, along_y, .. }) = &sheet.steps {
        let [x, y] = [along_x, along_y].map(|counts| counts.map(|count| count.map_or("-".into(), |n| n.to_string())));
        lines.push(format!("  counts    {unturned} unturned, {} along x, {} along y", x.join(" "), y.join(" ")));
    }
    lines.join("\n")
}

pub fn json(sheet: &Repetition) -> Value {
    let pair = |vector: Point| [vector.x, vector.y];
    let mut object = summary::json(&sheet.job, &sheet.layout);
    object["count"] = json!(sheet.count);
    object["paired"] = json!(sheet.paired);
    object["vectors"] = json!(sheet.vectors.map(pair));
    if let Some(PlainSteps { vectors, unturned, along_x, along_y, .. }) = &sheet.steps {
        object["plain"] =
            json!({"vectors": vectors.map(pair), "unturned": unturned, "along_x": along_x, "along_y": along_y});
    }
    object
}
