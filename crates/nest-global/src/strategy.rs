use std::fmt;
use std::str::FromStr;

use crate::search::run::Run;

/// A way to search.
#[derive(Clone, Copy)]
pub struct Strategy {
    name: &'static str,
    search: fn(&Run<'_>),
}

impl Strategy {
    /// The default: guided search with SQP compaction.
    pub const AUTO: Self = Self { name: "auto", search: crate::auto::search };
    /// [`Strategy::AUTO`] without its compaction, to measure what that adds.
    pub const AUTO_NO_SQP: Self = Self { name: "auto-no-sqp", search: crate::auto::search_without_compaction };

    /// Yu's (2009) SQP with the swap strategy. A step is one run of the solver.
    pub const SQP_SWAP: Self = Self { name: "sqp-swap", search: crate::papers::sqp::swap };

    /// Yu's (2009) SQP with the insert strategy. A step is one run of the solver.
    pub const SQP_INSERT: Self = Self { name: "sqp-insert", search: crate::papers::sqp::insert };

    /// The guided local search of Egeblad, Nielsen and Odgaard (2007), on the area of overlap.
    pub const GLS: Self = Self { name: "gls", search: crate::papers::gls::search };

    /// Sequential value correction (Verkhoturov and Sergeyeva 2000), in the form that suits the job's size.
    /// A step is one part of one layout, as in all that follow.
    pub const SVC: Self = Self { name: "svc", search: crate::papers::svc::search };
    /// [`Strategy::SVC`] on exact hodographs.
    pub const SVC_EXACT: Self = Self { name: "svc-exact", search: crate::papers::svc::search_exact };
    /// [`Strategy::SVC`] on chain-coded contours.
    pub const SVC_CHAIN: Self = Self { name: "svc-chain", search: crate::papers::svc::search_chain_coded };
    /// The first baseline of [`Strategy::SVC`]: random priority lists.
    pub const SVC_RANDOM: Self = Self { name: "svc-rs", search: crate::papers::svc::search_random_lists };
    /// The second baseline of [`Strategy::SVC`]: priority lists in the order of specific value.
    pub const SVC_FIXED: Self = Self { name: "svc-fpl", search: crate::papers::svc::search_fixed_lists };

    /// The genetic search with an ART1 network of Poshyanonda and Dagli (2004).
    pub const NEURO: Self = Self { name: "neuro", search: crate::papers::neuro::search };
    /// [`Strategy::NEURO`] without its network.
    pub const NEURO_SLIDING: Self =
        Self { name: "neuro-sliding", search: crate::papers::neuro::search_without_network };

    /// Every strategy.
    #[rustfmt::skip]
    pub const ALL: &[Self] = &[
        Self::AUTO,
        Self::AUTO_NO_SQP,
        Self::SQP_SWAP,
        Self::SQP_INSERT,
        Self::GLS,
        Self::SVC,
        Self::SVC_EXACT,
        Self::SVC_CHAIN,
        Self::SVC_RANDOM,
        Self::SVC_FIXED,
        Self::NEURO,
        Self::NEURO_SLIDING,
    ];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        self.name
    }

    pub(crate) fn search(self, run: &Run<'_>) {
        (self.search)(run);
    }
}

impl Default for Strategy {
    fn default() -> Self {
        Self::AUTO
    }
}

impl PartialEq for Strategy {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Strategy {}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

impl fmt::Debug for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

/// A name that no [`Strategy`] has.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("there is no strategy \"{0}\"; choose from {all:?}", all = Strategy::ALL)]
pub struct UnknownStrategy(String);

impl FromStr for Strategy {
    type Err = UnknownStrategy;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Self::ALL.iter().copied().find(|strategy| strategy.name == name).ok_or_else(|| UnknownStrategy(name.into()))
    }
}
