use super::{Bitmap, ByOrientation, Cell, Grid, Mask, OrientationId};

/// The cells of a bay that are taken, both by columns and by rows, so that a move along either axis is word by word.
pub(crate) struct Layer {
    pub columns: Bitmap,
    pub rows: Bitmap,
}

impl Layer {
    fn stamp(&mut self, mask: &Mask, at: Cell) {
        for span in &mask.columns {
            self.columns.fill(at.x + span.line, span.cells(at.y));
        }
        for span in &mask.rows {
            self.rows.fill(at.y + span.line, span.cells(at.x));
        }
    }

    pub fn is_free(&self, mask: &Mask, at: Cell) -> bool {
        mask.columns.iter().all(|span| self.columns.first(true, at.x + span.line, span.cells(at.y)).is_none())
    }

    /// The lowest row, from `at` up to `last_row`, at which the mask is free.
    fn lowest_free(&self, mask: &Mask, mut at: Cell, last_row: usize) -> Option<usize> {
        // Round and round the spans, until all of them in a row are clear.
        let mut clear = 0;
        for span in mask.columns.iter().cycle() {
            let column = at.x + span.line;
            while let Some(hit) = self.columns.last_set(column, span.cells(at.y)) {
                at.y = self.columns.first(false, column, hit..last_row + span.start + 1)? - span.start;
                clear = 0;
            }
            clear += 1;
            if clear == mask.columns.len() {
                break;
            }
        }
        Some(at.y)
    }
}

/// One bay as a raster, while it is filled.
pub(crate) struct Raster<'a> {
    pub grid: &'a Grid<'a>,
    pub bay: usize,
    /// One past the last column of any placed piece.
    pub frontier: usize,
    /// The rows that a mask can reach into.
    pub rows: usize,
    /// The columns that the longest orientation takes.
    longest: usize,
    /// One for each quality that some shape asks for, since each is blocked by other zones.
    layers: Vec<(Option<u32>, Layer)>,
    /// For each orientation, where its last search ended. Cells are never freed, so no later one need look before that.
    cursors: ByOrientation<Option<Cell>>,
}

impl<'a> Raster<'a> {
    pub fn new(grid: &'a Grid<'a>, bay: usize) -> Self {
        let orientations = grid.orientations;
        let stock = &grid.orientations.strip.bays()[bay];
        let cells = |length: f64| (length / grid.pitch) as usize + 2;
        let rows = cells(stock.bounds.size().y);
        let longest = cells(orientations.all.iter().map(|it| it.size.x).fold(0.0, f64::max));
        let columns = grid.obstacles(bay).iter().map(|mask| mask.end.x).max().unwrap_or(0) + longest;
        let mut layers: Vec<(Option<u32>, Layer)> = Vec::new();
        for quality in orientations.strip.shapes().iter().map(|shape| shape.min_quality) {
            if layers.iter().all(|(known, _)| *known != quality) {
                let mut layer = Layer { columns: Bitmap::new(columns, rows), rows: Bitmap::new(rows, columns) };
                let blocking = stock.obstacles.iter().zip(grid.obstacles(bay)).filter(|(zone, _)| zone.blocks(quality));
                for (_, mask) in blocking {
                    layer.stamp(mask, Cell::default());
                }
                layers.push((quality, layer));
            }
        }
        Self {
            grid,
            bay,
            frontier: 0,
            rows,
            longest,
            layers,
            cursors: vec![Some(Cell::default()); orientations.all.len()].into(),
        }
    }

    /// What an orientation must keep off. It reaches at least one orientation's length past everything on it.
    #[inline]
    pub fn layer(&self, orientation: OrientationId) -> &Layer {
        let quality = self.grid.orientations.shape(orientation).min_quality;
        &self.layers[self.layers.iter().position(|(known, _)| *known == quality).unwrap_or(0)].1
    }

    pub fn place(&mut self, orientation: OrientationId, at: Cell) {
        let mask = self.grid.mask(orientation);
        self.frontier = self.frontier.max(at.x + mask.end.x);
        for (_, layer) in &mut self.layers {
            layer.columns.reserve(self.frontier + self.longest, self.rows);
            layer.rows.reserve(self.rows, self.frontier + self.longest);
            layer.stamp(mask, at);
        }
    }

    /// The free cell for an orientation's corner that is furthest left, and then lowest.
    pub fn leftmost(&mut self, orientation: OrientationId) -> Option<Cell> {
        let from = self.cursors[orientation]?;
        let last = self.grid.last_cell(orientation, self.bay)?;
        let layer = self.layer(orientation);
        let mask = self.grid.mask(orientation);
        self.cursors[orientation] = (from.x..=last.x).find_map(|x| {
            let y = layer.lowest_free(mask, Cell { x, y: if x == from.x { from.y } else { 0 } }, last.y)?;
            Some(Cell { x, y })
        });
        self.cursors[orientation]
    }
}
