//! Binary DXF, spelled out as the text that it stands for.

use std::fmt::Write;

use super::code_page::CodePage;
use crate::error::{Error, Result};
use crate::limits;

pub(super) const SENTINEL: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";

/// `bytes` are those after the sentinel.
pub(super) fn to_text(mut bytes: &[u8], code_page: CodePage) -> Result<String> {
    // The first code is 0. It takes one byte up to R12, and two after that.
    let has_wide_codes = bytes.starts_with(&[0, 0]);
    let mut spelled = String::new();
    let tags = limits::TAGS.meter();
    // A file that is cut short shows in its last section, which does not end.
    while let Some(code) = code(&mut bytes, has_wide_codes)
        && let Some(value) = value(&mut bytes, code, code_page)
    {
        tags.add(1)?;
        writeln!(spelled, "{code}\n{value}").map_err(Error::malformed)?;
        if code == 0 && value == "EOF" {
            break;
        }
    }
    Ok(spelled)
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Option<[u8; N]> {
    bytes.split_off(..N)?.try_into().ok()
}

fn code(bytes: &mut &[u8], is_wide: bool) -> Option<u16> {
    if !is_wide && let [code @ ..=254] = take(bytes)? {
        return Some(code.into());
    }
    take(bytes).map(u16::from_le_bytes)
}

fn value(bytes: &mut &[u8], code: u16, code_page: CodePage) -> Option<String> {
    Some(match code {
        10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => format!("{:e}", f64::from_le_bytes(take(bytes)?)),
        60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
            i16::from_le_bytes(take(bytes)?).to_string()
        }
        90..=99 | 420..=429 | 440..=459 | 1071 => i32::from_le_bytes(take(bytes)?).to_string(),
        160..=169 => i64::from_le_bytes(take(bytes)?).to_string(),
        290..=299 => u8::from_le_bytes(take(bytes)?).to_string(),
        310..=319 | 1004 => {
            let [length] = take(bytes)?;
            bytes.split_off(..usize::from(length)).map(|_| String::new())?
        }
        _ => {
            let length = bytes.iter().position(|&byte| byte == 0)?;
            code_page.decode(&bytes.split_off(..=length)?[..length]).replace(['\r', '\n'], " ")
        }
    })
}
