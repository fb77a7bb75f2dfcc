//! Adds shapes, text and pictures to the drawing.

use nest_geom::{Point, Rect};
use nest_stock::{Curve, Pen};

use super::css::Properties;
use super::walk::{Context, Walk};
use super::{picture, shapes, text};
use crate::colour;
use crate::curves::{Affine, Trace};
use crate::drawing::{Area, Owner};
use crate::error::Result;
use crate::formats::svg::{MARKING, POINT};

/// Sliders leave an opacity just short of one.
const NEARLY_OPAQUE: f64 = 0.95;

impl<'a> Walk<'a> {
    pub fn shape(&mut self, own: &Properties, context: &Context) -> Result<()> {
        let Context { map, .. } = context;
        let mut style = context.style.clone();
        if context.is_in_a_clip {
            style.paint = style.paint.of_a_clip();
        }
        let Some(subpaths) = shapes::subpaths(own, &style.lengths)? else { return Ok(()) };
        let Some(pen) = style.pen() else {
            self.drawing.skip("hidden elements");
            return Ok(());
        };
        if own.node.has_attribute(POINT) {
            return self.drawing.add_dot(context.owner.group, map.point(style.lengths.point(own, "cx", "cy")?), &pen);
        }
        self.note_losses(own, &pen, context);
        let has_default_paint = !style.paint.has_stated_fill();
        let area = Area { is_nonzero: style.paint.is_nonzero(), has_default_paint, ..Area::default() };
        let area = (pen.filled || pen.fill.is_some()).then(|| self.drawing.add_area(area, map));
        let known = self.drawing.groups[context.owner.group].figures.len();
        for mut curves in subpaths.into_iter().filter(|curves| !curves.is_empty()) {
            if !context.is_aside && self.is_background(&curves, &pen, map) {
                self.drawing.skip("white backgrounds");
                continue;
            }
            let start = curves[curves.len() - 1].end();
            let end = curves[0].start();
            let is_open = start.distance(end) > 1e-9 * end.length();
            // A fill closes its path.
            let is_closed_by_fill = pen.filled && !has_default_paint && !matches!(curves[..], [Curve::Line { .. }]);
            if is_open && is_closed_by_fill {
                curves.push(Curve::Line { start, end });
            }
            let area = area.filter(|_| !is_open || is_closed_by_fill);
            let owner = Owner { area, is_marking: own.node.has_attribute(MARKING), ..context.owner };
            self.drawing.add_figure(owner, curves, map, &pen)?;
        }
        if let Some(clip) = &context.clip {
            let shape = self.drawing.groups[context.owner.group].figures.split_off(known);
            let shown = self.clipped(shape, clip)?;
            self.drawing.groups[context.owner.group].figures.extend(shown);
        }
        Ok(())
    }

    fn note_losses(&mut self, own: &Properties, pen: &Pen, context: &Context) {
        if context.style.paint.has_a_paint_server() {
            self.drawing.note("gradients and patterns are read as black");
        }
        let opacities = ["opacity", "fill-opacity"].into_iter().filter_map(|name| own.get(name)?.parse::<f64>().ok());
        if pen.filled && opacities.product::<f64>() < NEARLY_OPAQUE {
            self.drawing.note("fills that are partly transparent are read as opaque");
        }
        let properties = ["marker", "marker-start", "marker-mid", "marker-end", "filter"];
        if properties.iter().any(|name| own.get(name).is_some_and(|value| value != "none")) {
            self.drawing.skip("arrowheads, other markers and filters");
        }
    }

    fn is_background(&self, curves: &[Curve], pen: &Pen, map: &Affine) -> bool {
        let bounds = || Rect::around(curves.iter().map(|curve| map.point(curve.start())));
        (pen.filled && colour::is_white(pen.colour) && curves.len() == 4 && self.page.area() > 0.0)
            && bounds().grown(1e-3 * self.page.size().x).covers(&self.page)
    }

    pub fn text(&mut self, own: &Properties<'a>, context: &Context<'a>) -> Result<()> {
        self.drawing.count_element(own.node.range().len())?;
        let (label, placed) = text::label(own, &context.style, &mut self.cursor)?;
        label.map_or(Ok(()), |label| self.drawing.add_label(context.owner.group, label, &context.map))?;
        placed.into_iter().try_for_each(|child| self.visit(child, context))
    }

    pub fn picture(&mut self, own: &Properties, context: &Context) -> Result<()> {
        let Some(picture) = picture::picture(own, &context.style)?.filter(|_| context.style.is_visible) else {
            self.drawing.skip("pictures that are not embedded rasters of a stated size");
            return Ok(());
        };
        let offsets = [Point::ZERO, picture.across, picture.down, picture.across + picture.down];
        let corners = offsets.map(|offset| context.map.point(picture.corner + offset));
        if context.clip.as_ref().is_some_and(|clip| !corners.iter().all(|&corner| clip.shows(corner))) {
            self.drawing.note("pictures lose their clip path or mask, and are read whole");
        }
        self.drawing.add_picture(context.owner.group, picture, &context.map)
    }
}
