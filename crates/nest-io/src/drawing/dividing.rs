//! Lines in the pen of a cut that would divide a part: the shared edges of its pieces, or folds.

use super::pens::{Basis, Pens};
use super::{Drawing, Figure};
use crate::colour;

/// Whether such a line is cut. Warns unless the file settles it.
///
/// A file that is made for a machine has no folds in the pen of its cuts. A DXF in plain black may be a drawing for
/// people to read, and a fold that is cut cannot be undone.
pub(super) fn is_cut(line: &Figure, pens: &Pens, drawing: &mut Drawing) -> bool {
    if pens.marks_slits || pens.basis(line) >= Basis::Name {
        return !pens.marks_slits;
    }
    let is_cut = drawing.is_svg || colour::rgb(line.pen.colour) != [0; 3];
    let outcome = match is_cut {
        true => "are cut, and its pieces are nested together; if they are folds, use --engrave slits".into(),
        false => format!("are taken for folds, and marked; {}", pens.advice_on(line)),
    };
    drawing.note_at(line.start(), format!("lines{} that divide a part {outcome}", drawing.on_layer(line)));
    is_cut
}
