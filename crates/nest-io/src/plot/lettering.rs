//! Text as single lines, for files and machines that have no fonts.

use nest_geom::{Point, Segment};
use nest_stock::{Anchor, Label, Role, Stroke};

use crate::curves::straight;

/// A capital is 4 wide and this high on the grid of [`glyph`].
const HEIGHT: f64 = 6.0;
/// From one letter to the next, in heights of a capital. It is about that of the usual fonts.
const ADVANCE: f64 = 0.85;

/// Polylines with spaces between them. Each point is two digits, x and y.
fn glyph(letter: char) -> Option<&'static str> {
    Some(match letter.to_uppercase().next()? {
        'A' | 'À'..='Æ' | 'Ą' => "002640 1232",
        'B' => "00063645443303 3342413000",
        'C' | 'Ç' | 'Ć' | 'Č' => "4536160501103041",
        'D' | 'Ď' => "00062645412000",
        'E' | 'È'..='Ë' | 'Ę' | 'Ě' => "46060040 0333",
        'F' => "460600 0333",
        'G' | 'Ğ' => "45361605011030414323",
        'H' => "0006 4046 0343",
        'I' | 'Ì'..='Ï' | 'İ' => "1030 2026 1636",
        'J' => "4641301001",
        'K' => "0006 4602 1340",
        'L' | 'Ł' => "060040",
        'M' => "0006234640",
        'N' | 'Ñ' | 'Ń' | 'Ň' => "00064046",
        'O' | 'Ò'..='Ö' | 'Ő' => "100105163645413010",
        'P' => "00063645443303",
        'Q' => "100105163645413010 2240",
        'R' | 'Ř' => "00063645443303 2340",
        'S' | 'Ś' | 'Š' | 'Ş' => "453616050413334241301001",
        'T' | 'Ť' => "2026 0646",
        'U' | 'Ù'..='Ü' | 'Ů' | 'Ű' => "060110304146",
        'V' => "062046",
        'W' => "0610233046",
        'X' | '×' => "0046 0640",
        'Y' | 'Ý' => "062346 2320",
        'Z' | 'Ź' | 'Ż' | 'Ž' => "06460040",
        '0' | 'Ø' => "100105163645413010 0145",
        '1' => "152620 1030",
        '2' => "05163645440040",
        '3' => "05163645443323 334241301001",
        '4' => "30360242",
        '5' => "460604344341301001",
        '6' => "36160501103041423303",
        '7' => "064610",
        '8' => "13040516364544331302011030414233",
        '9' => "10304145361605041343",
        ' ' => "",
        '.' => "2021",
        ',' => "2110",
        ':' | ';' => "2122 2425",
        '-' | '–' => "1333",
        '_' => "0040",
        '+' => "0343 2125",
        '±' => "0444 2226 0040",
        '=' => "0242 0444",
        '*' => "1135 1531 0343",
        '/' => "0046",
        '(' | '[' => "36252130",
        ')' | ']' => "16252110",
        '<' => "450341",
        '>' => "054301",
        '#' => "1016 3036 0242 0444",
        '%' => "0046 0516 3041",
        '&' => "4005162625021020 2042",
        '°' => "1416363414",
        '\'' => "2624",
        '"' => "1614 3634",
        '!' => "2021 2226",
        '?' => "051636454422 2120",
        _ => return None,
    })
}

pub(super) fn has(letter: char) -> bool {
    glyph(letter).is_some()
}

/// The letter of ASCII that is `letter`, or is it without its accent.
pub(crate) fn plain_letter(letter: char) -> Option<char> {
    if letter.is_ascii() {
        return Some(letter);
    }
    let shape = glyph(letter)?;
    let capital = ('A'..='Z').chain(['-']).find(|&plain| glyph(plain) == Some(shape))?;
    Some(if letter.is_lowercase() { capital.to_ascii_lowercase() } else { capital })
}

/// Where the baseline of `label` starts, and the way to its end.
pub(crate) fn baseline(label: &Label) -> Segment {
    let run = label.along * (ADVANCE * label.text.chars().count() as f64);
    let start = match label.anchor {
        Anchor::Start => label.position,
        Anchor::Middle => label.position - run * 0.5,
        Anchor::End => label.position - run,
    };
    Segment::new(start, start + run)
}

pub(crate) fn lettered(label: &Label) -> Vec<Stroke> {
    let start = baseline(label).start;
    let mut strokes = Vec::new();
    for (index, letter) in label.text.chars().enumerate() {
        let corner = start + label.along * (ADVANCE * index as f64);
        let point = |digits: &[u8; 2]| {
            let [x, y] = digits.map(|digit| f64::from(digit - b'0') / HEIGHT);
            corner + label.along * x + label.up * y
        };
        for polyline in glyph(letter).or(glyph('?')).unwrap_or_default().split_whitespace() {
            let points: Vec<Point> = polyline.as_bytes().as_chunks().0.iter().map(point).collect();
            let edges = points.windows(2).map(|pair| Segment::new(pair[0], pair[1]));
            strokes.push(Stroke::new(Role::Marking, straight(edges), label.pen.clone()));
        }
    }
    strokes
}
