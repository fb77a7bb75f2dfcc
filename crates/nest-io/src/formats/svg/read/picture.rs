//! `image` elements.

use nest_geom::Point;
use nest_stock::Picture;

use super::css::Properties;
use super::style::Style;
use super::walk::link;
use crate::error::Result;
use crate::formats::svg::is_raster;

/// `None` if it is in another file, is no raster picture, or has no size.
pub(super) fn picture(own: &Properties, style: &Style) -> Result<Option<Picture>> {
    let data: String = link(own.node).split_whitespace().collect();
    let size = style.lengths.point(own, "width", "height")?;
    if !is_raster(&data) || size.x.min(size.y) <= 0.0 {
        return Ok(None);
    }
    let corner = style.lengths.point(own, "x", "y")?;
    let mut picture = Picture::new(data, corner, Point::new(size.x, 0.0), Point::new(0.0, size.y));
    picture.fit = own.node.attribute("preserveAspectRatio").unwrap_or_default().into();
    picture.pen.layer = style.layer.to_string();
    Ok(Some(picture))
}
