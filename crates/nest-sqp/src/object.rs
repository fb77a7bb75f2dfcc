use nest_geom::Pose;

/// A copy of a shape, and where it lies.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Object {
    /// Its index in [`Strip::shapes`](nest_stock::Strip::shapes).
    pub shape: usize,
    /// Where its centroid is, and how it is turned.
    pub pose: Pose,
    /// False for an object that has found no room. It then takes no part.
    pub is_placed: bool,
}

impl Object {
    /// A copy of `shape`, placed at `pose`.
    pub fn new(shape: usize, pose: Pose) -> Self {
        Self { shape, pose, is_placed: true }
    }
}
