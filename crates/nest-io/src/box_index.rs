use nest_geom::{BoxTree, Rect};

use crate::error::Result;
use crate::limits::Meter;

/// A [`BoxTree`] whose work counts against a limit.
pub(crate) struct BoxIndex(BoxTree);

impl BoxIndex {
    pub fn new(boxes: impl IntoIterator<Item = Rect>) -> Self {
        Self(BoxTree::new(boxes))
    }

    /// The numbers of the boxes that meet `window`. Each one counts against `effort`.
    pub fn meeting(&self, window: &Rect, effort: &Meter) -> Result<Vec<usize>> {
        let mut found = Vec::new();
        self.0.each_meeting(window, |number| found.push(number));
        effort.add(1 + found.len())?;
        Ok(found)
    }
}
