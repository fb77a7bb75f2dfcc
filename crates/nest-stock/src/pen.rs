use std::hash::{Hash, Hasher};

/// The layer and colour that tell a cutting machine what to do with a line.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "snapshots", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Pen {
    /// The layer's name. May be empty.
    pub layer: String,
    /// The colour.
    pub colour: Colour,
    /// Whether the drawing has a filled area here rather than a line.
    pub filled: bool,
    /// The colour inside a shape that has a line too.
    pub fill: Option<Colour>,
    /// The line's width and dashes.
    pub line: LineStyle,
}

impl Pen {
    /// A line in `colour` on `layer`.
    pub fn new(layer: impl Into<String>, colour: Colour) -> Self {
        Self { layer: layer.into(), colour, ..Self::default() }
    }
}

/// A colour as its drawing gave it. The default is black.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "snapshots", derive(serde::Serialize, serde::Deserialize))]
pub enum Colour {
    /// A DXF colour number, from 1 to 255.
    Indexed(u8),
    /// Red, green and blue.
    Rgb([u8; 3]),
}

impl Default for Colour {
    fn default() -> Self {
        Self::Indexed(7)
    }
}

/// The width and the dashes of a line. The default is a solid line of no stated width.
#[derive(Debug, Clone, Default)]
#[cfg_attr(feature = "snapshots", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct LineStyle {
    /// How wide it is drawn, if its drawing says.
    pub width: Option<f64>,
    /// The lengths of its dashes and gaps in turn, from a dash on. A dash of no length is a dot.
    pub dashes: Vec<f64>,
    /// The name of its DXF line type. May be empty.
    pub name: String,
}

impl LineStyle {
    fn bits(&self) -> impl Iterator<Item = Option<u64>> {
        let lengths = [self.width].into_iter().chain(self.dashes.iter().copied().map(Some));
        lengths.map(|length| length.map(f64::to_bits))
    }
}

impl PartialEq for LineStyle {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.bits().eq(other.bits())
    }
}

impl Eq for LineStyle {}

impl Hash for LineStyle {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
        for bits in self.bits() {
            bits.hash(state);
        }
    }
}
