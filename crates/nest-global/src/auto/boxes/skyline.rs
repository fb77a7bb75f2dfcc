//! Packs rectangles from a sequence, each into the lowest gap of the skyline.

use nest_geom::Point;

use crate::auto::bodies::ids::ItemId;
use crate::search::simd::lesser;

/// Some copies of one rectangle.
#[derive(Debug, Clone, Copy)]
pub(super) struct Entry {
    pub item: ItemId,
    pub count: usize,
    /// Before any turn.
    pub size: Point,
    pub may_turn: bool,
    pub prefers_turned: bool,
    /// Whether it goes to the lower side of a gap, and not to the higher.
    pub goes_low: bool,
}

impl Entry {
    pub fn size_at(&self, is_turned: bool) -> Point {
        if is_turned { Point::new(self.size.y, self.size.x) } else { self.size }
    }
}

/// How a sequence is read.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Style {
    /// Whether the skyline grows along y, and not along x.
    pub grows_along_y: bool,
    /// Whether a gap gets the rectangle that suits it best, and not the first that goes in.
    pub seeks_fits: bool,
}

/// Where one copy of an entry lies.
#[derive(Debug, Clone, Copy)]
pub(super) struct Spot {
    pub entry: usize,
    pub corner: Point,
    pub is_turned: bool,
}

/// A level stretch of the skyline. It ends where the next begins.
#[derive(Clone, Copy)]
struct Ledge {
    start: f64,
    level: f64,
}

/// What is left of an entry, in the skyline's frame and at its preferred turn.
#[derive(Clone, Copy)]
struct Waiting {
    width: f64,
    height: f64,
    entry: u32,
    count: u32,
    may_turn: bool,
}

/// The lowest ledge, and how far its neighbours and the room rise above it.
struct Gap {
    width: f64,
    high_side: f64,
    low_side: f64,
    headroom: f64,
}

#[derive(Default)]
pub(super) struct Skyline {
    ledges: Vec<Ledge>,
    waiting: Vec<Waiting>,
    style: Style,
    /// Sizes that differ by less are equal.
    slack: f64,
    /// The shortest side of any rectangle. A narrower gap is waste.
    narrowest: f64,
    /// Rectangles looked at so far.
    pub work: u64,
}

impl Skyline {
    /// Starts on a sequence, which may be spread over several rooms.
    pub fn begin(&mut self, entries: &[Entry], style: Style, slack: f64) {
        let waiting = entries.iter().zip(0..).filter(|(entry, _)| entry.count > 0).map(|(entry, index)| {
            let Point { x, y } = entry.size;
            let (width, height) = if style.grows_along_y == entry.prefers_turned { (y, x) } else { (x, y) };
            Waiting { width, height, entry: index, count: entry.count as u32, may_turn: entry.may_turn }
        });
        self.waiting.clear();
        self.waiting.extend(waiting);
        self.narrowest =
            self.waiting.iter().fold(f64::INFINITY, |least, it| lesser(least, lesser(it.width, it.height)));
        self.style = style;
        self.slack = slack;
        self.work += entries.len() as u64;
    }

    /// Packs what it can of the rest of the sequence into a room of `size`.
    pub fn pack(&mut self, entries: &[Entry], size: Point, spots: &mut Vec<Spot>) {
        let (width, height) = if self.style.grows_along_y { (size.x, size.y) } else { (size.y, size.x) };
        self.ledges.clear();
        self.ledges.extend([Ledge { start: 0.0, level: 0.0 }, Ledge { start: width, level: f64::INFINITY }]);
        while !self.waiting.is_empty() {
            let lowest = self.lowest();
            let Ledge { start, level } = self.ledges[lowest];
            let next = self.ledges[lowest + 1];
            let before = lowest.checked_sub(1).map_or(f64::INFINITY, |before| self.ledges[before].level);
            let gap = Gap {
                width: next.start - start,
                high_side: before.max(next.level).min(height) - level,
                low_side: before.min(next.level).min(height) - level,
                headroom: height - level,
            };
            let Some((rank, is_flipped)) = self.choose(&gap) else {
                if self.ledges.len() == 2 {
                    return;
                }
                self.ledges[lowest].level = before.min(next.level);
                self.merge_around(lowest);
                continue;
            };
            let chosen = self.take(rank);
            let entry = &entries[chosen.entry as usize];
            let (across, along) =
                if is_flipped { (chosen.height, chosen.width) } else { (chosen.width, chosen.height) };
            let at_start = (before >= next.level) != entry.goes_low;
            let from = self.raise(lowest, across, level + along, at_start);
            let corner = if self.style.grows_along_y { Point::new(from, level) } else { Point::new(level, from) };
            spots.push(Spot { entry: chosen.entry as usize, corner, is_turned: entry.prefers_turned != is_flipped });
        }
    }

    fn lowest(&mut self) -> usize {
        self.work += 8 + self.ledges.len() as u64;
        (1..self.ledges.len())
            .fold(0, |best, it| if self.ledges[it].level < self.ledges[best].level { it } else { best })
    }

