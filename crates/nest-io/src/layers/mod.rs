//! What the names of layers mean.

mod vocabulary;
mod words;

use self::vocabulary::*;
use self::words::{Words, words};

/// The layer of the stock's outline in the files that we write.
pub(crate) const SHEET: &str = "NEST_SHEET";
/// The layer of the parts' names in the files that we write.
pub(crate) const LABELS: &str = "NEST_LABELS";
/// With a number after it, a layer for markings that were drawn in the pen of a cut.
pub(crate) const MARKINGS: &str = "NEST_MARK";
/// The layer of flaws in the files that we write.
const FLAW: &str = "NEST_FLAW";
/// With a number after it, the layer of the other zones.
const QUALITY: &str = "NEST_QUALITY_";

/// What a layer's name says of its lines.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Meaning {
    Cut,
    Marking,
    /// Dimensions, guides and the like, which are only for the eye.
    Aid,
}

/// A name that says both "cut" and "engrave" says nothing.
pub(crate) fn meaning(layer: &str) -> Option<Meaning> {
    let words = words(layer);
    let has = |list: &Words| words.iter().any(|word| list.has(word));
    if NOT_CUT.has(&words.concat()) {
        return Some(Meaning::Aid);
    }
    if NOT_CUT_THROUGH.has(&words.concat()) {
        return Some(Meaning::Marking);
    }
    match (has(&CUT), has(&MARKING), has(&AID)) {
        (true, false, false) => Some(Meaning::Cut),
        (true, _, _) => None,
        (_, true, _) => Some(Meaning::Marking),
        (_, _, true) => Some(Meaning::Aid),
        _ => has(&CONTOUR).then_some(Meaning::Cut),
    }
}

/// "Sheet 1" is a sheet, but "sheet metal" is a material.
pub(crate) fn is_sheet(layer: &str) -> bool {
    STOCK.has_any_of(layer) && !NOT_STOCK.has_any_of(layer)
}

/// Whether it may hold the border of a page. It may also hold that of a sign.
pub(crate) fn is_border(layer: &str) -> bool {
    BORDER.has_any_of(layer)
}

/// Whether it is a name that a drawing program gives to a new layer, such as "Layer 2".
pub(crate) fn is_unnamed(layer: &str) -> bool {
    matches!(&words(layer)[..], [word] if LAYER.has(word))
}

/// Whether we wrote the layer to show the stock.
pub(crate) fn is_our_stock(layer: &str) -> bool {
    layer == SHEET || layer == FLAW || layer.starts_with(QUALITY)
}

/// Whether a contour inside a stock is an edge of it, from which the margin is kept, rather than a flaw.
pub(crate) fn is_stock_edge(layer: &str) -> bool {
    layer == SHEET || HOLE.has_any_of(layer)
}

pub(crate) fn of_zone(quality: u32) -> String {
    if quality == 0 { FLAW.into() } else { format!("{QUALITY}{quality}") }
}

/// The quality that a layer of a stock's drawing gives to its contours.
pub(crate) fn zone_quality(layer: &str) -> Option<u32> {
    let number = || layer.rsplit(|it: char| !it.is_ascii_digit()).next()?.parse().ok();
    if DEFECT.has_any_of(layer) { Some(0) } else { number().filter(|_| GRADE.has_any_of(layer)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_understood_in_any_spelling() {
        let expect = |names: &str, expected| names.split(',').for_each(|it| assert_eq!(meaning(it), expected, "{it}"));
        expect(
            "Text,Labels,V-Carve,Pocket 6mm,EngraveLogo,engrave outline,kiss cut,4_9MMDEEP_INSIDE",
            Some(Meaning::Marking),
        );
        expect("Biegelinien,Beschriftung,Grabado,Гравировка,雕刻层,彫刻", Some(Meaning::Marking));
        expect("Construction,DONOTCUT,no cut,Bemaßung,DIM,Design Template", Some(Meaning::Aid));
        expect("CUT2,Edge.Cuts,CUTTHROUGH_INSIDE,Outside,Découpe,切割", Some(Meaning::Cut));
        expect("0,Layer 1,textile,folder,market,cute,cut and engrave", None);
    }
}
