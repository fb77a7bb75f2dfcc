//! The entities that are curves.

use std::f64::consts::TAU;

use nest_geom::{Angle, Point};
use nest_stock::Curve;

use super::record::Record;
use super::spline::spline;
use crate::curves::{Affine, bulged, circle, elliptical};
use crate::error::Result;

const CLOSED: i64 = 1;
const POLYLINE_IN_SPACE: i64 = 8;
const POLYLINE_MESHES: i64 = 16 | 64;
const VERTEX_OF_A_SPLINE_FRAME: i64 = 16;
/// An ellipse's parameters are often written to six decimals, which misses a full turn by up to this much.
const NEARLY_NO_TURN: f64 = 1e-5;

/// An entity's curves and the map from their plane to the drawing, or `None` if it is no curve.
pub(super) fn curves(entity: &Record, vertices: &[Record]) -> Result<Option<(Vec<Curve>, Affine)>> {
    let flags = entity.integer(70)?;
    let world = Affine::identity();
    Ok(Some(match entity.kind() {
        "LINE" => (vec![Curve::Line { start: entity.point(10)?, end: entity.point(11)? }], world),
        "CIRCLE" => (vec![circle(entity.point(10)?, entity.number_or(40, 0.0)?)], plane(entity)?),
        "ARC" => (arc(entity)?.into_iter().collect(), plane(entity)?),
        "ELLIPSE" => (vec![ellipse(entity)?], world),
        "SPLINE" => (spline(entity)?.into_iter().collect(), world),
        "LWPOLYLINE" => (polyline(&light_vertices(entity)?, flags), plane(entity)?),
        "POLYLINE" if flags & POLYLINE_MESHES == 0 => {
            let plane = if flags & POLYLINE_IN_SPACE == 0 { plane(entity)? } else { world };
            (polyline(&heavy_vertices(vertices)?, flags), plane)
        }
        _ => return Ok(None),
    }))
}

/// The unit vector along which the entity is extruded.
pub(super) fn normal(entity: &Record) -> Result<[f64; 3]> {
    let level = entity.point(210)?;
    let z = entity.number_or(230, 1.0)?;
    let length = level.length().hypot(z);
    Ok(if length > 0.0 { [level.x / length, level.y / length, z / length] } else { [0.0, 0.0, 1.0] })
}

/// The entity's own coordinate system by the arbitrary axis algorithm, seen from above.
pub(super) fn plane(entity: &Record) -> Result<Affine> {
    let [x, y, z] = normal(entity)?;
    let across = if x.abs().max(y.abs()) < 1.0 / 64.0 { [z, 0.0, -x] } else { [-y, x, 0.0] };
    let [a, b, c] = across.map(|it| it / across[0].hypot(across[1]).hypot(across[2]));
    let origin = Point::new(x, y) * entity.number_or(38, entity.number_or(30, 0.0)?)?;
    Ok(Affine::new(Point::new(a, b), Point::new(y * c - z * b, z * a - x * c), origin))
}

fn arc(entity: &Record) -> Result<Option<Curve>> {
    let start = entity.number_or(50, 0.0)?;
    let end = entity.number_or(51, 360.0)?;
    let radius = entity.number_or(40, 0.0)?;
    let sweep = (end - start).rem_euclid(360.0);
    let sweep = if sweep < 1e-9 && (end - start).abs() > 180.0 { 360.0 } else { sweep };
    let centre = entity.point(10)?;
    let axes = [Point::new(radius, 0.0), Point::new(0.0, radius)];
    Ok((sweep > 0.0).then(|| elliptical(centre, axes, Angle::degrees(start), sweep.to_radians().min(TAU))))
}

fn ellipse(entity: &Record) -> Result<Curve> {
    let major = entity.point(11)?;
    let rise = entity.number_or(31, 0.0)?;
    let [x, y, z] = normal(entity)?;
    let minor = Point::new(y * rise - z * major.y, z * major.x - x * rise) * entity.number_or(40, 1.0)?;
    let start = entity.number_or(41, 0.0)?;
    let sweep = (entity.number_or(42, TAU)? - start).rem_euclid(TAU);
    let sweep = if sweep.min(TAU - sweep) < NEARLY_NO_TURN { TAU } else { sweep };
    Ok(elliptical(entity.point(10)?, [major, minor], Angle::radians(start), sweep))
}

/// The closed polyline of the vertices and bulges among these tags.
pub(super) fn closed_polyline(tags: &Record) -> Result<Vec<Curve>> {
    Ok(polyline(&light_vertices(tags)?, CLOSED))
}

struct Vertex {
    at: Point,
    /// Of the segment that starts here.
    bulge: f64,
}

fn light_vertices(entity: &Record) -> Result<Vec<Vertex>> {
    let mut vertices: Vec<Vertex> = entity.points(10)?.into_iter().map(|at| Vertex { at, bulge: 0.0 }).collect();
    let mut seen = 0;
    for tag in entity.0 {
        match tag.code {
            10 => seen += 1,
            42 if seen > 0 => vertices[seen - 1].bulge = tag.number()?,
            _ => {}
        }
    }
    Ok(vertices)
}

fn heavy_vertices(records: &[Record]) -> Result<Vec<Vertex>> {
    let mut vertices = Vec::new();
    for record in records {
        if record.integer(70)? & VERTEX_OF_A_SPLINE_FRAME == 0 {
            vertices.push(Vertex { at: record.point(10)?, bulge: record.number_or(42, 0.0)? });
        }
    }
    Ok(vertices)
}

fn polyline(vertices: &[Vertex], flags: i64) -> Vec<Curve> {
    let ends = vertices.iter().skip(1).chain(vertices.first().filter(|_| flags & CLOSED != 0));
    vertices.iter().zip(ends).map(|(from, to)| bulged(from.at, to.at, from.bulge)).collect()
}
