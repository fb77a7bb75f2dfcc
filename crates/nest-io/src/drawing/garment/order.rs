//! Which blocks are cut, and how often.

use std::collections::BTreeSet;

use super::catalogue::{Catalogue, Piece};
use super::quantity::Quantity;
use super::{Block, GarmentStyle, StylePiece, in_block, piece_place};
use crate::drawing::Drawing;
use crate::error::{Error, Result};

/// Stands for every piece.
const ANY_PIECE: &str = "*";
/// A message names no more pieces or sizes than this.
const MOST_NAMED: usize = 20;

/// What a user orders of a pattern.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Choices {
    /// How many garments of each size. Without any, it is one of the sample size.
    pub sizes: Vec<(String, u32)>,
    /// The quantities of pieces, in place of the file's.
    pub pieces: Vec<(String, String)>,
    /// Whether a bare even quantity is of pieces as drawn.
    pub no_pairs: bool,
}

/// One piece in one size.
pub(super) struct Ordered<'a> {
    /// With its size.
    pub name: String,
    pub size: &'a str,
    pub block: &'a Block,
    /// The same piece in the sample size, which is often the only one with notches.
    pub sample: Option<&'a Block>,
    pub fabric: &'a str,
    pub quantity: Quantity,
    pub garments: u32,
}

impl Choices {
    /// A warning for each choice that none of the `styles` can follow.
    pub fn unmatched(&self, styles: &[&GarmentStyle]) -> Vec<String> {
        if styles.is_empty() {
            let is_idle = *self != Self::default();
            return Vec::from_iter(
                is_idle.then(|| "sizes or pieces are chosen, but no input is a garment's pattern".into()),
            );
        }
        let pieces = || styles.iter().flat_map(|style| &style.pieces);
        let is_known = |name: &str| name == ANY_PIECE || pieces().any(|it| is_called(&it.name, &it.category, name));
        let unknown = self.pieces.iter().filter(|(name, _)| !is_known(name));
        let known = || listed(pieces().map(|piece| &*piece.name));
        unknown.map(|(name, _)| format!("there is no {}; the pieces are {}", piece_place(name), known())).collect()
    }

    fn quantity_of(&self, name: &str, category: &str) -> Option<&str> {
        let own = self.pieces.iter().rfind(|(chosen, _)| is_called(name, category, chosen));
        own.or(self.pieces.iter().rfind(|(chosen, _)| chosen == ANY_PIECE)).map(|(_, quantity)| quantity.trim())
    }
}

fn is_called(name: &str, category: &str, chosen: &str) -> bool {
    name.eq_ignore_ascii_case(chosen) || (!category.is_empty() && category.eq_ignore_ascii_case(chosen))
}

/// Size by size. The drawing gets its style first, so that it has one even if the order cannot be met.
pub(super) fn ordered<'a>(
    catalogue: &Catalogue<'a>,
    choices: &Choices,
    drawing: &mut Drawing,
) -> Result<Vec<Ordered<'a>>> {
    let mut order = Order { catalogue, choices, pairs: BTreeSet::new(), ungraded: BTreeSet::new() };
    drawing.style = Some(order.style()?);
    let sizes = order.sizes()?;
    let mut ordered = Vec::new();
    for &(size, garments) in sizes.iter().filter(|&&(_, garments)| garments > 0) {
        drawing.effort.add(catalogue.pieces.len())?;
        for piece in &catalogue.pieces {
            ordered.extend(order.of_piece(piece, size, garments)?);
        }
    }
    drawing.warnings.extend(order.remarks(drawing.style.as_ref()));
    Ok(ordered)
}

struct Order<'c, 'a> {
    catalogue: &'c Catalogue<'a>,
    choices: &'c Choices,
    /// The pieces whose bare quantity was taken for pairs.
    pairs: BTreeSet<&'c str>,
    /// The pieces whose one size was taken for another.
    ungraded: BTreeSet<&'c str>,
}

