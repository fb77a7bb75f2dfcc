//! The straight and circular pieces that cuts are made of.

use nest_geom::{Angle, Point, Rect, Segment, ring};

/// Spans that are off one line or one circle by less than this many millimetres are one.
const IN_ONE: f64 = 1e-6;
/// A span that bulges less is straight.
const LEAST_BULGE: f64 = 1e-7;

/// A line, or an arc of at most half a turn.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Span {
    pub start: Point,
    pub end: Point,
    /// The tangent of a quarter of its turn, which is counter-clockwise if positive.
    pub bulge: f64,
    /// Whether it stays uncut.
    pub is_tab: bool,
}

impl Span {
    pub fn new(start: Point, end: Point, bulge: f64) -> Self {
        Self { start, end, bulge: if bulge.abs() < LEAST_BULGE { 0.0 } else { bulge }, is_tab: false }
    }

    pub fn line(start: Point, end: Point) -> Self {
        Self::new(start, end, 0.0)
    }

    /// The arc from `start` through `middle` to `end`.
    pub fn through(start: Point, middle: Point, end: Point) -> Self {
        let [before, after] = [middle - start, end - middle];
        let turn = before.cross(after).atan2(before.dot(after));
        Self::new(start, end, (turn / 2.0).tan())
    }

    /// The same line or arc, drawn on a little to other ends.
    pub fn stretched(&self, start: Point, end: Point) -> Self {
        if self.is_straight() { Self::line(start, end) } else { Self::through(start, self.at(0.5), end) }
    }

    pub fn is_straight(&self) -> bool {
        self.bulge == 0.0
    }

    pub fn chord(&self) -> Segment {
        Segment::new(self.start, self.end)
    }

    /// Its turn in radians.
    pub fn sweep(&self) -> f64 {
        4.0 * self.bulge.atan()
    }

    /// How far its middle is from its chord.
    fn height(&self) -> f64 {
        self.bulge.abs() * self.start.distance(self.end) / 2.0
    }

    /// Of an arc.
    pub fn centre(&self) -> Point {
        (self.start + self.end) * 0.5 + (self.end - self.start).perp() * ((1.0 / self.bulge - self.bulge) / 4.0)
    }

    /// Of an arc.
    pub fn radius(&self) -> f64 {
        self.centre().distance(self.start)
    }

    pub fn length(&self) -> f64 {
        if self.is_straight() { self.start.distance(self.end) } else { self.radius() * self.sweep().abs() }
    }

    /// A box that holds it.
    pub fn bounds(&self) -> Rect {
        self.chord().bounds().grown(self.height())
    }

    /// The point that is `share` of the way along.
    pub fn at(&self, share: f64) -> Point {
        let chord = self.end - self.start;
        if self.is_straight() || share == 0.0 || share == 1.0 {
            return self.start + chord * share;
        }
        let half = self.sweep() / 2.0;
        self.start
            + chord.turned(Angle::radians((share - 1.0) * half).direction()) * ((share * half).sin() / half.sin())
    }

    /// The way that it runs at `share` of its length.
    pub fn direction(&self, share: f64) -> Point {
        let along = (self.end - self.start).unit();
        if self.is_straight() { along } else { along.turned(Angle::radians((share - 0.5) * self.sweep()).direction()) }
    }

    /// The share of the way at which it is nearest to `point`.
    pub fn nearest(&self, point: Point) -> f64 {
        let chord = self.end - self.start;
        let share = if self.is_straight() {
            (point - self.start).dot(chord) / chord.dot(chord)
        } else {
            let to_middle = chord.perp() * -self.bulge.signum();
            let to_point = point - self.centre();
            0.5 + to_middle.cross(to_point).atan2(to_middle.dot(to_point)) / self.sweep()
        };
        if share.is_nan() { 0.0 } else { share.clamp(0.0, 1.0) }
    }

    pub fn distance(&self, point: Point) -> f64 {
        self.at(self.nearest(point)).distance(point)
    }

