//! What is drawn of each file. It is large, and so is sent once for each reading.

use nest_io::project::{PartPicture, Preview, Reading, polygon_data};
use nest_stock::Stock;
use serde_json::{Value, json};

use super::corners;
use crate::session::Session;

/// Those of the readings that came after `serial`.
pub(super) fn since(session: &Session, serial: u64) -> Value {
    let readings = session.project.files.iter().map(|file| &session.readings[file.id]);
    readings.filter(|reading| reading.serial > serial).map(of_reading).collect()
}

fn of_reading(reading: &Reading) -> Value {
    let jobs = || reading.document.iter().map(|document| &document.job);
    json!({
        "serial": reading.serial,
        "parts": jobs().flat_map(|job| &job.parts).map(PartPicture::of).collect::<Vec<_>>(),
        "stocks": jobs().flat_map(|job| &job.stocks).map(of_stock).collect::<Value>(),
        "drawing": reading.preview.as_ref().map(of_drawing),
    })
}

fn of_stock(stock: &Stock) -> Value {
    let zones = stock.zones.iter().map(|zone| polygon_data(&zone.shape));
    json!({"outline": stock.outline().map(polygon_data), "zones": zones.collect::<Value>()})
}

fn of_drawing(preview: &Preview) -> Value {
    json!({"bounds": corners(preview.bounds), "inks": preview.inks.iter().map(|(_, ink)| ink).collect::<Vec<_>>()})
}
