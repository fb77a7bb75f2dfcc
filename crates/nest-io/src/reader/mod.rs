//! From files and folders of any kind to one job.

mod blanks;
mod drawings;
mod files;
mod input;
mod items;
mod naming;
mod orders;
mod reading;
mod rules;
mod shortcuts;

use nest_stock::Rotation;

pub use self::blanks::Blanks;
pub(crate) use self::drawings::DrawingFile;
pub(crate) use self::files::{drawings_in, read_file, stem};
pub use self::input::Input;
pub(crate) use self::input::{Files, Origin};
pub(crate) use self::items::rectangle;
pub(crate) use self::orders::{drawings_named_by, with_drawn_outline};
pub(crate) use self::reading::stock_alone;
pub use self::rules::Rules;
pub use self::shortcuts::{parse_job, read_job};
use crate::Unit;
use crate::settings::{Frame, Grouping, Settings};

/// Reads jobs, drawings, folders of drawings and CSV orders. Drawings give parts in millimetres.
///
/// ```
/// use nest_io::{Format, Reader, Unit};
///
/// let washer = r#"<svg><circle r="2" stroke="red"/><circle r="1" stroke="red"/></svg>"#;
/// let job = Reader::new().unit(Unit::INCH).parse(washer, Format::Svg)?.job;
/// assert_eq!(job.parts[0].outline.holes().len(), 1);
/// assert!((job.parts[0].outline.bounds().size().x - 101.6).abs() < 1e-9);
/// # Ok::<(), nest_io::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Reader {
    pub(crate) settings: Settings,
}

impl Reader {
    /// A reader that takes each file at its word.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the unit of every DXF, of each SVG that has no real size, and of an order's rectangles.
    pub fn unit(mut self, unit: Unit) -> Self {
        self.settings.unit = Some(unit);
        self
    }

    /// Sets the pixels to the inch of each SVG that has no real size. The default is that of the program that made it, or 96.
    pub fn dpi(mut self, dpi: f64) -> Self {
        self.settings.dpi = Some(dpi);
        self
    }

    /// Sets the widest gap between two lines that is closed, in millimetres. The default is 0.25, and more where
    /// two ends have no other partner.
    pub fn join(mut self, gap: f64) -> Self {
        self.settings.join = Some(gap);
        self
    }

    /// Says what an outline around everything else is.
    pub fn frame(mut self, frame: Frame) -> Self {
        self.settings.frame = frame;
        self
    }

    /// Says which pieces move as one part.
    pub fn grouping(mut self, grouping: Grouping) -> Self {
        self.settings.grouping = grouping;
        self
    }

    /// If true, leaves out a faulty outline and all that it holds with a warning, where it would be an error.
    pub fn skip_bad(mut self, skip_bad: bool) -> Self {
        self.settings.skip_bad = skip_bad;
        self
    }

    /// Cuts these pens, and takes all that no such call names for markings. A choice is a layer, a CSS colour, a
    /// [kind of pen](crate::PenReading::kind), or several of these with `+` between them.
    pub fn cut(mut self, choice: impl Into<String>) -> Self {
        self.settings.cut.push(choice.into());
        self
    }

    /// Takes these pens for markings and not for cuts. The choice is as for [`Reader::cut`].
    pub fn engrave(mut self, choice: impl Into<String>) -> Self {
        self.settings.engrave.push(choice.into());
        self
    }

    /// Leaves out these pens. The choice is as for [`Reader::cut`].
    pub fn ignore(mut self, choice: impl Into<String>) -> Self {
        self.settings.ignore.push(choice.into());
        self
    }

    /// Orders so many garments of this size from each pattern, in place of one of its sample size.
    pub fn size(mut self, size: impl Into<String>, garments: u32) -> Self {
        self.settings.garments.sizes.push((size.into(), garments));
        self
    }

    /// Gives the pieces of this name or category, or with `*` all, a quantity as a pattern writes it: `1,1` is one as
    /// drawn and one mirrored.
    pub fn piece(mut self, name: impl Into<String>, quantity: impl Into<String>) -> Self {
        self.settings.garments.pieces.push((name.into(), quantity.into()));
        self
    }

    /// If false, a piece's bare quantity of 2 is two as drawn. By default it is a left and a right one.
    pub fn pairs(mut self, pairs: bool) -> Self {
        self.settings.garments.no_pairs = !pairs;
        self
    }

    /// Gives every part this rule, whatever its file says. Parts drawn at different angles are one if it allows.
    pub fn rotation(mut self, rotation: Rotation) -> Self {
        self.settings.rotation = Some(rotation);
        self
    }

    /// If true, lets every part be flipped over, whatever its file says.
    pub fn mirror(mut self, mirror: bool) -> Self {
        self.settings.mirror = mirror;
        self
    }
}
