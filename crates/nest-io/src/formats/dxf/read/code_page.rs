//! The encoding of a file from before DXF took to UTF-8.

use std::borrow::Cow;

use encoding_rs::Encoding;
use oem_cp::code_table::DECODING_TABLE_CP_MAP;

use crate::text;

/// `$DWGCODEPAGE` is among the first variables of the header.
const CODE_PAGE_WITHIN: usize = 4096;

/// Its number, if the file states one.
#[derive(Clone, Copy)]
pub(super) struct CodePage(Option<u16>);

impl CodePage {
    pub fn of(bytes: &[u8]) -> Self {
        let start = String::from_utf8_lossy(&bytes[..bytes.len().min(CODE_PAGE_WITHIN)]).to_uppercase();
        let number = || {
            let value = start.split_once("$DWGCODEPAGE")?.1.split('$').next()?;
            let digits = value.split_once("ANSI_").or_else(|| value.split_once("DOS"))?.1;
            digits.split(|it: char| !it.is_ascii_digit()).next()?.parse().ok()
        };
        Self(number())
    }

    pub fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        let is_unicode = std::str::from_utf8(bytes).is_ok() || Encoding::for_bom(bytes).is_some();
        match self.0.and_then(|number| DECODING_TABLE_CP_MAP.get(&number)) {
            Some(dos) if !is_unicode => dos.decode_string_lossy(bytes).into(),
            _ => text::decode(bytes, self.0.and_then(windows)),
        }
    }
}

fn windows(number: u16) -> Option<&'static Encoding> {
    match number {
        932 => Some(encoding_rs::SHIFT_JIS),
        936 => Some(encoding_rs::GBK),
        950 => Some(encoding_rs::BIG5),
        number => Encoding::for_label(format!("windows-{number}").as_bytes()),
    }
}
