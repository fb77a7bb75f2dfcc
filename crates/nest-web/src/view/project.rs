use nest_io::PenReading;
use nest_io::project::{Key, Offer, ProjectFile};
use nest_stock::{Part, Rotation, Stock};
use serde_json::{Value, json};

use super::{corners, notices};
use crate::session::Session;

pub(super) fn view(session: &Session) -> Value {
    let project = &session.project;
    let parts = session.job().parts.iter().zip(&session.assembly.parts);
    json!({
        "revision": session.project_revision,
        "serial": session.readings.serial(),
        "name": session.job().name,
        "setup": project.setup,
        "materials": session.assembly.materials,
        "material": session.material(),
        "files": project.files.iter().map(|it| file(session, it)).collect::<Value>(),
        "parts": parts.map(|(it, &key)| part(it, key)).collect::<Value>(),
        "stocks": stocks(session),
    })
}

fn file(session: &Session, file: &ProjectFile) -> Value {
    let reading = &session.readings[file.id];
    let preview = reading.preview.as_ref();
    let pens = preview.iter().flat_map(|preview| &preview.inks).map(|(it, _)| it.as_ref().map(pen));
    json!({
        "id": file.id,
        "name": file.name,
        "isStock": file.is_stock,
        "isDrawing": nest_io::Format::of(&file.name).is_some_and(nest_io::Format::is_drawing),
        "order": session.readings.order_of(file.id),
        "serial": reading.serial,
        "units": preview.map(|preview| &preview.units),
        "hasRealSize": preview.is_some_and(|preview| preview.has_real_size),
        "choices": file.choices,
        "style": preview.and_then(|preview| preview.style.as_ref()).map(nest_shop::style_json),
        "pens": pens.collect::<Vec<_>>(),
        "parts": reading.document.iter().flat_map(|it| &it.job.parts).map(|it| corners(it.outline.bounds())).collect::<Vec<_>>(),
        "notices": notices::of_file(session, file),
    })
}

fn pen(pen: &PenReading) -> Value {
    json!({
        "layer": pen.layer,
        "colour": pen.colour,
        "kind": pen.kind,
        "description": pen.description,
        "shapes": pen.shapes,
        "treatment": pen.treatment.name(),
        "reason": pen.reason,
        "isGuess": pen.is_guess,
        "canCut": pen.can_cut(),
    })
}

fn part(part: &Part, key: Key) -> Value {
    json!({
        "key": key,
        "name": part.name,
        "bounds": corners(part.outline.bounds()),
        "quantity": part.quantity,
        "rotation": part.rotation.to_string(),
        "ranges": ranges(&part.rotation),
        "mirror": part.mirror,
        "priority": part.priority,
    })
}

/// The two ends of each range of allowed angles, unless all are allowed.
fn ranges(rotation: &Rotation) -> Option<Vec<(f64, f64)>> {
    (*rotation != Rotation::Free).then(|| rotation.ranges().into_iter().map(|range| range.into_inner()).collect())
}

/// Those that are not used too.
fn stocks(session: &Session) -> Value {
    let mut all = Vec::new();
    for typed in &session.project.stock {
        all.extend(typed.stock().iter().map(|it| stock(it, Key(typed.id, 0), typed.offer)));
    }
    for file in &session.project.files {
        let read = session.readings.contribution(file.id).into_iter().flat_map(|document| &document.job.stocks);
        all.extend(read.zip(&file.stock).zip(0..).map(|((it, &offer), index)| stock(it, Key(file.id, index), offer)));
    }
    all.into()
}

fn stock(stock: &Stock, key: Key, offer: Offer) -> Value {
    let is_roll = stock.outline().is_none();
    let mut bounds = stock.bounds();
    if is_roll {
        bounds.max.x = 0.0;
    }
    json!({"key": key, "name": stock.name, "isRoll": is_roll, "bounds": corners(bounds), "offer": offer})
}
