//! `nest check` on a cut tree.

use std::path::Path;

use anyhow::{Context, Result};
use serde_json::json;

use super::{file, summary};
use crate::console;
use crate::exit::Status;

/// Replays the cuts in the file and sums the value. Returns `None` if the file is not a cut tree.
pub fn check(path: &Path, as_json: bool) -> Result<Option<Status>> {
    let mut warnings = Vec::new();
    let read = file::read(&nest_io::read_text(path)?, &mut warnings).with_context(|| path.display().to_string())?;
    warnings.iter().for_each(|warning| console::remark("warning", format!("{}: {warning}", path.display())));
    let Some((problem, pattern)) = read else { return Ok(None) };
    let fault = problem.replay(&pattern).err();
    match (&fault, as_json) {
        (None, true) => {
            let mut object = summary::json(&problem, &pattern);
            object["valid"] = json!(true);
            object["faults"] = json!([]);
            console::say(object);
        }
        (None, false) => console::say(summary::text(&problem, &pattern) + "\nvalid"),
        (Some(fault), true) => console::say(json!({"version": 1, "valid": false, "faults": [fault.to_string()]})),
        (Some(fault), false) => console::say(format!("not valid: {fault}")),
    }
    Ok(Some(if fault.is_none() { Status::Done } else { Status::FailedCheck }))
}
