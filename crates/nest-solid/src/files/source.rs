//! Where files become bytes, bytes become text, and text goes into XML.

use std::borrow::Cow;
use std::path::Path;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::limits;

pub fn read(path: &Path) -> Result<Vec<u8>, String> {
    let unreadable = |cause| format!("cannot read it: {cause}");
    match path.metadata().map_err(unreadable)? {
        // Opening a pipe would wait for ever.
        found if !found.is_file() => Err("it is not an ordinary file".into()),
        found if found.len() == 0 => Err("the file is empty".into()),
        found if found.len() > limits::FILE_BYTES => Err(format!("the file is over {} MiB", limits::FILE_BYTES >> 20)),
        _ => std::fs::read(path).map_err(unreadable),
    }
}

/// Text in UTF-8, UTF-16 or Windows-1252. A byte-order mark decides, if there is one.
pub fn text(bytes: &[u8]) -> Cow<'_, str> {
    let unmarked = match bytes {
        [1..=255, 0, _, 0, ..] => UTF_16LE,
        [0, 1..=255, 0, ..] => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    unmarked.decode(bytes).0
}

/// `text` as it can stand in an element or an attribute.
pub fn escaped(text: &str) -> String {
    let is_barred = |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}');
    quick_xml::escape::escape(text.replace(is_barred, " ")).into_owned()
}

/// Lines that end in any of the three usual ways.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().flat_map(|line| line.trim_end_matches('\r').split('\r'))
}
