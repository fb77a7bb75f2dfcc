//! A layout for a plotter.

use nest_geom::Point;
use nest_stock::{Artwork, Label};

use crate::curves::Affine;
use crate::decimal::decimal;
use crate::plot::{self, Plot};

const UNITS_PER_MILLIMETRE: f64 = 40.0;
/// Old plotters have room for only short instructions.
const POINTS_PER_INSTRUCTION: usize = 8;
/// Each arm of the cross that shows a point, in millimetres.
const CROSS: f64 = 1.5;
/// A plotter moves on by this many widths of a letter after each.
const LETTER_CELL: f64 = 1.5;
const END_OF_TEXT: char = '\u{3}';

#[derive(Clone, Copy, PartialEq)]
enum Pen {
    Cuts = 1,
    Markings = 2,
    Text = 3,
}

/// HPGL has no layer to switch off, so the stock's outline is there only for a remnant, which has nothing else.
pub(crate) fn write(plot: &Plot) -> String {
    let mut plotter = Plotter { text: "IN;\nPA;\n".into(), pen: None };
    let to_page = |shift: Point| Affine::shift(shift - plot.bounds.min);
    for panel in &plot.panels {
        if plot.job.parts.is_empty() {
            let stock = plot::of_stock(&plot.job.stocks[panel.sheet.stock.0], &panel.frame).concat();
            plotter.artwork(&to_page(panel.shift).artwork(&Artwork::new(stock, Vec::new())));
        }
        for (lines, map) in plot.contents(panel) {
            plotter.artwork(&map.then(&to_page(panel.shift)).artwork(&lines));
        }
    }
    plotter.artwork(&to_page(Point::ZERO).artwork(plot.overlay));
    plotter.text + "PU;\nSP0;\n"
}

struct Plotter {
    text: String,
    pen: Option<Pen>,
}

impl Plotter {
    fn artwork(&mut self, artwork: &Artwork) {
        for label in &artwork.labels {
            self.label(label);
        }
        for dot in &artwork.dots {
            for arm in [Point::new(CROSS, 0.0), Point::new(0.0, CROSS)] {
                self.line(Pen::Markings, &[dot.position - arm, dot.position + arm]);
            }
        }
        for stroke in artwork.strokes.iter().filter(|stroke| !stroke.curves.is_empty()) {
            self.line(if stroke.is_cut() { Pen::Cuts } else { Pen::Markings }, &plot::polyline(stroke));
        }
    }

    fn line(&mut self, pen: Pen, points: &[Point]) {
        let mut pairs: Vec<String> = points.iter().copied().map(pair).collect();
        pairs.dedup();
        self.lift_to(pen, points[0]);
        for run in pairs[usize::from(pairs.len() > 1)..].chunks(POINTS_PER_INSTRUCTION) {
            self.text += &format!("PD{};\n", run.join(","));
        }
    }

    fn label(&mut self, label: &Label) {
        let baseline = plot::baseline(label);
        let direction = label.along.unit();
        let width = baseline.vector().length() / label.text.chars().count().max(1) as f64 / LETTER_CELL;
        // Text that is flipped has a height below zero.
        let height = direction.cross(label.up);
        let [run, rise] = [direction.x, direction.y].map(|share| decimal(share, 4));
        let [width, height] = [width, height].map(|millimetres| decimal(millimetres / 10.0, 4));
        let words: String = label.text.chars().map(letter).collect();
        self.lift_to(Pen::Text, baseline.start);
        self.text += &format!("DI{run},{rise};\nSI{width},{height};\nLB{words}{END_OF_TEXT};\n");
    }

    fn lift_to(&mut self, pen: Pen, point: Point) {
        if self.pen.replace(pen) != Some(pen) {
            self.text += &format!("PU;\nSP{};\n", pen as u8);
        }
        self.text += &format!("PU{};\n", pair(point));
    }
}

fn pair(point: Point) -> String {
    let [x, y] = [point.x, point.y].map(|millimetres| (millimetres * UNITS_PER_MILLIMETRE).round() as i64);
    format!("{x},{y}")
}

/// A control character would end the text, and to simple programs so does a semicolon. What follows would be obeyed.
fn letter(letter: char) -> char {
    match letter {
        ';' => ',',
        _ if letter.is_control() => ' ',
        _ => plot::plain_letter(letter).unwrap_or('?'),
    }
}
