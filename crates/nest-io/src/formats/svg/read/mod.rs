mod clip;
mod css;
mod layers;
mod leaves;
mod lengths;
mod maker;
mod paint;
mod path;
mod picture;
mod shapes;
mod style;
mod text;
mod viewport;
mod walk;

use nest_geom::Point;

use self::css::Cascade;
use self::style::Style;
use self::viewport::Page;
use self::walk::{Context, Walk};
use crate::curves::Affine;
use crate::drawing::Drawing;
use crate::error::{Error, Result};
use crate::formats::xml;
use crate::settings::Settings;

pub(crate) fn read(text: &str, settings: &Settings) -> Result<Drawing> {
    let document = xml::parse(text)?;
    let root = document.root_element();
    if root.tag_name().name() != "svg" {
        return Err(Error::malformed(format!("it starts with <{:.40}>, and not with <svg>", root.tag_name().name())));
    }
    let page = Page::new(root, settings).map_err(|error| error.at(xml::place(root)))?;
    let style_sheets = css::style_sheets(root);
    // Our own rules for screens only tint the parts.
    let is_ours = root.children().any(|child| child.attribute("id") == Some(crate::layers::SHEET));
    let mut drawing = Drawing::new(page.scale);
    drawing.palette = maker::palette(root);
    drawing.is_svg = true;
    let mut walk = Walk {
        cascade: Cascade::new(&style_sheets, !is_ours)?,
        // Of two elements with one id, the first counts.
        ids: root.descendants().rev().filter_map(|node| Some((node.attribute("id")?, node))).collect(),
        page: page.bounds,
        drawing,
        open: Vec::new(),
        cursor: Point::ZERO,
    };
    walk.visit(root, &Context::new(Affine::identity(), Style::new(page.lengths)))?;
    walk.drawing.scale_to_millimetres()?;
    Ok(walk.drawing)
}