impl<'c, 'a> Order<'c, 'a> {
    fn style(&self) -> Result<GarmentStyle> {
        let Catalogue { style, sizes, sample_size, pieces } = self.catalogue;
        let describe = |piece: &Piece<'a>| {
            let sample = [piece.in_size(sample_size), None];
            Ok(StylePiece {
                name: piece.name.clone(),
                category: piece.stated(sample, |block| &block.category).into(),
                fabric: piece.stated(sample, |block| &block.fabric).into(),
                quantity: self.quantity(piece, sample)?.to_string(),
            })
        };
        Ok(GarmentStyle {
            name: style.to_string(),
            sample_size: sample_size.to_string(),
            sizes: sizes.iter().map(ToString::to_string).collect(),
            pieces: pieces.iter().map(describe).collect::<Result<_>>()?,
        })
    }

    /// As the pattern spells them, each once.
    fn sizes(&self) -> Result<Vec<(&'a str, u32)>> {
        let Catalogue { sizes: on_offer, sample_size, .. } = self.catalogue;
        if self.choices.sizes.is_empty() {
            return Ok(vec![(sample_size, 1)]);
        }
        let mut sizes: Vec<(&str, u32)> = Vec::new();
        for (wanted, garments) in &self.choices.sizes {
            let Some(size) = on_offer.iter().copied().find(|size| size.eq_ignore_ascii_case(wanted)) else {
                let known = if on_offer.is_empty() {
                    "it names none".into()
                } else {
                    format!("its sizes are {}", listed(on_offer.iter().copied()))
                };
                return Err(Error::malformed(format!("it has no size \"{wanted:.40}\"; {known}")));
            };
            match sizes.iter_mut().find(|(known, _)| *known == size) {
                Some((_, count)) => *count = count.saturating_add(*garments),
                None => sizes.push((size, *garments)),
            }
        }
        Ok(sizes)
    }

    fn quantity(&self, piece: &Piece<'a>, blocks: [Option<&'a Block>; 2]) -> Result<Quantity> {
        let takes_pairs = !self.choices.no_pairs;
        if let Some(chosen) = self.choices.quantity_of(&piece.name, piece.stated(blocks, |block| &block.category)) {
            let quantity = Quantity::parse(chosen, takes_pairs).map_err(|error| error.at(piece_place(&piece.name)))?;
            return Ok(Quantity { is_assumed: false, ..quantity });
        }
        let stated = piece.stated(blocks, |block| &block.quantity);
        let source = piece.blocks.iter().find(|block| block.quantity == stated).unwrap_or(&piece.blocks[0]);
        Quantity::parse(stated, takes_pairs).map_err(|error| in_block(source, error))
    }

    fn of_piece(&mut self, piece: &'c Piece<'a>, size: &'a str, garments: u32) -> Result<Option<Ordered<'a>>> {
        let own = piece.in_size(size);
        let sample = piece.in_size(self.catalogue.sample_size);
        let quantity = self.quantity(piece, [own, sample])?;
        let block = match (own, &piece.blocks[..]) {
            _ if quantity.is_zero() => return Ok(None),
            (Some(block), _) => block,
            (None, [only]) if only.size.is_empty() => only,
            // Each piece is named for itself in each size, so this one belongs to another.
            (None, _) if !self.catalogue.is_graded() => return Ok(None),
            (None, [only]) if sample.is_some() => {
                self.ungraded.insert(&piece.name);
                only
            }
            (None, blocks) => {
                let known = listed(blocks.iter().map(|block| &*block.size));
                let cause = format!(
                    "it lacks size \"{size:.40}\", and has {known}; a quantity of 0 with --piece leaves it out"
                );
                return Err(Error::malformed(cause).at(piece_place(&piece.name)));
            }
        };
        if quantity.is_assumed {
            self.pairs.insert(&piece.name);
        }
        let name = format!("{} {size}", piece.name).trim().into();
        let fabric = piece.stated([own, sample], |block| &block.fabric);
        Ok(Some(Ordered { name, size, block, sample, fabric, quantity, garments }))
    }

    fn remarks(&self, style: Option<&GarmentStyle>) -> Vec<String> {
        let pieces = style.iter().flat_map(|style| &style.pieces);
        let is_unchosen = |piece: &&StylePiece| self.choices.quantity_of(&piece.name, &piece.category).is_none();
        let uncut =
            pieces.filter(|piece| piece.quantity == "0,0").filter(is_unchosen).map(|piece| &*piece.name).collect();
        let remarks = [
            (
                &self.pairs,
                "an even quantity is taken for pairs of a left and a right piece",
                "; --no-pairs cuts them all as drawn",
            ),
            (&uncut, "pieces with a quantity of 0 are not cut", "; --piece gives them another"),
            (&self.ungraded, "pieces that have only the sample size are cut in that for every size", ""),
        ];
        let made = remarks.into_iter().filter(|(names, ..)| !names.is_empty());
        made.map(|(names, what, advice)| format!("{what}: {}{advice}", listed(names.iter().copied()))).collect()
    }
}

fn listed<'a>(mut names: impl Iterator<Item = &'a str>) -> String {
    let named: Vec<String> = names.by_ref().take(MOST_NAMED).map(|name| format!("\"{name:.60}\"")).collect();
    named.join(", ") + if names.next().is_some() { " and more" } else { "" }
}
