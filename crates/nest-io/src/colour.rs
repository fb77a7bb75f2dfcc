//! Between DXF's numbered colours and red, green and blue.

use nest_stock::Colour;

/// Numbers 1 to 9. Number 7 is white on a dark screen, and black on paper.
const FIRST: [[u8; 3]; 9] =
    [[255, 0, 0], [255, 255, 0], [0, 255, 0], [0, 255, 255], [0, 0, 255], [255, 0, 255], [0; 3], [128; 3], [192; 3]];
const BRIGHTNESS: [f64; 5] = [255.0, 165.0, 127.0, 76.0, 38.0];
const GREYS: [u8; 6] = [84, 118, 152, 186, 220, 255];

pub(crate) fn rgb(colour: Colour) -> [u8; 3] {
    match colour {
        Colour::Rgb(rgb) => rgb,
        Colour::Indexed(0) => [0; 3],
        Colour::Indexed(index @ 1..=9) => FIRST[usize::from(index - 1)],
        Colour::Indexed(index @ 250..) => [GREYS[usize::from(index - 250)]; 3],
        // 24 hues in five brightnesses, each at full and at half saturation.
        Colour::Indexed(index) => [5.0, 3.0, 1.0].map(|phase| {
            let sector = (phase + f64::from(index / 10 - 1) / 4.0) % 6.0;
            let fade = sector.min(4.0 - sector).clamp(0.0, 1.0) * if index % 2 == 0 { 1.0 } else { 0.5 };
            (BRIGHTNESS[usize::from(index % 10 / 2)] * (1.0 - fade)) as u8
        }),
    }
}

/// The number of the colour, or of the nearest one.
pub(crate) fn index(colour: Colour) -> u8 {
    let distance = |index: &u8| -> u32 {
        let pairs = rgb(Colour::Indexed(*index)).into_iter().zip(rgb(colour));
        pairs.map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
    };
    match colour {
        Colour::Indexed(index) => index.max(1),
        Colour::Rgb(_) => (1..=255).min_by_key(distance).unwrap_or(7),
    }
}

/// `#rrggbb`.
pub(crate) fn hex(colour: Colour) -> String {
    let [red, green, blue] = rgb(colour);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// The colour's everyday name, or else its [`hex`]. Shops call DXF's colour 3 green, and CSS calls it lime.
pub(crate) fn name(rgb: [u8; 3]) -> String {
    let name = match rgb {
        [0, 0, 0] => "black",
        [255, 255, 255] => "white",
        [255, 0, 0] => "red",
        [0, 255 | 128, 0] => "green",
        [0, 0, 255] => "blue",
        [255, 255, 0] => "yellow",
        [0, 255, 255] => "cyan",
        [255, 0, 255] => "magenta",
        _ => return hex(Colour::Rgb(rgb)),
    };
    name.into()
}

/// Whether it is so near white that it shows no more than the page does.
pub(crate) fn is_white(colour: Colour) -> bool {
    rgb(colour).iter().all(|&channel| channel >= 250)
}

/// A colour as CSS spells it.
pub(crate) fn parse(text: &str) -> Option<Colour> {
    text.trim().parse::<svgtypes::Color>().ok().map(|it| Colour::Rgb([it.red, it.green, it.blue]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_give_the_usual_colours_and_come_back() {
        assert_eq!([30, 92, 151].map(|number| hex(Colour::Indexed(number))), ["#ff7f00", "#00a500", "#7fbfff"]);
        assert_eq!(["red", "#000", "#0100fe"].map(|name| index(parse(name).unwrap())), [1, 7, 5]);
    }
}
