//! Makes one piece of the fills that are painted over each other.

use std::collections::BTreeMap;

use super::{Loops, Overlay, shapes};
use crate::colour;
use crate::drawing::nesting::Nesting;
use crate::drawing::pens::PenKind;
use crate::drawing::{Drawing, Figure};
use crate::error::Result;
use crate::sets::Sets;

/// The closed figures of `nesting` with their fills welded, or `None` if no fill overlaps another.
pub(in crate::drawing) fn weld(nesting: &Nesting, drawing: &mut Drawing) -> Result<Option<Vec<Figure>>> {
    let (mut clusters, overlapping) = clusters(nesting, drawing);
    if overlapping.is_empty() {
        return Ok(None);
    }
    let mut painted: BTreeMap<usize, Vec<Figure>> =
        overlapping.iter().map(|&it| (clusters.leader(it), Vec::new())).collect();
    let mut figures = Vec::new();
    for figure in nesting.figures() {
        let cluster = area_of(figure).and_then(|area| painted.get_mut(&clusters.leader(area)));
        cluster.unwrap_or(&mut figures).push(figure.clone());
    }
    for mut fills in painted.into_values() {
        fills.sort_by_key(|figure| figure.area);
        let welded = paint(&fills, drawing)?;
        let curves = |figures: &[Figure]| figures.iter().map(|it| it.curves.len()).sum::<usize>();
        if (welded.len(), curves(&welded)) != (fills.len(), curves(&fills)) {
            drawing.note_at(fills[0].start(), "fills that overlap are welded into one piece");
        }
        figures.extend(welded);
    }
    Ok(Some(figures))
}

fn area_of(figure: &Figure) -> Option<usize> {
    figure.area.filter(|_| matches!(figure.kind, PenKind::Painted | PenKind::Fill))
}

/// The sets of areas that lie on each other, and the areas whose loops are not the edges that are seen.
fn clusters(nesting: &Nesting, drawing: &Drawing) -> (Sets, Vec<usize>) {
    let mut clusters = Sets::new(drawing.areas.len());
    let crossing_themselves = nesting.unsound.iter().filter(|it| it.crossing.is_some());
    let mut overlapping: Vec<usize> = crossing_themselves.filter_map(|it| area_of(&it.figure)).collect();
    for nested in &nesting.all {
        let figure = &nested.contour.figure;
        let Some(area) = area_of(figure) else { continue };
        for larger in nested.crossed.iter().map(|it| it.contour).chain(nested.parent) {
            let below = &nesting.all[larger].contour.figure;
            let is_alike = below.pen.colour == figure.pen.colour;
            let Some(other) = area_of(below).filter(|_| is_alike || colour::is_white(figure.pen.colour)) else {
                continue;
            };
            clusters.unite(area, other);
            let is_hidden = is_alike && figure.pen.filled && area != other && !drawing.areas[area].has_default_paint;
            if is_hidden || Some(larger) != nested.parent {
                overlapping.push(area);
            }
        }
    }
    (clusters, overlapping)
}

/// What shows when the fills are painted in order, with white as the colour of the page.
fn paint(fills: &[Figure], drawing: &Drawing) -> Result<Vec<Figure>> {
    let is_white = |figure: &Figure| colour::is_white(figure.pen.colour);
    let first_seen = fills.iter().position(|figure| !is_white(figure)).unwrap_or(0);
    let fills = &fills[first_seen..];
    let mut shown = Vec::new();
    for run in fills.chunk_by(|a, b| is_white(a) == is_white(b)) {
        let mut coat = Vec::new();
        for shape in shapes(run) {
            coat.extend(Loops::new(shape, drawing)?.region(false, drawing)?);
        }
        let overlay = if is_white(&run[0]) == is_white(&fills[0]) { Overlay::Union } else { Overlay::Difference };
        shown = overlay.of(&shown, &coat, drawing)?;
    }
    Loops::new(fills, drawing)?.redrawn(&shown, drawing)
}
