//! DXF: read from R12 on, as text or binary, and written as text.

mod read;
mod strings;
mod write;

pub(crate) use read::read;
pub(crate) use strings::{flat_symbol, symbol};
pub(crate) use write::{WIDEST_LINE, write, write_flat};

/// A block whose name starts with this is one of our parts. Its description is the part's name.
const PART_BLOCK: &str = "NEST_PART_";
/// The application name under which extended data says that an entity is a marking, even if it closes.
const MARKING: &str = "NEST_MARKING";
/// The font of a text that names none.
const PLAIN_FONT: &str = "txt";
/// The bits by which a text style's extended data gives a TrueType font's cut.
const ITALIC: i64 = 1 << 24;
const BOLD: i64 = 1 << 25;
