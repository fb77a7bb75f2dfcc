use nest_geom::{Point, Rect};
use nest_stock::Job;

use super::elements;
use super::page::file;
use crate::curves::Affine;
use crate::decimal::decimal;
use crate::plot::{self};

/// The side of the square that each part is scaled to fit, in pixels.
const CELL: f64 = 320.0;
const GAP: f64 = 24.0;
const FONT_SIZE: f64 = 13.0;
const MOST_COLUMNS: usize = 4;

/// A picture of each kind of part, with its name, quantity and size.
pub(crate) fn gallery(job: &Job) -> String {
    let step = Point::new(CELL + GAP, CELL + 2.0 * GAP + 2.0 * FONT_SIZE);
    let (columns, mut body) = (job.parts.len().clamp(1, MOST_COLUMNS), String::new());
    for (id, part) in job.parts.iter().enumerate() {
        let corner = Point::new(GAP + step.x * (id % columns) as f64, GAP + step.y * (id / columns) as f64);
        let (bounds, size) = (part.outline.bounds(), part.outline.bounds().size());
        let scale = CELL / size.x.max(size.y);
        let map = Affine::shift(-bounds.min)
            .then(&Affine::scale(scale, -scale))
            .then(&Affine::shift(corner + Point::new(0.0, CELL)));
        body += &elements::part(&part.name, id, &plot::of_part(part), &map);
        let lines = [
            format!("{} × {:.36}", part.quantity, part.name),
            format!("{} × {}", decimal(size.x, 2), decimal(size.y, 2)),
        ];
        for (words, row) in lines.iter().zip([1.5, 2.8]) {
            body += &elements::caption(words, corner + Point::new(0.0, CELL + row * FONT_SIZE), FONT_SIZE);
        }
    }
    let size = Point::new(GAP + step.x * columns as f64, GAP + step.y * job.parts.len().div_ceil(columns) as f64);
    let body = format!("<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n<g stroke-width=\"1\">\n{body}</g>\n");
    file(
        &format!("width=\"{}\" height=\"{}\"", size.x, size.y),
        &Rect::new(Point::ZERO, size),
        &elements::tints(),
        &body,
    )
}
