//! Clip paths and masks, as the regions in which they let anything show.

use std::rc::Rc;

use nest_geom::{Point, Polygon};
use roxmltree::Node;

use super::css::Properties;
use super::style::Style;
use super::walk::{Context, Walk};
use crate::colour;
use crate::curves::Affine;
use crate::drawing::{Figure, Loops, Overlay, shapes};
use crate::error::Result;

/// What is outside a clip by less than this share of the clip's size is on its edge.
const SLACK: f64 = 1e-3;

pub(super) struct Clip {
    region: Vec<Polygon>,
    /// The region with its slack.
    wider: Vec<Polygon>,
}

impl<'a> Walk<'a> {
    /// Narrows the context's clip by the element's own clip path and mask.
    pub fn enter_clips(&mut self, own: &Properties<'a>, context: &mut Context<'a>) -> Result<()> {
        for (property, units) in [("clip-path", "clipPathUnits"), ("mask", "maskContentUnits")] {
            let Some(value) = own.get(property).filter(|&value| value != "none") else { continue };
            let id = value.split_once('#').map(|(_, id)| id.trim_end_matches([')', '"', '\'', ' ']));
            let Some(&source) = id.and_then(|id| self.ids.get(id)).filter(|source| !self.open.contains(source)) else {
                self.drawing.skip("clips and masks that are not in the file");
                continue;
            };
            let mut map = context.map;
            if source.attribute(units) == Some("objectBoundingBox") {
                let bounds = self.own_box(own, context)?;
                map = Affine::scale(bounds.size().x, bounds.size().y).then(&Affine::shift(bounds.min)).then(&map);
            }
            let mut region = self.region_of(source, map, context)?;
            if let Some(outer) = &context.clip {
                region = Overlay::Intersection.of(&region, &outer.region, &self.drawing)?;
            }
            let wider = region.iter().map(|piece| piece.grown(SLACK * piece.bounds().size().length())).collect();
            context.clip = Some(Rc::new(Clip { region, wider }));
        }
        Ok(())
    }

    /// A mask shows what is under its light shapes, and a clip path what is under any.
    fn region_of(&mut self, source: Node<'a, 'a>, map: Affine, context: &Context<'a>) -> Result<Vec<Polygon>> {
        let own = self.cascade.properties(source)?;
        let style = Style::new(context.style.lengths).of_child(source, &own);
        let map = style.lengths.transform(&own, None)?.then(&map);
        let inner = Context { is_in_a_clip: source.tag_name().name() == "clipPath", ..Context::new(map, style) };
        self.open.push(source);
        let figures = self.aside(inner, |walk, inner| walk.visit_children(source, inner))?;
        self.open.pop();
        let mut region = Vec::new();
        for shape in shapes(&figures) {
            let (Some(area), pen) = (shape[0].area, &shape[0].pen) else { continue };
            let is_light = colour::rgb(pen.fill.unwrap_or(pen.colour)).iter().any(|&channel| channel >= 128);
            let painted =
                Loops::new(shape, &self.drawing)?.region(self.drawing.areas[area].is_nonzero, &self.drawing)?;
            region =
                if is_light { Overlay::Union } else { Overlay::Difference }.of(&region, &painted, &self.drawing)?;
        }
        Ok(region)
    }

    /// What shows of a fill. Lines stay whole, since a piece of an outline is no part.
    pub fn clipped(&mut self, shape: Vec<Figure>, clip: &Clip) -> Result<Vec<Figure>> {
        let effort = clip.wider.iter().map(Polygon::vertex_count).sum::<usize>();
        if let Some(area) = shape.first().and_then(|first| first.area.filter(|_| first.pen.filled)) {
            let loops = Loops::new(&shape, &self.drawing)?;
            let region = loops.region(self.drawing.areas[area].is_nonzero, &self.drawing)?;
            if Overlay::Difference.of(&region, &clip.wider, &self.drawing)?.is_empty() {
                return Ok(shape);
            }
            self.drawing.note("fills are cut down to their clip path or mask");
            return loops.redrawn(&Overlay::Intersection.of(&region, &clip.region, &self.drawing)?, &self.drawing);
        }
        for figure in &shape {
            let points = self.drawing.polyline(&figure.curves)?;
            self.drawing.effort.add(points.len() * effort / 4)?;
            if !points.iter().all(|&point| clip.shows(point)) {
                self.drawing.note("lines that a clip path or a mask hides are read whole");
            }
        }
        Ok(shape)
    }
}

impl Clip {
    pub fn shows(&self, point: Point) -> bool {
        self.wider.iter().any(|piece| piece.contains(point))
    }
}
