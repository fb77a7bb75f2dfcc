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
pub(super) fn symbol(name: &str) -> String {
    let name = name.trim().replace(|it: char| it.is_control() || "<>/\\\":;?*|=,`^".contains(it), "_");
    if name.is_empty() { "0".into() } else { escape(&name) }
}

/// The value of a TEXT entity that shows these words.
pub(super) fn coded_text(words: &str) -> String {
    if words.contains("%%") { escape(words).replace('%', "%%%") } else { escape(words) }
}

/// A name or a line of text with its `\U+00E4` and caret escapes resolved.
pub(super) fn unescape(mut rest: &str) -> String {
    let mut units: Vec<u16> = Vec::new();
    while let Some(next) = rest.chars().next() {
        let coded = rest.strip_prefix("\\U+").and_then(|after| u16::from_str_radix(after.get(..4)?, 16).ok());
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

/// The words of a TEXT entity.
pub(super) fn plain_text(text: &str) -> String {
    let text = unescape(text);
    let mut pieces = text.split("%%%").map(String::from).collect::<Vec<_>>();
    for (code, sign) in [('c', "Ø"), ('d', "°"), ('p', "±"), ('u', ""), ('o', "")] {
        for spelling in [code, code.to_ascii_uppercase()] {
            pieces.iter_mut().for_each(|piece| *piece = piece.replace(&format!("%%{spelling}"), sign));
        }
    }
    pieces.join("%")
}

/// The words of an MTEXT entity without its formatting, with a newline between paragraphs.
pub(super) fn plain_paragraphs(text: &str) -> String {
    let (text, mut plain) = (plain_text(text), String::new());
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
