//! Which groups are layers, and which hold pieces that belong together.

use std::borrow::Cow;

use roxmltree::Node;

use crate::formats::svg::{INKSCAPE, LAYER};
use crate::layers::{self, Meaning};

const AFFINITY: &str = "http://www.serif.com/";
/// Programs make up ids from these words and a number.
const MADE_UP: [&str; 6] = ["g", "p", "text", "flowRoot", "XMLID", "surface"];

/// The layer that `node` starts within the `current` one.
pub(super) fn layer<'a>(node: Node<'a, 'a>, current: &str) -> Option<Cow<'a, str>> {
    if let Some(layer) = node.attribute(LAYER) {
        return Some(layer.into());
    }
    let name = name(node)?;
    let meaning = layers::meaning(&name);
    let is_layer = match meaning {
        _ if is_inkscape_layer(node) => true,
        // Illustrator's layers are the outermost groups. One with a number is likelier a part.
        None => is_outermost(node) && (layers::is_unnamed(&name) || !name.contains(|it: char| it.is_ascii_digit())),
        Some(meaning) => is_outermost(node) || meaning == Meaning::Marking,
    };
    // "Layer 2" within "Engrave" is engraved.
    let hides_a_meaning = meaning.is_none() && layers::meaning(current).is_some();
    (is_layer && !hides_a_meaning).then_some(name)
}

/// Whether `node` is a group that a person made, and not a layer or a wrapper around the whole drawing.
pub(super) fn is_bundle(node: Node) -> bool {
    let is_group = |node: &Node| node.tag_name().name() == "g";
    let is_wrapper = || match name(node) {
        Some(name) => layers::is_unnamed(&name) || layers::meaning(&name).is_some(),
        None => {
            let mut siblings = node.prev_siblings().skip(1).chain(node.next_siblings().skip(1));
            is_outermost(node) && !siblings.any(|it| is_group(&it)) && node.children().any(|it| is_group(&it))
        }
    };
    is_group(&node) && !is_inkscape_layer(node) && !is_wrapper()
}

fn is_inkscape_layer(node: Node) -> bool {
    node.attribute((INKSCAPE, "groupmode")) == Some("layer")
}

/// Illustrator may wrap its layers in a switch and a group.
fn is_outermost(node: Node) -> bool {
    let mut above = node.ancestors().skip(1).filter(Node::is_element).map(|it| it.tag_name().name());
    matches!(
        [(); 4].map(|()| above.next().unwrap_or_default()),
        [_, "", ..] | ["switch", _, "", _] | ["g", "switch", _, ""]
    )
}

/// What a person called a group.
fn name<'a>(node: Node<'a, 'a>) -> Option<Cow<'a, str>> {
    if node.tag_name().name() != "g" {
        return None;
    }
    let stated =
        node.attribute((INKSCAPE, "label")).or(node.attribute("data-name")).or(node.attribute((AFFINITY, "id")));
    let is_made_up = |id: &str| {
        let stem = id.trim_end_matches(|it: char| !it.is_alphabetic());
        stem.is_empty() || (stem != id && MADE_UP.contains(&stem))
    };
    let id = node.attribute("id").filter(|id| is_inkscape_layer(node) || !is_made_up(id));
    stated.map(Cow::from).or_else(|| id.map(unescape))
}

/// An id with its escapes such as `_x0020_` resolved.
fn unescape(id: &str) -> Cow<'_, str> {
    let mut pieces = id.split("_x");
    let mut name = Cow::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let escape = piece.split_once('_').filter(|(code, _)| matches!(code.len(), 2 | 4));
        match escape.and_then(|(code, rest)| Some((char::from_u32(u32::from_str_radix(code, 16).ok()?)?, rest))) {
            Some((letter, rest)) => *name.to_mut() += &format!("{letter}{rest}"),
            None => *name.to_mut() += &format!("_x{piece}"),
        }
    }
    name
}
