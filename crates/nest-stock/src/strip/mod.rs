//! The virtual-object transform of Yu (2009), section 3.4.1: any stock as one strip with fixed obstacles, and back.

mod bay;
mod detail;
mod holes;
mod shape;
mod sheets;

use std::cell::LazyCell;
use std::collections::{HashMap, VecDeque};

use nest_geom::{Point, Polygon, Pose, Rect};

pub use self::bay::Bay;
pub use self::detail::Detail;
pub use self::shape::Shape;
use crate::check::DEPTH_TOLERANCE;
use crate::{Job, Layout, Sheet, StockId, Zone};

/// The thickness of a divider between two bays, as a share of the strip's width.
const DIVIDER_SHARE: f64 = 0.02;

/// A pose on the [`Strip`] for each of its pieces, or `None` for one that is not placed.
pub type Arrangement = Vec<Option<Pose>>;

/// A job as every strategy sees it: pieces to place from x = 0 on and between y = 0 and a width, clear of obstacles.
///
/// Pieces of stock lie end to end as [`Bay`]s, with a divider between each two so that no part straddles them.
/// Spacing and margins are built into the shapes and the bays.
#[derive(Debug, Clone)]
pub struct Strip {
    shapes: Vec<Shape>,
    pieces: Vec<usize>,
    bays: Vec<Bay>,
    /// The bays that would have followed a roll, each at the origin.
    reserve: Vec<Bay>,
    width: f64,
    tolerance: f64,
}

impl Strip {
    /// Lays `stocks` end to end for a [valid](Job::validate) job. Nothing follows a roll.
    pub fn new(job: &Job, stocks: &[StockId]) -> Self {
        Self::around(job, &Layout::default(), stocks, Detail::EXACT)
    }

    /// [`Strip::new`] for what is left to place once the pinned parts of a valid layout lie where they are.
    /// The sheets that hold those come before `stocks`, and such a roll before any other.
    #[doc(hidden)]
    pub fn around(job: &Job, layout: &Layout, stocks: &[StockId], detail: Detail<'_>) -> Self {
        let mut copies: Vec<u32> = job.parts.iter().map(|part| part.quantity).collect();
        for pin in layout.placements().filter(|placed| placed.is_pinned) {
            copies[pin.part.0] -= 1;
        }
        let shapes = shape::shapes(job, &copies, detail);
        let copies_of = |(index, shape): (usize, &Shape)| std::iter::repeat_n(index, copies[shape.part.0] as usize);
        let pieces = shapes.iter().enumerate().flat_map(copies_of).collect();

        let mut kinds: HashMap<StockId, Option<Bay>> = HashMap::new();
        let mut bay_of = |&id: &StockId| kinds.entry(id).or_insert_with(|| Bay::new(job, id, detail)).clone();
        let mut bays: Vec<Bay> = stocks.iter().filter_map(&mut bay_of).collect();
        let is_roll = |bay: &Bay| bay.bounds.max.x.is_infinite();
        for sheet in layout.sheets.iter().rev().filter(|sheet| !sheet.pins().is_empty()) {
            let Some(bay) = Bay::around_pins(job, sheet, detail) else { continue };
            let place = if is_roll(&bay) { bays.iter().position(is_roll).unwrap_or(bays.len()) } else { 0 };
            bays.insert(place, bay);
        }
        let tolerance = DEPTH_TOLERANCE * shortest_side(job, &bays) / 2.0;
        let reserve = bays.split_off(bays.iter().position(is_roll).map_or(bays.len(), |roll| roll + 1));

        let width = bays.iter().map(|bay| bay.bounds.max.y).fold(0.0, f64::max);
        let mut start = 0.0;
        for bay in &mut bays {
            let length = bay.bounds.max.x;
            *bay = bay.shifted(Point::new(start, 0.0));
            start += length + DIVIDER_SHARE * width;
        }
        Self { shapes, pieces, bays, reserve, width, tolerance }
    }

    /// The distinct shapes.
    #[inline]
    pub fn shapes(&self) -> &[Shape] {
        &self.shapes
    }

    /// For each piece to place, its index in [`Strip::shapes`]. Copies of one shape are adjacent.
    pub fn pieces(&self) -> &[usize] {
        &self.pieces
    }

    /// The shape of a piece.
    #[inline]
    pub fn shape_of(&self, piece: usize) -> &Shape {
        &self.shapes[self.pieces[piece]]
    }

    /// The root of the pieces' mean area: a length by which a search can scale its settings to the job.
    pub fn unit(&self) -> f64 {
        let areas: Vec<f64> = self.shapes.iter().map(|shape| shape.outline.area()).collect();
        (self.pieces.iter().map(|&shape| areas[shape]).sum::<f64>() / self.pieces.len().max(1) as f64).sqrt()
    }

    /// The pieces of stock, in order.
    pub fn bays(&self) -> &[Bay] {
        &self.bays
    }

    /// The width of the widest bay.
    pub fn width(&self) -> f64 {
        self.width
    }

