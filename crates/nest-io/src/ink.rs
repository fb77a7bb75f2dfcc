//! Lines and text as a page draws them: SVG path data, with y up.

use nest_geom::{Point, Polygon};
use nest_stock::{Anchor, Curve, Dot, Label, Part, Pen, Picture, Role, Stroke};
use serde::Serialize;

use crate::curves::Affine;
use crate::formats::svg::elements::path_data;
use crate::formats::svg::pair;
use crate::{colour, plot};

/// What one pen drew, or all the markings of a part.
#[derive(Debug, Default, Serialize)]
pub struct Ink {
    lines: String,
    /// Each is filled by the even-odd rule.
    fills: Vec<String>,
    dots: Vec<[f64; 2]>,
    texts: Vec<Text>,
}

#[derive(Debug, Serialize)]
struct Text {
    words: String,
    /// From a frame in which capitals are 1 high and y is down.
    matrix: [f64; 6],
    anchor: &'static str,
}

impl Ink {
    pub(crate) fn add_line(&mut self, curves: &[Curve], map: &Affine) {
        if !curves.is_empty() {
            self.lines += &path_data(&Stroke::new(Role::Marking, curves.to_vec(), Pen::default()), map);
        }
    }

    pub(crate) fn add_label(&mut self, Label { text, position, along, up, anchor, .. }: &Label) {
        let anchor = match anchor {
            Anchor::Start => "start",
            Anchor::Middle => "center",
            Anchor::End => "end",
        };
        let matrix = [along.x, along.y, -up.x, -up.y, position.x, position.y];
        self.texts.push(Text { words: text.clone(), matrix, anchor });
    }

    pub(crate) fn add_dot(&mut self, dot: &Dot) {
        self.dots.push([dot.position.x, dot.position.y]);
    }

    /// Its frame stands for it.
    pub(crate) fn add_picture(&mut self, &Picture { corner, across, down, .. }: &Picture) {
        self.lines += &ring_data(&[corner, corner + across, corner + across + down, corner + down]);
    }
}

/// A part in its own frame.
#[derive(Debug, Serialize)]
pub struct PartPicture {
    /// Its outline and holes, to be filled by the even-odd rule.
    body: String,
    slits: String,
    marks: Ink,
}

impl PartPicture {
    /// With its true curves, if it was drawn.
    pub fn of(part: &Part) -> Self {
        let lines = plot::of_part(part);
        let mut picture = Self { body: String::new(), slits: String::new(), marks: Ink::default() };
        for shape in plot::shapes(&lines.strokes) {
            let data: String = shape.iter().map(|stroke| path_data(stroke, &Affine::identity())).collect();
            match &shape[0] {
                Stroke { role: Role::Outline | Role::Hole, .. } => picture.body += &data,
                Stroke { is_slit: true, .. } => picture.slits += &data,
                Stroke { pen, .. } if pen.filled && colour::is_white(pen.colour) => {}
                Stroke { pen, .. } if pen.filled => picture.marks.fills.push(data),
                _ => picture.marks.lines += &data,
            }
        }
        lines.labels.iter().for_each(|label| picture.marks.add_label(label));
        lines.dots.iter().for_each(|dot| picture.marks.add_dot(dot));
        lines.pictures.iter().for_each(|raster| picture.marks.add_picture(raster));
        picture
    }
}

/// A polygon with its holes.
pub fn polygon_data(polygon: &Polygon) -> String {
    polygon.rings().iter().map(|ring| ring_data(ring)).collect()
}

fn ring_data(points: &[Point]) -> String {
    let pairs: Vec<String> = points.iter().copied().map(pair).collect();
    format!("M{}Z", pairs.join("L"))
}
