use super::tuning;

/// How a sheet's exchanges have gone.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Ambition {
    /// The gain to aim for, as a share of the area of the sheet's parts.
    pub gain: f64,
    failures: u32,
}

impl Default for Ambition {
    fn default() -> Self {
        Self { gain: 0.05, failures: 0 }
    }
}

impl Ambition {
    /// The sweeps without gain after which a trade is given up.
    pub fn patience(self) -> u32 {
        (tuning::TRADE_PATIENCE * (1.0 + f64::from(self.failures) / tuning::FAILURES_TO_DOUBLE).min(20.0)) as u32
    }

    pub fn after(self, succeeded: bool) -> Self {
        if succeeded {
            Self { gain: (self.gain * tuning::AMBITION_RISE).min(0.5), failures: self.failures / 2 }
        } else {
            Self { gain: (self.gain * tuning::AMBITION_FALL).max(tuning::LEAST_AMBITION), failures: self.failures + 1 }
        }
    }
}
