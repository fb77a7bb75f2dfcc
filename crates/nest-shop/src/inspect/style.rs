//! What a garment's pattern has on offer, for people and for programs.

use nest_io::{GarmentStyle, Source, StylePiece};
use serde_json::{Value, json};

pub fn table(source: &Source) -> Vec<String> {
    let Some(style) = &source.style else { return Vec::new() };
    let mark_sample =
        |size: &String| if *size == style.sample_size { format!("{size} (sample)") } else { size.clone() };
    let sizes: Vec<String> = style.sizes.iter().map(mark_sample).collect();
    let or_none = |names: String| if names.is_empty() { "none is named".into() } else { names };
    let mut lines = vec![
        format!("style: {}: {}", source.path.display(), style.name),
        format!("  sizes    {}", or_none(sizes.join(", "))),
        format!("  fabrics  {}", or_none(style.fabrics().join(", "))),
    ];
    let width = |least: usize, cell: fn(&StylePiece) -> &str| {
        style.pieces.iter().map(|piece| cell(piece).chars().count()).fold(least, usize::max).min(60)
    };
    let names = width(5, |piece| &piece.name);
    let fabrics = width(6, |piece| &piece.fabric);
    let row = |[name, quantity, fabric, category]: [&str; 4]| {
        format!("  {name:names$}  {quantity:>14}  {fabric:fabrics$}  {category}").trim_end().to_string()
    };
    lines.push(row(["piece", "drawn,mirrored", "fabric", "category"]));
    lines.extend(style.pieces.iter().map(|piece| row([&piece.name, &piece.quantity, &piece.fabric, &piece.category])));
    lines
}

pub fn object(style: &GarmentStyle) -> Value {
    let pieces = style.pieces.iter().map(|StylePiece { name, quantity, fabric, category, .. }| {
        json!({"name": name, "quantity": quantity, "fabric": fabric, "category": category})
    });
    json!({
        "name": style.name,
        "sample_size": style.sample_size,
        "sizes": style.sizes,
        "fabrics": style.fabrics(),
        "pieces": pieces.collect::<Value>(),
    })
}
