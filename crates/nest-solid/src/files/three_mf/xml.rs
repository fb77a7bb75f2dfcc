//! XML as a stream of elements, since a tree of a million triangles would take a gigabyte.

use std::borrow::Cow;
use std::str::FromStr;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

pub struct Element<'a> {
    tag: &'a BytesStart<'a>,
    /// Whether it has the same prefix as the root, and so is of no extension.
    pub is_core: bool,
}

/// Shows `visit` each element as it opens. An error names its line.
pub fn walk(text: &str, mut visit: impl FnMut(&Element<'_>) -> Result<(), String>) -> Result<(), String> {
    let at = |position: u64, cause: String| {
        let line = 1 + text.bytes().take(position as usize).filter(|&byte| byte == b'\n').count();
        format!("line {line}: {cause:.300}")
    };
    let mut reader = Reader::from_str(text);
    let mut root_prefix = None;
    let mut depth = 0_usize;
    loop {
        let event = reader.read_event().map_err(|cause| at(reader.error_position(), cause.to_string()))?;
        match &event {
            Event::Start(tag) | Event::Empty(tag) => {
                let prefix = tag.name().prefix().map_or("", |prefix| prefix.into_inner());
                let is_core = root_prefix.get_or_insert_with(|| prefix.to_owned()) == prefix;
                visit(&Element { tag, is_core }).map_err(|cause| at(reader.buffer_position(), cause))?;
                depth += usize::from(matches!(event, Event::Start(_)));
            }
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Eof if depth > 0 || root_prefix.is_none() => {
                return Err(at(reader.buffer_position(), "the XML ends too early".into()));
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

impl Element<'_> {
    /// Without its prefix.
    pub fn name(&self) -> &str {
        self.tag.local_name().into_inner()
    }

    /// The attribute of this name. `*:path` stands for `path` with any prefix.
    pub fn text(&self, name: &str) -> Result<Option<Cow<'_, str>>, String> {
        for attribute in self.tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|cause| cause.to_string())?;
            let key = attribute.key;
            if name.strip_prefix("*:").map_or(key.into_inner() == name, |own| key.local_name().into_inner() == own) {
                return attribute
                    .normalized_value(XmlVersion::Implicit1_0)
                    .map(Some)
                    .map_err(|cause| cause.to_string());
            }
        }
        Ok(None)
    }

    pub fn number<T: FromStr>(&self, name: &str) -> Result<T, String> {
        number(&self.text(name)?.ok_or_else(|| format!("<{}> has no {name}", self.name()))?, name)
    }
}

/// Some programs write the decimal comma of their user's language.
pub fn number<T: FromStr>(text: &str, name: &str) -> Result<T, String> {
    let value = text.trim().parse().or_else(|_| text.trim().replace(',', ".").parse());
    value.map_err(|_| format!("\"{text:.40}\" is no number for {name}"))
}
