//! Finds the parts and the stock of one job in another by their shapes, since order and quantities may have changed.

use nest_geom::{Point, Polygon, Rect};
use nest_stock::{Job, Part, Stock};

/// Files in single precision move a vertex by less than this share of the outline's size.
const ROUNDING: f64 = 1e-5;

/// What tells an outline from another.
struct Measures {
    bounds: Rect,
    area: f64,
    perimeter: f64,
    centroid: Point,
}

impl Measures {
    fn of(outline: &Polygon) -> Self {
        Self {
            bounds: outline.bounds(),
            area: outline.area(),
            perimeter: outline.perimeter(),
            centroid: outline.centroid(),
        }
    }

    fn slack(&self) -> f64 {
        ROUNDING * self.bounds.size().length()
    }

    fn is_like(&self, other: &Self) -> bool {
        let slack = self.slack();
        self.bounds.min.distance(other.bounds.min) <= slack
            && self.bounds.max.distance(other.bounds.max) <= slack
            && (self.area - other.area).abs() <= slack * self.perimeter
            && self.centroid.distance(other.centroid) <= 10.0 * slack
    }
}

/// For each of the `old` parts, those of `job` that have its shape, the likeliest first.
pub fn alike_parts(job: &Job, old: &[Part]) -> Vec<Vec<usize>> {
    let mut by_area: Vec<(Measures, usize)> =
        job.parts.iter().map(|part| Measures::of(&part.outline)).zip(0..).collect();
    by_area.sort_by(|(a, _), (b, _)| a.area.total_cmp(&b.area));
    let alike = |old: &Part| {
        let measures = Measures::of(&old.outline);
        let reach = measures.slack() * measures.perimeter;
        let first = by_area.partition_point(|(other, _)| other.area < measures.area - reach);
        let near = by_area[first..].iter().take_while(|(other, _)| other.area <= measures.area + reach);
        let mut alike: Vec<usize> = near.filter(|(other, _)| measures.is_like(other)).map(|&(_, id)| id).collect();
        alike.sort_by_key(|&id| (job.parts[id].name != old.name, job.parts[id].rotation != old.rotation, id));
        alike
    };
    old.iter().map(alike).collect()
}

pub fn alike_stocks(job: &Job, stock: &Stock) -> impl Iterator<Item = usize> {
    (0..job.stocks.len()).filter(move |&id| is_same_stock(&job.stocks[id], stock))
}

fn is_same_stock(first: &Stock, second: &Stock) -> bool {
    let [width, other_width] = [first, second].map(|stock| stock.bounds().size().y);
    match (first.outline(), second.outline()) {
        (Some(one), Some(other)) => {
            first.zones.len() == second.zones.len() && Measures::of(one).is_like(&Measures::of(other))
        }
        (None, None) => (width - other_width).abs() <= ROUNDING * width,
        _ => false,
    }
}
