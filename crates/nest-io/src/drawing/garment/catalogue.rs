//! A pattern's blocks, sorted into pieces and sizes.

use std::collections::{HashMap, HashSet};

use super::{Block, Pattern};

pub(super) struct Catalogue<'a> {
    pub style: &'a str,
    /// In the file's order.
    pub sizes: Vec<&'a str>,
    /// One of the sizes, if there are any.
    pub sample_size: &'a str,
    pub pieces: Vec<Piece<'a>>,
}

pub(super) struct Piece<'a> {
    pub name: String,
    /// One for each size that it has.
    pub blocks: Vec<&'a Block>,
}

impl<'a> Catalogue<'a> {
    pub fn new(pattern: &'a Pattern) -> Self {
        let mut known = HashSet::new();
        let stated = pattern.blocks.iter().map(|block| block.size.as_str()).filter(|size| !size.is_empty());
        let mut sizes: Vec<&str> = stated.filter(|size| known.insert(size.to_ascii_lowercase())).collect();
        if sizes.is_empty() && !pattern.sample_size.is_empty() {
            sizes.push(&pattern.sample_size);
        }
        let by_name = sizes.iter().copied().find(|size| size.eq_ignore_ascii_case(&pattern.sample_size));
        let with_quantity = pattern.blocks.iter().find(|block| !block.quantity.is_empty() && !block.size.is_empty());
        let sample_size = by_name.or(with_quantity.map(|block| block.size.as_str())).or(sizes.first().copied());

        let mut pieces = sorted(&pattern.blocks, |block| &block.piece);
        if sizes.len() > 1 && pieces.iter().all(|piece| piece.blocks.len() == 1) {
            pieces = sorted(&pattern.blocks, name_without_size);
        }
        Self { style: &pattern.style, sizes, sample_size: sample_size.unwrap_or_default(), pieces }
    }

    /// Whether any piece comes in several sizes.
    pub fn is_graded(&self) -> bool {
        self.pieces.iter().any(|piece| piece.blocks.len() > 1)
    }
}

impl<'a> Piece<'a> {
    pub fn in_size(&self, size: &str) -> Option<&'a Block> {
        self.blocks.iter().copied().find(|block| block.size.eq_ignore_ascii_case(size))
    }

    /// What a `block` of it says, or else that of the `sample` size, or any other. Most programs say it only once.
    pub fn stated(&self, blocks: [Option<&'a Block>; 2], field: fn(&Block) -> &str) -> &'a str {
        let all = blocks.into_iter().flatten().chain(self.blocks.iter().copied());
        all.map(field).find(|words| !words.is_empty()).unwrap_or_default()
    }
}

/// A name that comes again in the same size is another piece, and gets a number.
fn sorted<'a>(blocks: &'a [Block], name_of: fn(&Block) -> &str) -> Vec<Piece<'a>> {
    let mut pieces: Vec<Piece<'a>> = Vec::new();
    let mut counts = HashMap::new();
    let mut places = HashMap::new();
    for block in blocks {
        let name = name_of(block);
        let count = counts.entry((name, block.size.to_ascii_lowercase())).or_insert(0);
        *count += 1;
        let place = *places.entry((name, *count)).or_insert(pieces.len());
        if place == pieces.len() {
            let name = if *count > 1 { format!("{name} ({count})") } else { name.into() };
            pieces.push(Piece { name, blocks: Vec::new() });
        }
        pieces[place].blocks.push(block);
    }
    pieces
}

fn name_without_size(block: &Block) -> &str {
    let stem = block.piece.strip_suffix(&block.size).and_then(|stem| stem.strip_suffix(['_', '-', ' ']));
    stem.unwrap_or(&block.piece)
}
