//! A pattern's figures, for people and for programs.

use std::fmt;

use nest_geom::Point;
use nest_global::repeat::PlainSteps;
use serde_json::{Value, json};

use super::Repeated;
use crate::summary;
use crate::words::{counted, figure};

impl fmt::Display for Repeated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let job = self.nested.job();
        let summary = self.nested.summary();
        let size = job.stocks[0].bounds().size();
        let products = counted(self.count, "product");
        let parts = counted(summary.placed, "part");
        write!(f, "{}: {products} ({parts}) on {} x {}", job.name, figure(size.x), figure(size.y))?;
        if self.count > 0 {
            let shown = |at: f64| figure(if at.abs() < 1e-9 * size.length() { 0.0 } else { at });
            let [first, second] = self.vectors.map(|vector| format!("({}, {})", shown(vector.x), shown(vector.y)));
            let pairs = if self.paired { ", in turned pairs" } else { "" };
            write!(f, "\n  density   {:.2}%", 100.0 * summary.density)?;
            write!(f, "\n  repeats   by {first} and {second}{pairs}")?;
            f.write_str(&summary::cutting_text(&self.nested))?;
        }
        if let Some(PlainSteps { unturned, along_x, along_y, .. }) = &self.steps {
            let shown = |count: Option<usize>| count.map_or("-".into(), |count| count.to_string());
            let [x, y] = [along_x, along_y].map(|counts| counts.map(shown).join(" "));
            write!(f, "\n  counts    {unturned} unturned, {x} along x, {y} along y")?;
        }
        let report = self.nested.report();
        report.write_search(f, if self.is_plain { "plain".into() } else { format!("seed {}", report.seed) })
    }
}

impl Repeated {
    /// The summary as one object.
    pub fn to_json(&self) -> Value {
        let pair = |vector: Point| [vector.x, vector.y];
        let mut object = summary::json(self.nested.job(), self.nested.layout());
        object["cutting"] = summary::cutting_json(&self.nested);
        object["count"] = json!(self.count);
        object["paired"] = json!(self.paired);
        object["vectors"] = json!(self.vectors.map(pair));
        if let Some(PlainSteps { vectors, unturned, along_x, along_y, .. }) = &self.steps {
            object["plain"] =
                json!({"vectors": vectors.map(pair), "unturned": unturned, "along_x": along_x, "along_y": along_y});
        }
        self.nested.report().add_search_to(&mut object);
        object
    }
}
