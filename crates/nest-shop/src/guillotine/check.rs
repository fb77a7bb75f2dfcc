//! The check of a cut tree or a cut list.

use nest_guillotine::{Pattern, Problem};
use nest_io::Input;
use serde_json::json;

use super::order::{self, SavedList};
use super::{file, summary};
use crate::error::{Error, Result};
use crate::run::Run;
use crate::{Checked, Warning};

/// Replays the cuts in the file. Returns `None` if the file is neither a cut tree nor a cut list.
pub fn check(run: &Run<'_>, input: &Input, is_partial: bool) -> Result<Option<Checked>> {
    let Some(text) = input.text()? else { return Ok(None) };
    let mut warnings = Vec::new();
    let tree = file::read(&text, &mut warnings).map_err(|cause| Error::in_file(input.name(), cause))?;
    let list = order::file::read(&text, &mut warnings).map_err(|cause| Error::in_file(input.name(), cause))?;
    for message in warnings {
        run.warn(Warning::Reading { file: Some(input.name().into()), message });
    }
    let of_tree = tree.map(|(problem, pattern)| check_tree(run, &problem, &pattern));
    Ok(of_tree.or_else(|| list.map(|list| check_list(run, &list, is_partial))))
}

fn check_tree(run: &Run<'_>, problem: &Problem, pattern: &Pattern) -> Checked {
    match problem.replay(pattern) {
        Ok(_) => {
            let text = summary::text(problem, pattern) + "\nvalid";
            Checked::new(run, Vec::new(), true, text, summary::json(problem, pattern))
        }
        Err(fault) => refusal(run, fault.to_string()),
    }
}

fn check_list(run: &Run<'_>, saved: &SavedList, is_partial: bool) -> Checked {
    if let Err(fault) = saved.list.check(&saved.order) {
        return refusal(run, fault.to_string());
    }
    let missing: u64 = saved.list.missing(&saved.order).iter().sum();
    let fault = (missing > 0 && !is_partial).then(|| format!("it lacks {missing} of the ordered parts"));
    let verdict = fault.as_ref().map_or("valid".into(), |fault| format!("not valid: {fault}"));
    let text = format!("{}\n{verdict}", order::summary::text(saved));
    Checked::new(run, Vec::from_iter(fault), missing == 0, text, order::summary::json(saved))
}

fn refusal(run: &Run<'_>, fault: String) -> Checked {
    let text = format!("not valid: {fault}");
    Checked::new(run, vec![fault], true, text, json!({"version": 1}))
}
