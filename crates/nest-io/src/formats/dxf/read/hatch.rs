//! The entities that are filled: HATCH, SOLID and TRACE.

use std::f64::consts::TAU;

use nest_geom::{Angle, Point, ring};
use nest_stock::Curve;

use super::record::{Record, Tag};
use super::{curves, spline};
use crate::curves::{Trace, elliptical, straight};
use crate::drawing::{Area, HatchLines};
use crate::error::Result;

const POLYLINE_PATH: i64 = 2;
/// The box that a hatch leaves free around a text.
const TEXT_BOX: i64 = 8;

/// The loops of a filled entity, in its own plane, and how they are filled.
pub(super) fn filled(entity: &Record) -> Result<(Vec<Vec<Curve>>, Area)> {
    if entity.kind() != "HATCH" {
        // The corners come in the order of a Z, and a triangle has no fourth.
        let codes = [10, 11, 13, 12].into_iter().filter(|&code| entity.text(code).is_some());
        let corners: Vec<Point> = codes.map(|code| entity.point(code)).collect::<Result<_>>()?;
        return Ok((vec![straight(ring::edges(&corners))], Area::default()));
    }
    let (paths, rest) =
        entity.0.split_at(entity.0.iter().position(|tag| matches!(tag.code, 75 | 98)).unwrap_or(entity.0.len()));
    let mut loops = Vec::new();
    for path in from_each(92, paths) {
        match path.integer(92)? {
            flags if flags & TEXT_BOX != 0 => {}
            flags if flags & POLYLINE_PATH != 0 => loops.push(curves::closed_polyline(&path)?),
            _ => loops.push(edge_path(&path)?),
        }
    }
    let is_solid = entity.integer(70)? == 1;
    let pattern = from_each(53, rest).filter(|_| !is_solid).map(|family| lines(&family)).collect::<Result<_>>()?;
    Ok((loops, Area { pattern, ..Area::default() }))
}

/// The runs of tags that start with `code`.
fn from_each<'a>(code: i32, tags: &'a [Tag<'a>]) -> impl Iterator<Item = Record<'a>> {
    tags.chunk_by(move |_, next| next.code != code).filter(move |run| run[0].code == code).map(Record)
}

fn lines(family: &Record) -> Result<HatchLines> {
    let point = |x, y| Ok(Point::new(family.number_or(x, 0.0)?, family.number_or(y, 0.0)?));
    let direction = Angle::degrees(family.number_or(53, 0.0)?).direction();
    Ok(HatchLines { base: point(43, 44)?, direction, offset: point(45, 46)?, dashes: family.numbers(49)? })
}

/// Edges may come in either direction, and need not quite meet.
fn edge_path(path: &Record) -> Result<Vec<Curve>> {
    let mut edges = Vec::new();
    for tags in from_each(72, path.0) {
        edges.extend(edge(&tags)?);
    }
    edges.iter().try_for_each(Curve::validate)?;
    let mut curves: Vec<Curve> = Vec::new();
    for (index, edge) in edges.iter().enumerate() {
        let next = &edges[(index + 1) % edges.len()];
        let to_next = |point: Point| point.distance(next.start()).min(point.distance(next.end()));
        let is_backwards = match curves.last().map(Curve::end) {
            Some(last) => last.distance(edge.end()) < last.distance(edge.start()),
            None => to_next(edge.start()) < to_next(edge.end()),
        };
        let edge = if is_backwards { edge.reversed() } else { edge.clone() };
        curves.extend(curves.last().and_then(|last| across(last, &edge)));
        curves.push(edge);
    }
    curves.extend(curves.last().and_then(|last| across(last, &curves[0])));
    Ok(curves)
}

fn across(from: &Curve, to: &Curve) -> Option<Curve> {
    let start = from.end();
    let end = to.start();
    (start.distance(end) > 1e-9 * end.length().max(1.0)).then_some(Curve::Line { start, end })
}

fn edge(tags: &Record) -> Result<Option<Curve>> {
    Ok(Some(match tags.integer(72)? {
        1 => Curve::Line { start: tags.point(10)?, end: tags.point(11)? },
        2 => arc(tags, Point::new(tags.number_or(40, 0.0)?, 0.0), 1.0)?,
        3 => arc(tags, tags.point(11)?, tags.number_or(40, 1.0)?)?,
        _ if tags.text(10).is_none() => return Ok(None),
        _ => spline::controlled(tags.points(10)?, tags.numbers(42)?, tags.numbers(40)?, tags.integer(94)? as usize)?,
    }))
}

/// The angles are true ones, and those of a clockwise arc are measured clockwise.
fn arc(tags: &Record, major: Point, ratio: f64) -> Result<Curve> {
    let sense = if tags.number_or(73, 1.0)? == 0.0 { -1.0 } else { 1.0 };
    let parameter = |code| {
        let direction = Angle::degrees(tags.number_or(code, 0.0)?).direction();
        Ok::<_, crate::Error>(direction.y.atan2(direction.x * ratio))
    };
    let start = parameter(50)?;
    let sweep = Some((parameter(51)? - start).rem_euclid(TAU)).filter(|&sweep| sweep > 1e-9).unwrap_or(TAU);
    Ok(elliptical(tags.point(10)?, [major, major.perp() * (ratio * sense)], Angle::radians(start), sweep))
}
