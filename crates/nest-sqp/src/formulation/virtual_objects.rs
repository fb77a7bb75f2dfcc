//! The fixed objects of section 3.4.1.

use std::collections::HashMap;

use nest_geom::{Point, Polygon, Rect, intersection};
use nest_stock::{Strip, Zone};

use super::body::Outline;

/// The strip's obstacles, and parts that no longer move, in a grid.
///
/// The centroid of a long obstacle is nowhere near the part that touches it, so depths along the line to it mean
/// little. Obstacles are therefore halved until they are short, but only where a part comes near.
pub(crate) struct VirtualObjects {
    /// Where each bay ends.
    bay_ends: Vec<f64>,
    /// For each bay, what is still to be cut up.
    uncut: Vec<Vec<(Rect, Zone)>>,
    longest: f64,
    /// Each object, and the zone that it is a piece of. A part has none.
    objects: Vec<(Outline, Option<Zone>)>,
    cells: HashMap<[i64; 2], Vec<usize>>,
}

impl VirtualObjects {
    /// The obstacles of `strip`, to be cut into pieces no longer than `longest`.
    pub fn new(strip: &Strip, longest: f64) -> Self {
        let bay_ends: Vec<f64> = strip.bays().iter().map(|bay| bay.bounds.max.x).collect();
        let mut uncut = vec![Vec::new(); bay_ends.len()];
        for zone in strip.obstacles() {
            // A divider goes with the bay before it.
            let bounds = zone.shape.bounds();
            let last = strip.bays().partition_point(|bay| bay.bounds.min.x < bounds.max.x).saturating_sub(1);
            let first = bay_ends.partition_point(|&end| end < bounds.min.x).min(last);
            // Only a zone that sticks out of its stock spans several bays.
            for waiting in uncut[first..=last].iter_mut() {
                waiting.push((bounds, zone.clone()));
            }
        }
        Self { bay_ends, uncut, longest, objects: Vec::new(), cells: HashMap::new() }
    }

    pub fn outline(&self, index: usize) -> &Outline {
        &self.objects[index].0
    }

    /// Whether an object is a part rather than an obstacle.
    pub fn is_part(&self, index: usize) -> bool {
        self.objects[index].1.is_none()
    }

    pub fn add_part(&mut self, outline: Outline) {
        self.add(outline, None);
    }

    /// Lists the objects whose boxes meet `area`, and that a part of this quality must keep off.
    pub fn find(&mut self, area: &Rect, min_quality: Option<u32>, found: &mut Vec<usize>) {
        found.clear();
        self.cut_within(area);
        if self.objects.is_empty() {
            return;
        }
        for cell in self.cells_of(area) {
            found.extend(self.cells.get(&cell).into_iter().flatten().filter(|&&index| {
                let (outline, zone) = &self.objects[index];
                outline.bounds.meets(area) && zone.as_ref().is_none_or(|zone| zone.blocks(min_quality))
            }));
        }
        found.sort_unstable();
        found.dedup();
    }

    fn cut_within(&mut self, area: &Rect) {
        let first = self.bay_ends.partition_point(|&end| end < area.min.x).saturating_sub(1);
        let last = self.bay_ends.partition_point(|&end| end < area.max.x);
        for bay in first..(last + 1).min(self.uncut.len()) {
            let mut index = 0;
            while index < self.uncut[bay].len() {
                if !self.uncut[bay][index].0.meets(area) {
                    index += 1;
                    continue;
                }
                let (bounds, zone) = self.uncut[bay].swap_remove(index);
                let halves =
                    if bounds.size().x.max(bounds.size().y) > self.longest { halve(&zone.shape) } else { vec![] };
                if halves.is_empty() {
                    // Rounding can throw a sliver's centroid anywhere.
                    let centre = Some(zone.shape.centroid()).filter(|&centre| bounds.contains(centre));
                    self.add(
                        Outline::fixed(zone.shape.outer().to_vec(), centre.unwrap_or(bounds.centre())),
                        Some(zone),
                    );
                } else {
                    self.uncut[bay]
                        .extend(halves.into_iter().map(|half| (half.bounds(), Zone::new(half, zone.quality))));
                }
            }
        }
    }

    fn add(&mut self, outline: Outline, zone: Option<Zone>) {
        for cell in self.cells_of(&outline.bounds) {
            self.cells.entry(cell).or_default().push(self.objects.len());
        }
        self.objects.push((outline, zone));
    }

    fn cells_of(&self, area: &Rect) -> impl Iterator<Item = [i64; 2]> + use<> {
        let cell = |at: f64| (at / (2.0 * self.longest)).floor() as i64;
        let rows = cell(area.min.y)..=cell(area.max.y);
        (cell(area.min.x)..=cell(area.max.x)).flat_map(move |column| rows.clone().map(move |row| [column, row]))
    }
}

/// What lies on either side of the middle of the polygon's longer side.
fn halve(polygon: &Polygon) -> Vec<Polygon> {
    let bounds = polygon.bounds();
    let size = polygon.bounds().size();
    let Rect { min, max } = bounds.grown(size.length());
    let halves = if size.x > size.y {
        [Rect::new(min, Point::new(bounds.centre().x, max.y)), Rect::new(Point::new(bounds.centre().x, min.y), max)]
    } else {
        [Rect::new(min, Point::new(max.x, bounds.centre().y)), Rect::new(Point::new(min.x, bounds.centre().y), max)]
    };
    let windows = halves.iter().filter_map(|half| Polygon::from_rect(half).ok());
    windows.flat_map(|window| intersection(std::slice::from_ref(polygon), &[window])).collect()
}
