//! Tells the user what each pen was taken for, and how to say otherwise.

use std::collections::btree_map::Entry;

use super::choice::{Choice, choice_of, flag};
use super::verdict::*;
use super::{PenKey, PenKind, Pens, SLITS};
use crate::drawing::Figure;
use crate::settings::Settings;

/// A message names no more pens than this. `nest inspect` lists them all.
const MOST_NAMED: usize = 8;
/// Spelling out the flags for a pen takes a look at all pens, so it is done for no more than this.
const MOST_ADVISED: usize = 20;

/// One pen of a drawing, and what it was taken for.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct PenReading {
    /// Its layer. May be empty.
    pub layer: String,
    /// Its colour, as `#rrggbb`.
    pub colour: String,
    /// What it draws: `lines`, `wide`, `outlined`, `painted`, `fills`, `dashes`, `chains`, `text`, `points` or `pictures`.
    pub kind: &'static str,
    /// All that in words, such as `blue dashed lines on layer "Folds"`.
    pub description: String,
    /// What chooses it alone, for [`Reader::cut`](crate::Reader::cut) and its like.
    pub choice: String,
    /// How many shapes are drawn with it.
    pub shapes: usize,
    /// What becomes of them.
    pub treatment: Treatment,
    /// Why, in words.
    pub reason: &'static str,
    /// Whether the file leaves it open, and it changes the parts.
    pub is_guess: bool,
    pub(in crate::drawing) key: PenKey,
}

impl PenReading {
    /// Whether it draws curves, which alone can be cut.
    pub fn can_cut(&self) -> bool {
        self.key.kind.can_cut()
    }
}

impl Pens {
    pub fn readings(&self) -> Vec<PenReading> {
        let keys: Vec<&PenKey> = self.entries.keys().collect();
        let readings = self.entries.iter().filter_map(|(key, entry)| {
            let Verdict { treatment, basis, reason } = entry.verdict?;
            Some(PenReading {
                layer: key.layer.clone(),
                colour: key.hex(),
                kind: key.kind.word(),
                description: key.to_string(),
                choice: choice_of(key, &keys),
                shapes: entry.shapes,
                treatment,
                reason,
                is_guess: basis == Basis::Guess,
                key: key.clone(),
            })
        });
        readings.collect()
    }

    /// A warning for each guess, and for each pen that is left out unasked.
    pub fn warnings(&self) -> Vec<String> {
        let verdicts = self.entries.iter().filter_map(|(key, entry)| Some((key, entry.shapes, entry.verdict?)));
        let is_notable =
            |it: Verdict| it.basis == Basis::Guess || (it.treatment == Treatment::Ignore && it.basis == Basis::Name);
        let notable: Vec<_> = verdicts.filter(|&(.., verdict)| is_notable(verdict)).collect();
        let warnings = notable.iter().take(MOST_NAMED).map(|&(key, shapes, verdict)| {
            let (outcome, advice) = match verdict.treatment {
                Treatment::Cut => ("cut", format!("if they are markings, use {}", flag("engrave", &self.choice(key)))),
                Treatment::Mark => ("taken for markings", self.advice_to_cut(key)),
                Treatment::Ignore => ("left out", self.advice_to_cut(key)),
            };
            format!("{key} ({shapes}) are {outcome}, since {}; {advice}", verdict.reason)
        });
        let more = notable.len().saturating_sub(MOST_NAMED);
        warnings.chain((more > 0).then(|| format!("{more} more pens are in doubt; nest inspect lists them"))).collect()
    }

    /// The flags that have `figure` cut.
    pub fn advice_on(&self, figure: &Figure) -> String {
        let mut known = self.advice.borrow_mut();
        let has_room = known.len() < MOST_ADVISED;
        match known.entry(PenKey::of(figure)) {
            Entry::Occupied(advice) => advice.get().clone(),
            Entry::Vacant(slot) if has_room => {
                let advice = self.advice_to_cut(slot.key());
                slot.insert(advice).clone()
            }
            Entry::Vacant(_) => "if they are cuts, name their pen with --cut".into(),
        }
    }

    fn advice_to_cut(&self, pen: &PenKey) -> String {
        if pen.kind >= PenKind::Text {
            return format!("{} keeps them", flag("engrave", &self.choice(pen)));
        }
        let cuts =
            self.entries.iter().filter(|(_, entry)| entry.verdict.is_some_and(|it| it.treatment == Treatment::Cut));
        let others: Vec<&PenKey> = cuts.map(|(key, _)| key).filter(|&key| key != pen).take(MOST_NAMED + 1).collect();
        if others.len() > MOST_NAMED {
            return format!(
                "if they are cuts, use {}, and --cut for each other pen that cuts",
                flag("cut", &self.choice(pen))
            );
        }
        let flags: Vec<String> = others.into_iter().chain([pen]).map(|key| flag("cut", &self.choice(key))).collect();
        format!("if they are cuts, use {}", flags.join(" "))
    }

    fn choice(&self, pen: &PenKey) -> String {
        choice_of(pen, &self.entries.keys().collect::<Vec<_>>())
    }
}

/// A warning for each choice of pens that matches none in any of the `drawings`.
pub(crate) fn unmatched_choices(drawings: &[&[PenReading]], settings: &Settings) -> Vec<String> {
    let flags = [("cut", &settings.cut), ("engrave", &settings.engrave), ("ignore", &settings.ignore)];
    let mut warnings = Vec::new();
    for (name, text) in flags.into_iter().flat_map(|(name, texts)| texts.iter().map(move |text| (name, text))) {
        let has_a_match = |pens: &&[PenReading]| {
            let mut keys = pens.iter().map(|pen| &pen.key);
            let choice = Choice::new(text, keys.clone());
            keys.any(|key| choice.matches(key))
        };
        if !drawings.iter().any(has_a_match) && (name, text.as_str()) != ("engrave", SLITS) {
            warnings.push(format!("{} matches no pen of the parts; {}", flag(name, text), listed(&drawings.concat())));
        }
    }
    warnings
}

pub(crate) fn listed(pens: &[PenReading]) -> String {
    let mut names: Vec<&str> = pens.iter().map(|pen| &*pen.description).collect();
    names.sort_unstable();
    names.dedup();
    match names.len() {
        0 => "there are no pens".into(),
        1..=MOST_NAMED => format!("the pens are {}", names.join(", ")),
        count => format!("the pens are {}, and {} more", names[..MOST_NAMED].join(", "), count - MOST_NAMED),
    }
}
