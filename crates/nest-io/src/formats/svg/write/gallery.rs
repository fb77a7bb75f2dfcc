//! A picture of what was read.

use nest_geom::{Point, Rect};
use nest_stock::{Artwork, Colour, Job, Part};

use super::elements::{self, caption};
use super::page::file;
use super::pictures::Pictures;
use crate::curves::Affine;
use crate::decimal::decimal;
use crate::{colour, plot};

/// These are in pixels.
const PAGE_WIDTH: f64 = 1280.0;
const LONGEST_PART: f64 = 640.0;
const GAP: f64 = 20.0;
const FONT_SIZE: f64 = 13.0;
const CAPTION_HEIGHT: f64 = 3.0 * FONT_SIZE;
const LETTER_WIDTH: f64 = 0.6 * FONT_SIZE;
/// Many parts are drawn so small that their boxes together have about this area.
const ALL_BOXES: f64 = 1e6;
const CUT: Colour = Colour::Rgb([0x11; 3]);
const MARKING: Colour = Colour::Rgb([0xd6, 0x00, 0x6e]);

/// Each kind of part at one scale, in rows, with its name, quantity and size.
pub(crate) fn gallery(job: &Job) -> String {
    let boxes = || job.parts.iter().map(|part| part.outline.bounds());
    let longest = boxes().map(|it| it.size().x.max(it.size().y)).fold(0.0, f64::max);
    let scale = (LONGEST_PART / longest).min((ALL_BOXES / boxes().map(|it| it.area()).sum::<f64>()).sqrt());
    let mut body = legend();
    let mut corner = Point::new(GAP, 3.0 * GAP);
    let mut bottom = 3.0 * GAP;
    for (id, part) in job.parts.iter().enumerate() {
        let bounds = part.outline.bounds();
        let words = [
            format!("{} × {:.36}", part.quantity, part.name),
            format!("{} × {}", decimal(bounds.size().x, 2), decimal(bounds.size().y, 2)),
        ];
        let width =
            words.iter().map(|it| LETTER_WIDTH * it.chars().count() as f64).fold(scale * bounds.size().x, f64::max);
        if corner.x + width + GAP > PAGE_WIDTH {
            corner = Point::new(GAP, bottom + GAP);
        }
        for (words, row) in words.iter().zip([1.0, 2.2]) {
            body += &caption(words, corner + Point::new(0.0, row * FONT_SIZE), FONT_SIZE);
        }
        let top_left = corner + Point::new(0.0, CAPTION_HEIGHT);
        let map = elements::to_page(&bounds).then(&Affine::scale(scale, scale)).then(&Affine::shift(top_left));
        body += &elements::part(&part.name, id, &in_two_pens(part), &map, Some(Pictures::Repeated));
        bottom = bottom.max(top_left.y + scale * bounds.size().y);
        corner.x += width + GAP;
    }
    let size = Point::new(PAGE_WIDTH, (bottom + GAP).ceil());
    let body = format!("<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{body}");
    file(
        &format!("width=\"{}\" height=\"{}\"", size.x, size.y),
        &Rect::new(Point::ZERO, size),
        1.0,
        &elements::tints(),
        &body,
    )
}

fn legend() -> String {
    let entries = [("cut", CUT, GAP), ("marked, and not cut through", MARKING, 6.0 * GAP)].map(|(words, colour, x)| {
        let line =
            format!("<path d=\"M{x} {}h30\" stroke=\"{}\" stroke-width=\"3\"/>\n", 1.3 * GAP, colour::hex(colour));
        line + &caption(words, Point::new(x + 38.0, 1.5 * GAP), FONT_SIZE)
    });
    format!("<g class=\"legend\">\n{}</g>\n", entries.concat())
}

/// The part's lines in the legend's colours. White stays, since it leaves a gap in an engraving.
fn in_two_pens(part: &Part) -> Artwork {
    let mut lines = plot::of_part(part);
    for stroke in lines.strokes.iter_mut().filter(|it| !(it.pen.filled && colour::is_white(it.pen.colour))) {
        stroke.pen.colour = if stroke.is_cut() { CUT } else { MARKING };
        stroke.pen.line.width = None;
        if stroke.is_cut() {
            stroke.pen.layer.clear();
        }
    }
    for label in &mut lines.labels {
        label.pen.colour = MARKING;
    }
    for dot in &mut lines.dots {
        dot.pen.colour = MARKING;
    }
    lines
}
