//! The properties that elements hand down, as far as they bear on cutting.

use std::rc::Rc;

use nest_stock::{Anchor, Font, Pen};
use roxmltree::Node;

use super::css::Properties;
use super::layers;
use super::lengths::Lengths;
use super::paint::Paint;

#[derive(Clone)]
pub(super) struct Style<'a> {
    pub layer: Rc<str>,
    pub paint: Paint<'a>,
    pub is_visible: bool,
    pub anchor: Anchor,
    /// How far the baseline is below a text's position, in heights of a capital.
    pub drop: f64,
    pub lengths: Lengths,
    family: &'a str,
    is_bold: bool,
    is_italic: bool,
}

impl<'a> Style<'a> {
    pub fn new(lengths: Lengths) -> Self {
        Self {
            layer: "".into(),
            paint: Paint::default(),
            is_visible: true,
            anchor: Anchor::Start,
            drop: 0.0,
            lengths,
            family: "",
            is_bold: false,
            is_italic: false,
        }
    }

    /// The style of `node`, whose parent has this one.
    pub fn of_child(&self, node: Node<'a, 'a>, own: &Properties<'a>) -> Self {
        let is_bold = |weight: &str| weight.starts_with("bold") || weight.parse().is_ok_and(|it: u32| it >= 600);
        Self {
            layer: layers::layer(node, &self.layer).map_or_else(|| self.layer.clone(), Rc::from),
            paint: self.paint.of_child(own),
            is_visible: own.get("visibility").map_or(self.is_visible, |it| !matches!(it, "hidden" | "collapse")),
            anchor: own.get("text-anchor").map_or(self.anchor, |anchor| match anchor {
                "middle" => Anchor::Middle,
                "end" => Anchor::End,
                _ => Anchor::Start,
            }),
            drop: own.get("dominant-baseline").map_or(self.drop, |baseline| match baseline {
                "hanging" | "text-before-edge" | "text-top" => 1.0,
                "middle" | "central" => 0.5,
                _ => 0.0,
            }),
            lengths: own.get("font-size").map_or(self.lengths, |size| self.lengths.with_font_size(size)),
            family: own.get("font-family").unwrap_or(self.family),
            is_bold: own.get("font-weight").map_or(self.is_bold, is_bold),
            is_italic: own.get("font-style").map_or(self.is_italic, |it| it == "italic" || it.starts_with("oblique")),
        }
    }

    /// The stroke's pen, or else the fill's. There is none for what cannot be seen.
    pub fn pen(&self) -> Option<Pen> {
        let pen = self.paint.stroke_pen(&self.layer, &self.lengths).or_else(|| self.paint.fill_pen(&self.layer));
        pen.filter(|_| self.is_visible)
    }

    pub fn font(&self) -> Font {
        let mut font = Font::default();
        // Our own files name this family for text that had none.
        font.family = if self.family == "sans-serif" { String::new() } else { self.family.into() };
        font.is_bold = self.is_bold;
        font.is_italic = self.is_italic;
        font
    }
}
