//! From the loops of a fill to a region, and back.

use nest_geom::{Point, Polygon, Rect, Segment, filled_region, ring};

use crate::box_index::BoxIndex;
use crate::curves::straight;
use crate::drawing::{Drawing, Figure};
use crate::error::Result;
use crate::limits::{self, Meter};

/// An edge of an overlay takes about as long as this many comparisons, and a crossing as long as the second.
const COST_OF_AN_EDGE: usize = 10;
const COST_OF_A_CROSSING: usize = 200;
/// An overlay moves a ring that it leaves alone by less than this share of its size.
const ROUNDING: f64 = 1e-6;

/// Closed figures with their polylines.
pub(crate) struct Loops<'a> {
    figures: &'a [Figure],
    rings: Vec<Vec<Point>>,
    /// Of the lower left corners of the rings' boxes.
    corners: BoxIndex,
}

impl<'a> Loops<'a> {
    /// There is at least one figure.
    pub fn new(figures: &'a [Figure], drawing: &Drawing) -> Result<Self> {
        let mut rings = Vec::new();
        let vertices = limits::DRAWING_VERTICES.meter();
        for figure in figures {
            let points = drawing.polyline(&figure.curves)?;
            vertices.add(points.len())?;
            rings.push(points);
        }
        let corners = rings.iter().map(|points| Rect::around([bounds(points).min]));
        Ok(Self { figures, corners: BoxIndex::new(corners), rings })
    }

    pub fn region(&self, is_nonzero: bool, drawing: &Drawing) -> Result<Vec<Polygon>> {
        count_overlay(self.rings.iter(), &drawing.effort)?;
        Ok(filled_region(&self.rings, is_nonzero))
    }

    pub fn has_every_ring_of(&self, region: &[Polygon], drawing: &Drawing) -> Result<bool> {
        let mut rings = region.iter().flat_map(Polygon::rings);
        rings.try_fold(true, |has_all, points| Ok(has_all && self.drawn_as(points, drawing)?.is_some()))
    }

    /// The rings of `region` as one area in the first figure's pen. Those that are among the loops keep their curves.
    pub fn redrawn(&self, region: &[Polygon], drawing: &Drawing) -> Result<Vec<Figure>> {
        let figures = region.iter().flat_map(Polygon::rings).map(|points| {
            let drawn = self.drawn_as(points, drawing)?;
            let curves = drawn.map_or_else(|| straight(ring::edges(points)), |figure| figure.curves.clone());
            Ok(self.figures[0].with_curves(curves))
        });
        figures.collect()
    }

    fn drawn_as(&self, points: &[Point], drawing: &Drawing) -> Result<Option<&Figure>> {
        let wanted = bounds(points);
        let area = ring::signed_area(points).abs();
        let size = wanted.size().length();
        let near = self.corners.meeting(&Rect::around([wanted.min]).grown(ROUNDING * size), &drawing.effort)?;
        drawing.effort.add(near.iter().map(|&it| self.rings[it].len()).sum())?;
        let is_same = |other: &[Point]| {
            bounds(other).max.distance(wanted.max) <= ROUNDING * size
                && (ring::signed_area(other).abs() - area).abs() <= ROUNDING * size * size
        };
        Ok(near.into_iter().find(|&it| is_same(&self.rings[it])).map(|it| &self.figures[it]))
    }
}

fn bounds(points: &[Point]) -> Rect {
    Rect::around(points.iter().copied())
}

/// A way to combine two regions.
#[derive(Clone, Copy)]
pub(crate) enum Overlay {
    Union,
    Intersection,
    Difference,
}

impl Overlay {
    /// Whether an overlay of these polygons would take only a small share of a drawing's limit.
    pub fn is_cheap(polygons: &[Polygon]) -> bool {
        let effort = limits::COMPARISONS.meter();
        let spared = effort.add(limits::COMPARISONS.most / 4 * 3);
        spared.and_then(|()| count_overlay(polygons.iter().flat_map(Polygon::rings), &effort)).is_ok()
    }

    /// The work counts against the drawing's limit.
    pub fn of(self, first: &[Polygon], second: &[Polygon], drawing: &Drawing) -> Result<Vec<Polygon>> {
        count_overlay(first.iter().chain(second).flat_map(Polygon::rings), &drawing.effort)?;
        Ok(match self {
            Self::Union => nest_geom::union(&[first, second].concat()),
            Self::Intersection => nest_geom::intersection(first, second),
            Self::Difference => nest_geom::difference(first, second),
        })
    }
}

/// A scribble of a few thousand edges has millions of crossings, so they are counted before any is stored.
fn count_overlay<'a>(rings: impl Iterator<Item = &'a Vec<Point>>, effort: &Meter) -> Result<()> {
    let edges: Vec<Segment> = rings.flat_map(|points| ring::edges(points)).collect();
    let index = BoxIndex::new(edges.iter().map(Segment::bounds));
    for (number, edge) in edges.iter().enumerate() {
        let near = index.meeting(&edge.bounds(), effort)?;
        let crossings = near.into_iter().filter(|&other| other > number + 1 && edge.crossing(&edges[other]).is_some());
        effort.add(COST_OF_AN_EDGE + COST_OF_A_CROSSING * crossings.count())?;
    }
    Ok(())
}
