//! The one place where files become bytes, and bytes become text.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};
use crate::{Format, limits};

/// Reads a text file of up to 64 MiB, or 2 GiB for JSON and RON, in UTF-8, UTF-16 or, failing those, Windows-1252.
pub fn read_text(path: impl AsRef<Path>) -> Result<String> {
    Ok(decode(&read_bytes(path.as_ref())?, None).into_owned())
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    // Opening a pipe would wait for ever.
    if path.metadata().is_ok_and(|found| !found.is_file()) {
        return Err(Error::io("read it", path, &std::io::Error::other("it is not an ordinary file")));
    }
    let limit = limits::bytes_of(Format::of(path));
    let stated = path.metadata().map_or(0, |found| found.len());
    limit.check(stated.try_into().unwrap_or(usize::MAX)).map_err(|error| error.in_file(path))?;
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(limit.most as u64 + 1).read_to_end(&mut bytes))
        .map_err(|cause| Error::io("read it", path, &cause))?;
    limit.check(bytes.len()).map_err(|error| error.in_file(path))?;
    Ok(bytes)
}

/// The text of a whole file.
pub(crate) fn non_empty<'a>(bytes: &'a [u8], declared: Option<&'static Encoding>) -> Result<Cow<'a, str>> {
    match decode(bytes, declared) {
        text if text.trim().is_empty() => Err(Error::malformed("the file is empty")),
        text if !text.contains('\n') && text.contains('\r') => Ok(text.replace('\r', "\n").into()),
        text => Ok(text),
    }
}

/// A warning for a file that can declare no encoding, if one had to be guessed.
pub(crate) fn doubt(bytes: &[u8]) -> Option<String> {
    let advice = "it is not UTF-8, and was read as Windows-1252; if names look wrong, save it as UTF-8";
    (encoding(bytes, None) == WINDOWS_1252).then(|| advice.into())
}

pub(crate) fn decode<'a>(bytes: &'a [u8], declared: Option<&'static Encoding>) -> Cow<'a, str> {
    encoding(bytes, declared).decode(bytes).0
}

/// Valid UTF-8 outranks the `declared` encoding, because editors convert files and leave their declarations.
fn encoding(bytes: &[u8], declared: Option<&'static Encoding>) -> &'static Encoding {
    match (Encoding::for_bom(bytes), bytes) {
        (Some((marked, _)), _) => marked,
        (None, [1..=255, 0, _, 0, ..]) => UTF_16LE,
        (None, [0, 1..=255, 0, ..]) => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => match declared.filter(|it| it.output_encoding() != UTF_8) {
            Some(declared) => declared,
            None if is_mostly_utf8(bytes) => UTF_8,
            None => WINDOWS_1252,
        },
    }
}

/// A stray byte does not make a code page of a text whose other letters are UTF-8.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    bytes.iter().filter(|byte| !byte.is_ascii()).count() > 5 * stray
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_common_encoding_gives_the_same_text() {
        let text = "(Träger)";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let marked = [[b"\xff\xfe", &little[..]].concat(), [b"\xef\xbb\xbf", text.as_bytes()].concat()];
        for bytes in [little, big, b"(Tr\xe4ger)".to_vec()].into_iter().chain(marked) {
            assert_eq!(decode(&bytes, None), text);
        }
        assert_eq!(decode(&["äöü".as_bytes(), b"\xff"].concat(), None), "äöü\u{fffd}");
        assert_eq!(decode(b"\xc4\xed\xee", Some(encoding_rs::WINDOWS_1251)), "Дно");
    }
}
