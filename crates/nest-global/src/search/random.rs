use rand_xoshiro::Xoshiro256PlusPlus;

/// The generator of every strategy. Its sequence is the same on every platform and in every release of `rand`.
pub(crate) type Random = Xoshiro256PlusPlus;
