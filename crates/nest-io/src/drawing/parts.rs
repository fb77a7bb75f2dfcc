//! A drawing's parts.

use std::collections::BTreeSet;

use nest_stock::Part;

use super::builder::Builder;
use super::gaps::joined_graph;
use super::join::join;
use super::kinds::kinds;
use super::markings::Surfaces;
use super::nesting::Nesting;
use super::sketch::Group;
use super::{Drawing, Figure, strays};
use crate::error::{Error, Result};
use crate::layers;
use crate::settings::{Frame, Settings};

/// Every part, once for each time that it is drawn, with its box at the origin. Only those of a group have names.
pub(crate) fn parts(drawing: &mut Drawing, settings: &Settings) -> Result<Vec<Part>> {
    let mut groups = drawing.take_groups(settings);
    let is_stock = |figure: &Figure| layers::is_our_stock(&figure.pen.layer);
    let stock_lines = groups[0].figures.iter().filter(|figure| is_stock(figure)).count();
    // A remnant on its own can be looked at like any other drawing.
    if stock_lines > 0 && (groups.len() > 1 || stock_lines < groups[0].figures.len()) {
        groups[0].figures.retain(|figure| !is_stock(figure));
        drawing.warnings.push(format!("the sheet outline on layer {} is not a part", layers::SHEET));
    }
    groups[0].labels.retain(|label| label.pen.layer != layers::SHEET);
    let pens = groups.iter().flat_map(|group| &group.figures).map(|figure| &figure.pen);
    let marking: BTreeSet<&String> = pens.map(|pen| &pen.layer).collect();
    let (marking, cutting): (Vec<_>, Vec<_>) = marking.into_iter().partition(|layer| layers::is_marking(layer));
    let mut settings = settings.clone();
    if !cutting.is_empty() {
        drawing.warnings.extend(marking.iter().map(|it| format!("layer \"{it}\" is taken for markings, not for cuts")));
        settings.engrave.extend(marking.into_iter().cloned());
    }
    let mut parts = Vec::new();
    for group in groups {
        parts.extend(group_parts(group, &settings, drawing)?);
    }
    if parts.is_empty() {
        let hints: String = drawing.take_warnings().iter().take(3).map(|warning| format!("; {warning}")).collect();
        return Err(Error::malformed(format!("there is no closed outline in it{hints}")));
    }
    Ok(parts)
}

fn group_parts(group: Group, settings: &Settings, drawing: &mut Drawing) -> Result<Vec<Part>> {
    let is_engraved = |it: &Figure| settings.engrave.iter().any(|choice| layers::is_chosen(&it.pen, choice));
    let (mut engraved, cuts): (Vec<_>, _) = group.figures.into_iter().partition(is_engraved);
    engraved.extend(group.markings);
    let joined = join(cuts, settings.join, drawing)?;
    let (nesting, unsound) = Nesting::new(joined.closed, drawing)?;
    let kinds = kinds(&nesting, if group.name.is_some() { Frame::Part } else { settings.frame }, drawing);
    let mut builder = Builder::new(Surfaces { nesting: &nesting, kinds: &kinds });
    builder.add_contours(drawing)?;
    builder.add_unsound(unsound, drawing)?;
    let (marks, mut astray) = builder.add_markings(joined.open, drawing)?;
    for (hole, _) in strays::open_outlines(&joined_graph(marks, settings.join, drawing)?, drawing)? {
        if hole.is_nearly_closed() {
            drawing.warnings.push(format!("{}, so it is a marking and not a hole", hole.describe(drawing)));
        }
    }
    let (_, unplaced) = builder.add_markings(engraved, drawing)?;
    astray.extend(unplaced);
    strays::report(astray, settings.join, &nesting, drawing)?;
    builder.add_labels(group.labels, drawing)?;
    builder.finish(&group.name.unwrap_or_default(), drawing)
}
