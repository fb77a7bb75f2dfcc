use std::fmt;
use std::path::PathBuf;

use nest_geom::Point;
use nest_guillotine::PatternKind;
use nest_io::Source;

use crate::words::{counted, figure};

/// Something that a user should know of, although the work went on. It prints as a sentence.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// A reader assumed, mended or left out something.
    #[non_exhaustive]
    Reading {
        /// The file, unless it is about the inputs as a whole.
        file: Option<PathBuf>,
        /// The place and the cause.
        message: String,
    },
    /// A file has something in another way than it was drawn, or cannot hold it.
    #[non_exhaustive]
    Writing {
        /// The file.
        file: PathBuf,
        /// What is changed or lost.
        message: String,
    },
    /// Some stock has a cost and some has none.
    StockWithoutCost,
    /// Some parts have a value, and the one of this name has none.
    PartWithoutValue(String),
    /// Some parts have a material and some have none.
    PartsWithoutMaterial,
    /// Several materials are each offered the same remnants or counted sheets.
    StockForEachMaterial,
    /// The layout to start from is of another material, and is not used for this one.
    #[non_exhaustive]
    StartOfOtherMaterial {
        /// The layout.
        file: PathBuf,
        /// The material of the job.
        material: String,
    },
    /// No stock takes a drawn part at any angle. A wrong unit is the usual cause.
    #[non_exhaustive]
    Oversize {
        /// The part's name.
        part: String,
        /// Its box.
        size: Point,
    },
    /// The spacing was less than the kerf, and is now the kerf.
    #[non_exhaustive]
    SpacingRaised {
        /// The spacing that was asked for.
        from: f64,
        /// The width of a cut.
        kerf: f64,
    },
    /// A hole or a slot is narrower than the kerf, and stays uncut.
    #[non_exhaustive]
    NarrowerThanKerf {
        /// The part's name.
        part: String,
        /// One such place, from the lower left corner of the part's box.
        at: Point,
        /// How many of its holes and outlines have one.
        count: usize,
    },
    /// The parts of a layout that is kept count towards the order.
    #[non_exhaustive]
    KeptParts {
        /// The layout.
        file: PathBuf,
        /// How many of the ordered parts it holds.
        kept: usize,
        /// How many were ordered.
        ordered: usize,
    },
    /// The layout to start from has parts that the job lacks.
    #[non_exhaustive]
    DroppedParts {
        /// The layout.
        file: PathBuf,
        /// How many were left out.
        count: usize,
    },
    /// The pinned parts of a project cannot stay where they are, for this reason.
    PinsDropped(String),
    /// Filling reached its limit for a part.
    #[non_exhaustive]
    FillLimit {
        /// The part's name.
        part: String,
        /// The most copies that are added.
        most: u32,
    },
    /// This file is from an earlier run, and could be cut by mistake.
    StaleFile(PathBuf),
    /// This file was not written, since no sheet has a remnant.
    NoRemnant(PathBuf),
    /// A repeated pattern fills only the first of the job's sheets.
    FirstSheetOnly,
    /// No pattern holds even one product.
    NoProductFits,
    /// A blank does not fit the sheet.
    #[non_exhaustive]
    OversizeBlank {
        /// The blank's name.
        blank: String,
        /// Whether it would fit if it might turn.
        fits_turned: bool,
    },
    /// A single guillotine pattern takes no notice of the quantities that were given.
    QuantitiesIgnored,
    /// The table for one kind of guillotine pattern is too large, and a simpler kind stands in.
    #[non_exhaustive]
    SimplerPattern {
        /// The kind that was asked for.
        asked: PatternKind,
        /// The kind that was found.
        found: PatternKind,
    },
    /// Faces of a mesh pointed inward, and were turned over.
    #[non_exhaustive]
    InvertedFaces {
        /// The part's name.
        part: String,
        /// How many.
        count: usize,
    },
    /// A mesh had small holes, which were closed.
    #[non_exhaustive]
    MendedHoles {
        /// The part's name.
        part: String,
        /// How many.
        count: usize,
    },
}

pub(crate) const COARSER_GRID: &str = "--grid D rounds the sizes up and makes it smaller";

