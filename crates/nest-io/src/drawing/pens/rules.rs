//! The verdicts that need no look at the shapes: by flags, then by names, then by the kind of pen.

use std::collections::HashMap;

use super::choice::Choice;
use super::key::{PenKey, PenKind};
use super::verdict::*;
use crate::layers::{self, Meaning};
use crate::project::PenChoice;
use crate::settings::Settings;

/// The colours that one program or service cuts. It engraves the others.
#[derive(Clone, Copy)]
pub(crate) struct Palette(pub &'static [[u8; 3]]);

pub(super) struct Rules {
    chosen: Vec<PenChoice>,
    ignore: Vec<Choice>,
    engrave: Vec<Choice>,
    /// Each choice of `--cut`, with the first kind of pen that it matches.
    cut: Vec<(Choice, Option<PenKind>)>,
    palette: Option<Palette>,
    is_pattern: bool,
    /// What each layer's name means, and how many pens on it draw solid lines or fills.
    layers: HashMap<String, (Option<Meaning>, usize)>,
}

impl Rules {
    pub fn new(pens: &[&PenKey], settings: &Settings, palette: Option<Palette>, is_pattern: bool) -> Self {
        let choices = |texts: &[String]| -> Vec<Choice> {
            texts.iter().map(|text| Choice::new(text, pens.iter().copied())).collect()
        };
        let cut = choices(&settings.cut).into_iter().map(|choice| {
            let first_kind = pens.iter().filter(|pen| choice.matches(pen)).map(|pen| pen.kind).min();
            (choice, first_kind)
        });
        let mut layers = HashMap::new();
        for pen in pens {
            let (_, count) = layers.entry(pen.layer.clone()).or_insert_with(|| (layers::meaning(&pen.layer), 0));
            *count += usize::from(pen.kind <= PenKind::Fill);
        }
        Self {
            chosen: settings.pens.clone(),
            ignore: choices(&settings.ignore),
            engrave: choices(&settings.engrave),
            cut: cut.collect(),
            palette,
            is_pattern,
            layers,
        }
    }

    pub fn verdict(&self, pen: &PenKey) -> Option<Verdict> {
        self.by_choice(pen).or_else(|| self.by_flags(pen)).or_else(|| self.by_the_file(pen))
    }

    fn by_choice(&self, pen: &PenKey) -> Option<Verdict> {
        let is_about_it = |choice: &&PenChoice| {
            choice.layer == pen.layer && choice.kind == pen.kind.word() && choice.colour == pen.hex()
        };
        let treatment = Treatment::from(self.chosen.iter().find(is_about_it)?.treatment);
        Some(if treatment == Treatment::Cut && !pen.kind.can_cut() { NO_CURVES } else { chosen(treatment) })
    }

    fn by_flags(&self, pen: &PenKey) -> Option<Verdict> {
        // To cut a layer is not to cut the bends and the engraving that share it with the outlines.
        let is_asked_to_cut = |(choice, first_kind): &(Choice, Option<PenKind>)| {
            let is_meant = Some(pen.kind) == *first_kind || choice.names_the_kind_of(pen);
            choice.matches(pen) && is_meant && pen.kind.can_cut()
        };
        if self.ignore.iter().any(|choice| choice.matches(pen)) {
            Some(ASKED_TO_IGNORE)
        } else if self.engrave.iter().any(|choice| choice.matches(pen)) {
            Some(ASKED_TO_MARK)
        } else if self.cut.iter().any(is_asked_to_cut) {
            Some(ASKED_TO_CUT)
        } else {
            (!self.cut.is_empty()).then_some(NOT_ASKED_TO_CUT)
        }
    }

    fn by_the_file(&self, pen: &PenKey) -> Option<Verdict> {
        let (meaning, pens_on_the_layer) = self.layers[&pen.layer];
        let is_palette_cut = self.palette.map(|Palette(cuts)| cuts.contains(&pen.colour) && pen.kind < PenKind::Fill);
        Some(match (pen.stated, meaning, pen.kind) {
            (Some(Treatment::Cut), ..) if self.is_pattern => PATTERN_CUT,
            _ if self.is_pattern => PATTERN_MARKING,
            (Some(Treatment::Cut), ..) => OUR_CUT,
            (Some(_), ..) => OUR_MARKING,
            (_, Some(Meaning::Aid), _) => NAMED_AID,
            (_, Some(Meaning::Marking), _) => NAMED_MARKING,
            (_, _, kind) if !kind.can_cut() => NO_CURVES,
            (_, _, PenKind::Chain) => CHAIN,
            (_, _, PenKind::Dashed) => DASHED,
            // "Laser cut" over several colours names the file, and no operation.
            (_, Some(Meaning::Cut), _) if pens_on_the_layer == 1 => NAMED_CUT,
            _ if is_palette_cut? => PALETTE_CUT,
            _ => PALETTE_MARKING,
        })
    }
}
