//! Shares the large parts out among the sheets before the small ones come in. The small ones mostly go into gaps that
//! are there anyway, and a search that must carry them along is slow to move the large ones.

use super::bodies::catalog::{Catalog, spell_out};
use super::improve::improve;
use super::nest::Nest;
use super::patterns::pool::Pool;
use super::stage::Stage;
use super::start::construct::{Recipe, construct};
use super::tuning;
use super::workshop::Workshop;

/// Whether `nest` has several sheets, and many parts that are small.
pub(crate) fn suits(nest: &Nest, catalog: &Catalog<'_>) -> bool {
    let placed = nest.placed(catalog);
    let small: usize = smallest(&placed, tuning::SMALL_SHARES[0], catalog).iter().sum();
    let is_many = small as f64 >= tuning::MANY_SMALL * placed.iter().sum::<usize>() as f64;
    is_many && nest.sheet_count() > 1 && nest.unplaced.is_empty() && catalog.box_fullness < tuning::ALL_BOXES
}

pub(crate) fn settle(nest: &mut Nest, shops: &mut [Workshop<'_>], stage: &Stage<'_>) {
    let catalog = shops[0].catalog;
    if !suits(nest, catalog) {
        return;
    }
    for share in tuning::SMALL_SHARES {
        let small = smallest(&nest.placed(catalog), share, catalog);
        let mut trial = nest.clone();
        trial.sheets.iter_mut().for_each(|sheet| *sheet = sheet.without(small.clone()));
        improve(&mut trial, shops, &stage.part(1.0 / tuning::SMALL_SHARES.len() as f64), &mut Pool::default(), None);
        trial.unplaced = spell_out(small);
        construct(&mut trial, Recipe::default(), &mut shops[0], &|| stage.is_run_over());
        trial.tidy(catalog);
        if trial.promise(catalog).beats(&nest.promise(catalog)) {
            *nest = trial;
        }
    }
}

/// The `counts` of the smallest kinds that make up at most `share` of the area, and zero for the others.
fn smallest(counts: &[usize], share: f64, catalog: &Catalog<'_>) -> Vec<usize> {
    let area = |kind: usize| catalog.kinds[kind].area * counts[kind] as f64;
    let mut kinds: Vec<usize> = (0..counts.len()).collect();
    kinds.sort_by(|&a, &b| catalog.bulk(a).total_cmp(&catalog.bulk(b)));
    let (mut left, mut small) = (share * kinds.iter().map(|&kind| area(kind)).sum::<f64>(), vec![0; counts.len()]);
    for kind in kinds {
        left -= area(kind);
        if left >= 0.0 {
            small[kind] = counts[kind];
        }
    }
    small
}
