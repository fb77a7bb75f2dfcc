use nest_geom::{DepthGauge, Point, Pose};
use nest_stock::Strip;

use crate::formulation::{Body, Formulation, Goal, Tiling};
use crate::{Effort, GradientModel, Lattice, Site};

/// Clusters of ten parts settle in well under this.
const ITERATIONS: usize = 200;
/// The solver starts again from its result this often at most, while that gains this share of the cost.
const RESTARTS: usize = 8;
const LEAST_GAIN: f64 = 1e-3;
/// How far pieces that share a centroid start from it, in their own radii: the cost wants small ones in the middle.
const NUDGE: f64 = 0.05;
/// Successive multiples of this angle, in radians, are spread evenly round the circle.
const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;

/// The clustering problem of Yu (2009), section 3.3.1: draw pieces together until the sum of the distances between
/// their centroids is least. It can also shape a cluster together with the [`Lattice`] that repeats it.
///
/// ```
/// use nest_geom::{Point, Polygon, Pose};
/// use nest_sqp::{Clustering, Lattice};
/// use nest_stock::{Job, Part, Stock, StockId, Strip};
///
/// let tile = Part::new("tile", Polygon::rectangle(2.0, 1.0)?);
/// let strip = Strip::new(&Job::new("tiles", vec![tile], vec![Stock::roll(10.0)]), &[StockId(0)]);
/// let (clustering, mut poses) = (Clustering::new(&strip, &[0, 0]), [Pose::default(); 2]);
/// clustering.minimise(&mut poses, &|| false);
/// assert!(poses[0].translation.distance(poses[1].translation) < 1.01);
///
/// let loose = Lattice::new([Point::new(3.0, 0.0), Point::new(0.0, 3.0)], false);
/// let (_, tight) = clustering.tile(&poses, loose, &|| false).unwrap();
/// assert!(tight.area_per_cluster() < 4.1);
/// # Ok::<(), nest_geom::PolygonError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Clustering {
    bodies: Vec<Body>,
    unit: f64,
    tolerance: f64,
}

impl Clustering {
    /// The problem for one piece of each of `shapes`, which are indices in [`Strip::shapes`]. The stock plays no part.
    pub fn new(strip: &Strip, shapes: &[usize]) -> Self {
        let shapes = shapes.iter().map(|&shape| &strip.shapes()[shape]);
        let area: f64 = shapes.clone().map(|shape| shape.outline.area()).sum();
        let unit = (area / shapes.len().max(1) as f64).sqrt();
        let tolerance = strip.tolerance() / 2.0;
        Self { bodies: shapes.map(Body::new).collect(), unit, tolerance }
    }

    /// Moves `poses`, one for each piece, to a local optimum. Pieces with listed angles keep theirs.
    ///
    /// The poses may overlap at the start, and never do at the end, even if `stop` cuts the solver short.
    pub fn minimise(&self, poses: &mut [Pose], stop: &dyn Fn() -> bool) -> Effort {
        let mut effort = self.run(poses, stop);
        // From deep overlaps the solver often jams, and the pieces are then spread far apart.
        for _ in 0..RESTARTS {
            let mut again = poses.to_vec();
            effort += self.run(&mut again, stop);
            if distances(&again) > (1.0 - LEAST_GAIN) * distances(poses) {
                break;
            }
            poses.copy_from_slice(&again);
        }
        effort
    }

    fn run(&self, poses: &mut [Pose], stop: &dyn Fn() -> bool) -> Effort {
        let mut formulation = Formulation::new(Goal::Together, self.unit, GradientModel::Analytic);
        for (piece, (pose, body)) in poses.iter().zip(&self.bodies).enumerate() {
            // Between centroids that coincide, the depth has no direction.
            let coincides = poses.iter().filter(|other| other.translation == pose.translation).count() > 1;
            let (sin, cos) = (GOLDEN_ANGLE * piece as f64).sin_cos();
            let nudge = if coincides { NUDGE * body.radius } else { 0.0 };
            formulation.add(body, None, pose.shifted(Point::new(cos, sin) * nudge));
        }
        let (found, effort) = formulation.minimise(ITERATIONS, self.tolerance, stop);
        for (pose, found) in poses.iter_mut().zip(found) {
            *pose = found;
        }
        self.spread(poses);
        effort
    }

    /// Moves the poses and the lattice's vectors together to a local minimum of its area.
    ///
    /// The start may overlap, and the result does not. There is none if the start is crushed beyond repair.
    pub fn tile(&self, poses: &[Pose], lattice: Lattice, stop: &dyn Fn() -> bool) -> Option<(Vec<Pose>, Lattice)> {
        self.tiling(poses, lattice).minimise(self.tolerance, stop)
    }

    /// [`Clustering::tile`] that minimises the rectangle, in the proportions of `size`, round the copies at `sites`.
    pub fn tile_within(
        &self,
        poses: &[Pose],
        lattice: Lattice,
        sites: &[Site],
        size: Point,
        stop: &dyn Fn() -> bool,
    ) -> Option<(Vec<Pose>, Lattice)> {
        self.tiling(poses, lattice).framed(sites, size).minimise(self.tolerance, stop)
    }

    fn tiling(&self, poses: &[Pose], lattice: Lattice) -> Tiling<'_> {
        let mut formulation = Formulation::new(Goal::Together, self.unit, GradientModel::Analytic);
        for (&pose, body) in poses.iter().zip(&self.bodies) {
            formulation.add(body, None, pose);
        }
        Tiling::new(formulation, lattice)
    }

    /// Ends any overlap that is left by scaling the positions, which keeps the direction of every depth.
    fn spread(&self, poses: &mut [Pose]) {
        let placed = poses.iter().zip(&self.bodies).map(|(pose, body)| body.placed(pose));
        let outlines = placed.collect::<Vec<_>>();
        let mut gauge = DepthGauge::default();
        let mut scale = 1.0_f64;
        for (index, first) in outlines.iter().enumerate() {
            for second in &outlines[..index] {
                let direction = DepthGauge::direction(first.centre, second.centre);
                let depth = gauge.max_depth(&first.ring, &second.ring, direction, 0.0);
                scale = scale.max(1.0 + depth / first.centre.distance(second.centre));
            }
        }
        for pose in poses.iter_mut() {
            pose.translation = pose.translation * scale;
        }
    }
}

/// Twice the cost, equation 41.
fn distances(poses: &[Pose]) -> f64 {
    poses.iter().flat_map(|first| poses.iter().map(|second| first.translation.distance(second.translation))).sum()
}
