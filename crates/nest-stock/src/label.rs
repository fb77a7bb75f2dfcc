use nest_geom::Point;

use crate::Pen;

/// One line of text.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "snapshots", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Label {
    /// The words.
    pub text: String,
    /// The point of the baseline that `anchor` names.
    pub position: Point,
    /// The direction of reading, as long as `up` unless the letters are stretched.
    pub along: Point,
    /// From the baseline to the top of a capital letter.
    pub up: Point,
    /// Which point of the baseline is at `position`.
    pub anchor: Anchor,
    /// What it was written with.
    pub pen: Pen,
    /// Its typeface.
    pub font: Font,
}

impl Label {
    /// Level text that starts at `position`, with capitals of this `height`.
    pub fn new(text: impl Into<String>, position: Point, height: f64) -> Self {
        let along = Point::new(height, 0.0);
        let up = Point::new(0.0, height);
        Self {
            text: text.into(),
            position,
            along,
            up,
            anchor: Anchor::Start,
            pen: Pen::default(),
            font: Font::default(),
        }
    }
}

/// A point of a [`Label`]'s baseline.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "snapshots", derive(serde::Serialize, serde::Deserialize))]
pub enum Anchor {
    /// Before the first letter.
    Start,
    /// Halfway.
    Middle,
    /// After the last letter.
    End,
}

/// The typeface of a [`Label`]. The default leaves the choice to the program that shows it.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "snapshots", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Font {
    /// Its family, or a CSS list of families. May be empty.
    pub family: String,
    /// The file that a DXF names for it, such as `romans.shx`. May be empty.
    pub file: String,
    /// Whether it is bold.
    pub is_bold: bool,
    /// Whether it is italic.
    pub is_italic: bool,
}
