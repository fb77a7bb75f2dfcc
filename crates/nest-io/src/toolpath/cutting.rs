//! What a machine does for a layout, in figures.

use nest_geom::Point;
use nest_stock::{Sheet, Stroke};

use crate::curves::{self, Trace};

/// What a machine does to cut a layout, as its cut file has it.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Cutting {
    /// The length of all cuts.
    pub length: f64,
    /// By how much that is less than if each part had all its cuts to itself.
    pub saved: f64,
    /// The length of the lines that are only marked. Fills and text are not counted.
    pub marked: f64,
    /// How often a cut starts.
    pub pierces: usize,
    /// The way from the end of each cut or marked line to the start of the next on its sheet.
    pub travel: f64,
}

/// How fast a machine works. Lengths are in the job's unit, and times in seconds.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Machine {
    /// While it cuts or marks.
    pub speed: f64,
    /// Between cuts.
    pub travel_speed: f64,
    /// For each pierce.
    pub pierce_time: f64,
}

impl Machine {
    /// One that travels as fast as it cuts, and pierces at once.
    pub fn new(speed: f64) -> Self {
        Self { speed, travel_speed: speed, pierce_time: 0.0 }
    }

    /// Sets its speed between cuts.
    pub fn with_travel_speed(self, travel_speed: f64) -> Self {
        Self { travel_speed, ..self }
    }

    /// Sets the time for each pierce.
    pub fn with_pierce_time(self, pierce_time: f64) -> Self {
        Self { pierce_time, ..self }
    }

    /// The time that it takes, if it loses none in speeding up.
    pub fn seconds(&self, cutting: &Cutting) -> f64 {
        let working = (cutting.length + cutting.marked) / self.speed;
        working + cutting.travel / self.travel_speed + cutting.pierces as f64 * self.pierce_time
    }

    /// That time in words, such as `1 h 02 min` or `4 min 30 s`.
    pub fn time_in_words(&self, cutting: &Cutting) -> String {
        let seconds = self.seconds(cutting).round() as u64;
        let minutes = seconds.saturating_add(30) / 60;
        match seconds {
            0..60 => format!("{seconds} s"),
            60..3600 => format!("{} min {:02} s", seconds / 60, seconds % 60),
            _ => format!("{} h {:02} min", minutes / 60, minutes % 60),
        }
    }
}

impl Cutting {
    /// What common cuts save, as a share of the length without them.
    pub fn saved_share(&self) -> f64 {
        if self.saved > 0.0 { self.saved / (self.length + self.saved) } else { 0.0 }
    }

    pub(crate) fn add(&mut self, other: &Self) {
        self.length += other.length;
        self.saved += other.saved;
        self.marked += other.marked;
        self.pierces += other.pierces;
        self.travel += other.travel;
    }
}

/// Strokes that are followed in their order.
#[derive(Clone, Copy, Default)]
pub(crate) struct Work {
    pub cutting: Cutting,
    /// Where the first starts and the last ends.
    ends: Option<[Point; 2]>,
}

impl Work {
    pub fn of(strokes: &[Stroke]) -> Self {
        let mut work = Self::default();
        for stroke in strokes.iter().filter(|stroke| !stroke.pen.filled) {
            let (Some(first), Some(last)) = (stroke.curves.first(), stroke.curves.last()) else { continue };
            let length: f64 = stroke.curves.iter().map(curves::length).sum();
            let cutting = if stroke.is_cut() {
                Cutting { length, pierces: 1, ..Cutting::default() }
            } else {
                Cutting { marked: length, ..Cutting::default() }
            };
            work.go_on(&cutting, [first.start(), last.end()]);
        }
        work
    }

    /// The parts of `sheet` as they are listed. `parts` has the work on one of each.
    pub fn as_listed(sheet: &Sheet, parts: &[Self]) -> Self {
        let mut work = Self::default();
        for placed in &sheet.placements {
            let Self { cutting, ends: Some(ends) } = &parts[placed.part.0] else { continue };
            work.go_on(cutting, ends.map(placed.pose.transform()));
        }
        work
    }

    fn go_on(&mut self, cutting: &Cutting, [start, end]: [Point; 2]) {
        let [first, last] = self.ends.unwrap_or([start; 2]);
        self.cutting.add(cutting);
        self.cutting.travel += last.distance(start);
        self.ends = Some([first, end]);
    }
}
