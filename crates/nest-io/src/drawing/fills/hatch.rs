//! The lines of a hatch pattern, which every machine can follow and which turn with their part.

use nest_geom::{Point, Polygon};
use nest_stock::Curve;

use crate::curves::Affine;

/// A pattern that has more ends of lines, dashes and gaps than this in one area is as good as solid.
const MOST_STEPS: usize = 40_000;
/// A dot is drawn this many millimetres long.
const DOT: f64 = 0.05;

/// One family of parallel lines.
pub(crate) struct HatchLines {
    pub base: Point,
    /// Along the lines, and as long as one unit of `dashes`.
    pub direction: Point,
    /// From the base of one line to that of the next.
    pub offset: Point,
    /// Dashes are positive, gaps negative and dots zero. A solid line has none.
    pub dashes: Vec<f64>,
}

impl HatchLines {
    pub fn map(&mut self, map: &Affine) {
        self.base = map.point(self.base);
        self.direction = map.vector(self.direction);
        self.offset = map.vector(self.offset);
    }

    /// The stretches of each line that lie in `piece`. Returns `None` once there are too many.
    fn draw(&self, piece: &Polygon, lines: &mut Vec<Curve>, steps: &mut usize) -> Option<()> {
        // In this frame line number n is y = n, and its dashes start at x = 0.
        let frame = Affine::new(self.direction, self.offset, self.base);
        let mut crossings: Vec<(f64, f64)> = Vec::new();
        for edge in piece.edges() {
            let start = frame.source_of(edge.start);
            let end = frame.source_of(edge.end);
            let first = start.y.min(end.y).ceil();
            let last = start.y.max(end.y).ceil();
            let rows = (0..take_steps(last - first, steps)?).map(|step| first + step as f64);
            crossings.extend(rows.map(|row| (row, start.x + (end.x - start.x) * (row - start.y) / (end.y - start.y))));
        }
        crossings.sort_by(|a, b| (a.0 + 0.0).total_cmp(&(b.0 + 0.0)).then(a.1.total_cmp(&b.1)));
        for &[(row, from), (_, to)] in crossings.as_chunks().0 {
            let at = |x: f64| frame.point(Point::new(x, row));
            let dashes = self.dashes_between(from, to, steps)?;
            lines.extend(dashes.into_iter().map(|[start, end]| Curve::Line { start: at(start), end: at(end) }));
        }
        Some(())
    }

    fn dashes_between(&self, from: f64, to: f64, steps: &mut usize) -> Option<Vec<[f64; 2]>> {
        let period: f64 = self.dashes.iter().map(|dash| dash.abs()).sum();
        if period == 0.0 {
            return Some(vec![[from, to]]);
        }
        let count = (((to - from) / period).ceil() + 1.0) * self.dashes.len() as f64;
        let count = take_steps(count, steps)?;
        let mut start = (from / period).floor() * period;
        let mut drawn = Vec::new();
        for &dash in self.dashes.iter().cycle().take(count) {
            let end = start + if dash == 0.0 { DOT / self.direction.length() } else { dash };
            drawn.extend(Some([start.max(from), end.min(to)]).filter(|[start, end]| start < end));
            start += dash.abs();
        }
        Some(drawn)
    }
}

fn take_steps(count: f64, steps: &mut usize) -> Option<usize> {
    let count = Some(count).filter(|&count| count + *steps as f64 <= MOST_STEPS as f64)? as usize;
    *steps += count;
    Some(count)
}

/// The lines of `pattern` within `region`, unless they are too many. Adds its work to `steps`.
pub(in crate::drawing) fn hatching(
    pattern: &[HatchLines],
    region: &[Polygon],
    steps: &mut usize,
) -> Option<Vec<Curve>> {
    let mut lines = Vec::new();
    for family in pattern {
        region.iter().try_for_each(|piece| family.draw(piece, &mut lines, steps))?;
    }
    Some(lines)
}

#[cfg(test)]
mod tests {
    use nest_geom::Angle;

    use super::*;
    use crate::curves::Trace;

    #[test]
    fn the_lines_lie_in_the_region_and_add_up_to_its_area() {
        let outline = [(0.0, 0.0), (90.0, 7.0), (60.0, 40.0), (85.0, 80.0), (-5.0, 70.0)];
        let region = [Polygon::with_holes(outline, [[(20.0, 20.0), (40.0, 25.0), (25.0, 50.0)]]).unwrap()];
        for (degrees, dashes, share) in [(0.0, vec![], 1.0), (37.0, vec![], 1.0), (205.0, vec![3.0, -1.0], 0.75)] {
            let direction = Angle::degrees(degrees).direction();
            let offset = direction.perp() * 0.5 + direction * 0.3;
            let lines =
                hatching(&[HatchLines { base: Point::new(3.1, 1.7), direction, offset, dashes }], &region, &mut 0)
                    .unwrap();
            assert!(lines.iter().all(|line| region[0].contains((line.start() + line.end()) * 0.5)));
            let length: f64 = lines.iter().map(|line| line.start().distance(line.end())).sum();
            assert!((0.5 * length / region[0].area() - share).abs() < 0.01, "{degrees}");
        }
    }
}
