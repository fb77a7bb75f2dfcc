pub(crate) mod elements;
mod gallery;
mod page;
mod path;
mod pictures;
mod single;

use nest_geom::Point;

pub(crate) use self::gallery::gallery;
use self::page::file;
pub(crate) use self::path::{number, pair};
use self::pictures::Pictures;
use self::single::HAIRLINE;
use crate::curves::Affine;
use crate::decimal::decimal;
use crate::layers;
use crate::plot::Plot;

/// The border of a picture, as a share of its longer side.
const BORDER: f64 = 0.02;
/// Has Inkscape show the lines that have no width of their own at any zoom.
const INKSCAPE_HAIRLINES: &str = ".hairline{-inkscape-stroke:hairline}";
/// Inkscape follows a plain rule for screens, and would send its fills to the machine.
const BROWSERS: &str = "@media screen and (min-width:0px)";

/// A layout at true size.
///
/// Cutting programs engrave what is filled or wide. So drawn parts are tinted and their hairlines widened only by a
/// rule for screens, which browsers follow, and their page is exactly the stock. Bare polygons make a picture, with
/// fills, a border and a caption, unless they are in cutting order.
pub(crate) fn write(plot: &Plot) -> String {
    let is_bare = !plot.job.parts.is_empty() && plot.job.parts.iter().all(|part| part.artwork.is_none());
    let is_picture = is_bare && !plot.is_in_order();
    let border = if is_picture { BORDER * plot.bounds.size().x.max(plot.bounds.size().y) } else { 0.0 };
    let mut page = plot.bounds.grown(border);
    page.min.y -= 1.5 * border;
    let map = |shift: Point| Affine::shift(shift).then(&elements::to_page(&page));
    let mut stock: String = plot.panels.iter().map(|panel| elements::stock(plot, panel, &map(panel.shift))).collect();
    let pictures = Pictures::of(plot);
    let visible = elements::visible_width(page.size());
    let parts = plot.panels.iter().map(|panel| match panel.path {
        Some(_) => elements::in_order(plot, panel, &map(panel.shift), pictures),
        None => elements::parts(plot, panel, &map(panel.shift), Some(pictures)),
    });
    let parts: String = parts.collect();
    let style = if is_picture {
        stock += &elements::caption(&caption(plot), Point::new(border, page.size().y - border), 0.9 * border);
        format!("{}@media screen{{svg:root{{width:100%;height:100%}}}}", elements::tints())
    } else {
        format!("{INKSCAPE_HAIRLINES}{BROWSERS}{{svg{{stroke-width:{}}}{}}}", number(visible), elements::tints())
    };
    let overlay = elements::overlay(plot.overlay, &map(Point::ZERO));
    let layer = |name: &str, body: &str| {
        format!("<g id=\"{name}\" inkscape:groupmode=\"layer\" inkscape:label=\"{name}\">\n{body}</g>\n")
    };
    let size = format!("width=\"{}mm\" height=\"{}mm\"", number(page.size().x), number(page.size().y));
    let body = [pictures.definitions(plot), layer(layers::SHEET, &stock), parts, overlay].concat();
    file(&size, &page, if is_picture { visible } else { HAIRLINE }, &style, &body)
}

fn caption(plot: &Plot) -> String {
    let summary = plot.layout.summary(plot.job);
    let name = &plot.job.name;
    let parts = summary.placed;
    let density = 100.0 * summary.used_density;
    format!("{name}: {parts} parts, {density:.2}% over a length of {}", decimal(summary.length, 2))
}
