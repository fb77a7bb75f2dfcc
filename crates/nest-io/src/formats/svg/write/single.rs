//! One line, point or text as an SVG element.

use nest_geom::Point;
use nest_stock::{Anchor, Dot, Font, Label, Pen, Stroke};

use super::path::{self, number};
use crate::colour;
use crate::curves::Affine;
use crate::formats::svg::{CAPITAL_HEIGHT, LAYER, MARKING, POINT};
use crate::formats::xml::escape;

/// Laser drivers cut lines of up to a thousandth of an inch, and engrave the wider ones.
pub(super) const HAIRLINE: f64 = 0.025;
/// The radius of the circle that stands for a point, in millimetres.
const DOT: f64 = 0.25;

pub(super) fn path<'a>(strokes: impl Iterator<Item = &'a Stroke> + Clone, class: &str, map: &Affine) -> String {
    let Some(first) = strokes.clone().next() else { return String::new() };
    let data: String = strokes.map(|stroke| path::data(stroke, map)).collect();
    let class = if first.pen.line.width.is_none() && !first.pen.filled { &format!("{class} hairline") } else { class };
    let marking = if first.is_cut() { String::new() } else { format!(" {MARKING}=\"\"") };
    format!(
        "<path class=\"{class}\"{}{}{marking} d=\"{data}\"/>\n",
        paint(&first.pen, first.pen.filled),
        line(&first.pen, map)
    )
}

fn paint(pen: &Pen, filled: bool) -> String {
    let colour = colour::hex(pen.colour);
    let (fill, stroke) = if filled { (&*colour, "none") } else { ("none", &*colour) };
    format!(" fill=\"{fill}\" stroke=\"{stroke}\"{}", layer(pen))
}

pub(super) fn layer(pen: &Pen) -> String {
    if pen.layer.is_empty() { String::new() } else { format!(" {LAYER}=\"{}\"", escape(&pen.layer)) }
}

fn line(pen: &Pen, map: &Affine) -> String {
    let mut line = pen.line.clone();
    map.line(&mut line);
    let mut attributes = String::new();
    if let Some(width) = line.width {
        attributes += &format!(" stroke-width=\"{}\"", number(if width > 0.0 { width } else { HAIRLINE }));
    }
    if !line.dashes.is_empty() {
        let lengths: Vec<String> = line.dashes.iter().map(|&length| number(length)).collect();
        attributes += &format!(" stroke-dasharray=\"{}\"", lengths.join(" "));
    }
    // A dash of no length shows only by its caps.
    if line.dashes.contains(&0.0) {
        attributes += " stroke-linecap=\"round\"";
    }
    attributes
}

pub(super) fn dot(dot: &Dot, map: &Affine) -> String {
    let at = map.point(dot.position);
    let [x, y, radius] = [at.x, at.y, DOT * map.mean_scale()].map(number);
    format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"{} {MARKING}=\"\" {POINT}=\"\"/>\n", paint(&dot.pen, true))
}

/// The transform that takes the axes and the origin to these columns.
pub(super) fn matrix(columns: [Point; 3]) -> String {
    format!("matrix({})", columns.map(|column| format!("{} {}", number(column.x), number(column.y))).join(" "))
}

fn font(font: &Font) -> String {
    let by_file =
        font.file.split('.').next().filter(|stem| !stem.is_empty()).map(|stem| format!("'{stem}', sans-serif"));
    let family = by_file.as_ref().filter(|_| font.family.is_empty()).unwrap_or(&font.family).as_str();
    let attributes = [
        ("font-family", family),
        ("font-weight", if font.is_bold { "bold" } else { "" }),
        ("font-style", if font.is_italic { "italic" } else { "" }),
    ];
    let stated = attributes.into_iter().filter(|(_, value)| !value.is_empty());
    stated.map(|(name, value)| format!(" {name}=\"{}\"", escape(value))).collect()
}

pub(super) fn label(label: &Label, map: &Affine) -> String {
    let height = label.up.length();
    let columns = [map.vector(label.along) / height, -map.vector(label.up) / height, map.point(label.position)];
    let matrix = matrix(columns);
    let font = font(&label.font);
    let anchor = match label.anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    let size = number(height / CAPITAL_HEIGHT);
    let paint = paint(&label.pen, true);
    let words = escape(&label.text);
    format!("<text transform=\"{matrix}\" font-size=\"{size}\"{font} text-anchor=\"{anchor}\"{paint}>{words}</text>\n")
}

/// Text for the eye alone, which starts at `at` on the page unless a parent anchors it otherwise.
pub(crate) fn caption(words: &str, at: Point, size: f64) -> String {
    // Renderers round small font sizes before they scale them.
    let [scale, x, y] = [size / 100.0, at.x, at.y].map(number);
    format!(
        "<text transform=\"matrix({scale} 0 0 {scale} {x} {y})\" font-size=\"100\" fill=\"#27323a\">{}</text>\n",
        escape(words)
    )
}
