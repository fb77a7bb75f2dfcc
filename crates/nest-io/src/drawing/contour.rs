use std::cell::OnceCell;

use nest_geom::{Point, Polygon, PolygonError, Rect, Segment, ring};

use super::tolerance::fine_tolerance;
use super::{Drawing, Figure};
use crate::box_index::BoxIndex;
use crate::curves::backwards;
use crate::error::Result;
use crate::limits::Meter;
use crate::mend;

/// Programs draw smaller loops into corners on purpose, to clear them. In square millimetres.
const NOTABLE_LOOP: f64 = 0.1;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Inside,
    On,
    Outside,
}

/// A closed figure that does not cross itself, counter-clockwise.
pub(super) struct Contour {
    pub figure: Figure,
    /// Close to the curves, on either side.
    pub polygon: Polygon,
    pub bounds: Rect,
    pub area: f64,
    /// What is nearer than this is on it.
    reach: f64,
    edges: OnceCell<BoxIndex>,
}

/// A closed figure that encloses no region.
pub(super) struct Unsound {
    pub figure: Figure,
    /// Where it crosses itself, unless it just has no area.
    pub crossing: Option<Point>,
}

impl Contour {
    pub fn new(mut figure: Figure, drawing: &mut Drawing) -> Result<Result<Self, Unsound>> {
        let points = drawing.polyline(&figure.curves)?;
        let is_clockwise = ring::signed_area(&points) < 0.0;
        let mended = match mend::simple_polygon(points, &drawing.effort)? {
            Ok(mended) => mended,
            Err(PolygonError::SelfCrossing(at)) => return Ok(Err(Unsound { figure, crossing: Some(at) })),
            Err(_) => return Ok(Err(Unsound { figure, crossing: None })),
        };
        if let Some(lost) = mended.loops.iter().find(|lost| lost.area > NOTABLE_LOOP) {
            let at = drawing.place(lost.crossing);
            drawing.warnings.push(format!("an outline crosses itself at {at}; its tiny loop there is given no room"));
        }
        if is_clockwise {
            figure.curves = backwards(&figure.curves);
        }
        let (bounds, area) = (mended.polygon.bounds(), mended.polygon.area());
        let size = bounds.size().length();
        // Half a cut's width, or less on a small contour: two lines that near are one cut.
        let reach = (5e-3 * size).min(0.1).max(2.5 * fine_tolerance(size));
        Ok(Ok(Self { figure, polygon: mended.polygon, bounds, area, reach, edges: OnceCell::new() }))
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

    /// Whether it fills its box: a level rectangle with sharp corners.
    pub fn is_rectangle(&self) -> bool {
        self.area >= self.bounds.area() * (1.0 - 1e-5)
    }

    pub fn is_round(&self) -> bool {
        4.0 * std::f64::consts::PI * self.area >= 0.99 * self.polygon.perimeter().powi(2)
    }
}
