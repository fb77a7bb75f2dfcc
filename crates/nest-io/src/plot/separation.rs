//! Keeps every marking out of the pens of cuts, since a machine would cut it.

use std::collections::{HashMap, HashSet};

use nest_stock::{Artwork, Colour, Pen};

use super::Medium;
use crate::formats::dxf;
use crate::{colour, layers};

/// DXF's blue, green, magenta, cyan, red and orange. After these any number will do.
const SPARE_COLOURS: [u8; 6] = [5, 3, 6, 4, 1, 30];

/// A layer and a colour as a machine's program compares them.
#[derive(PartialEq, Eq, Hash, Clone)]
struct Ink {
    layer: String,
    colour: [u8; 3],
}

#[derive(Default)]
struct Separator {
    medium: Medium,
    cuts: HashSet<Ink>,
    cut_layers: HashSet<String>,
    cut_colours: HashSet<[u8; 3]>,
    used_colours: HashSet<[u8; 3]>,
    /// The new layer, if it needs one, and the new colour of each ink that clashes.
    moved: HashMap<Ink, (Option<String>, Colour)>,
    /// Finding the nearest colour number takes a search.
    numbered: HashMap<Colour, [u8; 3]>,
    new_layers: usize,
    changes: Vec<String>,
}

/// Gives other pens to the markings that need them, and says which. The cuts of all parts count.
pub(super) fn separate(parts: &mut [Artwork], medium: Medium) -> Vec<String> {
    let mut separator = Separator { medium, ..Separator::default() };
    for stroke in parts.iter().flat_map(|part| &part.strokes).filter(|stroke| stroke.is_cut()) {
        let ink = separator.ink(&stroke.pen);
        separator.cut_colours.insert(ink.colour);
        separator.cut_layers.insert(ink.layer.clone());
        separator.cuts.insert(ink);
    }
    separator.used_colours = separator.cut_colours.clone();
    for pen in parts.iter_mut().flat_map(marking_pens).filter(|pen| pen.layer != layers::LABELS) {
        let colour = separator.ink(pen).colour;
        separator.used_colours.insert(colour);
    }
    parts.iter_mut().flat_map(marking_pens).for_each(|pen| separator.move_if_it_clashes(pen));
    separator.changes
}

fn marking_pens(part: &mut Artwork) -> impl Iterator<Item = &mut Pen> {
    let of_strokes = part.strokes.iter_mut().filter(|stroke| !stroke.is_cut()).map(|stroke| &mut stroke.pen);
    let of_labels = part.labels.iter_mut().map(|label| &mut label.pen);
    of_strokes.chain(of_labels).chain(part.dots.iter_mut().map(|dot| &mut dot.pen))
}

impl Separator {
    /// Many programs read only the number of a DXF's colour.
    fn ink(&mut self, pen: &Pen) -> Ink {
        let by_number = || colour::rgb(Colour::Indexed(colour::index(pen.colour)));
        let colour = match self.medium {
            Medium::Svg => colour::rgb(pen.colour),
            _ => *self.numbered.entry(pen.colour).or_insert_with(by_number),
        };
        Ink { layer: dxf::symbol(&pen.layer).to_uppercase(), colour }
    }

    /// Programs that read SVG go by colours alone, and many that need R12 by layers alone.
    fn move_if_it_clashes(&mut self, pen: &mut Pen) {
        let ink = self.ink(pen);
        let is_name = pen.layer == layers::LABELS;
        let shares_both = self.cuts.contains(&ink);
        let needs_a_layer = shares_both || (self.medium == Medium::Flat && self.cut_layers.contains(&ink.layer));
        let needs_a_colour =
            is_name || shares_both || (self.medium == Medium::Svg && self.cut_colours.contains(&ink.colour));
        if !needs_a_layer && !needs_a_colour {
            return;
        }
        if !self.moved.contains_key(&ink) {
            self.new_layers += usize::from(needs_a_layer);
            let layer = needs_a_layer.then(|| format!("{}_{}", layers::MARKINGS, self.new_layers));
            let colour = if needs_a_colour { self.spare_colour() } else { pen.colour };
            if !is_name {
                self.changes.push(describe(pen, layer.as_deref(), colour));
            }
            self.moved.insert(ink.clone(), (layer, colour));
        }
        let (layer, colour) = &self.moved[&ink];
        pen.layer = layer.as_ref().unwrap_or(&pen.layer).clone();
        pen.colour = *colour;
    }

    fn spare_colour(&mut self) -> Colour {
        let all = SPARE_COLOURS.into_iter().chain(10..250).map(Colour::Indexed);
        let first_outside = |taken: &HashSet<[u8; 3]>| all.clone().find(|&it| !taken.contains(&colour::rgb(it)));
        let spare = first_outside(&self.used_colours).or_else(|| first_outside(&self.cut_colours));
        let spare = spare.unwrap_or(Colour::Indexed(9));
        self.used_colours.insert(colour::rgb(spare));
        spare
    }
}

fn describe(pen: &Pen, layer: Option<&str>, colour: Colour) -> String {
    let [old, new] = [pen.colour, colour].map(|it| colour::name(colour::rgb(it)));
    let from = if pen.layer.is_empty() { String::new() } else { format!(" of layer \"{:.60}\"", pen.layer) };
    let to = layer.map_or(String::new(), |layer| format!(" on layer {layer}"));
    format!("the {old} markings{from} are written in {new}{to}, to tell them from the cuts")
}
