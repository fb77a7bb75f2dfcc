use std::sync::OnceLock;

use nest_geom::{Point, Polygon, Pose, Rect};
use nest_stock::{Arrangement, Strip};

use super::{Body, Freedom, Pieces, Press};

/// The trust radius, in roots of the mean part area. Larger ones bring in many more constraints.
const RADIUS: f64 = 0.02;
/// Finely drawn curves are coarsened outward by at most this, in the same unit.
const DETAIL: f64 = 1e-4;

/// Shortens arrangements of one [`Strip`] by moving all pieces of the last used bay at once.
///
/// Each step keeps near convex pieces on their sides of a separating edge, within a trust region, and solves that
/// sparse quadratic programme for all positions, and all angles that have play.
///
/// ```
/// use nest_geom::{Angle, Point, Polygon, Pose};
/// use nest_sqp::Compactor;
/// use nest_stock::{Job, Part, Stock, StockId, Strip};
///
/// let tile = Part::new("tile", Polygon::rectangle(1.0, 1.0)?).with_quantity(2);
/// let strip = Strip::new(&Job::new("tiles", vec![tile], vec![Stock::roll(1.0)]), &[StockId(0)]);
/// let loose = [0.6, 1.8].map(|x| Some(Pose::new(Point::new(x, 0.5), Angle::ZERO)));
/// let tight = Compactor::new(&strip).compact(&loose);
/// assert!(strip.used_length(&tight) < 2.001);
/// # Ok::<(), nest_geom::PolygonError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Compactor<'a> {
    strip: &'a Strip,
    unit: f64,
    /// Cut up on first use, since only those in the last bay are needed.
    shapes: Vec<OnceLock<Pieces>>,
    /// Whether each piece keeps its angle although it may turn.
    is_held: Vec<bool>,
    rounds: usize,
}

impl<'a> Compactor<'a> {
    /// A compactor for `strip`.
    pub fn new(strip: &'a Strip) -> Self {
        Self {
            strip,
            unit: strip.unit(),
            shapes: vec![OnceLock::new(); strip.shapes().len()],
            is_held: Vec::new(),
            rounds: usize::MAX,
        }
    }

    /// Keeps the angles of the pieces that are marked in `is_held`.
    #[doc(hidden)]
    pub fn holding_angles(self, is_held: Vec<bool>) -> Self {
        Self { is_held, ..self }
    }

    /// Ends after this many short descents.
    #[doc(hidden)]
    pub fn rounds(self, rounds: usize) -> Self {
        Self { rounds, ..self }
    }

    /// A shorter arrangement, or the same one if none is found.
    pub fn compact(&self, arrangement: &[Option<Pose>]) -> Arrangement {
        self.compact_until(arrangement, &|| false)
    }

    /// [`Compactor::compact`] that returns its best so far once `stop` holds.
    pub fn compact_until(&self, arrangement: &[Option<Pose>], stop: &dyn Fn() -> bool) -> Arrangement {
        let strip = self.strip;
        let mut result = arrangement.to_vec();
        let bay_of = |piece: usize| strip.bay_at(arrangement[piece].as_ref()?);
        let Some(last) = (0..arrangement.len()).filter_map(bay_of).max() else { return result };
        let bay = &strip.bays()[last];
        let end = strip.used_length(arrangement);
        let pieces: Vec<usize> = (0..arrangement.len()).filter(|&piece| bay_of(piece) == Some(last)).collect();
        let obstacles: Vec<Pieces> = bay.obstacles.iter().map(|zone| cut_up(&zone.shape, self.unit)).collect();
        let ignores = |a: usize, b: usize| {
            let zone = a.max(b).checked_sub(pieces.len()).map(|index| &bay.obstacles[index]);
            zone.is_some_and(|zone| !zone.blocks(strip.shape_of(pieces[a.min(b)]).min_quality))
        };
        let mut room = Rect::new(bay.bounds.min, Point::new(end, bay.bounds.max.y));
        // Short descents, each settled, so that a stop loses little.
        for _ in (0..self.rounds).take_while(|_| !stop()) {
            let loose =
                pieces.iter().take_while(|_| !stop()).filter_map(|&piece| Some(self.body(piece, result[piece]?)));
            let fixed = obstacles.iter().map(|obstacle| Body::new(obstacle, Pose::default(), Freedom::Fixed));
            let press = Press::new(RADIUS * self.unit, strip.tolerance() / 2.0).steps(6).ignoring(&ignores).until(stop);
            let bodies: Vec<Body<'_>> = loose.chain(fixed).collect();
            let pressed = (bodies.len() == pieces.len() + obstacles.len()).then(|| press.run(bodies, room)).flatten();
            let Some(pressed) = pressed.filter(|pressed| pressed.end < room.max.x) else {
                break;
            };
            for (&piece, pose) in pieces.iter().zip(pressed.poses) {
                result[piece] = Some(pose);
            }
            if std::mem::replace(&mut room.max.x, pressed.end) - pressed.end < 0.01 * RADIUS * self.unit {
                break;
            }
        }
        result
    }

    fn body(&self, piece: usize, pose: Pose) -> Body<'_> {
        let shape = self.strip.shape_of(piece);
        let freedom = if self.is_held.get(piece) == Some(&true) { Freedom::Slides } else { Freedom::Turns };
        let pieces = self.shapes[self.strip.pieces()[piece]].get_or_init(|| cut_up(&shape.outline, self.unit));
        Body::new(pieces, pose, freedom).turning_within(shape.rotation.play_at(pose.rotation))
    }
}

fn cut_up(outline: &Polygon, unit: f64) -> Pieces {
    let simple = outline.simplified_outward(DETAIL * unit);
    // A part that spans the strip exactly must not grow past its box.
    let boxed = Polygon::from_rect(&outline.bounds())
        .map(|bounds| nest_geom::intersection(std::slice::from_ref(&simple), &[bounds]));
    Pieces::new(match boxed.as_deref() {
        Ok([clipped]) => clipped,
        _ => &simple,
    })
}
