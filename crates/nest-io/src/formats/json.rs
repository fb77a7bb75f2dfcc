//! What the formats that are built on JSON share.

use std::collections::BTreeSet;

use serde::Deserialize;
use serde_ignored::Path;

/// A warning names no more members than this.
const MOST_NAMED: usize = 20;

/// Reads JSON. If it has members that `T` does not know, also gives a warning that names them.
#[doc(hidden)]
pub fn parse_json<'a, T: Deserialize<'a>>(text: &'a str) -> serde_json::Result<(T, Option<String>)> {
    let mut source = serde_json::Deserializer::from_str(text);
    let mut unknown = BTreeSet::new();
    let value = serde_ignored::deserialize(&mut source, |path| _ = unknown.insert(member(&path)))?;
    source.end()?;
    Ok((value, not_understood(unknown)))
}

/// A warning that names the members or elements, if there are any.
pub(super) fn not_understood(names: BTreeSet<String>) -> Option<String> {
    let named: Vec<&str> = names.iter().take(MOST_NAMED).map(String::as_str).collect();
    let more = if names.len() > MOST_NAMED { ", and more" } else { "" };
    (!named.is_empty()).then(|| format!("not understood, and left out: {}{more}", named.join(", ")))
}

/// Such as `items.colour`, for any item.
fn member(path: &Path) -> String {
    match path {
        Path::Root => String::new(),
        Path::Map { parent, key } => format!("{}.{key:.40}", member(parent)).trim_start_matches('.').into(),
        Path::Seq { parent, .. }
        | Path::Some { parent }
        | Path::NewtypeStruct { parent }
        | Path::NewtypeVariant { parent } => member(parent),
    }
}
