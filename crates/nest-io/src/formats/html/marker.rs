//! The report's part on garments.

use nest_stock::Marker;

use super::markup::percent;
use super::{definitions, table};
use crate::formats::xml::escape;

pub(super) fn section(marker: &Marker) -> String {
    let facts = definitions(vec![
        ("Marker length", metres(marker.length)),
        ("Efficiency", percent(marker.efficiency)),
        ("Garments", marker.garments().to_string()),
        ("Cloth per garment", metres(marker.length_per_garment())),
    ]);
    let rows = marker.sizes.iter().map(|size| {
        [escape(&size.style), escape(&size.size), size.garments.to_string(), metres(size.length_per_garment)]
    });
    format!("<h2>Marker</h2>\n{facts}{}", table(&["Style", "Size", "Garments", "Cloth for each"], rows))
}

fn metres(millimetres: f64) -> String {
    format!("{:.3} m", millimetres / 1e3)
}
