use nest_geom::Point;

/// A cell of a grid, by its column and row.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cell {
    pub x: usize,
    pub y: usize,
}

impl Cell {
    /// The cell of a point that is measured in cells.
    pub fn at(point: Point) -> Self {
        Self { x: point.x as usize, y: point.y as usize }
    }
}
