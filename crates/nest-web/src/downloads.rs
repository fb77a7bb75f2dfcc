//! The files of a layout, and what there is to say of them.

use nest_io::Document;
use nest_shop::{Format, Input, Nested, Nester, Settings};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::refusal::{Refusal, Result};

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Download {
    Dxf,
    Svg,
    Plt,
    Report,
    RemnantDxf,
    RemnantSvg,
}

impl Download {
    /// The file, for one `sheet` or for all. The layout has to pass the exact check.
    pub fn contents(self, document: Document, sheet: Option<usize>) -> Result<String> {
        let nested = checked(document)?;
        let format = match self {
            Self::Dxf | Self::RemnantDxf => Format::Dxf,
            Self::Svg | Self::RemnantSvg => Format::Svg,
            Self::Plt => Format::Hpgl,
            Self::Report => Format::Html,
        };
        match (self, sheet) {
            (Self::RemnantDxf | Self::RemnantSvg, _) => {
                nested.remnant(format)?.ok_or_else(|| Refusal::new("no sheet has a remnant"))
            }
            (_, Some(index)) => Ok(nested.sheet_contents(index, format)?),
            (_, None) => Ok(nested.contents(format)?),
        }
    }
}

/// What takes too long to work out for each layout of a search.
pub(crate) fn details(document: Document) -> Result<Value> {
    let machine = document.writing.machine;
    let nested = checked(document)?;
    let cutting = nested.cutting();
    let mut changes = json!({"DXF": nested.changes(Format::Dxf), "SVG": nested.changes(Format::Svg)});
    // Few who cut other things than garments have a plotter.
    if nested.job().parts.iter().any(|part| part.garment.is_some()) {
        changes["HPGL"] = json!(nested.changes(Format::Hpgl));
    }
    Ok(json!({
        "length": cutting.length,
        "savedShare": cutting.saved_share(),
        "pierces": cutting.pierces,
        "time": machine.map(|machine| machine.time_in_words(&cutting)),
        "hasRemnant": nested.remnant(Format::Ron)?.is_some(),
        "changes": changes,
    }))
}

fn checked(document: Document) -> Result<Nested> {
    Ok(Nester::new(Settings::new()).open(&Input::document(document))?)
}
