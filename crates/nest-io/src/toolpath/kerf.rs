//! A contour moved half a kerf into the scrap.

use cavalier_contours::polyline::{PlineOffsetOptions, PlineSource, PlineSourceMut, Polyline};
use nest_geom::{BoxTree, Point, Rect, filled_region, ring};

use super::span::{self, Span};

/// How far a cut may be from where it belongs, in millimetres.
const ERROR: f64 = 0.005;
/// A corner is left sharp if that takes the cut no farther out than this.
const SHARP_ERROR: f64 = 0.002;
/// The corner of a square hole is missed by 0.21 kerfs. A span whose middle is missed by more is in a narrow slot.
const MISSED_MIDDLE: f64 = 0.25;
/// So is a corner that is missed by this many kerfs, which one of 23 degrees is.
const MISSED_CORNER: f64 = 2.0;

pub(super) struct Compensated {
    /// Each has the material on its left. An outline also gets one in each pocket whose mouth is too narrow.
    pub loops: Vec<Vec<Span>>,
    /// A place that is narrower than the kerf, and so stays uncut.
    pub narrow: Option<Point>,
}

/// `contour` is closed, and has the material on its left.
pub(super) fn compensate(contour: &[Span], kerf: f64) -> Compensated {
    let offset = kerf / 2.0;
    let drawn = Indexed::new(contour.to_vec());
    let sound_at = |offset: f64| Some(with_arcs(contour, offset)).filter(|loops| drawn.is_offset_by(loops, offset));
    // In a hole that is just as wide as the kerf, the cut shrinks to a line or a point.
    let exact = sound_at(offset).or_else(|| sound_at(offset - (0.8 * ERROR).min(offset / 2.0)));
    let loops = exact.unwrap_or_else(|| with_lines(contour, offset));
    let narrow = narrow_place(contour, &loops, kerf);
    Compensated { loops: loops.into_iter().map(|spans| with_sharp_bends(spans, offset)).collect(), narrow }
}

fn with_arcs(contour: &[Span], offset: f64) -> Vec<Vec<Span>> {
    let mut polyline = Polyline::new_closed();
    for span in contour {
        polyline.add(span.start.x, span.start.y, span.bulge);
    }
    let options = PlineOffsetOptions { handle_self_intersects: true, ..PlineOffsetOptions::new() };
    let spans = |moved: &Polyline| {
        let segments = moved.iter_segments();
        segments.map(|(from, to)| Span::new(Point::new(from.x, from.y), Point::new(to.x, to.y), from.bulge)).collect()
    };
    polyline.parallel_offset_opt(-offset, &options).iter().map(spans).collect()
}

/// The way for contours that cross or touch themselves.
fn with_lines(contour: &[Span], offset: f64) -> Vec<Vec<Span>> {
    let is_outline = span::signed_area(contour) > 0.0;
    let lines =
        |points: &Vec<Point>| ring::edges(points).map(|edge| Span::line(edge.start, edge.end)).collect::<Vec<_>>();
    let regions = filled_region(&[span::flattened(contour, ERROR / 2.0)], true);
    if is_outline {
        let grown: Vec<_> = regions.iter().map(|region| region.grown_within(offset, ERROR / 2.0)).collect();
        return nest_geom::union(&grown).iter().flat_map(|region| region.rings()).map(lines).collect();
    }
    let shrunk: Vec<_> = regions.iter().flat_map(|region| region.offset(-offset)).collect();
    shrunk.iter().flat_map(|region| region.rings()).map(|points| span::backwards(&lines(points))).collect()
}

/// Machines stutter on tiny arcs, so slight bends stay sharp.
fn with_sharp_bends(spans: Vec<Span>, offset: f64) -> Vec<Span> {
    let is_slight = |span: &Span| {
        let half_turn = span.sweep() / 2.0;
        span.rounds_a_corner(offset) && half_turn < 0.5 && offset * (1.0 / half_turn.cos() - 1.0) <= SHARP_ERROR
    };
    let mut sharp: Vec<Span> = Vec::new();
    let mut corner = None;
    for mut span in spans.iter().copied() {
        if let Some(corner) = corner.take() {
            span = span.stretched(corner, span.end);
        }
        match sharp.last_mut().filter(|_| is_slight(&span)) {
            Some(before) => {
                *before = before.stretched(before.start, span.mitre()[0].end);
                corner = Some(before.end);
            }
            None => sharp.push(span),
        }
    }
    if let Some((first, corner)) = sharp.first_mut().zip(corner) {
        *first = first.stretched(corner, first.end);
    }
    sharp
}

fn narrow_place(contour: &[Span], loops: &[Vec<Span>], kerf: f64) -> Option<Point> {
    let cut = Indexed::new(loops.concat());
    let is_missed = |point: &Point, kerfs: f64| !cut.is_within(*point, (0.5 + kerfs) * kerf + ERROR);
    let middles = contour.iter().map(|span| span.at(0.5)).filter(|middle| is_missed(middle, MISSED_MIDDLE));
    let corners = contour.iter().map(|span| span.start).filter(|corner| is_missed(corner, MISSED_CORNER));
    let behind_a_neck = loops.get(1).map(|spans| spans[0].start);
    middles.chain(corners).chain(behind_a_neck).next()
}

struct Indexed {
    spans: Vec<Span>,
    tree: BoxTree,
}

impl Indexed {
    fn new(spans: Vec<Span>) -> Self {
        Self { tree: BoxTree::new(spans.iter().map(Span::bounds)), spans }
    }

    fn is_within(&self, point: Point, distance: f64) -> bool {
        self.tree.any_meeting(&Rect::around([point]).grown(distance), |it| self.spans[it].distance(point) <= distance)
    }

    /// Whether `loops` keep `offset` from this contour, on the side of the scrap.
    fn is_offset_by(&self, loops: &[Vec<Span>], offset: f64) -> bool {
        let is_at_offset = |point| self.is_within(point, offset + ERROR) && !self.is_within(point, offset - ERROR);
        let is_closed = |spans: &Vec<Span>| spans.len() > 1 && spans[0].start == spans[spans.len() - 1].end;
        let area = span::signed_area(&self.spans);
        let largest = loops.iter().map(|spans| span::signed_area(spans)).fold(f64::NEG_INFINITY, f64::max);
        let is_in_scrap = largest > area && (area > 0.0 || largest < 0.0);
        is_in_scrap && loops.iter().all(is_closed) && loops.iter().flatten().all(|span| is_at_offset(span.at(0.5)))
    }
}
