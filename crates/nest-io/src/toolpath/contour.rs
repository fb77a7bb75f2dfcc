//! A part's closed cuts, as the tool follows them.

use nest_geom::{Point, Pose, Segment};
use nest_stock::{Pen, Role, Stroke};

use super::fit;
use super::kerf::compensate;
use super::span::{self, Span};
use crate::curves::Trace;

/// A closed cut. Its spans have the material on their left.
#[derive(Clone)]
pub(super) struct Contour<'a> {
    pub spans: Vec<Span>,
    pub is_hole: bool,
    /// What it encloses as it was drawn. Of two contours that lie in each other, the outer has more.
    pub area: f64,
    pub pen: &'a Pen,
    /// The index of its placement on the sheet.
    pub placement: usize,
}

/// The outlines and holes of one part.
#[derive(Default)]
pub(super) struct Contours<'a> {
    pub all: Vec<Contour<'a>>,
    /// A place in each contour that has one that is narrower than the kerf.
    pub narrow: Vec<Point>,
}

impl<'a> Contours<'a> {
    pub fn new(strokes: &'a [Stroke], kerf: f64) -> Self {
        let mut contours = Self::default();
        for stroke in strokes.iter().filter(|stroke| stroke.role != Role::Marking) {
            contours.add(stroke, kerf);
        }
        contours
    }

    fn add(&mut self, stroke: &'a Stroke, kerf: f64) {
        let mut drawn = fit::spans(&stroke.curves, true);
        if drawn.len() < 2 {
            return self.narrow.extend((kerf > 0.0).then(|| stroke.curves[0].start()));
        }
        let area = span::signed_area(&drawn);
        let is_hole = stroke.role == Role::Hole;
        if (area < 0.0) != is_hole {
            drawn = span::backwards(&drawn);
        }
        let mut loops = vec![drawn];
        if kerf > 0.0 {
            let compensated = compensate(&loops[0], kerf);
            self.narrow.extend(compensated.narrow);
            loops = compensated.loops;
        }
        let tabs = stroke.tabs.iter().filter_map(|&index| stroke.curves.get(index));
        for tab in tabs.map(|curve| Segment::new(curve.start(), curve.end())) {
            leave_uncut(&mut loops, tab);
        }
        for spans in loops {
            let own_area = span::signed_area(&spans);
            let is_pocket = !is_hole && own_area < 0.0;
            let area = if is_pocket { -own_area } else { area.abs() };
            self.all.push(Contour { spans, is_hole: is_hole || is_pocket, area, pen: &stroke.pen, placement: 0 });
        }
    }
}

/// Marks the stretch that passes `tab` most closely.
fn leave_uncut(loops: &mut [Vec<Span>], tab: Segment) {
    let nearest = |spans: &[Span], point: Point| {
        let distances = spans.iter().map(|span| span.distance(point)).zip(0..);
        distances.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((f64::INFINITY, 0_usize))
    };
    let by_distance =
        |a: &&mut Vec<Span>, b: &&mut Vec<Span>| nearest(a, tab.start).0.total_cmp(&nearest(b, tab.start).0);
    let Some(spans) = loops.iter_mut().min_by(by_distance) else { return };
    for end in [tab.start, tab.end] {
        let index = nearest(spans, end).1;
        let span = spans[index];
        let share = span.nearest(end);
        let halves = [span.piece(0.0, share), span.piece(share, 1.0)];
        if halves.iter().all(|half| half.length() > 1e-6) {
            spans.splice(index..=index, halves);
        }
    }
    let starting_near = |point: Point| {
        (0..spans.len()).min_by(|&a, &b| spans[a].start.distance(point).total_cmp(&spans[b].start.distance(point)))
    };
    let (Some(one), Some(other)) = (starting_near(tab.start), starting_near(tab.end)) else { return };
    let between = one.min(other)..one.max(other);
    let is_the_short_way = span::length(&spans[between.clone()]) < span::length(spans) / 2.0;
    for (index, span) in spans.iter_mut().enumerate() {
        span.is_tab |= between.contains(&index) == is_the_short_way;
    }
}

impl Contour<'_> {
    /// The contour of the placement at `index`.
    pub fn placed(&self, pose: &Pose, index: usize) -> Self {
        let mut spans = placed(&self.spans, pose);
        if pose.mirrored {
            spans = span::backwards(&spans);
        }
        if self.is_hole {
            start_circle_at_its_right(&mut spans);
        }
        Self { spans, placement: index, ..*self }
    }

    pub fn has_tabs(&self) -> bool {
        self.spans.iter().any(|span| span.is_tab)
    }

    pub fn is_round_hole(&self) -> bool {
        self.is_hole && is_clockwise_circle(&self.spans)
    }

    /// The length of what is cut.
    pub fn length(&self) -> f64 {
        self.spans.iter().filter(|span| !span.is_tab).map(Span::length).sum()
    }
}

pub(super) fn placed(spans: &[Span], pose: &Pose) -> Vec<Span> {
    let transform = pose.transform();
    let flip = if pose.mirrored { -1.0 } else { 1.0 };
    let place = |span: &Span| Span {
        start: transform(span.start),
        end: transform(span.end),
        bulge: flip * span.bulge,
        ..*span
    };
    spans.iter().map(place).collect()
}

fn is_clockwise_circle(spans: &[Span]) -> bool {
    let is_on_it = |span: &Span| span.bulge < 0.0 && !span.is_tab && span.centre().distance(spans[0].centre()) < 1e-6;
    spans.iter().all(is_on_it)
}

/// It can then be written as a circle, which programs drill or cut as such.
fn start_circle_at_its_right(spans: &mut Vec<Span>) {
    if is_clockwise_circle(spans) {
        let reach = Point::new(spans[0].radius(), 0.0);
        let right = spans[0].centre() + reach;
        let left = spans[0].centre() - reach;
        *spans = vec![Span::new(right, left, -1.0), Span::new(left, right, -1.0)];
    }
}
