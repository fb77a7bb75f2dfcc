//! The escapes in DXF's strings.

/// AutoCAD takes no longer names or lines of text.
const LONGEST: usize = 255;

/// One line of ASCII that stands for the text.
pub(super) fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for unit in text.chars().take(LONGEST).collect::<String>().encode_utf16() {
        match u8::try_from(unit) {
            Ok(..b' ') => escaped.push(' '),
            Ok(b'^') => escaped += "^ ",
            Ok(byte @ ..=b'~') if byte != b'\\' => escaped.push(byte.into()),
            _ => escaped += &format!("\\U+{unit:04X}"),
        }
    }
    escaped
}

/// The name of a layer, without the signs that DXF forbids in one.
pub(crate) fn symbol(name: &str) -> String {
    let name = name.trim().replace(|it: char| it.is_control() || "<>/\\\":;?*|=,`^".contains(it), "_");
    if name.is_empty() { "0".into() } else { escape(&name) }
}

/// A name as R12 takes it: at most 31 letters, digits and a few signs.
pub(crate) fn flat_symbol(name: &str) -> String {
    let letters = name.trim().chars().map(|letter| match letter {
        _ if letter.is_ascii_alphanumeric() || "$-".contains(letter) => letter.into(),
        _ if letter.is_ascii() => "_".into(),
        _ => format!("{:X}", u32::from(letter)),
    });
    format!("{:.31}", letters.collect::<String>())
}

/// The value of a TEXT entity that shows these words.
pub(super) fn coded_text(words: &str) -> String {
    if words.contains("%%") { escape(words).replace('%', "%%%") } else { escape(words) }
}

/// A name or a line of text with its `\U+00E4`, `\M+5B5D7` and caret escapes resolved.
pub(super) fn unescape(mut rest: &str) -> String {
    let mut units: Vec<u16> = Vec::new();
    while let Some(next) = rest.chars().next() {
        let coded = rest.strip_prefix("\\U+").and_then(|after| u16::from_str_radix(after.get(..4)?, 16).ok());
        if let Some(letter) = two_byte_letter(rest) {
            units.extend(letter.encode_utf16());
            rest = &rest[8..];
            continue;
        }
        let mut own = [0; 2];
        let (meant, length): (&[u16], usize) = match (&coded, rest.as_bytes()) {
            (Some(unit), _) => (std::slice::from_ref(unit), 7),
            (_, [b'^', b' ', ..]) => (&[b'^' as u16], 2),
            (_, [b'^', b'I' | b'J' | b'M', ..]) => (&[b' ' as u16], 2),
            _ => (next.encode_utf16(&mut own), next.len_utf8()),
        };
        units.extend_from_slice(meant);
        rest = &rest[length..];
    }
    String::from_utf16_lossy(&units)
}

/// The letter that starts `text` as `\M+`, the number of an Asian code page, and two bytes in it.
fn two_byte_letter(text: &str) -> Option<String> {
    let code = text.strip_prefix("\\M+")?.get(..5)?;
    let encoding = match code.get(..1)? {
        "1" => encoding_rs::SHIFT_JIS,
        "2" => encoding_rs::BIG5,
        "3" => encoding_rs::EUC_KR,
        "5" => encoding_rs::GBK,
        _ => return None,
    };
    let bytes = u16::from_str_radix(&code[1..], 16).ok()?.to_be_bytes();
    Some(encoding.decode_without_bom_handling(&bytes).0.into())
}

/// The words of a TEXT entity.
pub(super) fn plain_text(text: &str) -> String {
    let text = unescape(text);
    let mut plain = String::new();
    let mut rest = &text[..];
    while let Some((before, code)) = rest.split_once("%%") {
        let (sign, length) = percent_code(code);
        plain += before;
        plain += &sign;
        rest = &code[length..];
    }
    plain + rest
}

/// What the code after `%%` stands for, and how long it is.
fn percent_code(code: &str) -> (String, usize) {
    let number = code.get(..3).filter(|digits| digits.bytes().all(|it| it.is_ascii_digit()));
    if let Some(byte) = number.and_then(|digits| digits.parse::<u8>().ok()) {
        return (encoding_rs::WINDOWS_1252.decode_without_bom_handling(&[byte]).0.into(), 3);
    }
    let (sign, length) = match code.bytes().next().map(|letter| letter.to_ascii_lowercase()) {
        Some(b'c') => ("Ø", 1),
        Some(b'd') => ("°", 1),
        Some(b'p') => ("±", 1),
        Some(b'%') => ("%", 1),
        Some(b'u' | b'o' | b'k') => ("", 1),
        _ => ("%%", 0),
    };
    (sign.into(), length)
}

/// The words of an MTEXT entity without its formatting, with a newline between paragraphs.
pub(super) fn plain_paragraphs(text: &str) -> String {
    let text = plain_text(text);
    let mut plain = String::new();
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match character {
            '{' | '}' => {}
            '\\' => match characters.next() {
                Some('P' | 'N' | 'X') => plain.push('\n'),
                Some('~') => plain.push(' '),
                Some('L' | 'l' | 'O' | 'o' | 'K' | 'k') | None => {}
                Some('S') => {
                    let stacked = characters.by_ref().take_while(|&it| it != ';');
                    plain.extend(stacked.map(|it| if matches!(it, '^' | '#') { '/' } else { it }));
                }
                Some('A' | 'C' | 'c' | 'F' | 'f' | 'H' | 'Q' | 'T' | 'W' | 'p') => _ = characters.find(|&it| it == ';'),
                Some(literal) => plain.push(literal),
            },
            _ => plain.push(character),
        }
    }
    plain
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_words_survive_on_one_line() {
        let words = "5%%d ^I \\U+0041 Träger 板";
        assert_eq!(plain_text(&coded_text(words)), words);
        assert_eq!((symbol("a/b\n0"), symbol(" ")), ("a_b_0".into(), "0".into()));
    }

    #[test]
    fn formatting_goes_and_signs_stay() {
        assert_eq!(plain_text("%%c10 Tr\\U+00E4ger 5%%%"), "Ø10 Träger 5%");
        assert_eq!(plain_paragraphs(r"{\fArial|b0;\H2.5x;Left}\P\S1#2; \{a\}"), "Left\n1/2 {a}");
    }
}
