//! Names as words, and lists to look them up in.

use std::collections::HashSet;
use std::sync::OnceLock;

/// No more letters of a name than this are looked at.
const LONGEST_NAME: usize = 100;

/// The words of a name in lower case. "EngraveLogo2" has two.
pub(super) fn words(layer: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut is_after_lower_case = false;
    for character in layer.chars().take(LONGEST_NAME) {
        if is_after_lower_case && character.is_uppercase() {
            spaced.push(' ');
        }
        spaced.push(if character.is_alphabetic() { character } else { ' ' });
        is_after_lower_case = character.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

/// Words with spaces between them. A star stands for any letters, and a plural's "s" is forgiven.
pub(super) struct Words {
    list: &'static str,
    /// Those without a star, and those that end in one.
    sorted: OnceLock<(HashSet<&'static str>, Vec<&'static str>)>,
}

impl Words {
    pub const fn new(list: &'static str) -> Self {
        Self { list, sorted: OnceLock::new() }
    }

    pub fn has(&self, word: &str) -> bool {
        let (whole, stems) = self.sorted.get_or_init(|| {
            let entries = self.list.split_whitespace();
            (entries.clone().collect(), entries.filter_map(|entry| entry.strip_suffix('*')).collect())
        });
        let has_stem =
            |stem: &&str| stem.strip_prefix('*').map_or_else(|| word.starts_with(stem), |it| word.contains(it));
        whole.contains(word)
            || word.strip_suffix('s').is_some_and(|it| whole.contains(it))
            || stems.iter().any(has_stem)
    }

    pub fn has_any_of(&self, layer: &str) -> bool {
        words(layer).iter().any(|word| self.has(word))
    }
}
