//! The method's constants. They were chosen on garment parts, rectangles and seeded jobs together.

/// The raster may add this share to the parts' area. A finer one gains no more than its slowness loses.
pub(super) const RASTER_WASTE: f64 = 0.04;
/// A free stretch of a row that is shorter than this share of the part's thickness belongs to no scrap area.
pub(super) const SHORTEST_SEGMENT: f64 = 0.25;

/// The paper's three individuals for each part, up to this many. More would leave too few generations.
pub(super) const LARGEST_POPULATION: usize = 50;
/// The offspring that linear scaling gives the fittest. With the textbook's 2, the population drifts.
pub(super) const OFFSPRING_OF_FITTEST: f64 = 5.0;
/// The lowest of the paper's rates, since a crossover moves every later part.
pub(super) const CROSSOVER_RATE: f64 = 0.6;
/// For each child. The paper's best rate, 0.02, comes to this if it is meant for each of its 37 genes.
pub(super) const INVERSION_RATE: f64 = 0.7;
/// This share of the inversions is of a few neighbours, which leaves most of a layout as it is.
pub(super) const SHORT_INVERSIONS: f64 = 0.7;
pub(super) const LONGEST_SHORT_INVERSION: usize = 4;
/// For each child, the chance that one part's turn changes.
pub(super) const TURN_RATE: f64 = 0.3;
/// Many layouts have the same length, so fitness also counts how far along the parts' centre of gravity lies.
pub(super) const CENTRE_WEIGHT: f64 = 2.0;
/// Unplaced area counts as this many times the length that it would fill, so that leaving a part out never pays.
pub(super) const UNPLACED_WEIGHT: f64 = 8.0;
/// A population whose best has not improved for this many generations is replaced.
pub(super) const PATIENCE: usize = 300;
