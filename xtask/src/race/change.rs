//! What a race tries.

use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

/// Settings like `guided.CUT=0.002`, and perhaps another build of the search, written `build=PATH`.
#[derive(Debug, Clone, Default)]
pub struct Change {
    pub build: Option<PathBuf>,
    pub settings: Vec<(String, String)>,
}

impl Change {
    /// This change and `later`, which wins where both set the same thing.
    pub fn and(mut self, later: &Self) -> Self {
        self.settings.retain(|(name, _)| later.settings.iter().all(|(other, _)| other != name));
        self.settings.extend(later.settings.iter().cloned());
        self.build = later.build.clone().or(self.build);
        self
    }

    /// Something that both set.
    pub fn clash(&self, other: &Self) -> Option<&str> {
        let mut names = self.settings.iter().map(|(name, _)| name.as_str());
        let setting = names.find(|name| other.settings.iter().any(|(theirs, _)| theirs == name));
        setting.or((self.build.is_some() && other.build.is_some()).then_some("build"))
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
        f.write_str(&build.chain(self.arguments()).collect::<Vec<_>>().join(","))
    }
}
