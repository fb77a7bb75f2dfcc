//! Lengths and transforms in user units.

use nest_geom::{Point, Rect};
use roxmltree::Node;
use svgtypes::{Length, LengthUnit, Transform, TransformOrigin};

use super::css::Properties;
use crate::curves::Affine;
use crate::error::{Error, Result};

const DEFAULT_FONT_SIZE: f64 = 16.0;

/// What the units that are not user units refer to.
#[derive(Clone, Copy)]
pub(super) struct Lengths {
    pub per_inch: f64,
    pub viewport: Point,
    pub font_size: f64,
}

/// How many of an absolute unit make an inch.
pub(super) fn in_an_inch(unit: LengthUnit) -> Option<f64> {
    match unit {
        LengthUnit::In => Some(1.0),
        LengthUnit::Cm => Some(2.54),
        LengthUnit::Mm => Some(25.4),
        LengthUnit::Pt => Some(72.0),
        LengthUnit::Pc => Some(6.0),
        _ => None,
    }
}

/// The `value` of a length called `name`. Of the list that text may have, it is the first.
pub(super) fn parse(node: Node, name: &str, value: Option<&str>) -> Result<Option<Length>> {
    let Some(text) = value.map(str::trim).filter(|&it| !it.is_empty() && it != "auto") else {
        return Ok(None);
    };
    let is_list = matches!(node.tag_name().name(), "text" | "tspan");
    let first = text.split([' ', ',']).next().filter(|_| is_list).unwrap_or(text);
    let length = first.to_ascii_lowercase().parse();
    length.map(Some).map_err(|_| Error::malformed(format!("{name}=\"{text:.40}\" is not a length")))
}

impl Lengths {
    pub fn new(per_inch: f64, viewport: Point) -> Self {
        Self { per_inch, viewport, font_size: DEFAULT_FONT_SIZE }
    }

    pub fn with_font_size(self, size: &str) -> Self {
        Self { font_size: size.parse().map_or(self.font_size, |size| self.resolve(size, self.font_size)), ..self }
    }

    /// `whole` is what 100% stands for.
    pub fn resolve(&self, length: Length, whole: f64) -> f64 {
        length.number
            * match length.unit {
                LengthUnit::Percent => whole / 100.0,
                LengthUnit::Em => self.font_size,
                LengthUnit::Ex => self.font_size / 2.0,
                unit => in_an_inch(unit).map_or(1.0, |count| self.per_inch / count),
            }
    }

    /// What 100% stands for in a length that has no direction.
    pub fn diagonal(&self) -> f64 {
        self.viewport.length() / std::f64::consts::SQRT_2
    }

    pub fn get(&self, own: &Properties, name: &str) -> Result<Option<f64>> {
        let whole = match name {
            "r" => self.diagonal(),
            _ if name == "height" || name.contains('y') => self.viewport.y,
            _ => self.viewport.x,
        };
        // The place and size of these shapes are CSS properties too.
        let is_property = matches!(own.node.tag_name().name(), "rect" | "circle" | "ellipse" | "image");
        let value = if is_property { own.get(name) } else { own.node.attribute(name) };
        Ok(parse(own.node, name, value)?.map(|length| self.resolve(length, whole)))
    }

    /// Two attributes, each zero by default.
    pub fn point(&self, own: &Properties, x: &str, y: &str) -> Result<Point> {
        Ok(Point::new(self.get(own, x)?.unwrap_or(0.0), self.get(own, y)?.unwrap_or(0.0)))
    }

    /// Its origin is placed in the element's `own_box`, or without one in the viewport.
    pub fn transform(&self, own: &Properties, own_box: Option<Rect>) -> Result<Affine> {
        let Some(text) = own.get("transform").filter(|&it| it != "none") else { return Ok(Affine::identity()) };
        let refusal =
            |name: &str, value: &str| Error::malformed(format!("the {name} \"{value:.60}\" is not understood"));
        // As a CSS property it has units.
        let parsed = text.replace("px", "").replace("deg", "").parse();
        let Transform { a, b, c, d, e, f } = parsed.map_err(|_| refusal("transform", text))?;
        let map = Affine::new(Point::new(a, b), Point::new(c, d), Point::new(e, f));
        let origin = own.get("transform-origin").unwrap_or("0 0");
        let origin: TransformOrigin = origin.parse().map_err(|_| refusal("transform-origin", origin))?;
        let frame = own_box.unwrap_or(Rect::new(Point::ZERO, self.viewport));
        let pivot = frame.min
            + Point::new(self.resolve(origin.x_offset, frame.size().x), self.resolve(origin.y_offset, frame.size().y));
        Ok(Affine::shift(-pivot).then(&map).then(&Affine::shift(pivot)))
    }
}
