//! What the formats that are built on XML share.

use encoding_rs::Encoding;
use roxmltree::{Document, Node, ParsingOptions};

use crate::error::{Error, Result};
use crate::limits;

/// Parses XML. Entities that the document defines are expanded; none is ever fetched.
pub(crate) fn parse(text: &str) -> Result<Document<'_>> {
    check_tags(text)?;
    limits::ENTITY_BYTES.check(expansion(text))?;
    let options =
        ParsingOptions { allow_dtd: true, nodes_limit: limits::XML_NODES.most as u32, ..ParsingOptions::default() };
    Document::parse_with_options(text.trim_start(), options).map_err(|cause| match cause {
        roxmltree::Error::NodesLimitReached => limits::XML_NODES.passed(),
        _ => Error::malformed(cause).at("bad XML"),
    })
}

/// The encoding that the file's first line declares.
pub(crate) fn encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    Encoding::for_label(start.split_once("encoding")?.1.split(['"', '\'']).nth(1)?.as_bytes())
}

/// An element's line and name.
pub(crate) fn place(node: Node) -> String {
    format!("line {}, <{:.40}>", node.document().text_pos_at(node.range().start).row, node.tag_name().name())
}

/// A bound on the bytes that entities expand to, and on the work of looking them up.
fn expansion(text: &str) -> usize {
    /// The parser follows no more references than this from one in the document.
    const MOST_NESTED: usize = 256;
    let values = text.split("<!ENTITY").skip(1).map(|declaration| {
        let quoted = declaration.trim_start_matches(|it| it != '"' && it != '\'');
        quoted.get(..1).and_then(|quote| quoted[1..].split_once(quote)).map_or(text, |(value, _)| value)
    });
    let (count, longest, is_nested) = values.fold((0, 0, false), |(count, longest, is_nested), value| {
        (count + 1, value.len().max(longest), is_nested || value.contains('&'))
    });
    let is_built_in = |rest: &&str| ["#", "amp;", "lt;", "gt;", "quot;", "apos;"].iter().any(|it| rest.starts_with(it));
    let references = text.split('&').skip(1).filter(|rest| !is_built_in(rest)).count();
    references.saturating_mul(longest + count).saturating_mul(if is_nested { MOST_NESTED } else { 1 })
}

/// The parser recurses into elements and compares all pairs of attributes, so both are limited before it runs.
fn check_tags(mut rest: &str) -> Result<()> {
    let mut depth = 0usize;
    while let Some((_, tag)) = rest.split_once('<') {
        let after = |end: &str| tag.split_once(end).map_or("", |(_, after)| after);
        rest = match tag.as_bytes() {
            [b'!', b'-', b'-', ..] => after("-->"),
            [b'!', b'[', ..] => after("]]>"),
            [b'?', ..] => after("?>"),
            [b'!', ..] => tag,
            [b'/', ..] => {
                depth = depth.saturating_sub(1);
                tag
            }
            _ => {
                let (end, attributes) = measure(tag);
                depth += usize::from(!tag[..end].ends_with('/'));
                limits::DEPTH.check(depth).and(limits::ATTRIBUTES.check(attributes))?;
                &tag[end..]
            }
        };
    }
    Ok(())
}

/// The length of a tag up to its `>`, which may also stand in a quoted value, and its number of attributes.
fn measure(tag: &str) -> (usize, usize) {
    let mut quote = None;
    let mut attributes = 0;
    let ends = |byte: u8| {
        match quote {
            None if byte == b'"' || byte == b'\'' => quote = Some(byte),
            Some(open) if open == byte => (quote, attributes) = (None, attributes + 1),
            _ => {}
        }
        byte == b'<' || (quote.is_none() && byte == b'>')
    };
    (tag.bytes().position(ends).unwrap_or(tag.len()), attributes)
}

/// Text that stays text in an element or a quoted attribute of XML or HTML.
pub fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '&' | '<' | '>' | '"' | '\'' => escaped += &format!("&#{};", u32::from(character)),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => escaped.push(' '),
            _ => escaped.push(character),
        }
    }
    escaped
}
