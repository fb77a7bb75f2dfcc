//! What the program that made a file means by a pixel, and by a colour.

use roxmltree::Node;

use crate::drawing::{Palette, Scale};
use crate::formats::svg::INKSCAPE;

/// CSS's pixels to the inch.
pub(super) const STANDARD_DPI: f64 = 96.0;
const POINTS: f64 = 72.0;
/// Programs name themselves within this many bytes of the start.
const SIGNED_WITHIN: usize = 4000;
const ADVICE: &str = "--dpi or --units changes that";

fn start<'a>(root: Node<'a, 'a>) -> &'a str {
    let text = root.document().input_text();
    &text[..text.floor_char_boundary(SIGNED_WITHIN)]
}

/// The size of a pixel. Inkscape comes first, since it keeps the comments of the files that it opens.
pub(super) fn pixel(root: Node) -> Scale {
    let is_signed = |name: &str| start(root).contains(name);
    let known = |dpi: f64, maker: &str| Scale::assumed(25.4 / dpi, format!("pixels at {dpi} dpi, as {maker} has them"));
    let likely = |dpi: f64, why: &str| Scale::doubtful(25.4 / dpi, format!("pixels at {dpi} dpi, {why}; {ADVICE}"));
    match inkscape_version(root) {
        Some(version) if version < (0, 92) => known(90.0, "Inkscape before 0.92"),
        Some(_) => known(STANDARD_DPI, "Inkscape"),
        None if is_signed("Adobe Illustrator") => known(POINTS, "Illustrator"),
        None if is_signed("OpenSCAD Model") => Scale::assumed(1.0, "mm, as OpenSCAD has them"),
        None if is_signed("QCAD SVG Exporter") => {
            Scale::doubtful(1.0, format!("mm, assumed because QCAD states none; {ADVICE}"))
        }
        None if is_signed("serif.com") => likely(POINTS, "as Affinity has them unless it is told otherwise"),
        None if root.has_attribute("data-name") => likely(POINTS, "since it looks like an export of Illustrator"),
        None => likely(STANDARD_DPI, "assumed because the file has no real size"),
    }
}

fn inkscape_version(root: Node) -> Option<(u32, u32)> {
    let mut numbers = root.attribute((INKSCAPE, "version"))?.split(|it: char| !it.is_ascii_digit());
    Some((numbers.next()?.parse().ok()?, numbers.next()?.parse().ok()?))
}

pub(super) fn palette(root: Node) -> Option<Palette> {
    const BOXES_PY: Palette = Palette(&[[0, 0, 0], [0, 0, 255]]);
    // A file that has been through Inkscape may have any colours.
    let mut comments = root.children().filter(Node::is_comment).filter_map(|comment| comment.text());
    (comments.any(|comment| comment.contains("Created with Boxes.py")) && inkscape_version(root).is_none())
        .then_some(BOXES_PY)
}