impl Warning {
    /// Whether it only informs, and nothing is likely to be wrong.
    pub fn is_note(&self) -> bool {
        match self {
            Self::KeptParts { kept, ordered, .. } => kept < ordered,
            Self::FirstSheetOnly | Self::NoProductFits | Self::SpacingRaised { .. } => true,
            _ => false,
        }
    }

    /// A reader's `text` begins with the name of its file, if it is about one.
    pub(crate) fn of_reading(text: &str, sources: &[Source]) -> Self {
        let about = |source: &Source| {
            let message = text.strip_prefix(&*source.path.to_string_lossy())?.strip_prefix(": ")?;
            Some(Self::Reading { file: Some(source.path.clone()), message: message.into() })
        };
        sources.iter().find_map(about).unwrap_or_else(|| Self::Reading { file: None, message: text.into() })
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Reading { file: None, message } => f.write_str(message),
            Self::Reading { file: Some(file), message } | Self::Writing { file, message } => {
                write!(f, "{}: {message}", file.display())
            }
            Self::StockWithoutCost => {
                f.write_str("stock without a cost is priced at its area: give every stock a cost")
            }
            Self::PartWithoutValue(part) => {
                write!(f, "\"{part}\" has no value, and is worth its area: give every part a value")
            }
            Self::PartsWithoutMaterial => f.write_str("some parts have no material, and are nested apart from all others"),
            Self::StockForEachMaterial => f.write_str(
                "each material is offered all the remnants and counted sheets; if they are of one, pick it with --material",
            ),
            Self::StartOfOtherMaterial { file, material } => {
                write!(f, "{} has no layout of the material \"{material:.60}\", which is nested afresh", file.display())
            }
            Self::Oversize { part, size } => {
                write!(
                    f,
                    "\"{part}\" measures {} x {} mm and is larger than any stock",
                    figure(size.x),
                    figure(size.y)
                )?;
                f.write_str("; if that size is wrong, use --units")
            }
            Self::SpacingRaised { from, kerf } => {
                write!(f, "the spacing is raised from {} to the kerf, {}", figure(*from), figure(*kerf))
            }
            Self::NarrowerThanKerf { part, at, count } => {
                write!(f, "\"{part}\" has a hole or slot that is narrower than the kerf")?;
                write!(f, " at ({}, {}) from its lower left corner", figure(at.x), figure(at.y))?;
                if *count > 1 {
                    write!(f, ", and {} more", count - 1)?;
                }
                f.write_str("; what the tool cannot enter is left uncut")
            }
            Self::KeptParts { file, kept, ordered } => {
                let left = ordered - kept;
                write!(f, "{} holds {kept} of the {ordered} ordered parts, which leaves {left} to nest", file.display())
            }
            Self::DroppedParts { file, count } => {
                write!(f, "{}: left out {} that this job lacks", file.display(), counted(*count, "part"))
            }
            Self::PinsDropped(cause) => write!(f, "{cause}; its pinned parts are nested like the others"),
            Self::FillLimit { part, most } => {
                write!(f, "--fill adds at most {most} of \"{part}\", and more may fit; order more, or use nest repeat")
            }
            Self::StaleFile(file) => {
                write!(f, "{} is from an earlier run, and is not part of this layout", file.display())
            }
            Self::NoRemnant(file) => write!(f, "{}: not written, since no sheet has a remnant", file.display()),
            Self::FirstSheetOnly => {
                f.write_str("the job has several sheets, and this fills the first; --sheet names another")
            }
            Self::NoProductFits => {
                f.write_str("no cluster was found that fits the sheet; `nest solve` places parts one by one")
            }
            Self::OversizeBlank { blank, fits_turned } => {
                let unless = if *fits_turned { " unless it turns (--rotate)" } else { "" };
                write!(f, "blank \"{blank}\" does not fit the sheet{unless}")
            }
            Self::QuantitiesIgnored => f.write_str(
                "quantities are ignored: a pattern has as many of each blank as are worth most; --order cuts exactly the quantities",
            ),
            Self::SimplerPattern { asked, found } => {
                write!(f, "the table for {asked} is too large, so this is the best {found} pattern; {COARSER_GRID}")
            }
            Self::InvertedFaces { part, count } => {
                write!(f, "{part}: turned {} over", counted(*count, "inverted face"))
            }
            Self::MendedHoles { part, count } => write!(f, "{part}: mended {} in the mesh", counted(*count, "small hole")),
        }
    }
}
