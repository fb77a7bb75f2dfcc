//! A drawing as stock: each outermost contour is a sheet, and what is drawn in it is a flaw.

use std::collections::BTreeMap;

use nest_geom::{Polygon, Rect, difference};
use nest_stock::{Stock, Zone};

use super::join::join;
use super::nesting::Nesting;
use super::pens::{PenKind, Pens, Treatment};
use super::{Drawing, Figure, material};
use crate::error::{Error, Result};
use crate::layers;
use crate::settings::Settings;

/// One of each, in the drawing's own frame.
pub(crate) fn stocks(drawing: &mut Drawing, settings: &Settings) -> Result<Vec<Stock>> {
    let mut by_quality: BTreeMap<Option<u32>, Vec<Figure>> = BTreeMap::new();
    let groups = std::mem::take(&mut drawing.groups);
    drawing.trace(&groups);
    let pens = Pens::new(&groups, settings, None, false);
    let is_edge = |figure: &Figure| figure.kind != PenKind::Chain && figure.stated != Some(Treatment::Mark);
    let figures = groups.into_iter().flat_map(|group| group.figures);
    for figure in figures.filter(|figure| is_edge(figure) && !pens.is_asked_to_ignore(figure)) {
        by_quality.entry(layers::zone_quality(&figure.pen.layer)).or_default().push(figure);
    }
    let nesting = nest(by_quality.remove(&None).unwrap_or_default(), settings, drawing)?;
    let mut stocks = Vec::new();
    let mut zones = Vec::new();
    let mut roots: Vec<_> = nesting.roots().collect();
    roots.sort_by_key(|root| root.rank);
    for root in roots {
        // A flaw at the edge is drawn across it.
        if !root.crossed.is_empty() {
            zones.push(Zone::new(material::around(&root.contour, drawing)?, 0));
            continue;
        }
        let mut holes = Vec::new();
        for inner in nesting.children(root) {
            let shape = material::around(&inner.contour, drawing)?;
            match layers::is_stock_edge(&inner.contour.figure.pen.layer) {
                true => holes.push(shape),
                false => zones.push(Zone::new(shape, 0)),
            }
        }
        let whole = material::within(&root.contour, drawing)?;
        let pieces = if holes.is_empty() { whole } else { difference(&whole, &holes) };
        stocks.extend(pieces.into_iter().max_by(|a, b| a.area().total_cmp(&b.area())).map(Stock::sheet));
    }
    for (quality, figures) in by_quality {
        for root in nest(figures, settings, drawing)?.roots() {
            zones.push(Zone::new(material::around(&root.contour, drawing)?, quality.unwrap_or(0)));
        }
    }
    drawing
        .effort
        .add(stocks.len() * zones.iter().map(|zone| &zone.shape).map(Polygon::vertex_count).sum::<usize>())?;
    for stock in &mut stocks {
        let bounds = stock.bounds();
        stock.zones = zones.iter().filter(|zone| zone.shape.bounds().meets(&bounds)).cloned().collect();
        stock.count = Some(1);
    }
    if stocks.is_empty() { Err(Error::malformed("there is no closed outline in it")) } else { Ok(stocks) }
}

fn nest(figures: Vec<Figure>, settings: &Settings, drawing: &mut Drawing) -> Result<Nesting> {
    let joined = join(figures, settings, drawing)?;
    let nesting = Nesting::new(joined.closed, drawing)?;
    if let Some((figure, at)) = nesting.unsound.iter().find_map(|it| Some((&it.figure, it.crossing?))) {
        return Err(Error::malformed(format!(
            "an outline{} crosses itself at {}",
            drawing.on_layer(figure),
            drawing.place(at)
        )));
    }
    for outline in &joined.unclosed {
        let words = outline.describe(drawing);
        let bounds = Rect::around(outline.points.iter().copied());
        drawing.effort.add(nesting.all.len())?;
        // Its flaws would be taken for sheets.
        if nesting.all.is_empty() || nesting.roots().any(|root| bounds.covers(&root.contour.bounds)) {
            return Err(Error::malformed(format!("{words}; close it, or allow wider gaps with --join")));
        }
        drawing.warnings.push(format!("{words}, and is left out"));
    }
    joined.open.iter().for_each(|line| drawing.skip_at(line.start(), "open lines"));
    Ok(nesting)
}
