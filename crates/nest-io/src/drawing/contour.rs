use std::cell::OnceCell;

use nest_geom::{Point, Polygon, PolygonError, Rect, Segment, ring};

use super::tolerance::fine_tolerance;
use super::{Drawing, Figure, Loops, Overlay};
use crate::box_index::BoxIndex;
use crate::error::Result;
use crate::limits::Meter;
use crate::mend;

/// Programs draw smaller loops into corners on purpose, to clear them. In square millimetres.
pub(super) const NOTABLE_LOOP: f64 = 0.1;
/// A figure that crosses itself has one reading if one lobe has this share of what it encloses.
const MAIN_LOBE: f64 = 0.9;
/// Lobes that meet in a point are grown by this many millimetres, which joins them.
const LOBE_OVERLAP: f64 = 0.01;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Inside,
    On,
    Outside,
}

/// A closed figure that encloses one region, counter-clockwise.
pub(super) struct Contour {
    pub figure: Figure,
    /// Close to the curves, on either side.
    pub polygon: Polygon,
    pub bounds: Rect,
    pub area: f64,
    /// Where it crosses itself, if it does so by more than a trifle.
    pub crossing: Option<Point>,
    /// What is nearer than this is on it.
    pub reach: f64,
    edges: OnceCell<BoxIndex>,
}

/// A closed figure that encloses no region.
pub(super) struct Unsound {
    pub figure: Figure,
    /// Where it crosses itself, unless it just has no area.
    pub crossing: Option<Point>,
}

impl Contour {
    pub fn new(mut figure: Figure, drawing: &Drawing) -> Result<Result<Self, Unsound>> {
        let points = drawing.kept_polyline(&figure.curves)?;
        let is_clockwise = ring::signed_area(&points) < 0.0;
        let (polygon, crossing) = match mend::simple_polygon(points, &drawing.effort)? {
            Ok(mended) => {
                let notable = mended.loops.iter().find(|lost| lost.area > NOTABLE_LOOP);
                (mended.polygon, notable.map(|lost| lost.crossing))
            }
            Err(PolygonError::SelfCrossing(at)) => match around_all_lobes(&figure, drawing)? {
                Some(polygon) => (polygon, Some(at)),
                None => return Ok(Err(Unsound { figure, crossing: Some(at) })),
            },
            Err(_) => return Ok(Err(Unsound { figure, crossing: None })),
        };
        if is_clockwise {
            figure.reverse();
        }
        let bounds = polygon.bounds();
        let area = polygon.area();
        let size = bounds.size().length();
        // Half a cut's width, or less on a small contour: two lines that near are one cut.
        let reach = (5e-3 * size).min(0.1).max(2.5 * fine_tolerance(size));
        Ok(Ok(Self { figure, polygon, bounds, area, crossing, reach, edges: OnceCell::new() }))
    }

    pub fn window(&self) -> Rect {
        self.bounds.grown(self.reach)
    }

    /// The edges whose boxes meet `window`.
    pub fn edges_in(&self, window: &Rect, effort: &Meter) -> Result<impl Iterator<Item = Segment> + Clone + use<'_>> {
        let index = self.edges.get_or_init(|| BoxIndex::new(self.polygon.edges().map(|edge| edge.bounds())));
        let points = self.polygon.outer();
        Ok(index
            .meeting(window, effort)?
            .into_iter()
            .map(|it| Segment::new(points[it], points[(it + 1) % points.len()])))
    }

    pub fn side_of(&self, point: Point, effort: &Meter) -> Result<Side> {
        if !self.window().contains(point) {
            return effort.add(1).map(|()| Side::Outside);
        }
        effort.add(10)?;
        let ray = Rect::around([point, Point::new(self.bounds.max.x, point.y)]).grown(self.reach);
        let edges = self.edges_in(&ray, effort)?;
        if edges.clone().any(|edge| edge.distance(point) <= self.reach) {
            return Ok(Side::On);
        }
        let straddling = edges.filter(|edge| (edge.start.y > point.y) != (edge.end.y > point.y));
        let on_the_right = straddling.filter(|it| (it.vector().cross(point - it.start) > 0.0) == (it.end.y > point.y));
        Ok(if on_the_right.count() % 2 == 1 { Side::Inside } else { Side::Outside })
    }

    /// Whether it comes within `reach` of `point`.
    pub fn is_within(&self, reach: f64, point: Point, effort: &Meter) -> Result<bool> {
        let mut near = self.edges_in(&Rect::around([point]).grown(reach), effort)?;
        Ok(near.any(|edge| edge.distance(point) <= reach))
    }

    /// Whether it fills its box: a level rectangle with sharp corners.
    pub fn is_rectangle(&self) -> bool {
        self.area >= self.bounds.area() * (1.0 - 1e-5)
    }

    pub fn is_round(&self) -> bool {
        4.0 * std::f64::consts::PI * self.area >= 0.99 * self.polygon.perimeter().powi(2)
    }
}

/// The rim of a figure that crosses itself, unless it has two lobes that could each be the part.
fn around_all_lobes(figure: &Figure, drawing: &Drawing) -> Result<Option<Polygon>> {
    // What a fill shows is found by welding.
    if figure.pen.filled && figure.area.is_some() {
        return Ok(None);
    }
    let lobes = Loops::new(std::slice::from_ref(figure), drawing)?.region(true, drawing)?;
    let whole: f64 = lobes.iter().map(Polygon::area).sum();
    if !lobes.iter().any(|lobe| lobe.area() >= MAIN_LOBE * whole) {
        return Ok(None);
    }
    let grown: Vec<Polygon> = lobes.iter().map(|lobe| lobe.keeping_holes(|_| false).grown(LOBE_OVERLAP)).collect();
    let pieces = Overlay::Union.of(&grown, &[], drawing)?;
    Ok(<[Polygon; 1]>::try_from(pieces).ok().map(|[rim]| rim.keeping_holes(|_| false)))
}
