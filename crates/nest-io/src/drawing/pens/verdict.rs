//! Every reason for which a pen cuts, marks or is left out.

/// What becomes of the lines of one pen.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Treatment {
    /// They are outlines, holes and slits.
    Cut,
    /// They travel with the part that they lie on, and are not cut through.
    Mark,
    /// They are not read.
    Ignore,
}

impl Treatment {
    /// `cut`, `mark` or `ignore`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Cut => "cut",
            Self::Mark => "mark",
            Self::Ignore => "ignore",
        }
    }
}

/// How well a verdict is founded.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Basis {
    /// The file does not settle it, and it changes the parts. It gets a warning.
    Guess,
    /// The shapes leave little doubt.
    Shapes,
    /// A name or a line type says so.
    Name,
    /// A flag says so, a file that we wrote, or the standard for patterns.
    Order,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Verdict {
    pub treatment: Treatment,
    pub basis: Basis,
    pub reason: &'static str,
}

use Basis::*;
use Treatment::*;

const fn verdict(treatment: Treatment, basis: Basis, reason: &'static str) -> Verdict {
    Verdict { treatment, basis, reason }
}

pub(super) const ASKED_TO_IGNORE: Verdict = verdict(Ignore, Order, "--ignore names them");
pub(super) const ASKED_TO_MARK: Verdict = verdict(Mark, Order, "--engrave names them");
pub(super) const ASKED_TO_CUT: Verdict = verdict(Cut, Order, "--cut names them");
pub(super) const fn chosen(treatment: Treatment) -> Verdict {
    verdict(treatment, Order, "that was chosen for them")
}
pub(super) const NOT_ASKED_TO_CUT: Verdict = verdict(Mark, Order, "--cut names others");
pub(super) const OUR_CUT: Verdict = verdict(Cut, Order, "nest wrote them as cuts");
pub(super) const OUR_MARKING: Verdict = verdict(Mark, Order, "nest wrote them as markings");
pub(super) const PATTERN_CUT: Verdict = verdict(Cut, Order, "a garment's pattern has its cuts on this layer");
pub(super) const PATTERN_MARKING: Verdict = verdict(Mark, Order, "a garment's pattern has no cuts on this layer");

pub(super) const NAMED_CUT: Verdict = verdict(Cut, Name, "their layer is named for cuts");
pub(super) const NAMED_MARKING: Verdict = verdict(Mark, Name, "their layer is named for work that is not cut through");
pub(super) const NAMED_AID: Verdict = verdict(Ignore, Name, "their layer is named for aids to drawing");
pub(super) const PALETTE_CUT: Verdict = verdict(Cut, Name, "the file's maker cuts this colour");
pub(super) const PALETTE_MARKING: Verdict = verdict(Mark, Name, "the file's maker does not cut this colour");
pub(super) const NO_CURVES: Verdict = verdict(Mark, Name, "only curves are cut");
pub(super) const CHAIN: Verdict = verdict(Mark, Name, "chain lines show centres and bends");
pub(super) const DASHED: Verdict = verdict(Mark, Name, "dashed lines show folds and hidden edges");

pub(super) const OUTLINES: Verdict = verdict(Cut, Shapes, "they are the outlines of parts");
pub(super) const WHITE_HOLES: Verdict = verdict(Cut, Shapes, "white shows the holes of a filled part");
pub(super) const IN_CONTOURS: Verdict = verdict(Cut, Shapes, "they close contours together with another pen");
pub(super) const OPEN_LINES: Verdict = verdict(Mark, Shapes, "none of them closes");
pub(super) const TINTS: Verdict = verdict(Mark, Shapes, "they only fill what lines enclose");
pub(super) const SHEETS: Verdict = verdict(Ignore, Shapes, "they show a sheet or a page around the parts");
pub(super) const ANCHOR: Verdict = verdict(Ignore, Name, "a red triangle is the anchor of a Shaper Origin file");

pub(super) const NOTHING_ELSE: Verdict = verdict(Cut, Guess, "nothing else closes");
pub(super) const CLOSED_DASHES: Verdict = verdict(Mark, Guess, DASHED.reason);
pub(super) const LINES_AS_RINGS: Verdict =
    verdict(Cut, Guess, "each is a filled ring as thin as a line, and is cut along its middle");
pub(super) const SECOND_PEN_HOLES: Verdict = verdict(Cut, Guess, "they lie on the parts of another pen, as holes do");
pub(super) const SECOND_PEN_ART: Verdict =
    verdict(Mark, Guess, "they lie on the parts of another pen, and do not look like holes");
pub(super) const SECOND_OPERATION: Verdict =
    verdict(Mark, Guess, "they lie on parts whose holes are cut in another colour");
pub(super) const ON_THINNER_LINES: Verdict = verdict(Mark, Guess, "they lie on parts that are drawn as thin lines");
pub(super) const FILLED_PARTS: Verdict =
    verdict(Cut, Guess, "they lie beside the parts that are drawn as lines, and are as large");
pub(super) const LETTERING: Verdict =
    verdict(Ignore, Guess, "they lie beside the parts that are drawn as lines, and are as small as letters");
