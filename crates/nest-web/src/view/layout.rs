use std::collections::BTreeMap;

use nest_stock::Sheet;
use serde_json::{Value, json};

use crate::session::{Session, fault_words};

pub(super) fn view(session: &Session) -> Value {
    let job = session.job();
    let summary = session.layout.summary(job);
    let sheet = |sheet: &Sheet| {
        let placements = sheet.placements.iter().map(|placed| {
            let pose = placed.pose;
            let at = pose.translation;
            json!([placed.part.0, at.x, at.y, pose.rotation.to_degrees(), pose.mirrored, placed.is_pinned])
        });
        json!({
            "stock": session.assembly.stocks[sheet.stock.0],
            "usedLength": sheet.used_length(job),
            "density": sheet.part_area(job) / sheet.stock_area(job),
            "placements": placements.collect::<Value>(),
        })
    };
    let marker = session.layout.marker(job);
    let is_priced = session.layout.sheets.iter().all(|sheet| job.stocks[sheet.stock.0].cost.is_some());
    // Densities with fewer parts cannot be compared.
    let course =
        session.searches.course.iter().filter(|(_, then)| then.placed >= summary.placed || summary.unplaced > 0);
    json!({
        "revision": session.layout_revision,
        "sheets": session.layout.sheets.iter().map(sheet).collect::<Value>(),
        "faults": faults(session),
        "placed": summary.placed,
        "unplaced": summary.unplaced,
        "cost": is_priced.then_some(summary.cost),
        "density": summary.density,
        "usedDensity": summary.used_density,
        "marker": marker.map(|it| json!({"garments": it.garments(), "lengthPerGarment": it.length_per_garment()})),
        "course": course.map(|(seconds, then)| json!([seconds, then.used_density])).collect::<Value>(),
    })
}

/// One for each placement that has any.
fn faults(session: &Session) -> Value {
    let mut first = BTreeMap::new();
    for fault in &session.faults {
        for placed in fault.placements() {
            first.entry((placed.sheet, placed.index)).or_insert_with(|| fault_words(fault, placed));
        }
    }
    first.into_iter().map(|((sheet, index), words)| json!([sheet, index, words])).collect()
}
