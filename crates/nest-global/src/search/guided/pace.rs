use super::tuning;

/// How boldly and how patiently a [`Descent`](super::Descent) searches.
#[derive(Debug, Clone, Copy)]
pub struct Pace {
    /// The share of the length that is cut off once cuts are no longer easy.
    pub cut: f64,
    /// Sweeps without gain that end an attempt.
    pub patience: u32,
    /// This share of them ends one that is too far off to be kept as a failure.
    pub hopeless_after: f64,
    /// After this share of the budget, attempts start from the best state again, with ever smaller cuts.
    pub late: f64,
    /// How fast weights grow at the start of the budget and at its end, as multiples of the usual rate.
    pub heat: [f64; 2],
    /// A shorter state only ends the search at the present length if it leaves less than this share of the cut.
    pub near_enough: f64,
    /// A failed attempt at a length that is one cut longer counts as if it had this many times its overlap.
    pub handicap_of_a_cut: f64,
    /// The same for each failure that has come after it.
    pub handicap_of_age: f64,
    /// How likely it is that a state is disturbed twice.
    pub second_kick: f64,
}

impl Pace {
    pub(super) fn heat_at(&self, spent: f64) -> f32 {
        let [first, last] = self.heat;
        (first * (last / first).powf(spent)) as f32
    }
}

impl Default for Pace {
    /// For a short search, which takes every gain at once and forgets the failures before it.
    fn default() -> Self {
        Self {
            cut: tuning::CUT.get(),
            patience: tuning::PATIENCE.get(),
            hopeless_after: 1.0,
            late: tuning::LATE.get(),
            heat: [1.0; 2],
            near_enough: 1.0,
            handicap_of_a_cut: f64::MAX,
            handicap_of_age: 1.0,
            second_kick: 0.0,
        }
    }
}
