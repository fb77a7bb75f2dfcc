//! What a race tries.

use std::fmt;
use std::num::NonZero;
use std::path::PathBuf;
use std::str::FromStr;

/// Settings like `guided.CUT=0.002`, and perhaps `build=PATH` for another build of the search, or `threads=N`.
#[derive(Debug, Clone, Default)]
pub struct Change {
    pub build: Option<PathBuf>,
    pub threads: Option<NonZero<usize>>,
    pub settings: Vec<(String, String)>,
}

impl Change {
    /// This change and `later`, which wins where both set the same thing.
    pub fn and(mut self, later: &Self) -> Self {
        self.settings.retain(|(name, _)| later.settings.iter().all(|(other, _)| other != name));
        self.settings.extend(later.settings.iter().cloned());
        self.build = later.build.clone().or(self.build);
        self.threads = later.threads.or(self.threads);
        self
    }

    /// Something that both set.
    pub fn clash(&self, other: &Self) -> Option<&str> {
        let mut names = self.settings.iter().map(|(name, _)| name.as_str());
        let setting = names.find(|name| other.settings.iter().any(|(theirs, _)| theirs == name));
        let build = (self.build.is_some() && other.build.is_some()).then_some("build");
        let threads = self.threads.and(other.threads).map(|_| "threads");
        setting.or(build).or(threads)
    }

    pub fn arguments(&self) -> impl Iterator<Item = String> {
        self.settings.iter().map(|(name, value)| format!("{name}={value}"))
    }
}

impl FromStr for Change {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut change = Self::default();
        for setting in text.split(',') {
            match setting.split_once('=') {
                Some(("build", path)) => change.build = Some(path.into()),
                Some(("threads", count)) => {
                    change.threads = Some(count.parse().map_err(|error| format!("threads: {error}"))?)
                }
                Some((name, value)) => change.settings.push((name.into(), value.into())),
                None => return Err(format!("\"{setting}\" is not NAME=VALUE")),
            }
        }
        Ok(change)
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let build = self.build.iter().map(|path| format!("build={}", path.display()));
        let threads = self.threads.map(|count| format!("threads={count}"));
        f.write_str(&build.chain(threads).chain(self.arguments()).collect::<Vec<_>>().join(","))
    }
}
