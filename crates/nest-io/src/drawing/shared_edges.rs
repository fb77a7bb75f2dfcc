//! Outlines that lack a stretch because a neighbour's cut serves for both.

use nest_geom::{Point, Polygon, Rect, Segment, ring};

use super::contour::Side;
use super::material::strip;
use super::nesting::Nesting;
use super::open_outline::OpenOutline;
use super::{Drawing, Figure, Overlay};
use crate::box_index::BoxIndex;
use crate::curves::{middle, straight};
use crate::error::Result;

/// Lines are taken to be twice this many millimetres wide, so that those which nearly meet do.
const HALF_WIDTH: f64 = 0.06;
/// More edges than this would take seconds, and are seldom a layout.
const MOST_EDGES: usize = 30_000;
/// Unless some face has holes, a part has this many loose edges. A face with fewer may lie between leader lines.
const LEAST_EDGES: usize = 12;
/// A face without holes has this share of the largest face's area. With less it is scrap between parts.
const LEAST_AREA: f64 = 0.3;

pub(super) struct SharedEdges<'a> {
    pub nesting: &'a Nesting,
    pub drawing: &'a Drawing,
}

impl SharedEdges<'_> {
    /// The outline with a line across its gap, if the gap runs along a contour.
    pub fn closed_along_a_contour(&self, outline: &OpenOutline) -> Result<Option<Figure>> {
        for gap in &outline.gaps {
            for share in [0.0, 0.25, 0.5, 0.75, 1.0] {
                if !self.sides(gap.start + gap.vector() * share)?.contains(&Side::On) {
                    return Ok(None);
                }
            }
        }
        let is_astray = self.is_astray(&outline.points)?;
        Ok(outline.bridged.clone().filter(|_| is_astray))
    }

    /// The parts that those of the `lines` which lie on no part enclose, with each other and with the contours.
    pub fn faces<'a>(&self, lines: impl Iterator<Item = &'a Figure>) -> Result<Vec<Figure>> {
        let mut loose = Vec::new();
        let mut pen = None;
        for line in lines {
            let points = self.drawing.polyline(&line.curves)?;
            if self.is_astray(&points)? {
                loose.extend(points.windows(2).map(|pair| Segment::new(pair[0], pair[1])));
                pen.get_or_insert(line);
            }
        }
        let Some(pen) = pen.filter(|_| loose.len() <= MOST_EDGES) else { return Ok(Vec::new()) };
        let walls = self.walls(&loose)?;
        let index = BoxIndex::new(loose.iter().map(Segment::bounds));
        let mut found = Vec::new();
        for face in self.enclosed_by(&walls)? {
            let mut loose_edges = 0;
            for at in
                face.edges().filter(|it| it.vector().length() > 2.0 * HALF_WIDTH).map(|it| (it.start + it.end) * 0.5)
            {
                let near = index.meeting(&Rect::around([at]).grown(HALF_WIDTH), &self.drawing.effort)?;
                loose_edges += usize::from(near.into_iter().any(|it| loose[it].distance(at) < HALF_WIDTH));
            }
            if loose_edges > 0 && !self.is_on_a_part(&face)? {
                found.push((face, loose_edges));
            }
        }
        let figures = self.parts_among(found)?.into_iter().map(|face| pen.with_curves(straight(face.edges())));
        Ok(figures.collect())
    }

    /// Each face comes with its number of loose edges.
    fn parts_among(&self, faces: Vec<(Polygon, usize)>) -> Result<Vec<Polygon>> {
        let have_holes = faces.iter().map(|(face, _)| self.holds_a_contour(face)).collect::<Result<Vec<_>>>()?;
        let least_edges = if have_holes.contains(&true) { 1 } else { LEAST_EDGES };
        let least_area = LEAST_AREA * faces.iter().map(|(face, _)| face.area()).fold(0.0, f64::max);
        let parts = faces.into_iter().zip(have_holes).filter(|((face, loose_edges), has_holes)| {
            *has_holes || (*loose_edges >= least_edges && face.area() >= least_area)
        });
        Ok(parts.map(|((face, _), _)| face).collect())
    }

    /// How `point` lies to each contour near it.
    fn sides(&self, point: Point) -> Result<Vec<Side>> {
        let near = self.nesting.index.meeting(&Rect::new(point, point), &self.drawing.effort)?;
        let single = near.into_iter().map(|it| &self.nesting.all[it]).filter(|it| it.double_of.is_none());
        single.map(|it| it.contour.side_of(point, &self.drawing.effort)).collect()
    }

    /// Judged just inside its edge, since its holes may have been taken for parts.
    fn is_on_a_part(&self, face: &Polygon) -> Result<bool> {
        let longest = face.edges().max_by(|a, b| a.vector().length().total_cmp(&b.vector().length()));
        let Some(edge) = longest else { return Ok(false) };
        let inside = (edge.start + edge.end) * 0.5 + edge.vector().perp().unit() * (5.0 * HALF_WIDTH);
        Ok(is_material(&self.sides(inside)?))
    }

    fn is_astray(&self, line: &[Point]) -> Result<bool> {
        let sides = self.sides(middle(line))?;
        Ok(sides.contains(&Side::On) || !is_material(&sides))
    }

    /// The `loose` edges, and those of the contours that they touch.
    fn walls(&self, loose: &[Segment]) -> Result<Vec<Segment>> {
        let effort = &self.drawing.effort;
        let mut is_touched = vec![false; self.nesting.all.len()];
        for edge in loose {
            let window = edge.bounds().grown(2.0 * HALF_WIDTH);
            for number in self.nesting.index.meeting(&window, effort)? {
                let contour = &self.nesting.all[number].contour;
                is_touched[number] =
                    is_touched[number] || contour.edges_in(&window, effort)?.any(|it| it.gap(edge) < 2.0 * HALF_WIDTH);
            }
        }
        let touched = self.nesting.all.iter().zip(is_touched).filter(|&(_, is_touched)| is_touched);
        Ok(loose.iter().copied().chain(touched.flat_map(|(it, _)| it.contour.polygon.edges())).collect())
    }

    /// The holes that are left when the `walls` are drawn wide, each grown back to the walls' middles.
    fn enclosed_by(&self, walls: &[Segment]) -> Result<Vec<Polygon>> {
        let wide: Vec<Polygon> = walls.iter().filter_map(|&wall| strip(wall, HALF_WIDTH)).collect();
        if !Overlay::is_cheap(&wide) {
            return Ok(Vec::new());
        }
        let drawn = Overlay::Union.of(&wide, &[], self.drawing)?;
        let holes = drawn.iter().flat_map(Polygon::holes).filter_map(|hole| Polygon::new(hole.iter().copied()).ok());
        Ok(holes.map(|hole| hole.grown(HALF_WIDTH).keeping_holes(|_| false)).collect())
    }

    fn holds_a_contour(&self, face: &Polygon) -> Result<bool> {
        let inner = face.bounds().grown(-4.0 * HALF_WIDTH);
        let near = self.nesting.index.meeting(&inner, &self.drawing.effort)?;
        self.drawing.effort.add(near.len() * face.vertex_count())?;
        let mut contours = near.into_iter().map(|it| &self.nesting.all[it].contour);
        Ok(contours.any(|it| inner.covers(&it.bounds) && ring::contains(face.outer(), it.polygon.centroid())))
    }
}

/// Material lies within an odd number of contours.
fn is_material(sides: &[Side]) -> bool {
    sides.iter().filter(|&&side| side == Side::Inside).count() % 2 == 1
}
