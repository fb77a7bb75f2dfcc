use nest_geom::Angle;

/// Files in single precision miss a listed angle by less than this.
const ANGLE_TOLERANCE: Angle = Angle::degrees(1e-3);

/// The turns that a part may take.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub enum Rotation {
    /// Any angle.
    #[default]
    Free,
    /// Only these angles, of which there is at least one.
    Listed(Vec<Angle>),
}

impl Rotation {
    /// No turning.
    pub fn none() -> Self {
        Self::degrees([0.0])
    }

    /// Only these angles, in degrees.
    pub fn degrees(angles: impl IntoIterator<Item = f64>) -> Self {
        Self::Listed(angles.into_iter().map(Angle::degrees).collect())
    }

    /// The allowed angles, or `None` if all are.
    pub fn listed(&self) -> Option<&[Angle]> {
        match self {
            Self::Free => None,
            Self::Listed(angles) => Some(angles),
        }
    }

    /// Whether `angle` is allowed, to a thousandth of a degree.
    pub fn allows(&self, angle: Angle) -> bool {
        self.listed().is_none_or(|angles| angles.iter().any(|listed| listed.gap(angle) < ANGLE_TOLERANCE))
    }
}
