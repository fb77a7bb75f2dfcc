//! Text elements as labels. Without the font, only the pieces that state a position can be placed apart.

use nest_geom::Point;
use nest_stock::{Label, LineStyle};
use roxmltree::Node;

use super::css::Properties;
use super::style::Style;
use crate::error::Result;
use crate::formats::svg::CAPITAL_HEIGHT;

/// The running words of a `text` or `tspan`, and its children that are labels of their own. Moves the `cursor` to it.
pub(super) fn label<'a>(
    own: &Properties<'a>,
    style: &Style,
    cursor: &mut Point,
) -> Result<(Option<Label>, Vec<Node<'a, 'a>>)> {
    let node = own.node;
    let lengths = style.lengths;
    let before = if node.tag_name().name() == "text" { Point::ZERO } else { *cursor };
    let stated = Point::new(lengths.get(own, "x")?.unwrap_or(before.x), lengths.get(own, "y")?.unwrap_or(before.y));
    *cursor = stated + lengths.point(own, "dx", "dy")?;
    let is_blank = |child: &Node| child.is_text() && child.text().is_none_or(|words| words.trim().is_empty());
    let has_one_child = node.children().filter(|child| !is_blank(child)).count() == 1;
    let is_placed = |child: &Node| match child.tag_name().name() {
        "tspan" => has_one_child || ["x", "y", "dy"].iter().any(|&name| child.has_attribute(name)),
        _ => child.is_element(),
    };
    let (placed, running): (Vec<Node>, Vec<Node>) = node.children().partition(is_placed);
    let pieces = running.iter().flat_map(Node::descendants).filter(Node::is_text);
    let words: String = pieces.filter_map(|piece| piece.text()).collect();
    let words = words.split_whitespace().collect::<Vec<_>>().join(" ");
    let label = style.pen().map(|pen| {
        let mut label = Label::new(words, *cursor, CAPITAL_HEIGHT * lengths.font_size);
        label.position += label.up * style.drop;
        label.up = -label.up;
        label.anchor = style.anchor;
        label.pen = pen;
        label.pen.line = LineStyle::default();
        label.font = style.font();
        label
    });
    Ok((label, placed))
}
