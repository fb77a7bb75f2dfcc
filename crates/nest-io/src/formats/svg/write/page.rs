use nest_geom::Rect;

use super::elements;
use super::path::number;
use crate::formats::svg::{INKSCAPE, NAMESPACE, XLINK};

/// A whole file. `size` holds its attributes of width and height.
pub(super) fn file(size: &str, page: &Rect, line_width: f64, style: &str, body: &str) -> String {
    let width = number(page.size().x);
    let height = number(page.size().y);
    let shared = elements::shared_attributes(line_width);
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"{NAMESPACE}\" xmlns:xlink=\"{XLINK}\" \
         xmlns:inkscape=\"{INKSCAPE}\" {size} viewBox=\"0 0 {width} {height}\" {shared}>\n<style>{style}</style>\n{body}</svg>\n"
    )
}
