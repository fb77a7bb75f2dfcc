//! The check of a cut tree.

use nest_io::Input;
use serde_json::json;

use super::{file, summary};
use crate::error::{Error, Result};
use crate::run::Run;
use crate::{Checked, Warning};

/// Replays the cuts in the file and sums the value. Returns `None` if the file is not a cut tree.
pub fn check(run: &Run<'_>, input: &Input) -> Result<Option<Checked>> {
    let Some(text) = input.text()? else { return Ok(None) };
    let mut warnings = Vec::new();
    let read = file::read(&text, &mut warnings).map_err(|cause| Error::in_file(input.name(), cause))?;
    for message in warnings {
        run.warn(Warning::Reading { file: Some(input.name().into()), message });
    }
    let Some((problem, pattern)) = read else { return Ok(None) };
    let checked = match problem.replay(&pattern) {
        Ok(_) => {
            let text = summary::text(&problem, &pattern) + "\nvalid";
            Checked::new(run, Vec::new(), true, text, summary::json(&problem, &pattern))
        }
        Err(fault) => {
            Checked::new(run, vec![fault.to_string()], true, format!("not valid: {fault}"), json!({"version": 1}))
        }
    };
    Ok(Some(checked))
}
