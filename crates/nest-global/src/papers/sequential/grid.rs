use std::sync::OnceLock;

use nest_geom::Point;
use nest_stock::Bay;

use super::{ByOrientation, Cell, Mask, OrientationId, Orientations};

/// The most cells across the strip, and along a sheet or a piece. They bound the memory and the time of a placement.
const MOST_ROWS: f64 = 2048.0;
const MOST_COLUMNS: f64 = 8192.0;
/// Even where the pieces need no more, a stock's outline needs this many cells to the side of a mean piece.
const FEWEST_CELLS: f64 = 8.0;
/// Past this, the search loses more by its slowness than it gains.
const MOST_CELLS: f64 = 64.0;
/// The pitch is judged by this many shapes.
const SAMPLE: usize = 200;

/// Square cells from the corner of each bay, and the masks of all orientations and obstacles, each made when first needed.
pub(crate) struct Grid<'a> {
    pub orientations: &'a Orientations<'a>,
    pub pitch: f64,
    masks: ByOrientation<OnceLock<Mask>>,
    obstacles: Vec<OnceLock<Vec<Mask>>>,
}

impl<'a> Grid<'a> {
    /// The coarsest grid that divides the strip's width and adds at most about the share `waste` to the pieces' area.
    /// Rectangles of round sizes find their common divisor in this way.
    pub fn wasting(orientations: &'a Orientations<'a>, waste: f64) -> Self {
        let strip = orientations.strip;
        let unit = orientations.strip.unit();
        let sample = strip.pieces().iter().step_by(strip.pieces().len().div_ceil(SAMPLE));
        let mut area = 0.0;
        let mut slanted = 0.0;
        let mut sizes = Vec::new();
        for orientation in sample.filter_map(|&shape| orientations.of_shape(shape).iter().next()) {
            let outline = orientations.shape(orientation).outline.placed(&orientations.all[orientation].pose);
            let size = orientations.all[orientation].size;
            // A cell that an edge passes is half empty, unless the edge lies along the box.
            let on_box =
                |a: f64, b: f64, side: f64| a.max(b) < orientations.hair() || a.min(b) > side - orientations.hair();
            let inner = outline
                .edges()
                .filter(|it| !on_box(it.start.x, it.end.x, size.x) && !on_box(it.start.y, it.end.y, size.y));
            slanted += inner.map(|edge| edge.vector().x.abs() + edge.vector().y.abs()).sum::<f64>() / 2.0;
            area += outline.area();
            sizes.push(size);
        }
        let wasted = |pitch: f64| {
            let rounded = |length: f64| ((length - orientations.hair()) / pitch).ceil() * pitch;
            slanted * pitch + sizes.iter().map(|size| rounded(size.x) * rounded(size.y) - size.x * size.y).sum::<f64>()
        };
        let rows = |cells: f64| (strip.width() * cells / unit).ceil().min(MOST_ROWS) as usize;
        let pitches = || (rows(FEWEST_CELLS)..=rows(MOST_CELLS)).map(|rows| strip.width() / rows as f64);
        let least_wasteful = || pitches().min_by(|&a, &b| wasted(a).total_cmp(&wasted(b)));
        Self::new(
            orientations,
            pitches().find(|&pitch| wasted(pitch) <= waste * area).or_else(least_wasteful).unwrap_or(unit),
        )
    }

    /// A grid of this pitch, or of the finest that the limits allow.
    pub fn new(orientations: &'a Orientations<'a>, pitch: f64) -> Self {
        let bays = orientations.strip.bays();
        let reach = |bay: &Bay| match bay.bounds.max.x.is_finite() {
            true => bay.bounds.size().x,
            false => bay.obstacles.iter().map(|zone| zone.shape.bounds().max.x - bay.bounds.min.x).fold(0.0, f64::max),
        };
        let longest = bays
            .iter()
            .map(reach)
            .chain(orientations.all.iter().map(|orientation| orientation.size.x))
            .fold(0.0, f64::max);
        let pitch = pitch.max(orientations.strip.width() / MOST_ROWS).max(longest / MOST_COLUMNS);
        let masks = orientations.all.iter().map(|_| OnceLock::new());
        let obstacles = bays.iter().map(|_| OnceLock::new());
        Self { orientations, pitch, masks: masks.collect(), obstacles: obstacles.collect() }
    }

    #[inline]
    pub fn mask(&self, orientation: OrientationId) -> &Mask {
        self.masks[orientation].get_or_init(|| Mask::covering(&self.orientations.core(orientation), self.pitch))
    }

    /// One mask for each of a bay's obstacles.
    pub fn obstacles(&self, bay: usize) -> &[Mask] {
        self.obstacles[self.orientations.kind(bay)].get_or_init(|| {
            let bay = &self.orientations.strip.bays()[self.orientations.kind(bay)];
            bay.obstacles
                .iter()
                .map(|zone| Mask::covering(&self.orientations.obstacle_core(bay, zone), self.pitch))
                .collect()
        })
    }

    /// The last column and row at which an orientation's corner keeps its true outline in the bay.
    pub fn last_cell(&self, orientation: OrientationId, bay: usize) -> Option<Cell> {
        Some(Cell::at(self.orientations.room(bay, self.orientations.all[orientation].size)? / self.pitch))
    }

    pub fn corner(&self, cell: Cell) -> Point {
        Point::new(cell.x as f64, cell.y as f64) * self.pitch
    }
}
