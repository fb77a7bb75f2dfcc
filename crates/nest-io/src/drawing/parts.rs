//! A drawing's parts.

use nest_stock::Part;

use super::builder::{Builder, Piece};
use super::faults::Faults;
use super::grouping::grouped;
use super::kinds::Judge;
use super::pens::{Pens, tell_wide_lines};
use super::sorting::Sorter;
use super::surfaces::Surfaces;
use super::{Drawing, Figure, Group, fills, garment};
use crate::curves::Affine;
use crate::error::Result;
use crate::layers;
use crate::settings::{Frame, Grouping, Settings};

/// What is to be cut of a drawing, or of a garment's pattern.
pub(crate) fn parts(drawing: &mut Drawing, settings: &Settings) -> Result<Vec<Part>> {
    match drawing.pattern.take() {
        Some(pattern) => garment::parts(&pattern, drawing, settings),
        None => of_groups(drawing, settings),
    }
}

/// Every part, once for each time that it is drawn, with its box at the origin. Only those of a group have names.
pub(super) fn of_groups(drawing: &mut Drawing, settings: &Settings) -> Result<Vec<Part>> {
    let mut groups = std::mem::take(&mut drawing.groups);
    drop_our_additions(&mut groups, drawing);
    groups[0].figures = fills::as_seen(&groups[0].figures, drawing)?;
    if drawing.is_svg {
        tell_wide_lines(&mut groups[0].figures);
    }
    drawing.trace(&groups);
    let mut pens = Pens::new(&groups, settings, drawing.palette, drawing.style.is_some());
    let is_whole_drawing = groups.len() == 1;
    let mut parts = Vec::new();
    for mut group in groups {
        let name = group.name.take();
        let rule = if name.is_some() { Frame::Part } else { settings.frame };
        let known = [drawing.faults.len(), drawing.warnings.len()];
        let pieces = pieces(group, rule, Sorter { pens: &mut pens, settings, drawing, is_whole_drawing })?;
        if let Some(name) = name.as_ref().filter(|_| drawing.style.is_some()) {
            drawing.say_of_piece(name, known);
        }
        let has_bundles = pieces.iter().any(|piece| piece.bundle.is_some());
        let pieces = match settings.grouping {
            _ if name.is_some() => grouped(pieces, |_| Some(0), drawing)?,
            Grouping::None => pieces,
            Grouping::Groups if has_bundles => grouped(pieces, |piece| piece.bundle, drawing)?,
            Grouping::Groups | Grouping::File => grouped(pieces, |_| Some(0), drawing)?,
        };
        parts.extend(pieces.into_iter().map(|piece| at_the_origin(piece, name.as_deref().unwrap_or_default())));
    }
    if pens.marks_slits {
        let strokes = parts.iter_mut().flat_map(|part| &mut part.artwork).flat_map(|artwork| &mut artwork.strokes);
        for stroke in strokes {
            stroke.is_slit = false;
        }
    }
    drawing.warnings.splice(..0, pens.warnings());
    drawing.pens = pens.readings();
    Ok(parts)
}

/// Takes out what we wrote around the parts of a layout.
fn drop_our_additions(groups: &mut [Group], drawing: &mut Drawing) {
    let is_stock = |figure: &Figure| layers::is_our_stock(&figure.pen.layer);
    let stock_lines = groups[0].figures.iter().filter(|figure| is_stock(figure)).count();
    // A remnant on its own can be looked at like any other drawing.
    if stock_lines > 0 && (groups.len() > 1 || stock_lines < groups[0].figures.len()) {
        groups[0].figures.retain(|figure| !is_stock(figure));
        drawing.warnings.push(format!("the sheet outline on layer {} is not a part", layers::SHEET));
    }
    for group in groups {
        group.figures.retain(|figure| figure.pen.layer != layers::LABELS);
        group.extras.labels.retain(|label| ![layers::SHEET, layers::LABELS].contains(&&*label.pen.layer));
    }
}

fn pieces(mut group: Group, rule: Frame, mut sorter: Sorter) -> Result<Vec<Piece>> {
    let sorted = sorter.sort(group.figures, rule)?;
    let pens = &*sorter.pens;
    let drawing = sorter.drawing;
    let nesting = &sorted.nesting;
    let kinds = Judge { nesting, pens, drawing }.kinds(if sorted.had_frames { Frame::Part } else { rule });
    let surfaces = Surfaces { nesting, kinds: &kinds };
    let faults = Faults::find(sorted.unclosed, surfaces, drawing)?;
    let mut builder = Builder::new(surfaces, pens, drawing)?;
    builder.add_markings(sorted.markings)?;
    builder.add_lines(sorted.open_cuts.into_iter().chain(faults.lines).collect())?;
    pens.drop_ignored(&mut group.extras);
    builder.add_extras(group.extras)?;
    builder.finish(&faults.held)
}

fn at_the_origin(piece: Piece, name: &str) -> Part {
    let shift = -piece.outline.bounds().min;
    let mut part = Part::new(name, piece.outline.shifted(shift));
    part.artwork = Some(Affine::shift(shift).artwork(&piece.artwork));
    part
}
