use std::collections::HashMap;

use nest_geom::{Point, Polygon, Rect, difference};

use super::Detail;
use crate::{Job, PartId, Placement, Sheet, StockId, Zone};

/// Offsets overshoot by under 4% at corners, so these shares keep the two steps of [`retreat`] on the safe side.
const ERODED_SHARE: f64 = 0.92;
const REGAINED_SHARE: f64 = 0.96;

/// The stretch of the strip that one piece of stock takes up.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Bay {
    /// Which stock it is.
    pub stock: StockId,
    /// The box that shapes must stay in. It starts at y = 0, and a roll's reaches to infinity.
    pub bounds: Rect,
    /// What is not stock inside that box, and the stock's zones.
    pub obstacles: Vec<Zone>,
    /// The price of the sheet, or of a unit of the roll's length.
    pub price: f64,
    /// The area of the sheet, or of a unit of the roll's length.
    pub area: f64,
    /// Whether the job has only so many of this stock.
    pub is_counted: bool,
    /// The parts that lie on it already. They are among its obstacles.
    #[doc(hidden)]
    pub pins: Vec<Placement>,
    /// How far from the bay's first corner they reach.
    #[doc(hidden)]
    pub pinned_reach: Point,
    /// Added to a point of the stock, this gives its place on the strip.
    pub(super) shift: Point,
}

impl Bay {
    /// The bay of `stock` at the start of a strip, or `None` if the margins leave nothing.
    ///
    /// Shapes carry half the spacing, which is not charged at the stock's edge, so the bay gets it back.
    pub(super) fn new(job: &Job, id: StockId, detail: Detail<'_>) -> Option<Self> {
        let stock = &job.stocks[id.0];
        let carried = job.spacing / 2.0;
        if stock.bounds().size().x.min(stock.bounds().size().y) <= 2.0 * job.margin {
            return None;
        }
        let bounds = stock.bounds().grown(carried - job.margin);
        let mut obstacles = Vec::new();
        if let Some(outline) = stock.outline().filter(|outline| outline.area() < stock.bounds().area() * (1.0 - 1e-12))
        {
            let outside = outside(&detail.of_stock(outline), &bounds, job.margin - carried);
            obstacles.extend(outside.into_iter().map(|shape| Zone::new(shape, 0)));
        }
        let zone_detail = detail.shared(stock.zones.iter().map(|zone| zone.shape.vertex_count()));
        for zone in &stock.zones {
            let shapes = retreat(&zone_detail.of_obstacle(&zone.shape), carried);
            obstacles.extend(shapes.into_iter().map(|shape| Zone::new(shape, zone.quality)));
        }
        let price = stock.price(1.0);
        let area = stock.area(1.0);
        let is_counted = stock.count.is_some();
        let bay = Self {
            stock: id,
            bounds,
            obstacles,
            price,
            area,
            is_counted,
            pins: Vec::new(),
            pinned_reach: Point::ZERO,
            shift: Point::ZERO,
        };
        Some(bay.shifted(-bounds.min))
    }

    /// [`Bay::new`] for the stock of `sheet`, with its pinned parts as obstacles.
    pub(super) fn around_pins(job: &Job, sheet: &Sheet, detail: Detail<'_>) -> Option<Self> {
        let mut bay = Self { pins: sheet.pins(), ..Self::new(job, sheet.stock, detail)? };
        let mut grown: HashMap<PartId, Polygon> = HashMap::new();
        for pin in &bay.pins {
            let cover = || detail.of_obstacle(&job.parts[pin.part.0].outline).grown(job.spacing / 2.0);
            let outline = grown.entry(pin.part).or_insert_with(cover);
            let shape = outline.placed(&pin.pose.shifted(bay.shift));
            bay.pinned_reach = Rect::around([bay.pinned_reach, shape.bounds().max]).max;
            bay.obstacles.push(Zone::new(shape, 0));
        }
        Some(bay)
    }

    /// Whether the two can stand in for each other.
    #[doc(hidden)]
    pub fn is_like(&self, other: &Self) -> bool {
        self.stock == other.stock && self.pins.is_empty() && other.pins.is_empty()
    }

    pub(super) fn shifted(&self, shift: Point) -> Self {
        let obstacles = self.obstacles.iter().map(|zone| Zone::new(zone.shape.shifted(shift), zone.quality)).collect();
        Self {
            bounds: self.bounds.shifted(shift),
            obstacles,
            pins: self.pins.clone(),
            shift: self.shift + shift,
            ..*self
        }
    }
}

/// What `bounds` holds that is not stock, grown by `clearance` or, if that is negative, drawn back.
fn outside(outline: &Polygon, bounds: &Rect, clearance: f64) -> Vec<Polygon> {
    let frame = |bounds: &Rect| Vec::from_iter(Polygon::from_rect(bounds));
    let pieces = if clearance >= 0.0 {
        difference(&frame(bounds), &outline.offset(-clearance))
    } else {
        let around = difference(&frame(&bounds.grown(-4.0 * clearance)), std::slice::from_ref(outline));
        let drawn_back: Vec<Polygon> = around.iter().flat_map(|piece| retreat(piece, -clearance)).collect();
        // Where the stock runs along its box, the box alone is the limit, and nothing of the spacing is lost.
        let limit = bounds.grown(clearance * (1.0 - ERODED_SHARE) * 1.01);
        nest_geom::intersection(&drawn_back, &frame(&limit))
    };
    pieces.into_iter().filter(|piece| piece.area() > 1e-12 * bounds.area()).collect()
}

/// Obstacles that keep a shape grown by `distance` just far enough away that the true part misses `obstacle`.
fn retreat(obstacle: &Polygon, distance: f64) -> Vec<Polygon> {
    if distance == 0.0 {
        return vec![obstacle.clone()];
    }
    let mut kept = obstacle.offset(-ERODED_SHARE * distance);
    // Erosion loses sharp corners and thin arms, so those stay as they are.
    let regained: Vec<Polygon> = kept.iter().map(|piece| piece.grown(REGAINED_SHARE * distance)).collect();
    kept.extend(difference(std::slice::from_ref(obstacle), &regained));
    kept
}