    /// The rank of the rectangle for `gap`, and whether it leaves its preferred turn.
    fn choose(&mut self, gap: &Gap) -> Option<(usize, bool)> {
        let widest = gap.width + self.slack;
        let highest = gap.headroom + self.slack;
        if widest < self.narrowest || highest < self.narrowest {
            return None;
        }
        let mut best = None;
        let mut best_fit = i32::MIN;
        for (rank, it) in self.waiting.iter().enumerate() {
            for (is_flipped, width, height) in [(false, it.width, it.height), (true, it.height, it.width)] {
                if width > widest || height > highest || (is_flipped && !it.may_turn) {
                    continue;
                }
                if !self.style.seeks_fits {
                    self.work += rank as u64;
                    return Some((rank, is_flipped));
                }
                let fit = self.fit(gap, width, height);
                if fit > best_fit {
                    best = Some((rank, is_flipped));
                    best_fit = fit;
                }
            }
        }
        self.work += self.waiting.len() as u64;
        best
    }

    /// One for each side that comes out flush, less one for each sliver that nothing can fill.
    #[inline(always)]
    fn fit(&self, gap: &Gap, width: f64, height: f64) -> i32 {
        let is_flush = |rest: f64| rest.abs() <= self.slack;
        let is_sliver = |rest: f64| (rest > self.slack) & (rest + self.slack < self.narrowest);
        let spans = is_flush(gap.width - width);
        let flush = 2 * i32::from(spans)
            + i32::from(is_flush(gap.high_side - height))
            + i32::from(spans & is_flush(gap.low_side - height));
        flush - 2 * (i32::from(is_sliver(gap.width - width)) + i32::from(is_sliver(gap.headroom - height)))
    }

    fn take(&mut self, rank: usize) -> Waiting {
        self.waiting[rank].count -= 1;
        if self.waiting[rank].count == 0 { self.waiting.remove(rank) } else { self.waiting[rank] }
    }

    /// Raises `width` of a ledge, at its start or its end, and returns where that begins.
    fn raise(&mut self, index: usize, width: f64, level: f64, at_start: bool) -> f64 {
        let ledge = self.ledges[index];
        let end = self.ledges[index + 1].start;
        let spans = end - ledge.start <= width + self.slack;
        if !spans && !at_start {
            self.ledges.insert(index + 1, Ledge { start: end - width, level });
            self.merge_around(index + 1);
            return end - width;
        }
        if !spans {
            self.ledges.insert(index + 1, Ledge { start: ledge.start + width, level: ledge.level });
        }
        self.ledges[index].level = level;
        self.merge_around(index);
        ledge.start
    }

    fn merge_around(&mut self, index: usize) {
        for later in [index + 1, index].into_iter().filter(|&later| later > 0) {
            let first = self.ledges[later - 1].level;
            let second = self.ledges[later].level;
            if (first - second).abs() <= self.slack {
                self.ledges[later - 1].level = first.max(second);
                self.ledges.remove(later);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use nest_geom::Rect;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::search::random::Random;

    #[test]
    fn rectangles_keep_to_the_room_their_counts_and_their_turns_and_off_each_other() {
        let (mut random, mut skyline, mut packed) = (Random::seed_from_u64(2), Skyline::default(), 0);
        for _ in 0..500 {
            let entry = |item: ItemId| {
                let size = Point::new(random.random_range(1..9).into(), random.random_range(1..9).into()) / 3.0;
                let (count, may_turn) = (random.random_range(0..4), random.random());
                Entry {
                    item,
                    count,
                    size,
                    may_turn,
                    prefers_turned: may_turn && random.random(),
                    goes_low: random.random(),
                }
            };
            let entries: Vec<Entry> = (0..12).map(ItemId).map(entry).collect();
            let (room, mut spots) = (Rect::new(Point::ZERO, Point::new(7.0, 5.0)), Vec::new());
            skyline.begin(&entries, Style { grows_along_y: random.random(), seeks_fits: random.random() }, 1e-9);
            skyline.pack(&entries, room.size(), &mut spots);
            let core = |spot: &Spot| {
                let Entry { size, may_turn, .. } = entries[spot.entry];
                assert!(may_turn || !spot.is_turned);
                let size = if spot.is_turned { Point::new(size.y, size.x) } else { size };
                Rect::new(spot.corner, spot.corner + size).grown(-1e-8)
            };
            let cores: Vec<Rect> = spots.iter().map(core).collect();
            for (index, core) in cores.iter().enumerate() {
                assert!(room.covers(core) && !cores[..index].iter().any(|other| other.meets(core)));
            }
            for (index, entry) in entries.iter().enumerate() {
                assert!(spots.iter().filter(|spot| spot.entry == index).count() <= entry.count);
            }
            packed += spots.len();
        }
        assert!(packed > 5_000, "{packed}");
    }
}
