use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus;

/// The generator of every strategy. Its sequence is the same on every platform and in every release of `rand`.
pub(crate) type Random = Xoshiro256PlusPlus;

/// Drops random `choices` until no more than `most` are left.
pub(crate) fn thin_out<T>(choices: &mut Vec<T>, most: usize, random: &mut Random) {
    while choices.len() > most {
        choices.swap_remove(random.random_range(0..choices.len()));
    }
}
