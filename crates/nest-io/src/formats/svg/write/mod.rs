pub(crate) mod elements;
mod gallery;
mod page;
mod path;

use nest_geom::Point;

pub(crate) use self::gallery::gallery;
use self::page::file;
pub(crate) use self::path::number;
use crate::curves::Affine;
use crate::decimal::decimal;
use crate::layers;
use crate::plot::Plot;

/// The border of a picture, as a share of its longer side.
const BORDER: f64 = 0.02;

/// A layout at true size.
///
/// Cutting programs engrave what is filled. So drawn parts are tinted only by a rule for screens, which browsers
/// follow, and their page is exactly the stock. Bare polygons make a picture, with fills, a border and a caption.
pub(crate) fn write(plot: &Plot) -> String {
    let is_picture = !plot.job.parts.is_empty() && plot.job.parts.iter().all(|part| part.artwork.is_none());
    let border = if is_picture { BORDER * plot.bounds.size().x.max(plot.bounds.size().y) } else { 0.0 };
    let mut page = plot.bounds.grown(border);
    page.min.y -= 1.5 * border;
    let map = |shift: Point| Affine::shift(shift).then(&elements::to_page(&page));
    let mut stock: String = plot.panels.iter().map(|panel| elements::stock(plot, panel, &map(panel.shift))).collect();
    let parts: String = plot.panels.iter().map(|panel| elements::parts(plot, panel, &map(panel.shift))).collect();
    let style = if is_picture {
        stock += &elements::caption(&caption(plot), Point::new(border, page.size().y - border), 0.9 * border);
        format!("{}@media screen{{svg:root{{width:100%;height:100%}}}}", elements::tints())
    } else {
        format!("@media screen{{{}}}", elements::tints())
    };
    let overlay = elements::artwork(plot.overlay, "mark", &map(Point::ZERO));
    let layer = |name: &str, body: &str| {
        format!("<g id=\"{name}\" inkscape:groupmode=\"layer\" inkscape:label=\"{name}\">\n{body}</g>\n")
    };
    let size = format!("width=\"{}mm\" height=\"{}mm\"", number(page.size().x), number(page.size().y));
    file(&size, &page, &style, &(layer(layers::SHEET, &stock) + &parts + &overlay))
}

fn caption(plot: &Plot) -> String {
    let summary = plot.layout.summary(plot.job);
    let (name, parts, density) = (&plot.job.name, summary.placed, 100.0 * summary.used_density);
    format!("{name}: {parts} parts, {density:.2}% over a length of {}", decimal(summary.length, 2))
}
