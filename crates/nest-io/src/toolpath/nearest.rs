//! The nearest of those points that are switched on.

use nest_geom::{Point, Rect};

/// A k-d tree in one list: the middle of each range splits it.
pub(super) struct Nearest {
    entries: Vec<Entry>,
    /// Where each point is among the entries.
    places: Vec<usize>,
}

struct Entry {
    point: Point,
    number: usize,
    is_on: bool,
    /// The box of the range that it splits, and how many of that range are on.
    bounds: Rect,
    count: usize,
}

impl Nearest {
    /// All points are off.
    pub fn new(points: &[Point]) -> Self {
        let entry = |(&point, number)| Entry { point, number, is_on: false, bounds: Rect::around([]), count: 0 };
        let mut entries: Vec<Entry> = points.iter().zip(0..).map(entry).collect();
        arrange(&mut entries);
        let mut places = vec![0; entries.len()];
        for (place, entry) in entries.iter().enumerate() {
            places[entry.number] = place;
        }
        Self { entries, places }
    }

    pub fn switch(&mut self, number: usize, is_on: bool) {
        let place = self.places[number];
        if std::mem::replace(&mut self.entries[place].is_on, is_on) == is_on {
            return;
        }
        let mut range = 0..self.entries.len();
        loop {
            let middle = range.start + range.len() / 2;
            let count = &mut self.entries[middle].count;
            *count = if is_on { *count + 1 } else { *count - 1 };
            if place == middle {
                return;
            }
            range = if place < middle { range.start..middle } else { middle + 1..range.end };
        }
    }

    /// The number of the point that is nearest to `to`.
    pub fn find(&self, to: Point) -> Option<usize> {
        let mut best = (f64::INFINITY, None);
        search(&self.entries, to, &mut best);
        best.1
    }
}

fn arrange(entries: &mut [Entry]) {
    if entries.is_empty() {
        return;
    }
    let bounds = Rect::around(entries.iter().map(|entry| entry.point));
    let key = |entry: &Entry| if bounds.size().x > bounds.size().y { entry.point.x } else { entry.point.y };
    let (low, middle, high) = entries.select_nth_unstable_by(entries.len() / 2, |a, b| key(a).total_cmp(&key(b)));
    middle.bounds = bounds;
    arrange(low);
    arrange(high);
}

/// How far `to` is from the box of a range, or infinity if none of it is on.
fn distance_to(entries: &[Entry], to: Point) -> f64 {
    let Some(Entry { bounds, .. }) = entries.get(entries.len() / 2).filter(|middle| middle.count > 0) else {
        return f64::INFINITY;
    };
    to.distance(Point::new(to.x.max(bounds.min.x).min(bounds.max.x), to.y.max(bounds.min.y).min(bounds.max.y)))
}

fn search(entries: &[Entry], to: Point, best: &mut (f64, Option<usize>)) {
    let (low, [middle, high @ ..]) = entries.split_at(entries.len() / 2) else { return };
    if middle.is_on && middle.point.distance(to) < best.0 {
        *best = (middle.point.distance(to), Some(middle.number));
    }
    let mut halves = [low, high].map(|half| (distance_to(half, to), half));
    if halves[1].0 < halves[0].0 {
        halves.swap(0, 1);
    }
    for (distance, half) in halves {
        if distance < best.0 {
            search(half, to, best);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    #[test]
    fn it_agrees_with_a_look_at_every_point() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut point = || Point::new(random.random_range(0..30).into(), random.random_range(0..9).into());
        let points: Vec<Point> = (0..200).map(|_| point()).collect();
        let mut nearest = Nearest::new(&points);
        let mut is_on = [false; 200];
        for _ in 0..3_000 {
            let number = random.random_range(0..200);
            is_on[number] = random.random_ratio(1, 8);
            nearest.switch(number, is_on[number]);
            let to = Point::new(random.random_range(-5.0..35.0), random.random_range(-5.0..15.0));
            let least = (0..200).filter(|&it| is_on[it]).map(|it| points[it].distance(to)).reduce(f64::min);
            assert_eq!(nearest.find(to).map(|it| points[it].distance(to)), least);
        }
    }
}
