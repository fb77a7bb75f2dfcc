//! Gives filled markings to their parts.

use nest_geom::{Polygon, Rect};
use nest_stock::Role;

use super::Builder;
use crate::drawing::fills::{hatching, shapes};
use crate::drawing::join::is_closed;
use crate::drawing::pens::Basis;
use crate::drawing::{Figure, Loops, Overlay};
use crate::error::Result;

/// Two areas that agree to this share are the same, but for the flattening of their curves.
const ALL: f64 = 0.998;
/// A fill that covers this share of a part shows the part, and is no engraving on it.
const TINT: f64 = 0.98;
/// Less of a fill than this is a sliver along the edge of a neighbour.
const NONE: f64 = 0.01;

impl Builder<'_> {
    /// Fills come in the order of painting, and lines after them.
    pub fn add_markings(&mut self, figures: Vec<Figure>) -> Result<()> {
        let (mut fills, lines): (Vec<_>, _) = figures.into_iter().partition(|it| it.area.is_some() && is_closed(it));
        fills.sort_by_key(|figure| figure.area);
        shapes(&fills).try_for_each(|shape| self.add_fill(shape))?;
        self.add_lines(lines)
    }

    fn add_fill(&mut self, shape: &[Figure]) -> Result<()> {
        let loops = Loops::new(shape, self.drawing)?;
        let region = loops.region(false, self.drawing)?;
        let shares = self.shares(&region)?;
        if shares.is_empty() {
            self.astray.push(shape[0].clone());
        }
        for (part, share) in shares {
            let is_tint = shape[0].pen.filled && area(&share) >= TINT * self.pieces[&part].outline.area();
            if is_tint && self.pens.basis(&shape[0]) < Basis::Name {
                self.drawing.skip_at(shape[0].start(), "fills and hatches that cover a whole part");
            } else if area(&share) >= ALL * area(&region) {
                self.paint(part, shape.to_vec(), &region)?;
            } else if shape[0].pen.filled {
                self.drawing.note_at(shape[0].start(), "trimmed fills to the part they lie on");
                self.paint(part, loops.redrawn(&share, self.drawing)?, &share)?;
            } else {
                // Trimmed as an area, its line would run along the part's edge.
                self.drawing.skip_at(shape[0].start(), "the fills of lines that run off their part");
                return self.add_lines(shape.to_vec());
            }
        }
        Ok(())
    }

    /// The parts that `region` lies on, each with its share of it.
    fn shares(&self, region: &[Polygon]) -> Result<Vec<(usize, Vec<Polygon>)>> {
        let Some(first) = region.first() else { return Ok(Vec::new()) };
        let bounds = Rect::around(region.iter().flat_map(|it| it.outer().iter().copied()));
        let effort = &self.drawing.effort;
        if !self.surfaces.has_edges_in(&bounds, effort)? {
            let below = self.surfaces.at(first.outer()[0], effort)?;
            return Ok(below.first().map(|&(part, _)| (part, region.to_vec())).into_iter().collect());
        }
        let mut shares = Vec::new();
        for part in self.surfaces.nesting.index.meeting(&bounds, effort)? {
            let Some(piece) = self.pieces.get(&part) else { continue };
            effort.add(piece.outline.vertex_count() / 16)?;
            let near = piece.outline.keeping_holes(|hole| Rect::around(hole.iter().copied()).meets(&bounds));
            let share = Overlay::Intersection.of(region, &[near], self.drawing)?;
            if area(&share) > NONE * area(region).min(piece.outline.area()) {
                shares.push((part, share));
            }
        }
        Ok(shares)
    }

    fn paint(&mut self, part: usize, loops: Vec<Figure>, region: &[Polygon]) -> Result<()> {
        let pattern = loops[0].area.map_or(&[][..], |area| &self.drawing.areas[area].pattern);
        if !pattern.is_empty() {
            self.drawing.effort.add(pattern.len() * region.iter().map(Polygon::vertex_count).sum::<usize>())?;
            let mut steps = 0;
            let lines = hatching(pattern, region, &mut steps);
            self.drawing.effort.add(steps)?;
            if let Some(lines) = lines {
                self.drawing.count_curves(lines.len())?;
                let mut line = loops[0].with_curves(Vec::new());
                line.pen.filled = false;
                let strokes = lines.into_iter().map(|curve| line.with_curves(vec![curve]).into_stroke(Role::Marking));
                self.artwork_of(part).strokes.extend(strokes);
                return Ok(());
            }
            self.drawing.note("hatch patterns that are too fine to draw are filled solid");
        }
        for (index, figure) in loops.into_iter().enumerate() {
            let mut stroke = figure.into_stroke(Role::Marking);
            stroke.continues_fill = index > 0;
            self.artwork_of(part).strokes.push(stroke);
        }
        Ok(())
    }
}

fn area(region: &[Polygon]) -> f64 {
    region.iter().map(Polygon::area).sum()
}
