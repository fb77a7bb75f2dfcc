use nest_geom::{Point, Polygon, Rect, difference};
use nest_stock::{Job, Layout, Stock, Zone};

/// A remnant narrower than this share of its sheet is rounding.
const NEGLIGIBLE: f64 = 1e-5;

/// What is left of the last sheet beyond straight cuts around its parts, with its box at the origin.
pub(crate) fn remnant(job: &Job, layout: &Layout) -> Option<Stock> {
    let sheet = layout.sheets.last()?;
    let stock = &job.stocks[sheet.stock.0];
    let outline = stock.outline()?;
    let bounds = stock.bounds();
    // The used box ends with the margin, and the cuts must also keep the spacing.
    let used = sheet.used_box(job).grown((job.spacing - job.margin).max(0.0));
    let around = bounds.grown(bounds.size().length());
    let cut = |at: f64, edge: f64, side: f64, outside: f64| if edge - at > NEGLIGIBLE * side { at } else { outside };
    let far_corner = Point::new(
        cut(used.max.x, bounds.max.x, bounds.size().x, around.max.x),
        cut(used.max.y, bounds.max.y, bounds.size().y, around.max.y),
    );
    let taken = Polygon::from_rect(&Rect::new(around.min, far_corner)).ok()?;
    let pieces = difference(std::slice::from_ref(outline), &[taken]);
    let piece = pieces.into_iter().max_by(|a, b| a.area().total_cmp(&b.area()))?;
    let bounds = piece.bounds();
    let mut remnant = Stock::sheet(piece.shifted(-bounds.min)).with_count(1).with_name("remnant");
    let zones = stock.zones.iter().filter(|zone| zone.shape.bounds().meets(&bounds));
    remnant.zones = zones.map(|zone| Zone::new(zone.shape.shifted(-bounds.min), zone.quality)).collect();
    Some(remnant)
}
