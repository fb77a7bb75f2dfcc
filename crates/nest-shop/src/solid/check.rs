//! The exact check of a layout that was saved.

use std::path::Path;

use nest_solid::Removal;
use serde_json::{Value, json};

use super::{Options, inputs, is_complete, summary};
use crate::error::Result;
use crate::run::Run;
use crate::{Checked, Nester};

const IF_MEANT: &str = "if the parts may stay linked, check with --allow-linked; otherwise pack this file again";

impl Nester<'_> {
    /// Puts a `.json` layout of solids to the exact check. Parts that are left unplaced are no fault.
    pub fn check_solid(&self, path: &Path, options: &Options) -> Result<Checked> {
        let run = &Run::start(self);
        let (job, layout) = inputs::layout(run, path, options)?;
        let found = nest_solid::check(&job, &layout);
        let faults: Vec<String> = found.iter().map(ToString::to_string).collect();
        let mut lines = vec![summary::text(&job, &layout)];
        let mut figures = summary::json(&job, &layout);
        if faults.is_empty() {
            lines.extend([summary::links(&job).into(), "  check     passed".into()]);
        } else {
            lines.push("  check     failed".into());
            lines.extend(faults.iter().map(|fault| format!("  fault     {fault}")));
        }
        if found.iter().any(|fault| !fault.stuck().is_empty()) {
            lines.push(format!("  note      {IF_MEANT}"));
        }
        if faults.is_empty() && !job.allow_linked {
            let step = |step: Removal| json!({"placement": step.placement, "direction": step.direction});
            figures["removal"] = nest_solid::removal_order(&job, &layout).into_iter().map(step).collect::<Value>();
        }
        Ok(Checked::new(run, faults, is_complete(&job, &layout), lines.join("\n"), figures))
    }
}
