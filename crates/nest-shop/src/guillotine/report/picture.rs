//! A pattern as an inline picture: each blank with its name and size, and each cut with its number.

use nest_geom::{Point, Polygon, Rect};
use nest_io::markup::escape;

use crate::guillotine::Cutting;
use crate::guillotine::summary::size;

/// The sheet's longer side, in the picture's units.
const SIDE: f64 = 1000.0;
/// Room round the sheet for the numbers on its edges.
const BORDER: f64 = 12.0;
const LARGEST_TEXT: f64 = 14.0;
const LARGEST_BADGE: f64 = 9.5;
/// A letter's mean width as a share of its font's size.
const LETTER_WIDTH: f64 = 0.6;
/// Successive multiples of this many degrees are hues that differ.
const HUE_STEP: usize = 137;
const STAGE_COLOURS: [&str; 4] = ["#b3261e", "#1a56b0", "#1b6e35", "#7b2d9b"];

/// From the sheet's frame to the picture's, whose y runs down.
struct Page {
    scale: f64,
    width: f64,
}

impl Page {
    fn point(&self, point: Point) -> Point {
        Point::new(point.x, self.width - point.y) * self.scale
    }

    fn rectangle(&self, bounds: &Rect, attributes: &str) -> String {
        let Point { x, y } = self.point(Point::new(bounds.min.x, bounds.max.y));
        let size = bounds.size() * self.scale;
        format!("<rect x=\"{x:.2}\" y=\"{y:.2}\" width=\"{:.2}\" height=\"{:.2}\" {attributes}/>\n", size.x, size.y)
    }

    fn outline(&self, outline: &Polygon, attributes: &str) -> String {
        let corner = |&corner: &Point| format!("{:.2} {:.2}", self.point(corner).x, self.point(corner).y);
        let rings =
            outline.rings().iter().map(|ring| format!("M{}Z", ring.iter().map(corner).collect::<Vec<_>>().join(" ")));
        format!("<path d=\"{}\" {attributes}/>\n", rings.collect::<String>())
    }

    /// A name above the size, along the longer side of `bounds`.
    fn caption(&self, bounds: &Rect, name: &str, extent: Point) -> String {
        let lines = [format!("{name:.40}"), size(extent)];
        let room = bounds.size() * self.scale;
        let letters = lines.iter().map(|line| line.chars().count()).max().unwrap_or(1) as f64;
        let height_in =
            |long: f64, high: f64| (0.8 * long / (LETTER_WIDTH * letters)).min(high / 2.8).min(LARGEST_TEXT);
        let is_upright = height_in(room.y, room.x) > height_in(room.x, room.y);
        let height = height_in(room.y, room.x).max(height_in(room.x, room.y));
        let Point { x, y } = self.point(bounds.centre());
        let turn = if is_upright { " rotate(-90)" } else { "" };
        let [name, size] = lines.map(|line| escape(&line));
        format!(
            "<text transform=\"translate({x:.2} {y:.2}){turn}\" font-size=\"{height:.2}\">\
             <tspan x=\"0\" dy=\"-.2em\">{name}</tspan><tspan x=\"0\" dy=\"1.15em\">{size}</tspan></text>\n"
        )
    }
}

pub fn draw(cutting: &Cutting) -> String {
    let Cutting { problem, pattern, offcut, .. } = cutting;
    let page = Page { scale: SIDE / problem.length.max(problem.width), width: problem.width };
    let sheet = Rect::new(Point::ZERO, Point::new(problem.length, problem.width));
    let mut body = page.rectangle(&sheet, "class=\"sheet\"");
    for (_, bounds) in pattern.waste(problem.kerf).into_iter().filter(|(panel, _)| Some(*panel) == *offcut) {
        body += &page.rectangle(&bounds, "class=\"offcut\"");
        body += &page.caption(&bounds, "offcut", bounds.size());
    }
    for piece in &pattern.pieces {
        let blank = &problem.blanks[piece.blank];
        // By its name, a part has one colour on all sheets.
        let hue = blank.name.bytes().map(usize::from).sum::<usize>() * HUE_STEP % 360;
        let fill = format!("class=\"blank\" fill=\"hsl({hue} 55% 88%)\"");
        match blank.outline() {
            Some(outline) => {
                body.extend(piece.poses(&problem.blanks).map(|pose| page.outline(&outline.placed(&pose), &fill)))
            }
            None => body += &page.rectangle(&piece.bounds, &fill),
        }
        let name = if piece.count > 1 { format!("{} × {}", piece.count, blank.name) } else { blank.name.clone() };
        body += &page.caption(&piece.bounds, &name, blank.size());
    }
    let size = sheet.size() * page.scale + Point::new(2.0, 2.0) * BORDER;
    format!("<svg viewBox=\"-{BORDER} -{BORDER} {:.2} {:.2}\">\n{body}{}</svg>", size.x, size.y, cuts(&page, cutting))
}

/// The numbers lie above all lines.
fn cuts(page: &Page, Cutting { problem, pattern, .. }: &Cutting) -> String {
    let mut lines = String::new();
    let mut badges = String::new();
    for (cut, number) in pattern.cuts.iter().zip(1..) {
        let colour = STAGE_COLOURS[(cut.stage as usize - 1) % STAGE_COLOURS.len()];
        let line = cut.line(problem.kerf);
        let [start, end] = [line.start, line.end].map(|point| page.point(point));
        let weight = if cut.stage == 1 { 2.2 } else { 1.2 };
        let data = format!("M{:.2} {:.2}L{:.2} {:.2}", start.x, start.y, end.x, end.y);
        lines += &format!("<path d=\"{data}\" stroke=\"{colour}\" stroke-width=\"{weight}\"/>\n");
        let radius = LARGEST_BADGE.min(0.4 * start.distance(end));
        // Names lie in the middle of the blanks, and the stages take turns, so that parallel cuts' numbers part.
        let share = if cut.stage % 4 < 2 { 0.22 } else { 0.78 };
        let Point { x, y } = start + (end - start) * share;
        let height = radius * if number < 100 { 1.2 } else { 0.9 };
        badges += &format!(
            "<g class=\"badge\" color=\"{colour}\"><circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius:.2}\"/>\
             <text x=\"{x:.2}\" y=\"{y:.2}\" dy=\".35em\" font-size=\"{height:.2}\">{number}</text></g>\n"
        );
    }
    lines + &badges
}
