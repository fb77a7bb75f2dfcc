//! The part that each contour would lie on, before it is known which contours are cut.

use crate::drawing::nesting::Nesting;

/// A fill around a line that encloses more than this share of it is engraving that bleeds over the cut.
const LARGEST_HOLE_IN_A_FILL: f64 = 0.6;
/// A contour with more than this share of its length in another may lie on it.
const MOSTLY: f64 = 0.5;

/// For each contour the outermost one that it is in, sheets apart. That may be itself.
pub(super) fn hosts(nesting: &Nesting, is_frame: &[bool]) -> Vec<usize> {
    let bleeds = bleeds(nesting);
    let mut hosts: Vec<usize> = Vec::new();
    for (number, nested) in nesting.all.iter().enumerate() {
        // Of two lines that cross, one is the other's guest only if it is much smaller.
        let may_be_host = |other: usize| {
            let other = &nesting.all[other].contour;
            other.figure.kind < nested.contour.figure.kind || 2.0 * nested.contour.area < other.area
        };
        let crossed = nested.crossed.iter().filter(|it| it.share > MOSTLY && may_be_host(it.contour));
        let mut around = nested.double_of.into_iter().chain(nested.parent).chain(crossed.map(|it| it.contour));
        let host = around.find(|&other| !is_frame[other]).map(|other| hosts[other]);
        hosts.push(host.or(bleeds[number]).unwrap_or(number));
    }
    hosts
}

/// For each contour, a slightly smaller one of an earlier kind that it covers.
fn bleeds(nesting: &Nesting) -> Vec<Option<usize>> {
    let mut bleeds = vec![None; nesting.all.len()];
    for (number, line) in nesting.all.iter().enumerate() {
        for larger in line.parent.into_iter().chain(line.crossed.iter().map(|it| it.contour)) {
            let fill = &nesting.all[larger].contour;
            if line.contour.figure.kind < fill.figure.kind && line.contour.area > LARGEST_HOLE_IN_A_FILL * fill.area {
                bleeds[larger].get_or_insert(number);
            }
        }
    }
    bleeds
}
