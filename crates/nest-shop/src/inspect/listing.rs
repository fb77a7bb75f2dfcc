//! What was read, for people and for programs.

use nest_io::Document;
use nest_stock::{Part, Role};
use serde_json::{Value, json};

use super::{pens, style};
use crate::words::{counted, figure};

pub fn text(Document { job, sources, warnings, .. }: &Document) -> String {
    let copies = counted(job.copies() as usize, "part");
    let kinds = counted(job.parts.len(), "kind");
    let mut lines = vec![format!("{}: {copies} of {kinds}, with an area of {}", job.name, figure(job.part_area()))];
    let width = job.parts.iter().map(|part| part.name.chars().count()).fold(4, usize::max).min(60);
    let row = |[name, quantity, size, area, holes, marks, rules]: [&str; 7]| {
        format!("  {name:width$}  {quantity:>8}  {size:>19}  {area:>10}  {holes:>5}  {marks:>5}  {rules}")
    };
    lines.push(row(["part", "quantity", "size", "area", "holes", "marks", "turns"]));
    for part in &job.parts {
        let size = part.outline.bounds().size();
        let area = figure(part.outline.area());
        let [quantity, holes, marks] = [part.quantity as usize, holes(part), markings(part)].map(|it| it.to_string());
        lines.push(row([
            &part.name,
            &quantity,
            &format!("{:.2} x {:.2}", size.x, size.y),
            &area,
            &holes,
            &marks,
            &rules(part),
        ]));
    }
    for stock in &job.stocks {
        let size = stock.bounds().size();
        lines.push(match stock.outline() {
            None => format!("stock: a roll {} wide", figure(size.y)),
            Some(_) => {
                format!("stock: {} x {}, with {}", figure(size.x), figure(size.y), counted(stock.zones.len(), "zone"))
            }
        });
    }
    lines.extend(sources.iter().flat_map(style::table));
    lines.extend(sources.iter().filter_map(|it| Some(format!("units: {}: {}", it.path.display(), it.units.as_ref()?))));
    lines.extend(sources.iter().flat_map(pens::table));
    lines.extend(warnings.iter().map(|warning| format!("warning: {warning}")));
    lines.join("\n")
}

pub fn object(Document { job, sources, warnings, .. }: &Document) -> Value {
    let parts = job.parts.iter().map(|part| {
        json!({
            "name": part.name,
            "quantity": part.quantity,
            "width": part.outline.bounds().size().x,
            "height": part.outline.bounds().size().y,
            "area": part.outline.area(),
            "holes": holes(part),
            "markings": markings(part),
            "slits": part.artwork.iter().flat_map(|it| &it.strokes).filter(|it| it.is_slit).count(),
            "angles": angles(part),
            "rotation": part.rotation.to_string(),
            "mirror": part.mirror,
            "priority": part.priority,
            "value": part.value,
            "material": Some(&part.material).filter(|material| !material.is_empty()),
            "size": part.garment.as_ref().map(|garment| &garment.size),
        })
    });
    let files = sources.iter().map(|source| {
        json!({
            "path": source.path.to_string_lossy(),
            "units": source.units,
            "pens": source.pens.iter().map(pens::object).collect::<Value>(),
            "style": source.style.as_ref().map(style::object),
        })
    });
    json!({
        "version": 1,
        "name": job.name,
        "count": job.copies(),
        "part_area": job.part_area(),
        "materials": job.materials().into_iter().filter(|material| !material.is_empty()).collect::<Value>(),
        "parts": parts.collect::<Value>(),
        "files": files.collect::<Value>(),
        "warnings": warnings,
    })
}

fn holes(part: &Part) -> usize {
    part.outline.holes().len()
}

fn markings(part: &Part) -> usize {
    let Some(artwork) = &part.artwork else { return 0 };
    let strokes = artwork.strokes.iter().filter(|it| it.role == Role::Marking && !it.continues_fill);
    strokes.count() + artwork.labels.len() + artwork.dots.len() + artwork.pictures.len()
}

fn angles(part: &Part) -> Option<Vec<f64>> {
    part.rotation.listed().map(|angles| angles.iter().map(|angle| angle.to_degrees()).collect())
}

fn rules(part: &Part) -> String {
    let turns = match angles(part).filter(|_| !part.rotation.has_play()) {
        None => part.rotation.to_string(),
        Some(angles) if angles.len() > 4 => counted(angles.len(), "angle"),
        Some(angles) => angles.into_iter().map(figure).collect::<Vec<_>>().join(","),
    };
    let priority = if part.priority == 0 { String::new() } else { format!(", priority {}", part.priority) };
    let value = part.value.map_or(String::new(), |value| format!(", value {}", figure(value)));
    let material = if part.material.is_empty() { String::new() } else { format!(", material {}", part.material) };
    format!("{turns}{}{priority}{value}{material}", if part.mirror { ", may flip" } else { "" })
}
