//! The report's pictures as one SVG, to stand in another program's page. It has no rule that would restyle that page.

use nest_geom::Point;
use nest_stock::Pattern;

use super::markup::percent;
use super::pictures;
use crate::decimal::decimal;
use crate::formats::svg::{NAMESPACE, elements, number};
use crate::plot::{NameSpot, Panel, Plot};

/// These are in pixels.
const PAGE_WIDTH: f64 = 800.0;
const HIGHEST_SHEET: f64 = 420.0;
const GAP: f64 = 10.0;
const FONT_SIZE: f64 = 13.0;
const CAPTION_HEIGHT: f64 = 1.5 * FONT_SIZE;
const LETTER_WIDTH: f64 = 0.56 * FONT_SIZE;
const MOST_PATTERNS: usize = 12;
/// With more curves than this, a notebook stalls.
const MOST_CURVES: usize = 300_000;

/// The first patterns at one scale, in rows. There is none if the first alone is too large.
pub(crate) fn overview(plot: &Plot) -> Option<String> {
    let patterns = plot.layout.patterns();
    let shown = &patterns[..count_to_show(plot, &patterns)];
    if shown.is_empty() {
        return None;
    }
    let panel_of = |pattern: &Pattern| &plot.panels[pattern.sheets[0]];
    let scale = scale(&shown.iter().map(|pattern| panel_of(pattern).frame.size()).collect::<Vec<_>>());
    let spots: Vec<NameSpot> = plot.job.parts.iter().map(NameSpot::of).collect();

    let mut body = String::new();
    let mut corner = Point::new(GAP, GAP);
    let mut far_corner = corner;
    for pattern in shown {
        let panel = panel_of(pattern);
        let size = panel.frame.size() * scale;
        let words = caption(plot, panel, pattern.sheets.len());
        let width = size.x.max(LETTER_WIDTH * words.chars().count() as f64);
        if corner.x > GAP && corner.x + width > PAGE_WIDTH {
            corner = Point::new(GAP, far_corner.y + GAP);
        }
        body += &elements::caption(&words, corner + Point::new(0.0, FONT_SIZE), FONT_SIZE);
        body += &framed(&pictures::sheet(plot, panel, &spots), corner + Point::new(0.0, CAPTION_HEIGHT), size);
        far_corner.x = far_corner.x.max(corner.x + width);
        far_corner.y = far_corner.y.max(corner.y + CAPTION_HEIGHT + size.y);
        corner.x += width + GAP;
    }
    let hidden: usize = patterns[shown.len()..].iter().map(|pattern| pattern.sheets.len()).sum();
    if hidden > 0 {
        far_corner.y += CAPTION_HEIGHT;
        body += &elements::caption(&format!("and {hidden} more"), Point::new(GAP, far_corner.y), FONT_SIZE);
    }
    Some(page(&body, far_corner + Point::new(GAP, GAP)))
}

fn count_to_show(plot: &Plot, patterns: &[Pattern]) -> usize {
    let of_parts: Vec<usize> =
        plot.parts.iter().map(|lines| lines.strokes.iter().map(|stroke| stroke.curves.len()).sum()).collect();
    let mut curves = 0;
    let affordable = patterns.iter().take(MOST_PATTERNS).take_while(|pattern| {
        let placements = &plot.layout.sheets[pattern.sheets[0]].placements;
        curves += placements.iter().map(|placed| of_parts[placed.part.0]).sum::<usize>();
        curves <= MOST_CURVES
    });
    affordable.count()
}

/// Pixels to the unit. Of more than two sheets, at least two lie side by side.
fn scale(sizes: &[Point]) -> f64 {
    let columns = if sizes.len() > 2 { 2.0 } else { 1.0 };
    let widest = (PAGE_WIDTH - GAP) / columns - GAP;
    sizes.iter().map(|size| (widest / size.x).min(HIGHEST_SHEET / size.y)).fold(f64::INFINITY, f64::min)
}

fn caption(plot: &Plot, panel: &Panel, times: usize) -> String {
    let length = decimal(panel.frame.size().x, 2);
    let width = decimal(panel.frame.size().y, 2);
    let used = percent(panel.sheet.part_area(plot.job) / panel.sheet.stock_area(plot.job));
    let times = if times > 1 { format!(", cut {times} times") } else { String::new() };
    format!("{length} × {width}, {used} used{times}")
}

fn framed(picture: &str, corner: Point, size: Point) -> String {
    let [x, y, width, height] = [corner.x, corner.y, size.x, size.y].map(number);
    format!("<svg x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\">{picture}</svg>\n")
}

/// It is white under a dark theme too, since the lines are black.
fn page(body: &str, size: Point) -> String {
    let [width, height] = [size.x, size.y].map(f64::ceil);
    let tints = elements::tints();
    format!(
        "<svg xmlns=\"{NAMESPACE}\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"sans-serif\">\n<style>{tints}</style>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{body}</svg>\n"
    )
}
