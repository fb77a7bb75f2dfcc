use std::ops::Range;

use nest_geom::{Point, Polygon, Rect};

use super::chain_code::ChainCode;
use super::{Bitmap, Cell};

/// Adjacent cells of one column or row.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Span {
    pub line: usize,
    pub start: usize,
    pub end: usize,
}

impl Span {
    #[inline]
    pub fn cells(&self, shift: usize) -> Range<usize> {
        self.start + shift..self.end + shift
    }

    fn len(&self) -> usize {
        self.end - self.start
    }
}

/// Every cell that some polygons reach into. Where two masks share no cell, their polygons do not overlap.
#[derive(Debug, Clone, Default)]
pub(crate) struct Mask {
    /// The longest first, because those are the likeliest to hit something.
    pub columns: Vec<Span>,
    pub rows: Vec<Span>,
    /// One past its last column and row.
    pub end: Cell,
    pub area: usize,
    pub centre: Cell,
}

impl Mask {
    /// For polygons at coordinates that are not negative, on a grid with a corner at the origin.
    pub fn covering(polygons: &[Polygon], pitch: f64) -> Self {
        let polygons: Vec<Polygon> = polygons.iter().map(|polygon| polygon.scaled(1.0 / pitch)).collect();
        let bounds = Rect::around(polygons.iter().flat_map(|polygon| polygon.bounds().corners()));
        if polygons.is_empty() {
            return Self::default();
        }
        let first = Cell::at(bounds.min);
        let end = Cell::at(bounds.max + Point::new(1.0, 1.0));
        let mut cells = Bitmap::new(end.x - first.x, end.y);
        for polygon in &polygons {
            for chain in polygon.rings().iter().map(|ring| ChainCode::of(ring)) {
                for cell in chain.cells() {
                    cells.fill(cell.x - first.x, cell.y..cell.y + 1);
                }
            }
            for span in inside(polygon) {
                cells.fill(span.line - first.x, span.cells(0));
            }
        }
        let columns = spans(&cells, first.x, 0..end.y);
        let mut turned = Bitmap::new(end.y - first.y, end.x);
        let mut sum = Cell::default();
        for (x, y) in columns.iter().flat_map(|span| span.cells(0).map(|y| (span.line, y))) {
            turned.fill(y - first.y, x..x + 1);
            sum = Cell { x: sum.x + x, y: sum.y + y };
        }
        let area = columns.iter().map(Span::len).sum();
        let centre = Cell { x: sum.x / area, y: sum.y / area };
        Self { columns, rows: spans(&turned, first.y, 0..end.x), end, area, centre }
    }
}

/// The cells between the edges that cross the middle of each column. Any other cell inside is on the contour.
fn inside(polygon: &Polygon) -> impl Iterator<Item = Span> {
    let mut crossings: Vec<(usize, usize)> = Vec::new();
    for edge in polygon.edges() {
        let [from, to] = [edge.start.x, edge.end.x].map(|x| (x + 0.5) as usize);
        let bounds = edge.bounds();
        let slope = edge.vector().y / edge.vector().x;
        let height =
            |x: usize| (edge.start.y + slope * (x as f64 + 0.5 - edge.start.x)).clamp(bounds.min.y, bounds.max.y);
        crossings.extend((from.min(to)..from.max(to)).map(|x| (x, height(x) as usize)));
    }
    crossings.sort_unstable();
    (0..crossings.len() / 2).map(move |pair| {
        let (line, start) = crossings[2 * pair];
        let (_, end) = crossings[2 * pair + 1];
        Span { line, start, end }
    })
}

fn spans(bitmap: &Bitmap, first_line: usize, cells: Range<usize>) -> Vec<Span> {
    let of_line = |line: usize| {
        bitmap.runs(true, line, cells.clone()).map(move |run| Span {
            line: first_line + line,
            start: run.start,
            end: run.end,
        })
    };
    let mut spans: Vec<Span> = (0..bitmap.lines()).flat_map(of_line).collect();
    spans.sort_by_key(|span| std::cmp::Reverse(span.len()));
    spans
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use nest_geom::intersection;
    use rand::SeedableRng;

    use super::*;
    use crate::papers::sequential::test_jobs::star;
    use crate::search::random::Random;

    #[test]
    fn a_mask_is_exactly_the_cells_that_clipping_finds() {
        let mut random = Random::seed_from_u64(2);
        for _ in 0..30 {
            let polygon = [star(&mut random, 5.0).shifted(Point::new(6.0, 7.0))];
            let mask = Mask::covering(&polygon, 0.7);
            let reached = |&(x, y): &(usize, usize)| {
                let cell = Polygon::rectangle(0.7, 0.7).unwrap().shifted(Point::new(x as f64, y as f64) * 0.7);
                !intersection(&polygon, &[cell]).is_empty()
            };
            let expected: BTreeSet<_> = (0..20).flat_map(|x| (0..20).map(move |y| (x, y))).filter(reached).collect();
            assert_eq!(expected, mask.columns.iter().flat_map(|it| it.cells(0).map(|y| (it.line, y))).collect());
            assert_eq!(expected, mask.rows.iter().flat_map(|it| it.cells(0).map(|x| (x, it.line))).collect());
        }
    }
}
