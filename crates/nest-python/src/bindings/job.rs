//! A job's parts and stock, as dictionaries of the fields of their Python classes.

use nest_stock::{Part, Stock};
use pyo3::prelude::*;

use super::shape::Shape;

#[derive(IntoPyObject)]
pub struct PartFields {
    shape: Shape,
    quantity: u32,
    name: String,
    rotate: Option<Vec<f64>>,
    mirror: Option<bool>,
    priority: i32,
    value: Option<f64>,
    min_quality: Option<u32>,
}

impl PartFields {
    pub fn of(part: &Part) -> Self {
        Self {
            shape: Shape::of_part(part),
            quantity: part.quantity,
            name: part.name.clone(),
            rotate: part.rotation.listed().map(|angles| angles.iter().map(|angle| angle.to_degrees()).collect()),
            mirror: part.mirror.then_some(true),
            priority: part.priority,
            value: part.value,
            min_quality: part.min_quality,
        }
    }
}

#[derive(IntoPyObject)]
pub struct StockFields {
    /// A roll has none.
    shape: Option<Shape>,
    width: f64,
    count: Option<u32>,
    cost: Option<f64>,
    name: String,
    zones: Vec<(Shape, u32)>,
}

impl StockFields {
    pub fn of(stock: &Stock) -> Self {
        Self {
            shape: stock.outline().cloned().map(Shape::of_polygon),
            width: stock.bounds().size().y,
            count: stock.count,
            cost: stock.cost,
            name: stock.name.clone(),
            zones: stock.zones.iter().map(|zone| (Shape::of_polygon(zone.shape.clone()), zone.quality)).collect(),
        }
    }
}
