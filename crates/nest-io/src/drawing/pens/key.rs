//! What tells one pen from another.

use std::fmt;

use nest_stock::{Colour, Pen};

use super::Treatment;
use crate::colour;
use crate::drawing::Figure;

/// What a pen draws. Of two kinds of closed shapes, the earlier is the likelier cut.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum PenKind {
    Solid,
    /// A wide line in a drawing that has hairlines too.
    Wide,
    /// A line that was turned into a thin filled ring.
    Outlined,
    /// A shape whose fill and line have one colour, and which looks like a fill.
    Painted,
    Fill,
    Dashed,
    /// Dashes of two lengths, which show centres, pitch circles and bends.
    Chain,
    Text,
    Point,
    Picture,
}

impl PenKind {
    pub fn of(pen: &Pen) -> Self {
        let dashes = &pen.line.dashes;
        match dashes.first() {
            _ if pen.filled => Self::Fill,
            None if pen.fill == Some(pen.colour) && !colour::is_white(pen.colour) => Self::Painted,
            None => Self::Solid,
            Some(first) if dashes.iter().step_by(2).all(|dash| dash == first) => Self::Dashed,
            Some(_) => Self::Chain,
        }
    }

    /// The word that chooses it in a flag.
    pub fn word(self) -> &'static str {
        match self {
            Self::Solid => "lines",
            Self::Wide => "wide",
            Self::Outlined => "outlined",
            Self::Painted => "painted",
            Self::Fill => "fills",
            Self::Dashed => "dashes",
            Self::Chain => "chains",
            Self::Text => "text",
            Self::Point => "points",
            Self::Picture => "pictures",
        }
    }

    /// Whether it draws curves.
    pub fn can_cut(self) -> bool {
        self < Self::Text
    }
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct PenKey {
    pub layer: String,
    pub kind: PenKind,
    pub colour: [u8; 3],
    pub stated: Option<Treatment>,
}

impl PenKey {
    pub fn new(pen: &Pen, kind: PenKind) -> Self {
        Self { layer: pen.layer.clone(), kind, colour: colour::rgb(pen.colour), stated: None }
    }

    /// Its colour, as `#rrggbb`.
    pub fn hex(&self) -> String {
        colour::hex(Colour::Rgb(self.colour))
    }

    pub fn of(figure: &Figure) -> Self {
        Self { stated: figure.stated, ..Self::new(&figure.pen, figure.kind) }
    }
}

/// Such as `blue dashed lines on layer "0"`.
impl fmt::Display for PenKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let noun = match self.kind {
            PenKind::Picture => return write!(f, "pictures{}", on_layer(&self.layer)),
            PenKind::Wide => "wide lines",
            PenKind::Outlined => "outlined lines",
            PenKind::Painted => "painted shapes",
            PenKind::Dashed => "dashed lines",
            PenKind::Chain => "chain lines",
            PenKind::Text => "lines of text",
            kind => kind.word(),
        };
        write!(f, "{} {noun}{}", colour::name(self.colour), on_layer(&self.layer))
    }
}

pub(crate) fn on_layer(layer: &str) -> String {
    if layer.is_empty() { String::new() } else { format!(" on layer \"{layer:.60}\"") }
}
