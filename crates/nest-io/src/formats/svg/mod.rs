//! SVG.

mod read;
mod write;

pub(crate) use read::read;
pub(crate) use write::{elements, gallery, number, pair, write};

/// The attribute of a group that is one of our parts. Its value is the part's name.
const PART: &str = "data-nest-part";
/// The attribute of such a group that gives the degrees by which the layout turned it.
const TURN: &str = "data-nest-turn";
/// The attribute of an element that is a marking, even if it closes.
const MARKING: &str = "data-nest-marking";
/// The attribute of a small circle that stands for a point.
const POINT: &str = "data-nest-point";
/// The attribute that names an element's layer, where groups are taken up by parts.
const LAYER: &str = "data-layer";
const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";
const XLINK: &str = "http://www.w3.org/1999/xlink";
pub(crate) const NAMESPACE: &str = "http://www.w3.org/2000/svg";
/// The height of a capital letter as a share of the font's size, in the usual sans-serif fonts.
const CAPITAL_HEIGHT: f64 = 0.72;

/// Whether a URL holds a raster picture itself. Any other could run a script or fetch something.
fn is_raster(url: &str) -> bool {
    let kind = url.strip_prefix("data:image/").and_then(|rest| rest.split_once(";base64,"));
    kind.is_some_and(|(kind, _)| ["png", "jpeg", "jpg", "gif", "bmp", "webp", "tiff"].contains(&kind))
}
