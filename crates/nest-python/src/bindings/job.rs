//! A job's parts and stock, as dictionaries of the fields of their Python classes.

use nest_stock::{Part, Rotation, Stock};
use pyo3::prelude::*;

use super::shape::Shape;

#[derive(IntoPyObject)]
pub struct PartFields {
    shape: Shape,
    quantity: u32,
    name: String,
    rotate: Option<Rule>,
    mirror: Option<bool>,
    priority: i32,
    value: Option<f64>,
    min_quality: Option<u32>,
    material: Option<String>,
}

impl PartFields {
    pub fn of(part: &Part) -> Self {
        Self {
            shape: Shape::of_part(part),
            quantity: part.quantity,
            name: part.name.clone(),
            rotate: Rule::of(&part.rotation),
            mirror: part.mirror.then_some(true),
            priority: part.priority,
            value: part.value,
            min_quality: part.min_quality,
            material: Some(part.material.clone()).filter(|material| !material.is_empty()),
        }
    }
}

#[derive(IntoPyObject)]
enum Rule {
    Degrees(Vec<f64>),
    Ranges(String),
}

impl Rule {
    /// A part that turns freely has none.
    fn of(rotation: &Rotation) -> Option<Self> {
        let degrees = rotation.listed()?.iter().map(|angle| angle.to_degrees());
        Some(if rotation.has_play() { Self::Ranges(rotation.to_string()) } else { Self::Degrees(degrees.collect()) })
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
