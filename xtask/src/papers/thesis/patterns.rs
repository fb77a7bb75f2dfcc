//! The runs behind Tables 4-1 to 4-5: one product repeated over one sheet.

use anyhow::{Context, Result};
use nest_global::repeat::{Repeater, Repetition};
use nest_stock::StockId;

use crate::data;
use crate::runs::{Sample, Series};

/// The names of the values: the most products on the sheet, and those before any alignment.
pub const COUNT: &str = "count";
pub const UNTURNED: &str = "unturned";

/// What the thesis's three steps take, and one step of the default search, for the estimate.
const PLAIN_SECONDS: f64 = 0.3;
const STEP_SECONDS: f64 = 0.015;

/// A job of `datasets/`, and the index of one of its sheets.
#[derive(Debug, Clone, Copy)]
pub struct Pattern {
    pub job: &'static str,
    pub stock: usize,
}

pub fn vector_name(index: usize) -> String {
    format!("vector {}", index + 1)
}

pub fn alignment_name(vector: usize, axis: &str) -> String {
    format!("{} along {axis}", vector_name(vector))
}

impl Pattern {
    /// The thesis's three steps. Nothing in them is random, so there is one run.
    pub fn plain(self) -> Result<Series> {
        let job = data::dataset(self.job)?;
        Ok(Series::new(self.name("thesis"), 1, PLAIN_SECONDS, move |_| {
            let repetition = Repeater::new().plain(true).threads(1).repeat(&job, StockId(self.stock))?;
            let steps = repetition.steps.as_ref().context("the thesis's steps are not reported")?;
            let mut sample = counted(&repetition)?.with(UNTURNED, steps.unturned as f64);
            for (object, pose) in (1..).zip(&steps.cluster) {
                let degrees = (pose.rotation.to_degrees() + 180.0).rem_euclid(360.0) - 180.0;
                for (name, value) in [("x", pose.translation.x), ("y", pose.translation.y), ("Degrees", degrees)] {
                    sample = sample.with(&format!("object {object} {name}"), value);
                }
            }
            for (index, vector) in steps.vectors.iter().enumerate() {
                let name = vector_name(index);
                sample = sample.with(&format!("{name} x"), vector.x).with(&format!("{name} y"), vector.y);
                for (axis, counts) in [("X", steps.along_x), ("Y", steps.along_y)] {
                    if let Some(count) = counts[index] {
                        sample = sample.with(&alignment_name(index, axis), count as f64);
                    }
                }
            }
            Ok(sample)
        }))
    }

    /// What `nest repeat` does by default.
    pub fn searched(self, runs: u32, steps: u64) -> Result<Series> {
        let job = data::dataset(self.job)?;
        Ok(Series::new(self.name(&format!("{steps}-steps")), runs, steps as f64 * STEP_SECONDS, move |seed| {
            counted(&Repeater::new().seed(seed).threads(1).steps(steps).repeat(&job, StockId(self.stock))?)
        }))
    }

    fn name(self, method: &str) -> String {
        format!("{}-sheet-{}-{method}", self.job, self.stock + 1)
    }
}

fn counted(repetition: &Repetition) -> Result<Sample> {
    Sample::default().with_rated_layout(COUNT, repetition.count as f64, &repetition.job, &repetition.layout)
}
