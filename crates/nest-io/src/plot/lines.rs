use nest_geom::{Point, Polygon, Rect, ring};
use nest_stock::{Artwork, Colour, Curve, Part, Pen, Role, Stock, Stroke};

use crate::curves::{Trace, straight, straightened};
use crate::{colour, layers};

const SHEET_COLOUR: Colour = Colour::Indexed(8);
const ZONE_COLOUR: Colour = Colour::Indexed(30);

/// The ends of a contour are nearer than this, in millimetres, and those of a run between two tabs are not.
const WIDEST_SEAM: f64 = 0.1;

/// A part's drawing, or else its polygon, in the order of cutting: markings, slits, holes, and last the outline.
pub(crate) fn of_part(part: &Part) -> Artwork {
    let plain = || Artwork::new(strokes(&part.outline, &Pen::default()), Vec::new());
    let mut artwork = part.artwork.clone().unwrap_or_else(plain);
    artwork.strokes.retain(|stroke| !stroke.curves.is_empty());
    artwork.strokes.sort_by_key(|stroke| (stroke.is_cut(), stroke.role != Role::Marking, stroke.role == Role::Outline));
    let mut around = Colour::default();
    // A cut is a line. One that was drawn as a white fill, which could not be seen, takes the outline's colour.
    for Stroke { role, pen, .. } in artwork.strokes.iter_mut().rev().filter(|stroke| stroke.is_cut()) {
        pen.fill = None;
        if std::mem::take(&mut pen.filled) && colour::is_white(pen.colour) {
            pen.colour = around;
        }
        if *role == Role::Outline {
            around = pen.colour;
        }
    }
    artwork.strokes = shapes(&artwork.strokes).flat_map(fill_and_line).collect();
    artwork
}

/// Runs of strokes, each of which is one filled area or one line.
pub(crate) fn shapes(strokes: &[Stroke]) -> impl Iterator<Item = &[Stroke]> {
    strokes.chunk_by(|_, next| next.continues_fill)
}

/// A shape that has both a fill and a line as two that have one each.
fn fill_and_line(shape: &[Stroke]) -> Vec<Stroke> {
    let Some(colour) = shape[0].pen.fill else { return shape.to_vec() };
    let mut fill = shape.to_vec();
    let mut line = shape.to_vec();
    for stroke in &mut fill {
        stroke.pen = Pen::new(&stroke.pen.layer, colour);
        stroke.pen.filled = true;
    }
    for stroke in &mut line {
        stroke.pen.fill = None;
        stroke.continues_fill = false;
    }
    [fill, line].concat()
}

/// The runs of a stroke between its tabs.
pub(crate) fn between_tabs(mut stroke: Stroke) -> Vec<Stroke> {
    let tabs = std::mem::take(&mut stroke.tabs);
    let Some(&first_tab) = tabs.first().filter(|&&tab| tab < stroke.curves.len()) else { return vec![stroke] };
    let mut numbered: Vec<(usize, Curve)> = std::mem::take(&mut stroke.curves).into_iter().enumerate().collect();
    numbered.rotate_left(first_tab);
    let runs = numbered.split(|(index, _)| tabs.binary_search(index).is_ok()).filter(|run| !run.is_empty());
    let runs = runs.map(|run| {
        let mut piece = stroke.clone();
        piece.curves = run.iter().map(|(_, curve)| curve.clone()).collect();
        piece
    });
    runs.collect()
}

pub(crate) fn is_closed(stroke: &Stroke) -> bool {
    let seam = stroke.curves[stroke.curves.len() - 1].end().distance(stroke.curves[0].start());
    seam < if stroke.role != Role::Marking || stroke.pen.filled { WIDEST_SEAM } else { 1e-9 }
}

/// The corners of straight pieces that follow a stroke. A closed one ends exactly where it starts.
pub(crate) fn polyline(stroke: &Stroke) -> Vec<Point> {
    let Some(last) = stroke.curves.last() else { return Vec::new() };
    let end = if is_closed(stroke) { stroke.curves[0].start() } else { last.end() };
    stroke.curves.iter().flat_map(straightened).chain([end]).collect()
}

/// The outline of a stock within `frame`, and then each of its zones, all on layers of their own.
pub(crate) fn of_stock(stock: &Stock, frame: &Rect) -> Vec<Vec<Stroke>> {
    let pen = Pen::new(layers::SHEET, SHEET_COLOUR);
    let outline =
        stock.outline().map_or_else(|| vec![stroke(Role::Outline, &frame.corners(), &pen)], |it| strokes(it, &pen));
    let zones =
        stock.zones.iter().map(|zone| strokes(&zone.shape, &Pen::new(layers::of_zone(zone.quality), ZONE_COLOUR)));
    [outline].into_iter().chain(zones).collect()
}

fn strokes(polygon: &Polygon, pen: &Pen) -> Vec<Stroke> {
    let holes = polygon.holes().iter().map(|hole| stroke(Role::Hole, hole, pen));
    holes.chain([stroke(Role::Outline, polygon.outer(), pen)]).collect()
}

fn stroke(role: Role, points: &[Point], pen: &Pen) -> Stroke {
    Stroke::new(role, straight(ring::edges(points)), pen.clone())
}
