use nest_geom::{Point, Rect};

use crate::{Job, Sheet};

/// The shape of what is kept of the last sheet. A roll is always cut at its end.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Leftover {
    /// The sheet's whole width, beyond the last part.
    #[default]
    End,
    /// The sheet's whole length, beside the parts.
    Side,
    /// An L around the parts, which lie in the smallest box at the sheet's first corner.
    Corner,
}

impl Sheet {
    /// The box of the stock that the parts and their margin use up, if the rest is kept as the job's [`Leftover`].
    pub fn used_box(&self, job: &Job) -> Rect {
        let stock = &job.stocks[self.stock.0];
        let bounds = stock.bounds();
        let tops = self.boxes(job).map(|bounds| bounds.max.y);
        let top = tops.reduce(f64::max).map_or(bounds.min.y, |top| (top + job.margin).min(bounds.max.y));
        let end = bounds.min.x + self.used_length(job);
        let far_corner = match stock.outline().map_or(Leftover::End, |_| job.leftover) {
            Leftover::End => Point::new(end, bounds.max.y),
            Leftover::Side => Point::new(bounds.max.x, top),
            Leftover::Corner => Point::new(end, top),
        };
        Rect::new(bounds.min, far_corner)
    }
}