    /// What lies between two shares of its length.
    pub fn piece(&self, from: f64, to: f64) -> Self {
        let bulge = ((to - from) * self.bulge.atan()).tan();
        Self { is_tab: self.is_tab, ..Self::new(self.at(from), self.at(to), bulge) }
    }

    /// Itself in `count` equal pieces.
    pub fn pieces(self, count: usize) -> impl Iterator<Item = Self> {
        let share = move |index: usize| index as f64 / count as f64;
        (0..count).map(move |index| if count == 1 { self } else { self.piece(share(index), share(index + 1)) })
    }

    /// Chords that stay within `tolerance` of it.
    pub fn chords(&self, tolerance: f64) -> impl Iterator<Item = Segment> + use<> {
        let count = (1.25 * self.height() / tolerance).sqrt().ceil().clamp(1.0, 1e4);
        self.pieces(count as usize).map(|piece| piece.chord())
    }

    pub fn reversed(&self) -> Self {
        Self { start: self.end, end: self.start, bulge: -self.bulge, ..*self }
    }

    /// The two lines that go round an arc, and meet in a corner.
    pub fn mitre(&self) -> [Self; 2] {
        let corner = self.start + self.direction(0.0) * (self.radius() * (self.sweep().abs() / 2.0).tan());
        [Self::line(self.start, corner), Self::line(corner, self.end)]
    }

    /// Whether it is the arc by which a cut at `offset` from a part goes round a sharp corner.
    pub fn rounds_a_corner(&self, offset: f64) -> bool {
        self.bulge > 0.0 && self.radius() <= offset * (1.0 + 1e-3)
    }

    /// One span in place of this and the `next`, if they lie on one line or one circle.
    fn joined_to(&self, next: &Self) -> Option<Self> {
        let quarter_sweep = self.bulge.atan() + next.bulge.atan();
        let whole = Self { is_tab: self.is_tab, ..Self::new(self.start, next.end, quarter_sweep.tan()) };
        let is_alike = self.is_tab == next.is_tab && self.is_straight() == next.is_straight();
        let is_in_one = || [self.end, self.at(0.5), next.at(0.5)].iter().all(|&point| whole.distance(point) <= IN_ONE);
        (is_alike && whole.bulge.abs() <= 1.0 + 1e-9 && is_in_one()).then_some(whole)
    }
}

/// The same path in as few spans as it takes.
pub(super) fn joined(spans: impl IntoIterator<Item = Span>) -> Vec<Span> {
    let mut path: Vec<Span> = Vec::new();
    for next in spans {
        match path.last_mut().and_then(|last| Some((last.joined_to(&next)?, last))) {
            Some((whole, last)) => *last = whole,
            None => path.push(next),
        }
    }
    path
}

/// The same path from its other end.
pub(super) fn backwards(spans: &[Span]) -> Vec<Span> {
    spans.iter().rev().map(Span::reversed).collect()
}

pub(super) fn length(spans: &[Span]) -> f64 {
    spans.iter().map(Span::length).sum()
}

pub(super) fn bounds(spans: &[Span]) -> Rect {
    Rect::around(spans.iter().map(Span::bounds).flat_map(|bounds| [bounds.min, bounds.max]))
}

/// A ring within `tolerance` of a closed path.
pub(super) fn flattened(spans: &[Span], tolerance: f64) -> Vec<Point> {
    spans.iter().flat_map(|span| span.chords(tolerance)).map(|chord| chord.start).collect()
}

/// What a closed path encloses: positive if it runs counter-clockwise.
pub(super) fn signed_area(spans: &[Span]) -> f64 {
    let corners: Vec<Point> = spans.iter().map(|span| span.start).collect();
    let beyond_chord = |arc: &Span| arc.radius().powi(2) * (arc.sweep() - arc.sweep().sin()) / 2.0;
    ring::signed_area(&corners) + spans.iter().filter(|span| !span.is_straight()).map(beyond_chord).sum::<f64>()
}
