use nest_geom::{Point, Polygon};
use nest_stock::{Job, Layout, Leftover, Part, Sheet, Stock};
use serde_json::{Number, Value};

use super::file::{
    Bin, Container, Instance, Item, LeftoverName, PlacedItem, QualityZone, Ring, Rings, Settings, Shape, Solution,
    Transformation, Unknown,
};
use super::orientation::listed_angles;
use crate::error::{Error, Result};
use crate::formats::{Ids, version};
use crate::rotation;

/// Without a `layout` it is the job alone.
pub(crate) fn write(job: &Job, layout: Option<&Layout>, ids: &Ids, is_for_sparrow: bool) -> Result<String> {
    let mut file = instance(job, layout.unwrap_or(&Layout::new(Vec::new())), ids);
    file.solution = file.solution.filter(|_| layout.is_some());
    if is_for_sparrow {
        super::sparrow::convert(&mut file, job, &ids.turns);
    }
    Ok(serde_json::to_string(&file).map_err(Error::malformed)? + "\n")
}

fn instance(job: &Job, layout: &Layout, ids: &Ids) -> Instance {
    let item_ids = numbers(&ids.items, job.parts.len());
    let bin_ids = numbers(&ids.bins, job.stocks.len());
    // A bin has one shape, so a roll is as long as its longest use.
    let mut lengths = vec![0.0f64; job.stocks.len()];
    for sheet in &layout.sheets {
        lengths[sheet.stock.0] = lengths[sheet.stock.0].max(sheet.used_length(job));
    }
    let area = |sheet: &Sheet| job.stocks[sheet.stock.0].area(lengths[sheet.stock.0]);
    let container = |sheet: &Sheet| Container {
        container_id: bin_ids[sheet.stock.0],
        density: Some(share(sheet.part_area(job), area(sheet))),
        placed_items: placed_items(sheet, &item_ids),
    };
    let mut containers: Vec<Container> = layout.sheets.iter().map(container).collect();
    let summary = layout.summary(job);
    let density = Some(share(summary.part_area, layout.sheets.iter().map(area).sum()));
    let mut solution =
        Solution { strip_width: None, cost: None, density, layout: None, layouts: None, run_time_sec: 0.into() };
    let mut strip_height = None;
    let mut bins = Vec::new();
    match &job.stocks[..] {
        [roll] if roll.outline().is_none() && roll.zones.is_empty() && containers.len() <= 1 => {
            let empty = Container { container_id: 0, density, placed_items: Vec::new() };
            solution.strip_width = Some(lengths[0]);
            solution.layout = Some(containers.pop().unwrap_or(empty));
            strip_height = Some(roll.bounds().size().y);
        }
        stocks => {
            let described = stocks.iter().zip(&bin_ids).zip(&lengths);
            bins = described.map(|((stock, &id), &length)| bin(stock, id, length, job.copies())).collect();
            let by_area = stocks.iter().all(|stock| stock.cost.is_none());
            solution.cost = number(if by_area { summary.cost.ceil() } else { summary.cost });
            solution.layouts = Some(containers);
        }
    }
    let settings = Settings {
        version: version::needed(job, Some(layout)),
        source: job.source.clone(),
        spacing: job.spacing,
        margin: job.margin,
        kerf: Some(job.kerf).filter(|&kerf| kerf != 0.0),
        common_cuts: job.common_cuts,
        leftover: match job.leftover {
            Leftover::Side => Some(LeftoverName::Side),
            Leftover::Corner => Some(LeftoverName::Corner),
            _ => None,
        },
    };
    let described = job.parts.iter().zip(&item_ids).zip(listed_angles(job, layout));
    let items = described.map(|((part, &id), angles)| item(part, id, angles)).collect();
    let name = job.name.clone();
    let nest = Some(settings);
    let solution = Some(solution);
    Instance { name, nest, min_item_separation: None, items, strip_height, bins, solution }
}

/// The file's ids while they still fit the job, and otherwise the indices.
fn numbers(ids: &[u64], count: usize) -> Vec<u64> {
    if ids.len() == count { ids.to_vec() } else { (0..count as u64).collect() }
}

fn share(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { part / whole } else { 0.0 }
}

/// jagua-rs reads costs as integers, so a whole one is written without a point.
pub(super) fn number(value: f64) -> Option<Number> {
    if value == value as u64 as f64 { Some((value as u64).into()) } else { Number::from_f64(value) }
}

fn item(part: &Part, id: u64, angles: Option<Vec<f64>>) -> Item {
    Item {
        id,
        name: Some(part.name.clone()),
        demand: part.quantity,
        allowed_orientations: angles,
        allowed_ranges: rotation::ends(&part.rotation),
        allow_mirror: part.mirror,
        priority: Some(part.priority).filter(|&priority| priority != 0),
        value: part.value,
        min_quality: part.min_quality,
        material: part.material.clone(),
        garment: part.garment.clone().map(Into::into),
        shape: shape(&part.outline),
        orientation: None,
        holes: Vec::new(),
        zones: None,
        _source: Value::Null,
    }
}

fn bin(stock: &Stock, id: u64, used_length: f64, enough: u64) -> Bin {
    let height = stock.bounds().size().y;
    let length = if used_length > 0.0 { used_length } else { height };
    let price = stock.price(length);
    Bin {
        id,
        name: stock.name.clone(),
        stock: stock.count.map_or(enough, u64::from),
        cost: number(if stock.cost.is_none() { price.ceil() } else { price }),
        exact_cost: None,
        _source: Value::Null,
        unlimited: stock.count.is_none(),
        priced_by_area: stock.cost.is_none(),
        roll: stock.outline().is_none(),
        shape: stock
            .outline()
            .map_or(Shape::Rectangle { x_min: 0.0, y_min: 0.0, width: length, height, unknown: Unknown::new() }, shape),
        zones: stock
            .zones
            .iter()
            .map(|zone| QualityZone { quality: zone.quality, shape: shape(&zone.shape) })
            .collect(),
    }
}

fn shape(polygon: &Polygon) -> Shape {
    let outer = ring(polygon.outer());
    let inner = polygon.holes().iter().map(|hole| ring(hole)).collect();
    if polygon.holes().is_empty() {
        Shape::SimplePolygon(outer)
    } else {
        Shape::Polygon(Rings { outer, inner, unknown: Unknown::new() })
    }
}

pub(super) fn ring(points: &[Point]) -> Ring {
    points.iter().map(|point| [point.x, point.y]).collect()
}

fn placed_items(sheet: &Sheet, item_ids: &[u64]) -> Vec<PlacedItem> {
    let placed = sheet.placements.iter().map(|placed| PlacedItem {
        item_id: item_ids[placed.part.0],
        transformation: Transformation {
            rotation: placed.pose.rotation.to_degrees(),
            translation: [placed.pose.translation.x, placed.pose.translation.y],
            mirrored: placed.pose.mirrored,
            reflected: false,
        },
        pinned: placed.is_pinned,
    });
    placed.collect()
}
