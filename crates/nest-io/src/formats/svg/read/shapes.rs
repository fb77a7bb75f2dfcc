//! The elements that are curves.

use std::f64::consts::{FRAC_PI_2, TAU};

use nest_geom::{Angle, Point, Rect, ring};
use nest_stock::Curve;
use roxmltree::Node;
use svgtypes::NumberListParser;

use super::css::Properties;
use super::lengths::Lengths;
use super::path;
use crate::curves::{Trace, circle, elliptical, straight};
use crate::error::{Error, Result};
use crate::limits;

/// The curves of each subpath, or `None` if the element is no shape.
pub(super) fn subpaths(own: &Properties, lengths: &Lengths) -> Result<Option<Vec<Vec<Curve>>>> {
    let node = own.node;
    let point = |x, y| lengths.point(own, x, y);
    let curves = match node.tag_name().name() {
        "path" => return path::subpaths(path_data(own)).map(Some),
        "line" => vec![Curve::Line { start: point("x1", "y1")?, end: point("x2", "y2")? }],
        "polygon" => straight(ring::edges(&points(node)?)),
        "polyline" => points(node)?.windows(2).map(|pair| Curve::Line { start: pair[0], end: pair[1] }).collect(),
        "circle" => vec![circle(point("cx", "cy")?, size(point("r", "r")?)?.x)],
        "ellipse" => vec![elliptical(point("cx", "cy")?, axes(radii(own, lengths)?), Angle::ZERO, TAU)],
        "rect" => {
            let corner = point("x", "y")?;
            rectangle(&Rect::new(corner, corner + size(point("width", "height")?)?), radii(own, lengths)?)
        }
        _ => return Ok(None),
    };
    Ok(Some(vec![curves]))
}

/// As a CSS property it is spelt `path("M0 0")`.
fn path_data<'a>(own: &Properties<'a>) -> &'a str {
    let data = own.get("d").filter(|&data| data != "none").unwrap_or_default();
    data.strip_prefix("path(").map_or(data, |quoted| quoted.trim_matches([')', '"', '\'', ' ']))
}

fn size(size: Point) -> Result<Point> {
    if size.x.min(size.y) < 0.0 { Err(Error::malformed("a size or a radius is below zero")) } else { Ok(size) }
}

/// Either radius stands in for the other.
fn radii(own: &Properties, lengths: &Lengths) -> Result<Point> {
    let x = lengths.get(own, "rx")?;
    let y = lengths.get(own, "ry")?;
    size(Point::new(x.or(y).unwrap_or(0.0), y.or(x).unwrap_or(0.0)))
}

fn axes(radii: Point) -> [Point; 2] {
    [Point::new(radii.x, 0.0), Point::new(0.0, radii.y)]
}

fn points(node: Node) -> Result<Vec<Point>> {
    let numbers = NumberListParser::from(node.attribute("points").unwrap_or_default().trim());
    let numbers: Vec<f64> =
        numbers.collect::<Result<_, _>>().map_err(|cause| Error::malformed(format!("bad points: {cause}")))?;
    limits::CURVES.check(numbers.len() / 2)?;
    let (pairs, []) = numbers.as_chunks::<2>() else { return Err(Error::malformed("its last point lacks a y")) };
    Ok(pairs.iter().copied().map(Point::from).collect())
}

fn rectangle(bounds: &Rect, radii: Point) -> Vec<Curve> {
    let radii = Point::new(radii.x.min(bounds.size().x / 2.0), radii.y.min(bounds.size().y / 2.0));
    if radii.x * radii.y == 0.0 {
        return straight(ring::edges(&bounds.corners()));
    }
    let centres = Rect::new(bounds.min + radii, bounds.max - radii).corners();
    let corner = |index: usize| {
        elliptical(centres[index % 4], axes(radii), Angle::degrees(180.0 + 90.0 * index as f64), FRAC_PI_2)
    };
    let side = |index: usize| Curve::Line { start: corner(index).end(), end: corner(index + 1).start() };
    let has_side = |index: usize| centres[index].distance(centres[(index + 1) % 4]) > 1e-9 * radii.x;
    (0..4).flat_map(|index| [Some(corner(index)), has_side(index).then(|| side(index))]).flatten().collect()
}
