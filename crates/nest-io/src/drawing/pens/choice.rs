//! The words by which `--cut`, `--engrave` and `--ignore` choose pens.

use super::key::{PenKey, PenKind};
use crate::colour;

/// Finding the shortest choice of each pen compares all pairs, and nobody reads a longer list.
const MOST_COMPARED: usize = 200;

/// A layer, a colour or a kind of pen, or several of these with `+` between them.
pub(super) struct Choice(Vec<Term>);

struct Term {
    word: String,
    colour: Option<[u8; 3]>,
    /// A layer that is called "text" or "lines" keeps its name to itself.
    may_be_a_kind: bool,
}

impl Choice {
    pub fn new<'a>(text: &str, pens: impl Iterator<Item = &'a PenKey> + Clone) -> Self {
        let text = text.to_lowercase();
        let is_layer = |word: &str| pens.clone().any(|pen| layer_name(pen) == word);
        let words: Vec<&str> = if is_layer(&text) { vec![&text] } else { text.rsplitn(3, '+').collect() };
        let terms = words.into_iter().map(|word| Term {
            word: word.into(),
            colour: colour::parse(word).map(colour::rgb),
            may_be_a_kind: word == PenKind::Fill.word() || !is_layer(word),
        });
        Self(terms.collect())
    }

    pub fn matches(&self, pen: &PenKey) -> bool {
        self.0.iter().all(|term| {
            let is_colour = term.colour == Some(pen.colour) || term.word == colour::name(pen.colour);
            is_colour || term.is_kind_of(pen) || term.word == layer_name(pen)
        })
    }

    pub fn names_the_kind_of(&self, pen: &PenKey) -> bool {
        self.0.iter().any(|term| term.is_kind_of(pen))
    }
}

impl Term {
    fn is_kind_of(&self, pen: &PenKey) -> bool {
        let was_a_fill = pen.kind == PenKind::Outlined && self.word == PenKind::Fill.word();
        self.may_be_a_kind && (self.word == pen.kind.word() || was_a_fill)
    }
}

/// DXF's layer 0 has no name in a pen.
fn layer_name(pen: &PenKey) -> String {
    if pen.layer.is_empty() { "0".into() } else { pen.layer.to_lowercase() }
}

/// The shortest choice that matches `pen` and no other of `all`.
pub(super) fn choice_of(pen: &PenKey, all: &[&PenKey]) -> String {
    let layer = if pen.layer.is_empty() { "0" } else { &pen.layer };
    let colour = colour::name(pen.colour);
    let kind = pen.kind.word();
    let whole = format!("{layer}+{}+{kind}", pen.hex());
    if all.len() > MOST_COMPARED {
        return whole;
    }
    let mut candidates = vec![colour.clone(), kind.into(), format!("{colour}+{kind}")];
    if !pen.layer.is_empty() {
        candidates.insert(0, layer.into());
    }
    candidates.extend([format!("{layer}+{colour}"), format!("{layer}+{kind}"), format!("{layer}+{colour}+{kind}")]);
    let is_exact = |text: &String| {
        let choice = Choice::new(text, all.iter().copied());
        all.iter().all(|&other| choice.matches(other) == (other == pen))
    };
    candidates.into_iter().find(is_exact).unwrap_or(whole)
}

/// A flag and its value as a shell takes them.
pub(super) fn flag(name: &str, choice: &str) -> String {
    let is_plain = choice.chars().all(|it| it.is_alphanumeric() || "+_.".contains(it));
    if is_plain { format!("--{name} {choice}") } else { format!("--{name}='{}'", choice.replace('\'', "'\\''")) }
}
