//! Makes a valid nest better, whatever its stock.

use super::length::shorten;
use super::nest::Nest;
use super::reporter::Reporter;
use super::sheets::fill;
use super::sheets::restock;
use super::stage::Stage;
use super::tuning;
use super::workshop::Workshop;

/// Fills the earlier sheets, tries cheaper stock, and then shortens the last sheet.
/// Returns whether nothing is left to gain.
pub(crate) fn improve(nest: &mut Nest, shops: &mut [Workshop<'_>], stage: &Stage<'_>, reporter: &Reporter<'_>) -> bool {
    // A last sheet that cannot get shorter leaves time over, in which the others may yet take its parts.
    loop {
        let is_best = one_pass(nest, shops, &stage.part(1.0), reporter);
        if is_best || stage.is_repeatable() || stage.spent(0) >= 1.0 {
            return is_best;
        }
    }
}

fn one_pass(nest: &mut Nest, shops: &mut [Workshop<'_>], stage: &Stage<'_>, reporter: &Reporter<'_>) -> bool {
    let shortening = (0.8 / nest.sheets.len() as f64).clamp(0.08, 0.4);
    let filling = stage.part(1.0 - shortening);
    let mut left = 1.0;
    if shops[0].catalog.supplies.len() > 1 {
        left = (1.0 - tuning::RESTOCK_SHARE) / 2.0;
        fill::fill(nest, shops, &filling.part(left), reporter);
        restock::restock(nest, shops, &filling.part(tuning::RESTOCK_SHARE), reporter);
    }
    let mut is_best = fill::fill(nest, shops, &filling.rest(left), reporter);
    if let Some(last) = nest.sheets.len().checked_sub(1) {
        let (mut scene, stage) =
            (nest.sheets[last].scene.clone(), stage.rest(if last == 0 { 1.0 } else { shortening }));
        is_best &= shorten::shorten(&mut scene, shops, &stage, &|scene| reporter.progress(nest, Some(scene)));
        nest.sheets[last].scene = scene;
    }
    reporter.result(nest);
    is_best
}
