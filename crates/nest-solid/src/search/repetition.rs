//! A large order of few kinds: one build is filled as well as can be, and repeated.
//!
//! Searching all builds at once would share out the budget among builds that could be the same.

use super::catalog::{Catalog, Item};
use super::descent::Search;
use super::first_fit::{first_fit, overfill};
use super::packing::{Body, Packing};
use super::tuning;

/// Sets repeated builds aside in the record, if that beats `first`. Returns the builds that are left to search.
pub fn set_aside(search: &mut Search<'_>, first: Packing) -> Packing {
    let catalog = search.shapes.catalog;
    let hurry = search.request.budget.alarm(1.0);
    let mut left: Vec<usize> = catalog.items.iter().map(|item| item.quantity as usize).collect();
    let mut repeated: Vec<Vec<Body>> = Vec::new();
    let mut rest = first.clone();
    for _ in 0..tuning::PATTERNS {
        let Some(pattern) = pattern(search, &left, rest.last + 1) else { break };
        repeated.extend(std::iter::repeat_n(pattern.bodies.clone(), use_up(catalog, &pattern, &mut left)));
        let copies = catalog.items.iter().zip(&left).flat_map(|(item, &count)| std::iter::repeat_n(item, count));
        rest = first_fit(search.shapes, copies, &mut search.random, &hurry);
    }
    // A few stay in the search, since they may take in what is left over.
    let open = repeated.split_off(repeated.len().saturating_sub(tuning::REOPENED_BUILDS));
    let rest = rest.after(&open);
    if catalog.below(repeated.len()) + rest.length(catalog) >= first.length(catalog) {
        return first;
    }
    search.record.set_aside(repeated);
    // A fault is logged, and the record keeps an earlier layout.
    let _ = search.record.submit(&rest);
    rest
}

/// One full build, from the `left` copies of each item, which first fit puts into so many `builds`.
fn pattern(search: &mut Search<'_>, left: &[usize], builds: usize) -> Option<Packing> {
    let catalog = search.shapes.catalog;
    if builds < tuning::FEWEST_TO_REPEAT {
        return None;
    }
    let queue = in_proportion(catalog, left, builds / 2);
    let volume: f64 = catalog.items.iter().zip(left).map(|(item, &count)| count as f64 * item.mesh.volume()).sum();
    let mut filled = 0.0;
    let mut gain = queue.iter().position(|item| {
        filled += item.mesh.volume();
        filled > volume / builds as f64
    })?;
    let hurry = search.request.budget.alarm(1.0);
    let mut pattern = Packing::tight(Vec::new());
    let mut most_gain = usize::MAX;
    while gain > 0 && !search.is_spent() {
        let Some(copies) = queue[pattern.bodies.len()..].get(..gain) else { break };
        let overfilled = overfill(search.shapes, &pattern, copies.to_vec(), &mut search.random, &hurry);
        let lowered = search.descend(overfilled, catalog.ceiling, tuning::GAIN_SHARE);
        if lowered.fits(catalog) {
            pattern = lowered;
            gain = (pattern.bodies.len() / tuning::COPIES_PER_GAIN).clamp(1, most_gain);
        } else {
            most_gain = gain / tuning::BACK_OFF;
            gain = most_gain;
        }
    }
    (!pattern.bodies.is_empty()).then_some(pattern)
}

/// The copies of the items that have at least `fewest` left, mixed so that each start of the list is like the whole.
fn in_proportion<'a>(catalog: &'a Catalog<'a>, left: &[usize], fewest: usize) -> Vec<&'a Item<'a>> {
    let mut queue = Vec::new();
    for (item, &count) in catalog.items.iter().zip(left).filter(|&(_, &count)| count >= fewest) {
        queue.extend((0..count).map(|copy| ((copy as f64 + 0.5) / count as f64, item)));
    }
    queue.sort_by(|a, b| a.0.total_cmp(&b.0));
    queue.into_iter().map(|(_, item)| item).collect()
}

/// Takes the copies of `pattern` from `left` as often as they are there, and returns how often that is.
fn use_up(catalog: &Catalog<'_>, pattern: &Packing, left: &mut [usize]) -> usize {
    let mut needed = vec![0; left.len()];
    for body in &pattern.bodies {
        needed[catalog.orientations[body.orientation].item] += 1;
    }
    let times = left.iter().zip(&needed).filter_map(|(left, &needed)| left.checked_div(needed)).min().unwrap_or(0);
    for (left, needed) in left.iter_mut().zip(needed) {
        *left -= times * needed;
    }
    times
}
