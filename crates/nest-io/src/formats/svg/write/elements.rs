//! Parts and stock as SVG elements. They have no fills of their own, but classes by which a style sheet tints them.

use std::cmp::Reverse;

use nest_geom::{Angle, Point, Rect, ring};
use nest_stock::{Anchor, Artwork, Label, Pen, Role, Stroke};

use super::path::{self, number};
use crate::colour;
use crate::curves::Affine;
use crate::formats::svg::{CAPITAL_HEIGHT, LAYER, MARKING, PART, TURN};
use crate::formats::xml::escape;
use crate::plot::{self, Panel, Plot};

const PALETTE: [&str; 12] = [
    "#8ecae6", "#ffc55c", "#a3cf8b", "#f4a79d", "#c3b0e0", "#f7e07e", "#86d0c1", "#f7b383", "#a9bdf0", "#e8b4d0",
    "#c9d98a", "#d4bfa3",
];

/// The style sheet that fills stock and parts.
pub(crate) fn tints() -> String {
    let parts: String = PALETTE.iter().enumerate().map(|(index, tint)| format!(".t{index}{{fill:{tint}}}")).collect();
    format!(
        ".stock,.void{{fill:#f4f1ea}}.zone{{fill:#b5651d;fill-opacity:.25}}.flaw{{fill:#6b4f3a;fill-opacity:.7}}{parts}"
    )
}

/// From a frame with y up to a page whose top left corner is that of `bounds`.
pub(crate) fn to_page(bounds: &Rect) -> Affine {
    Affine::shift(-Point::new(bounds.min.x, bounds.max.y)).then(&Affine::scale(1.0, -1.0))
}

pub(crate) fn stock(plot: &Plot, panel: &Panel, map: &Affine) -> String {
    let stock = &plot.job.stocks[panel.sheet.stock.0];
    let classes =
        ["stock"].into_iter().chain(stock.zones.iter().map(|it| if it.quality == 0 { "flaw" } else { "zone" }));
    plot::of_stock(stock, &panel.frame)
        .iter()
        .zip(classes)
        .map(|(strokes, class)| path(strokes.iter(), class, map))
        .collect()
}

/// The parts on a sheet. The large ones come first, so that none is painted over one in its hole.
pub(crate) fn parts(plot: &Plot, panel: &Panel, map: &Affine) -> String {
    let mut placements: Vec<_> = panel.sheet.placements.iter().collect();
    placements.sort_by_cached_key(|it| Reverse(ring::signed_area(plot.job.parts[it.part.0].outline.outer()).to_bits()));
    let groups = placements.into_iter().map(|placed| {
        let id = placed.part.0;
        part(&plot.job.parts[id].name, id, &plot.parts[id], &Affine::of_pose(&placed.pose).then(map))
    });
    groups.collect()
}

pub(crate) fn part(name: &str, id: usize, lines: &Artwork, map: &Affine) -> String {
    // The page's y runs down, and flipping a part leaves its own y axis as it is.
    let (name, turn) = (escape(name), number(Angle::of(Point::new(-map.y.y, -map.y.x)).to_degrees()));
    format!(
        "<g {PART}=\"{name}\" {TURN}=\"{turn}\"><title>{name}</title>\n{}</g>\n",
        artwork(lines, &format!("t{}", id % PALETTE.len()), map)
    )
}

/// The outline and the holes in its pen are one path, of class `tint`.
pub(crate) fn artwork(lines: &Artwork, tint: &str, map: &Affine) -> String {
    let outline = lines.strokes.iter().find(|stroke| stroke.role == Role::Outline);
    let is_body = |stroke: &&Stroke| stroke.role != Role::Marking && outline.is_some_and(|it| it.pen == stroke.pen);
    let (body, others): (Vec<&Stroke>, Vec<&Stroke>) =
        lines.strokes.iter().filter(|it| !it.curves.is_empty()).partition(is_body);
    // A filled marking needs its islands in the same path.
    let others = others.chunk_by(|a, b| a.pen.filled && a.pen == b.pen && a.role == b.role);
    let others =
        others.map(|run| path(run.iter().copied(), if run[0].role == Role::Marking { "mark" } else { "void" }, map));
    let labels = lines.labels.iter().map(|it| label(it, map));
    [path(body.into_iter(), tint, map)].into_iter().chain(others).chain(labels).collect()
}

fn path<'a>(strokes: impl Iterator<Item = &'a Stroke> + Clone, class: &str, map: &Affine) -> String {
    let Some(Stroke { pen, role, .. }) = strokes.clone().next() else { return String::new() };
    let data: String = strokes.map(|stroke| path::data(stroke, map)).collect();
    let marking = if *role == Role::Marking { format!(" {MARKING}=\"\"") } else { String::new() };
    format!("<path class=\"{class}\"{}{marking} d=\"{data}\"/>\n", paint(pen, pen.filled))
}

fn paint(pen: &Pen, filled: bool) -> String {
    let colour = colour::hex(pen.colour);
    let (fill, stroke) = if filled { (&*colour, "none") } else { ("none", &*colour) };
    let layer = if pen.layer.is_empty() { String::new() } else { format!(" {LAYER}=\"{}\"", escape(&pen.layer)) };
    format!(" fill=\"{fill}\" stroke=\"{stroke}\"{layer}")
}

fn label(label: &Label, map: &Affine) -> String {
    let height = label.up.length();
    let columns = [map.vector(label.along) / height, -map.vector(label.up) / height, map.point(label.position)];
    let matrix = columns.map(|column| format!("{} {}", number(column.x), number(column.y))).join(" ");
    let anchor = match label.anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    let (size, paint, words) = (number(height / CAPITAL_HEIGHT), paint(&label.pen, true), escape(&label.text));
    format!(
        "<text transform=\"matrix({matrix})\" font-size=\"{size}\" text-anchor=\"{anchor}\"{paint}>{words}</text>\n"
    )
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

/// The attributes that all paths and texts share, for a view that is about this large.
pub(crate) fn shared_attributes(size: Point) -> String {
    let width = number(size.x.max(size.y) / 1500.0);
    format!("stroke-width=\"{width}\" stroke-linejoin=\"round\" fill-rule=\"evenodd\" font-family=\"sans-serif\"")
}
