//! How view boxes map to their viewports, and the outermost one to millimetres.

use nest_geom::{Point, Rect};
use roxmltree::Node;
use svgtypes::{Align, AspectRatio, Length, LengthUnit, ViewBox};

use super::lengths::{self, Lengths, in_an_inch};
use super::maker::{self, STANDARD_DPI};
use crate::curves::Affine;
use crate::drawing::Scale;
use crate::error::{Error, Result};
use crate::settings::Settings;

pub(super) fn view_box(node: Node) -> Result<Option<Rect>> {
    let Some(text) = node.attribute("viewBox").filter(|it| !it.trim().is_empty()) else { return Ok(None) };
    let refusal = |_| Error::malformed(format!("viewBox=\"{text:.60}\" is not a box with an area"));
    let ViewBox { x, y, w, h } = text.parse().map_err(refusal)?;
    Ok(Some(Rect::new(Point::new(x, y), Point::new(x + w, y + h))))
}

/// The map from `view` to a viewport of `size` at the origin.
pub(super) fn fit(node: Node, view: &Rect, size: Point) -> Affine {
    let rule: AspectRatio = node.attribute("preserveAspectRatio").and_then(|it| it.parse().ok()).unwrap_or_default();
    let x = size.x / view.size().x;
    let y = size.y / view.size().y;
    let even = if rule.slice { x.max(y) } else { x.min(y) };
    let scale = if rule.align == Align::None { Affine::scale(x, y) } else { Affine::scale(even, even) };
    let across = match rule.align {
        Align::XMinYMin | Align::XMinYMid | Align::XMinYMax => 0.0,
        Align::XMaxYMin | Align::XMaxYMid | Align::XMaxYMax => 1.0,
        _ => 0.5,
    };
    let down = match rule.align {
        Align::XMinYMin | Align::XMidYMin | Align::XMaxYMin => 0.0,
        Align::XMinYMax | Align::XMidYMax | Align::XMaxYMax => 1.0,
        _ => 0.5,
    };
    let spare = size - scale.vector(view.size());
    Affine::shift(-view.min).then(&scale).then(&Affine::shift(Point::new(spare.x * across, spare.y * down)))
}

/// The outermost viewport.
pub(super) struct Page {
    /// In user units.
    pub bounds: Rect,
    pub lengths: Lengths,
    pub scale: Scale,
}

impl Page {
    pub fn new(root: Node, settings: &Settings) -> Result<Self> {
        let side = |name| {
            Ok::<_, Error>(
                lengths::parse(root, name, root.attribute(name))?.filter(|it| it.unit != LengthUnit::Percent),
            )
        };
        let sides = [side("width")?, side("height")?];
        let view = view_box(root)?;
        if sides.iter().flatten().any(|side| side.number <= 0.0) {
            return Err(Error::malformed("its width and height must be above zero"));
        }
        let mut scale = scale_of_a_pixel(root, settings);
        let pixel = scale.to_millimetres.x().x;
        let in_pixels = Lengths::new(25.4 / pixel, Point::ZERO);
        let [width, height] = sides.map(|side| side.map(|side| in_pixels.resolve(side, 0.0)));
        let is_real = sides.iter().flatten().any(|side: &Length| in_an_inch(side.unit).is_some());
        let stated = Point::new(width.unwrap_or(0.0), height.unwrap_or(0.0));
        let bounds = view.unwrap_or(Rect::new(Point::ZERO, stated));
        let mut to_pixels = Affine::shift(-bounds.min);
        if view.is_some() && (is_real || settings.unit.is_none()) {
            let Point { x, y } = bounds.size();
            let width = width.or(height.map(|height| height * x / y)).unwrap_or(x);
            let size = Point::new(width, height.unwrap_or(width * y / x));
            to_pixels = fit(root, &bounds, size);
            if is_real {
                let reason = format!(
                    "the page's size of {:.2} x {:.2} mm, which the file states",
                    size.x * pixel,
                    size.y * pixel
                );
                scale = Scale::of_page(reason);
            }
        }
        // The page's lower left corner becomes the origin, with y up.
        let foot = Affine::shift(Point::new(0.0, -to_pixels.point(bounds.max).y));
        scale.to_millimetres = to_pixels.then(&foot).then(&Affine::scale(pixel, -pixel));
        let per_inch = if view.is_some() { STANDARD_DPI } else { in_pixels.per_inch };
        Ok(Self { bounds, lengths: Lengths::new(per_inch, bounds.size()), scale })
    }
}

fn scale_of_a_pixel(root: Node, settings: &Settings) -> Scale {
    match (settings.dpi, settings.unit) {
        (Some(dpi), None) => Scale::asked_dpi(dpi),
        (_, Some(unit)) => Scale::asked(unit),
        (None, None) => maker::pixel(root),
    }
}
