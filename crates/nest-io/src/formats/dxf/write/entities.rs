//! Strokes and labels as entities.

use std::f64::consts::TAU;

use nest_geom::{Angle, Point};
use nest_stock::{Anchor, Artwork, Curve, Label, Pen, Stroke};

use super::pens::Pens;
use super::polyline::{Polyline, bulge};
use super::tags::{Handle, Tags};
use crate::curves::{Bezier, Ellipse, Trace, cubics, straightened};
use crate::formats::dxf::{MARKING, strings};
use crate::plot;

const PLANAR_SPLINE: u8 = 8;
const BACKWARDS_TEXT: u8 = 2;
const POLYLINE_PATH: u8 = 2;

/// Writes into one block.
pub(super) struct Entities<'a> {
    pub tags: &'a mut Tags,
    pub pens: &'a mut Pens,
    pub block: Handle,
}

impl Entities<'_> {
    pub fn start(&mut self, kind: &str, class: &str, pen: &Pen) -> &mut Tags {
        self.tags.object(kind, self.block).tag(100, "AcDbEntity");
        self.pens.write(pen, self.tags);
        self.tags.tag(100, class)
    }

    pub fn artwork(&mut self, artwork: &Artwork) {
        for label in &artwork.labels {
            self.label(label);
        }
        for dot in &artwork.dots {
            self.start("POINT", "AcDbPoint", &dot.pen).point(10, dot.position);
        }
        for shape in plot::shapes(&artwork.strokes) {
            if shape[0].pen.filled { self.hatch(shape) } else { shape.iter().for_each(|stroke| self.stroke(stroke)) }
        }
    }

    /// Lines and circular arcs make one polyline, which every cutting program takes as one cut.
    fn stroke(&mut self, stroke: &Stroke) {
        if stroke.curves.len() > 1 && stroke.curves.iter().all(|curve| bulge(curve).is_some()) {
            let Polyline { vertices, is_closed } = Polyline::of(stroke);
            let tags = self
                .start("LWPOLYLINE", "AcDbPolyline", &stroke.pen)
                .tag(90, vertices.len())
                .tag(70, u8::from(is_closed));
            for (at, bulge) in vertices {
                tags.flat_point(10, at).bulge(bulge);
            }
            return self.finish(stroke);
        }
        for curve in &stroke.curves {
            self.curve(curve, &stroke.pen);
            self.finish(stroke);
        }
    }

    fn finish(&mut self, stroke: &Stroke) {
        if !stroke.is_cut() {
            self.tags.tag(1001, MARKING).tag(1070, 1);
        }
    }

    fn hatch(&mut self, loops: &[Stroke]) {
        let tags = self.start("HATCH", "AcDbHatch", &loops[0].pen).point(10, Point::ZERO).facing_up();
        tags.tag(2, "SOLID").tag(70, 1).tag(71, 0).tag(91, loops.len());
        // Inkscape takes no arcs in a hatch.
        for vertices in loops.iter().map(|it| it.curves.iter().flat_map(straightened).collect::<Vec<_>>()) {
            tags.tag(92, POLYLINE_PATH).tag(72, 0).tag(73, 1).tag(93, vertices.len());
            vertices.into_iter().for_each(|at| _ = tags.flat_point(10, at));
            tags.tag(97, 0);
        }
        tags.tag(75, 0).tag(76, 1).tag(98, 0);
        self.finish(&loops[0]);
    }

    /// Many programs mind neither the weights nor the knots of a spline, unless it is a chain of plain cubics.
    fn spline(&mut self, spans: impl Iterator<Item = Bezier>, pen: &Pen) {
        let cubics: Vec<[Point; 4]> = spans.flat_map(|span| cubics(&span)).collect();
        let Some(&[start, ..]) = cubics.first() else { return };
        let points = [start].into_iter().chain(cubics.iter().flat_map(|&[_, first, second, end]| [first, second, end]));
        let knots = [0].into_iter().chain((0..=cubics.len()).flat_map(|knot| [knot; 3])).chain([cubics.len()]);
        let tags = self.start("SPLINE", "AcDbSpline", pen).facing_up().tag(70, PLANAR_SPLINE).tag(71, 3);
        tags.tag(72, 3 * cubics.len() + 5).tag(73, 3 * cubics.len() + 1).tag(74, 0);
        knots.for_each(|knot| _ = tags.tag(40, knot));
        points.for_each(|point| _ = tags.point(10, point));
    }

    fn curve(&mut self, curve: &Curve, pen: &Pen) {
        match curve {
            Curve::Line { start, end } => _ = self.start("LINE", "AcDbLine", pen).point(10, *start).point(11, *end),
            // DXF's arcs run counter-clockwise.
            Curve::Arc { first, second, .. } if first.cross(*second) < 0.0 => self.arc(&curve.reversed(), pen),
            Curve::Arc { .. } => self.arc(curve, pen),
            Curve::Spline { points, weights, knots } => self.spline(Bezier::spans(points, weights, knots), pen),
        }
    }

    fn arc(&mut self, arc: &Curve, pen: &Pen) {
        let &Curve::Arc { centre, first, second, sweep } = arc else { return };
        let ellipse = Ellipse::new(first, second);
        let is_whole = sweep >= TAU - 1e-9;
        if ellipse.is_circle() {
            let tags = self.start(if is_whole { "CIRCLE" } else { "ARC" }, "AcDbCircle", pen);
            tags.point(10, centre).number(40, first.length());
            if !is_whole {
                let [start, end] =
                    [0.0, sweep].map(|turn| (Angle::of(first) + Angle::radians(turn)).normalised().to_degrees());
                tags.tag(100, "AcDbArc").number(50, start).number(51, end);
            }
        } else {
            let [start, end] =
                if is_whole { [0.0, TAU] } else { [0.0, sweep].map(|turn| (ellipse.start + turn).rem_euclid(TAU)) };
            let ratio = (ellipse.minor.length() / ellipse.major.length()).max(1e-6);
            let tags = self.start("ELLIPSE", "AcDbEllipse", pen).point(10, centre).point(11, ellipse.major);
            tags.number(40, ratio).tag(41, start).tag(42, end);
        }
    }

    fn label(&mut self, label: &Label) {
        let is_backwards = label.along.cross(label.up) < 0.0;
        let baseline = label.along.unit() * if is_backwards { -1.0 } else { 1.0 };
        let height = baseline.cross(label.up);
        let slant = (baseline.dot(label.up) / height).atan().to_degrees() * if is_backwards { -1.0 } else { 1.0 };
        let style = self.pens.text_style(&label.font);
        let tags = self.start("TEXT", "AcDbText", &label.pen).point(10, plot::baseline(label).start).number(40, height);
        tags.tag(1, strings::coded_text(&label.text)).number(50, Angle::of(baseline).normalised().to_degrees());
        tags.number(41, label.along.length() / height)
            .number(51, slant)
            .tag(7, style)
            .tag(71, BACKWARDS_TEXT * u8::from(is_backwards));
        if label.anchor != Anchor::Start {
            tags.tag(72, if label.anchor == Anchor::Middle { 1 } else { 2 }).point(11, label.position);
        }
        tags.tag(100, "AcDbText");
    }
}