    /// Where the last bay ends: at infinity for a roll. Pieces beyond it count as unplaced.
    pub fn length(&self) -> f64 {
        self.bays.last().map_or(0.0, |bay| bay.bounds.max.x)
    }

    /// A depth by which pieces may overlap each other, an obstacle or an edge and still pass the exact check.
    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// All virtual objects: each bay's obstacles, the room above a narrow bay, and the divider after each sheet.
    pub fn obstacles(&self) -> Vec<Zone> {
        let mut obstacles = Vec::new();
        for Bay { bounds, obstacles: own, .. } in &self.bays {
            obstacles.extend(own.iter().cloned());
            // Over a roll that is narrower than the strip, this is as long as all pieces in a row.
            let row = || {
                (0..self.pieces.len()).map(|piece| self.shape_of(piece).outline.bounds().size().length()).sum::<f64>()
            };
            let end = if bounds.max.x.is_finite() { bounds.max.x } else { bounds.min.x + row() };
            let above = Rect::new(Point::new(bounds.min.x, bounds.max.y), Point::new(end, self.width));
            let divider = Rect::new(
                Point::new(bounds.max.x, 0.0),
                Point::new(bounds.max.x + DIVIDER_SHARE * self.width, self.width),
            );
            let solid = [above, divider].into_iter().filter_map(|rect| Polygon::from_rect(&rect).ok());
            obstacles.extend(solid.map(|shape| Zone::new(shape, 0)));
        }
        obstacles
    }

    /// The index of the bay that a piece at `pose` lies in, or `None` past the last.
    pub fn bay_at(&self, pose: &Pose) -> Option<usize> {
        let index = self.bays.partition_point(|bay| bay.bounds.max.x < pose.translation.x);
        (index < self.bays.len()).then_some(index)
    }

    /// Where the last placed piece ends.
    pub fn used_length(&self, arrangement: &[Option<Pose>]) -> f64 {
        let end =
            |(piece, pose): (usize, &Option<Pose>)| Some(self.shape_of(piece).outline.bounds_at(pose.as_ref()?).max.x);
        arrangement.iter().enumerate().filter_map(end).fold(0.0, f64::max)
    }

    /// The way back: poses on the strip as a layout of the job, without the bays that stay empty.
    pub fn layout(&self, arrangement: &[Option<Pose>]) -> Layout {
        let mut sheets: Vec<Sheet> = self.all_bays().map(|bay| Sheet::new(bay.stock, bay.pins.clone())).collect();
        for (piece, pose) in arrangement.iter().enumerate() {
            let Some((pose, bay)) = pose.and_then(|pose| Some((pose, self.bay_at(&pose)?))) else { continue };
            sheets[bay].placements.push(self.shape_of(piece).placement(&pose.shifted(-self.bays[bay].shift)));
        }
        sheets.retain(|sheet| !sheet.placements.is_empty());
        Layout::new(sheets)
    }

    /// A layout of the job as poses on the strip. Each sheet takes the first free bay of its stock;
    /// parts on a sheet that finds none stay unplaced.
    pub fn arrangement(&self, layout: &Layout) -> Arrangement {
        let mut waiting: HashMap<_, Vec<usize>> = HashMap::new();
        for piece in (0..self.pieces.len()).rev() {
            waiting.entry(self.shape_of(piece).part).or_default().push(piece);
        }
        let mut free: VecDeque<&Bay> = self.bays.iter().collect();
        let mut arrangement = vec![None; self.pieces.len()];
        for sheet in &layout.sheets {
            let pins = sheet.pins();
            let own = free.iter().position(|bay| bay.stock == sheet.stock && bay.pins == pins);
            let any = || free.iter().position(|bay| bay.stock == sheet.stock && bay.pins.is_empty());
            let Some(bay) = own.or_else(any).and_then(|index| free.remove(index)) else { continue };
            for placed in sheet.placements.iter().filter(|placed| !placed.is_pinned || bay.pins.is_empty()) {
                if let Some(piece) = waiting.get_mut(&placed.part).and_then(Vec::pop) {
                    arrangement[piece] = Some(self.shape_of(piece).pose(placed).shifted(bay.shift));
                }
            }
        }
        arrangement
    }
}

/// A lower bound of the shorter side of any sheet, or of any roll as cut.
fn shortest_side(job: &Job, bays: &[Bay]) -> f64 {
    let widths = || job.parts.iter().filter(|part| part.quantity > 0).map(|part| part.outline.narrowest().0);
    let narrowest = LazyCell::new(|| widths().fold(f64::INFINITY, f64::min));
    let side = |bay: &Bay| {
        let size = job.stocks[bay.stock.0].bounds().size();
        let length = match bays.len() {
            _ if size.x.is_finite() => size.x,
            1 => widths().fold(job.part_area() / size.y, f64::max),
            _ => *narrowest,
        };
        length.min(size.y)
    };
    bays.chunk_by(|a, b| a.stock == b.stock).map(|alike| side(&alike[0])).reduce(f64::min).unwrap_or(0.0)
}
