use nest_geom::{Point, Polygon, Rect, intersection};

use crate::{Job, Layout, Sheet};

/// A layout in figures. Densities run from 0 to 1.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// Copies placed.
    pub placed: usize,
    /// Copies ordered but not placed.
    pub unplaced: usize,
    /// Pieces of stock used.
    pub sheets: usize,
    /// Their price.
    pub cost: f64,
    /// The area of the placed parts.
    pub part_area: f64,
    /// The length used of the sheets laid end to end: all of each, but only the used length of the last or of a roll.
    pub length: f64,
    /// Part area over the area of the whole sheets. A roll counts up to its used length.
    pub density: f64,
    /// Part area over the area of stock within `length`.
    pub used_density: f64,
}

impl Layout {
    /// Measures the layout.
    pub fn summary(&self, job: &Job) -> Summary {
        let mut summary = Summary {
            placed: self.placements().count(),
            unplaced: self.unplaced(job).iter().map(|&(_, count)| count as usize).sum(),
            sheets: self.sheets.len(),
            ..Summary::default()
        };
        let mut whole_area = 0.0;
        let mut used_area = 0.0;
        for (index, sheet) in self.sheets.iter().enumerate() {
            let stock = &job.stocks[sheet.stock.0];
            let used = sheet.used_length(job);
            summary.part_area += sheet.part_area(job);
            summary.cost += stock.price(used);
            whole_area += stock.area(used);
            let ends_early = index + 1 == self.sheets.len() || stock.outline().is_none();
            summary.length += if ends_early { used } else { stock.bounds().size().x };
            used_area += if ends_early { area_up_to(job, sheet, used) } else { stock.area(used) };
        }
        if used_area > 0.0 {
            summary.density = summary.part_area / whole_area;
            summary.used_density = summary.part_area / used_area;
        }
        summary
    }
}

fn area_up_to(job: &Job, sheet: &Sheet, length: f64) -> f64 {
    let stock = &job.stocks[sheet.stock.0];
    let Some(outline) = stock.outline() else { return stock.area(length) };
    let bounds = outline.bounds();
    let Ok(window) = Polygon::from_rect(&Rect::new(bounds.min, Point::new(bounds.min.x + length, bounds.max.y))) else {
        return 0.0;
    };
    intersection(std::slice::from_ref(outline), &[window]).iter().map(Polygon::area).sum()
}
