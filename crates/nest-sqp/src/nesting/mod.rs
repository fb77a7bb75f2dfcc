mod bays;
mod obstacles;
mod separation;

use std::cell::OnceCell;

use nest_stock::Strip;

use crate::formulation::{Body, VirtualObjects};
use crate::{GradientModel, Object};

/// The nesting problem of Yu (2009), section 3.4.2: push objects towards the strip's start, clear of each other, of
/// the strip's edges and of its obstacles.
///
/// The solver is dense: up to about a hundred objects may move at once, and any number may be [fixed](Self::fix).
///
/// ```
/// use nest_geom::{Angle, Point, Polygon, Pose};
/// use nest_sqp::{Nesting, Object};
/// use nest_stock::{Job, Part, Stock, StockId, Strip};
///
/// let tile = Part::new("tile", Polygon::rectangle(2.0, 2.0)?).with_quantity(2);
/// let strip = Strip::new(&Job::new("tiles", vec![tile], vec![Stock::roll(4.5)]), &[StockId(0)]);
/// let at = |x, y| Object::new(0, Pose::new(Point::new(x, y), Angle::degrees(10.0)));
/// let mut objects = [at(3.0, 2.0), at(3.2, 3.0)];
/// let mut nesting = Nesting::new(&strip);
/// nesting.minimise(&mut objects, &|| false);
/// assert!(objects.iter().all(|object| nesting.end(object) < 2.01));
/// # Ok::<(), nest_geom::PolygonError>(())
/// ```
pub struct Nesting<'a> {
    strip: &'a Strip,
    bodies: Bodies<'a>,
    fixed: VirtualObjects,
    unit: f64,
    model: GradientModel,
    iterations: Option<usize>,
}

/// Each shape's body, made when it is first needed.
struct Bodies<'a> {
    strip: &'a Strip,
    made: Vec<OnceCell<Body>>,
}

impl Bodies<'_> {
    fn of(&self, object: &Object) -> &Body {
        self.made[object.shape].get_or_init(|| Body::new(&self.strip.shapes()[object.shape]))
    }
}

impl<'a> Nesting<'a> {
    /// The problem on `strip`, with analytic gradients.
    pub fn new(strip: &'a Strip) -> Self {
        let unit = strip.unit();
        let largest = strip.shapes().iter().map(|shape| shape.outline.bounds().size().length()).fold(0.0, f64::max);
        // About a part's size, but short beside the stock, and not so short that a large part meets thousands.
        let longest = unit.min(strip.width() / 4.0).max(largest / 12.0);
        let bodies = Bodies { strip, made: vec![OnceCell::new(); strip.shapes().len()] };
        let fixed = VirtualObjects::new(strip, longest);
        Self { strip, bodies, fixed, unit, model: GradientModel::default(), iterations: None }
    }

    /// Chooses how gradients are found.
    pub fn gradients(self, model: GradientModel) -> Self {
        Self { model, ..self }
    }

    /// Limits the iterations of one run in one bay; by default to 12 more than the bay has objects.
    pub fn iterations(self, iterations: usize) -> Self {
        Self { iterations: Some(iterations), ..self }
    }

    /// Turns the placed objects into virtual objects, which all later runs keep clear of.
    pub fn fix(&mut self, objects: &[Object]) {
        for object in objects.iter().filter(|object| object.is_placed) {
            self.fixed.add_part(self.bodies.of(object).placed(&object.pose));
        }
    }

    /// An object's upper boundary in x.
    pub fn end(&self, object: &Object) -> f64 {
        object.pose.translation.x + self.bodies.of(object).extent(object.pose.rotation, object.pose.mirrored).max.x
    }

    /// The cost function, equation 44: the root of the sum of the squares of the placed objects' ends.
    pub fn cost(&self, objects: &[Object]) -> f64 {
        objects.iter().filter(|object| object.is_placed).map(|object| self.end(object).powi(2)).sum::<f64>().sqrt()
    }
}
