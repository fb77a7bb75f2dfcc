//! Fills one new sheet after another, and repeats each as often as the order allows.

use std::cmp::Reverse;

use super::Random;
use super::catalog::Catalog;
use super::clock::Clock;
use super::draft::Draft;
use super::refill::{Batch, Refiller};
use super::sheet::Sheet;
use crate::Axis;

/// Puts the absent blanks on the spare sheets, the high priorities and the large ones first.
pub(super) fn complete(catalog: &Catalog<'_>, draft: &mut Draft, clock: &Clock<'_>, random: &mut Random) {
    let rank = |batch: &Batch| (Reverse(catalog.order.items[batch.item].priority), -catalog.areas[batch.item]);
    draft.absent.sort_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(std::cmp::Ordering::Equal));
    let mut spare = draft.spare_sheets(catalog);
    let mut refiller = Refiller::new(catalog);
    while !draft.absent.is_empty() {
        let on_hand = (0..spare.len()).filter(|&supply| spare[supply] > 0);
        let mut best: Option<(Sheet, Vec<Batch>)> = None;
        for (supply, first) in on_hand.flat_map(|supply| Axis::BOTH.map(|first| (supply, first))) {
            let mut sheets = [Sheet::empty(catalog, supply, first)];
            let mut left = draft.absent.clone();
            refiller.refill(&mut sheets, &mut left, random);
            let [sheet] = sheets;
            let merit = |sheet: &Sheet| (-catalog.cost(sheet.supply) / sheet.plan.value, sheet.plan.value);
            if !sheet.plan.is_empty() && best.as_ref().is_none_or(|(best, _)| merit(&sheet) > merit(best)) {
                best = Some((sheet, left));
            }
            if best.is_some() && clock.is_past(1.0) {
                break;
            }
        }
        let Some((sheet, left)) = best else { return };
        let each = taken(&draft.absent, &left);
        let possible = draft.absent.iter().zip(&each).filter_map(|(batch, &each)| batch.count.checked_div(each));
        let times = possible.fold(spare[sheet.supply], u32::min);
        for (batch, each) in draft.absent.iter_mut().zip(each) {
            batch.count -= times * each;
        }
        draft.absent.retain(|batch| batch.count > 0);
        spare[sheet.supply] -= times;
        draft.sheets.extend(std::iter::repeat_n(sheet, times as usize));
    }
}

/// How many of each of the batches `before` a refill are not `left` after it. They are in the same order.
fn taken(before: &[Batch], left: &[Batch]) -> Vec<u32> {
    let mut left = left.iter().peekable();
    let count_left = |batch: &Batch| batch.count - left.next_if(|it| it.item == batch.item).map_or(0, |it| it.count);
    before.iter().map(count_left).collect()
}
