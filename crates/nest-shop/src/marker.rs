//! A marker's figures, for people and for programs.

use nest_stock::{Marker, MarkerSize};
use serde_json::{Value, json};

use crate::words::{counted, figure};

pub fn lines(marker: &Marker) -> Vec<String> {
    let garments = counted(marker.garments() as usize, "garment");
    let efficiency = 100.0 * marker.efficiency;
    let has_styles = marker.sizes.iter().any(|size| size.style != marker.sizes[0].style);
    let mut lines = vec![
        format!("  marker    {garments} in a length of {}, efficiency {efficiency:.2}%", figure(marker.length)),
        format!("  cloth     {} for each garment", figure(marker.length_per_garment())),
    ];
    if marker.sizes.len() > 1 {
        lines.extend(marker.sizes.iter().map(|MarkerSize { style, size, garments, length_per_garment, .. }| {
            let name = if has_styles { format!("{style} {size}") } else { size.clone() };
            format!("  size      {garments} x {name}, {} for each", figure(*length_per_garment))
        }));
    }
    lines
}

pub fn json(marker: &Marker) -> Value {
    let sizes = marker.sizes.iter().map(|MarkerSize { style, size, garments, length_per_garment, .. }| {
        json!({"style": style, "size": size, "garments": garments, "length_per_garment": length_per_garment})
    });
    json!({
        "length": marker.length,
        "efficiency": marker.efficiency,
        "garments": marker.garments(),
        "length_per_garment": marker.length_per_garment(),
        "sizes": sizes.collect::<Value>(),
    })
}
