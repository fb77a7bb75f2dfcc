use nest_geom::Angle;

/// `angle`, and the three that lie square to it.
pub(crate) fn quarter_turns(angle: Angle) -> [Angle; 4] {
    [0.0, 90.0, 180.0, 270.0].map(|degrees| angle + Angle::degrees(degrees))
}
