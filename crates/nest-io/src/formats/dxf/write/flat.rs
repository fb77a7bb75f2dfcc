//! R12 with only lines, arcs, circles and polylines, which the oldest machines' programs read.

use std::f64::consts::TAU;

use nest_geom::Point;
use nest_stock::{Artwork, Curve, Pen, Stroke};

use super::MILLIMETRES;
use super::pens::{Pens, write_dashes};
use super::polyline::Polyline;
use super::tags::Tags;
use crate::curves::{Affine, Ellipse};
use crate::plot::{self, Plot};

/// The radius of the circle that stands for a point, in millimetres.
const DOT: f64 = 0.1;

pub(crate) fn write_flat(plot: &Plot) -> String {
    let mut tags = Tags::default();
    let mut pens = Pens::default();
    let entities = tags.section("ENTITIES", |tags| Flat { tags, pens: &mut pens }.sheets(plot));
    let tables = tags.section("TABLES", |tags| tables(&pens, tags));
    let header = tags.section("HEADER", |tags| {
        tags.tag(9, "$ACADVER").tag(1, "AC1009").tag(9, "$INSUNITS").tag(70, MILLIMETRES);
        tags.tag(9, "$EXTMIN").point(10, plot.bounds.min).tag(9, "$EXTMAX").point(10, plot.bounds.max);
    });
    [header, tables, entities, std::mem::take(&mut tags.tag(0, "EOF").text)].concat()
}

fn tables(pens: &Pens, tags: &mut Tags) {
    tags.tag(0, "TABLE").tag(2, "LTYPE").tag(70, pens.line_types.len() + 1);
    write_dashes(&[], true, tags.tag(0, "LTYPE").tag(2, "CONTINUOUS").tag(70, 0));
    for (name, dashes) in &pens.line_types {
        write_dashes(dashes, true, tags.tag(0, "LTYPE").tag(2, name).tag(70, 0));
    }
    tags.tag(0, "ENDTAB").tag(0, "TABLE").tag(2, "LAYER").tag(70, pens.layers.len());
    for (name, colour) in pens.layers.values() {
        tags.tag(0, "LAYER").tag(2, name).tag(70, 0).tag(62, colour).tag(6, "CONTINUOUS");
    }
    tags.tag(0, "ENDTAB");
}

struct Flat<'a> {
    tags: &'a mut Tags,
    pens: &'a mut Pens,
}

impl Flat<'_> {
    fn sheets(&mut self, plot: &Plot) {
        for panel in &plot.panels {
            let to_page = Affine::shift(panel.shift);
            let stock = plot::of_stock(&plot.job.stocks[panel.sheet.stock.0], &panel.frame).concat();
            self.artwork(&to_page.artwork(&Artwork::new(stock, Vec::new())));
            for (lines, map) in plot.contents(panel) {
                self.artwork(&map.then(&to_page).artwork(&lines));
            }
        }
        self.artwork(plot.overlay);
    }

    fn artwork(&mut self, artwork: &Artwork) {
        artwork.labels.iter().flat_map(plot::lettered).for_each(|stroke| self.stroke(&stroke));
        for dot in &artwork.dots {
            self.start("CIRCLE", &dot.pen).point(10, dot.position).number(40, DOT);
        }
        for stroke in &artwork.strokes {
            self.stroke(stroke);
        }
    }

    fn start(&mut self, kind: &str, pen: &Pen) -> &mut Tags {
        self.pens.write(pen, self.tags.tag(0, kind));
        self.tags
    }

    fn stroke(&mut self, stroke: &Stroke) {
        match stroke.curves[..] {
            [] => {}
            [Curve::Line { start, end }] => _ = self.start("LINE", &stroke.pen).point(10, start).point(11, end),
            [Curve::Arc { centre, first, second, sweep }]
                if sweep >= TAU - 1e-9 && Ellipse::new(first, second).is_circle() =>
            {
                self.start("CIRCLE", &stroke.pen).point(10, centre).number(40, first.length());
            }
            _ => {
                let Polyline { vertices, is_closed } = Polyline::of(stroke);
                self.start("POLYLINE", &stroke.pen).tag(66, 1).point(10, Point::ZERO).tag(70, u8::from(is_closed));
                for (at, bulge) in vertices {
                    self.start("VERTEX", &stroke.pen).point(10, at).bulge(bulge);
                }
                self.start("SEQEND", &stroke.pen);
            }
        }
    }
}
