//! The fill and the stroke that elements hand down.

use nest_stock::{Colour, LineStyle, Pen};

use super::css::Properties;
use super::lengths::Lengths;

/// No colour is spelt with more letters, and no longer list of dashes is read.
const LONGEST_VALUE: usize = 200;

#[derive(Clone, Copy, Default)]
pub(super) struct Paint<'a> {
    fill: Option<&'a str>,
    fill_opacity: Option<&'a str>,
    fill_rule: Option<&'a str>,
    stroke: Option<&'a str>,
    stroke_opacity: Option<&'a str>,
    width: Option<&'a str>,
    dashes: Option<&'a str>,
    colour: Option<&'a str>,
    clip_rule: Option<&'a str>,
}

impl<'a> Paint<'a> {
    pub fn of_child(&self, own: &Properties<'a>) -> Self {
        let get = |name| own.get(name).map(|value| &value[..value.floor_char_boundary(LONGEST_VALUE)]);
        Self {
            fill: get("fill").or(self.fill),
            fill_opacity: get("fill-opacity").or(self.fill_opacity),
            fill_rule: get("fill-rule").or(self.fill_rule),
            stroke: get("stroke").or(self.stroke),
            stroke_opacity: get("stroke-opacity").or(self.stroke_opacity),
            width: get("stroke-width").or(self.width),
            dashes: get("stroke-dasharray").or(self.dashes),
            colour: get("color").or(self.colour),
            clip_rule: get("clip-rule").or(self.clip_rule),
        }
    }

    /// The paint of a shape in a clip path, where only its area counts.
    pub fn of_a_clip(&self) -> Self {
        Self { fill: Some("white"), fill_rule: self.clip_rule, ..Self::default() }
    }

    /// There is none if the stroke cannot be seen.
    pub fn stroke_pen(&self, layer: &str, lengths: &Lengths) -> Option<Pen> {
        let fill = self.fill();
        let line = self.line(lengths);
        // Without a fill, a line of no width is some program's hairline.
        let stroke =
            self.colour(self.stroke?, self.stroke_opacity).filter(|_| line.width != Some(0.0) || fill.is_none());
        let mut pen = Pen::new(layer, stroke?);
        pen.line = line;
        pen.fill = fill.filter(|_| self.has_stated_fill());
        Some(pen)
    }

    pub fn fill_pen(&self, layer: &str) -> Option<Pen> {
        let mut pen = Pen::new(layer, self.fill()?);
        pen.filled = true;
        Some(pen)
    }

    pub fn has_stated_fill(&self) -> bool {
        self.fill.is_some()
    }

    pub fn has_a_paint_server(&self) -> bool {
        self.stroke.into_iter().chain(self.fill).any(|value| value.starts_with("url("))
    }

    pub fn is_nonzero(&self) -> bool {
        self.fill_rule != Some("evenodd")
    }

    fn fill(&self) -> Option<Colour> {
        self.colour(self.fill.unwrap_or("black"), self.fill_opacity)
    }

    fn colour(&self, value: &str, opacity: Option<&str>) -> Option<Colour> {
        let value = if value.eq_ignore_ascii_case("currentColor") { self.colour.unwrap_or("black") } else { value };
        if value.eq_ignore_ascii_case("none") || opacity.is_some_and(is_transparent) {
            return None;
        }
        match value.parse::<svgtypes::Color>() {
            Ok(colour) => (colour.alpha > 0).then_some(Colour::Rgb([colour.red, colour.green, colour.blue])),
            Err(_) => Some(Colour::default()),
        }
    }

    fn line(&self, lengths: &Lengths) -> LineStyle {
        let length = |text: &str| Some(lengths.resolve(text.parse().ok()?, lengths.diagonal())).filter(|&it| it >= 0.0);
        let listed = self.dashes.unwrap_or_default().split([' ', ',']).filter(|it| !it.is_empty());
        let mut dashes: Vec<f64> = listed.map(length).collect::<Option<_>>().unwrap_or_default();
        if dashes.len() % 2 == 1 {
            dashes.extend_from_within(..);
        }
        let mut line = LineStyle::default();
        line.width = self.width.and_then(length);
        if dashes.iter().skip(1).step_by(2).any(|&gap| gap > 0.0) {
            line.dashes = dashes;
        }
        line
    }
}

pub(super) fn is_transparent(opacity: &str) -> bool {
    opacity.trim_end_matches('%').parse().is_ok_and(|share: f64| share <= 0.0)
}
