/// Puts the items of the highest `merit` first. It is asked once for each, in order, so it may draw random numbers.
pub(crate) fn sort_by_merit<T: Copy>(items: &mut [T], merit: impl FnMut(&T) -> f64) {
    let mut ranked: Vec<(f64, T)> = items.iter().map(merit).zip(items.iter().copied()).collect();
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    for (slot, (_, item)) in items.iter_mut().zip(ranked) {
        *slot = item;
    }
}
