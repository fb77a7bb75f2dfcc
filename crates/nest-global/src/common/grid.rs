//! Which slots of a board have their boxes near a place.

use nest_geom::{Point, Rect};

/// What lies beyond its area counts as lying at the edge.
#[derive(Clone)]
pub(super) struct Grid {
    origin: Point,
    pitch: Point,
    counts: [usize; 2],
    cells: Vec<Vec<usize>>,
}

impl Grid {
    /// With about a cell for every two of `bodies`.
    pub fn new(area: Rect, bodies: usize) -> Self {
        let side = (2.0 * area.area() / bodies.max(1) as f64).sqrt();
        let counts = [area.size().x, area.size().y].map(|length| ((length / side) as usize).clamp(1, bodies.max(1)));
        let pitch = Point::new(area.size().x / counts[0] as f64, area.size().y / counts[1] as f64);
        Self { origin: area.min, pitch, counts, cells: vec![Vec::new(); counts[0] * counts[1]] }
    }

    pub fn add(&mut self, slot: usize, bounds: &Rect) {
        self.cells_of(bounds).for_each(|cell| self.cells[cell].push(slot));
    }

    pub fn remove(&mut self, slot: usize, bounds: &Rect) {
        self.cells_of(bounds).for_each(|cell| self.cells[cell].retain(|&other| other != slot));
    }

    /// In rising order, all slots whose boxes meet `window`, and some others.
    pub fn near(&self, window: &Rect) -> Vec<usize> {
        let mut slots: Vec<usize> = self.cells_of(window).flat_map(|cell| &self.cells[cell]).copied().collect();
        slots.sort_unstable();
        slots.dedup();
        slots
    }

    fn cells_of(&self, bounds: &Rect) -> impl Iterator<Item = usize> + use<> {
        let [columns, rows] = self.counts;
        let column = |at: Point| (((at.x - self.origin.x) / self.pitch.x) as usize).min(columns - 1);
        let row = |at: Point| (((at.y - self.origin.y) / self.pitch.y) as usize).min(rows - 1);
        let along = column(bounds.min)..=column(bounds.max);
        (row(bounds.min)..=row(bounds.max)).flat_map(move |row| along.clone().map(move |column| row * columns + column))
    }
}
