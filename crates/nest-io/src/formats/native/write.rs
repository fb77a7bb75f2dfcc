use nest_geom::{Point, Polygon};
use nest_stock::{Job, Layout, Leftover, Part, Sheet, Stock};
use ron::ser::PrettyConfig;

use super::file::{
    FeedEntry, JobFile, LeftoverEntry, PartEntry, PlacementEntry, Ring, RotationEntry, ShapeEntry, SheetEntry,
    StockEntry, ZoneEntry,
};
use super::options;
use crate::error::{Error, Result};
use crate::formats::version;
use crate::rotation;

pub(crate) fn write(job: &Job, layout: Option<&Layout>) -> Result<String> {
    let file = JobFile {
        version: version::needed(job, layout),
        name: job.name.clone(),
        source: job.source.clone(),
        spacing: Some(job.spacing).filter(|&spacing| spacing != 0.0),
        margin: Some(job.margin).filter(|&margin| margin != 0.0),
        kerf: job.kerf,
        common_cuts: job.common_cuts,
        thickness: None,
        feed: FeedEntry::default(),
        leftover: match job.leftover {
            Leftover::Side => LeftoverEntry::Side,
            Leftover::Corner => LeftoverEntry::Corner,
            _ => LeftoverEntry::End,
        },
        parts: job.parts.iter().map(part).collect(),
        stocks: job.stocks.iter().map(stock).collect(),
        layout: layout.map(|layout| layout.sheets.iter().map(sheet).collect()),
    };
    let text = options().to_string_pretty(&file, PrettyConfig::new().depth_limit(4).new_line("\n"));
    Ok(text.map_err(Error::malformed)? + "\n")
}

fn part(part: &Part) -> PartEntry {
    let angles = part.rotation.listed().map(|angles| angles.iter().map(|angle| angle.to_degrees()).collect());
    let listed = angles.map_or(RotationEntry::Free, RotationEntry::Angles);
    PartEntry {
        name: Some(part.name.clone()),
        quantity: Some(part.quantity),
        rotation: rotation::ends(&part.rotation).map_or(listed, RotationEntry::Ranges),
        mirror: part.mirror,
        priority: part.priority,
        value: part.value,
        min_quality: part.min_quality,
        material: part.material.clone(),
        garment: part.garment.clone().map(Into::into),
        outline: ring(part.outline.outer()),
        holes: holes(&part.outline),
    }
}

fn stock(stock: &Stock) -> StockEntry {
    let Point { x: length, y: width } = stock.bounds().size();
    let shape = match stock.outline() {
        None => ShapeEntry::Roll { width },
        Some(outline) if Polygon::rectangle(length, width).as_ref() == Ok(outline) => {
            ShapeEntry::Rectangle { length, width }
        }
        Some(outline) => ShapeEntry::Polygon { outline: ring(outline.outer()), holes: holes(outline) },
    };
    let zones = stock.zones.iter().map(|zone| ZoneEntry {
        quality: zone.quality,
        outline: ring(zone.shape.outer()),
        holes: holes(&zone.shape),
    });
    let unlimited = stock.outline().is_none() && stock.count.is_none();
    let name = stock.name.clone();
    let count = stock.count;
    let cost = stock.cost;
    StockEntry { name, shape, count, unlimited, cost, zones: zones.collect() }
}

fn sheet(sheet: &Sheet) -> SheetEntry {
    let placements = sheet.placements.iter().map(|placed| PlacementEntry {
        part: placed.part.0,
        translation: (placed.pose.translation.x, placed.pose.translation.y),
        rotation: placed.pose.rotation.to_degrees(),
        mirrored: placed.pose.mirrored,
        pinned: placed.is_pinned,
    });
    SheetEntry { stock: sheet.stock.0, placements: placements.collect() }
}

fn ring(points: &[Point]) -> Ring {
    points.iter().map(|point| (point.x, point.y)).collect()
}

fn holes(polygon: &Polygon) -> Vec<Ring> {
    polygon.holes().iter().map(|hole| ring(hole)).collect()
}
