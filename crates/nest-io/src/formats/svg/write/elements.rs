//! Parts and stock as SVG elements. They have no fills of their own, but classes by which a style sheet tints them.

use std::cmp::Reverse;

use nest_geom::{Angle, Point, Rect, ring};
use nest_stock::{Artwork, Role, Stroke};

pub(crate) use super::path::data as path_data;
use super::path::number;
use super::pictures::Pictures;
pub(crate) use super::single::caption;
use super::single::{dot, label, path};
use crate::curves::Affine;
use crate::formats::svg::{PART, TURN};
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
pub(crate) fn parts(plot: &Plot, panel: &Panel, map: &Affine, pictures: Option<Pictures>) -> String {
    let mut placements: Vec<_> = panel.sheet.placements.iter().collect();
    placements.sort_by_cached_key(|it| Reverse(ring::signed_area(plot.job.parts[it.part.0].outline.outer()).to_bits()));
    let groups = placements.into_iter().map(|placed| {
        let id = placed.part.0;
        let lines = plot.lines(id, placed.pose.mirrored);
        part(&plot.job.parts[id].name, id, &lines, &Affine::of_pose(&placed.pose).then(map), pictures)
    });
    groups.collect()
}

/// A sheet's lines in cutting order, each an element of its own.
pub(super) fn in_order(plot: &Plot, panel: &Panel, map: &Affine, pictures: Pictures) -> String {
    let elements = plot.contents(panel).map(|(lines, to_stock)| {
        let map = to_stock.then(map);
        pictures.elements(&lines.pictures, &map) + &overlay(&lines, &map)
    });
    elements.collect()
}

/// Its pictures are left out unless there is a way to write `pictures`.
pub(crate) fn part(name: &str, id: usize, lines: &Artwork, map: &Affine, pictures: Option<Pictures>) -> String {
    // The page's y runs down, and flipping a part leaves its own y axis as it is.
    let name = escape(name);
    let turn = number(Angle::of(Point::new(-map.y().y, -map.y().x)).to_degrees());
    let pictures = pictures.map_or(String::new(), |way| way.elements(&lines.pictures, map));
    let [body, rest] = body_and_rest(lines, &format!("t{}", id % PALETTE.len()), map);
    format!("<g {PART}=\"{name}\" {TURN}=\"{turn}\"><title>{name}</title>\n{body}{pictures}{rest}</g>\n")
}

/// Lines that belong to no part.
pub(crate) fn overlay(lines: &Artwork, map: &Affine) -> String {
    body_and_rest(lines, "mark", map).concat()
}

/// The outline and the holes in its pen are one path, of class `tint`.
fn body_and_rest(lines: &Artwork, tint: &str, map: &Affine) -> [String; 2] {
    let strokes = lines.strokes.iter().filter(|it| !it.curves.is_empty());
    let outline = strokes.clone().find(|stroke| stroke.role == Role::Outline);
    let is_body = |stroke: &Stroke| stroke.role != Role::Marking && outline.is_some_and(|it| it.pen == stroke.pen);
    // A fill would close the runs between tabs by their chords.
    let is_tinted = strokes.clone().filter(|it| it.role != Role::Marking).all(plot::is_closed);
    let body = path(strokes.filter(|it| is_body(it)), if is_tinted { tint } else { "cut" }, map);
    let others = plot::shapes(&lines.strokes).filter(|shape| !is_body(&shape[0])).map(|shape| {
        let class = match shape[0].role {
            _ if !shape[0].is_cut() => "mark",
            Role::Hole if is_tinted => "void",
            _ => "cut",
        };
        path(shape.iter().filter(|it| !it.curves.is_empty()), class, map)
    });
    let dots = lines.dots.iter().map(|it| dot(it, map));
    [body, others.chain(dots).chain(lines.labels.iter().map(|it| label(it, map))).collect()]
}

/// A width at which lines show in a view that is about this large.
pub(crate) fn visible_width(size: Point) -> f64 {
    size.x.max(size.y) / 1500.0
}

/// The attributes that all paths and texts share.
pub(crate) fn shared_attributes(line_width: f64) -> String {
    let width = number(line_width);
    format!("stroke-width=\"{width}\" stroke-linejoin=\"round\" fill-rule=\"evenodd\" font-family=\"sans-serif\"")
}
