//! The report's inline pictures.

use nest_geom::Rect;

use super::order;
use crate::formats::svg::{elements, number};
use crate::plot::{NameSpot, Panel, Plot};

/// A letter's mean width as a share of its font's size.
const LETTER_WIDTH: f64 = 0.58;
/// Names are at most this share of the sheet's longer side high.
const LARGEST_NAME: f64 = 1.0 / 70.0;

/// A sheet with the name of each part on it, as large as there is room for.
pub(super) fn sheet(plot: &Plot, panel: &Panel, spots: &[NameSpot]) -> String {
    let longer = panel.frame.size().x.max(panel.frame.size().y);
    let view = panel.frame.grown(0.005 * longer);
    let map = elements::to_page(&view);
    let names = panel.sheet.placements.iter().map(|placed| {
        let name = format!("{:.80}", plot.job.parts[placed.part.0].name);
        let spot = &spots[placed.part.0];
        let diagonal = (LETTER_WIDTH * name.chars().count() as f64).hypot(1.0);
        let size = (2.0 * spot.radius / diagonal).min(LARGEST_NAME * longer);
        let mut at = map.point(placed.pose.apply(spot.centre));
        at.y += 0.3 * size;
        elements::caption(&name, at, size)
    });
    let is_first = std::ptr::eq(panel, &plot.panels[0]);
    let overlay = if is_first { elements::overlay(plot.overlay, &map) } else { String::new() };
    let names = format!("<g class=\"names\" text-anchor=\"middle\">{}</g>", names.collect::<String>());
    let order = panel.path.as_ref().map_or(String::new(), |path| order::drawing(path, view.size(), &map));
    picture(
        &view,
        &[elements::stock(plot, panel, &map), elements::parts(plot, panel, &map, None), overlay, names, order].concat(),
    )
}

pub(super) fn part(plot: &Plot, id: usize) -> String {
    let part = &plot.job.parts[id];
    let view = part.outline.bounds().grown(0.03 * part.outline.bounds().size().length());
    picture(&view, &elements::part(&part.name, id, &plot.parts[id], &elements::to_page(&view), None))
}

fn picture(view: &Rect, body: &str) -> String {
    let width = number(view.size().x);
    let height = number(view.size().y);
    format!(
        "<svg viewBox=\"0 0 {width} {height}\" {}>\n{body}</svg>",
        elements::shared_attributes(elements::visible_width(view.size()))
    )
}
