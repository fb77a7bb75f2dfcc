use nest_geom::Rect;

use crate::error::Result;
use crate::limits::Meter;

const LEAF_SIZE: usize = 8;

/// A fixed set of boxes, arranged so that those which meet another box are found quickly.
pub(crate) struct BoxIndex {
    /// Each box and its number. A node's boxes are a range of these, which its two children halve.
    entries: Vec<(Rect, usize)>,
    /// The bounds of each node. The children of node n are 2n and 2n + 1.
    nodes: Vec<Rect>,
}

impl BoxIndex {
    pub fn new(boxes: impl IntoIterator<Item = Rect>) -> Self {
        let mut entries: Vec<(Rect, usize)> = boxes.into_iter().zip(0..).collect();
        let mut nodes = vec![Rect::around([]); 2 * entries.len().div_ceil(LEAF_SIZE).next_power_of_two()];
        arrange(&mut entries, 1, &mut nodes);
        Self { entries, nodes }
    }

    /// The numbers of the boxes that meet `window`. Each one counts against `effort`.
    pub fn meeting(&self, window: &Rect, effort: &Meter) -> Result<Vec<usize>> {
        let mut found = Vec::new();
        self.collect(&self.entries, 1, window, &mut found);
        effort.add(1 + found.len())?;
        Ok(found)
    }

    fn collect(&self, entries: &[(Rect, usize)], node: usize, window: &Rect, found: &mut Vec<usize>) {
        if !self.nodes[node].meets(window) {
            return;
        }
        if entries.len() <= LEAF_SIZE {
            return found.extend(entries.iter().filter(|(bounds, _)| bounds.meets(window)).map(|&(_, number)| number));
        }
        let (low, high) = entries.split_at(entries.len() / 2);
        self.collect(low, 2 * node, window, found);
        self.collect(high, 2 * node + 1, window, found);
    }
}

fn arrange(entries: &mut [(Rect, usize)], node: usize, nodes: &mut [Rect]) {
    nodes[node] = Rect::around(entries.iter().flat_map(|(bounds, _)| [bounds.min, bounds.max]));
    if entries.len() > LEAF_SIZE {
        let size = nodes[node].size();
        let middle = entries.len() / 2;
        let key = |bounds: &Rect| if size.x > size.y { bounds.centre().x } else { bounds.centre().y };
        entries.select_nth_unstable_by(middle, |a, b| key(&a.0).total_cmp(&key(&b.0)));
        let (low, high) = entries.split_at_mut(middle);
        arrange(low, 2 * node, nodes);
        arrange(high, 2 * node + 1, nodes);
    }
}

#[cfg(test)]
mod tests {
    use nest_geom::Point;

    use super::*;

    #[test]
    fn it_finds_what_a_scan_finds() {
        let scattered = |n: u32| Rect::around([Point::new(f64::from(n * 37 % 101), f64::from(n * 53 % 89))]).grown(4.0);
        for count in [0, 1, 8, 9, 17, 300] {
            let index = BoxIndex::new((0..count).map(scattered));
            for window in (500..540).map(scattered) {
                let mut found = index.meeting(&window, &crate::limits::COMPARISONS.meter()).unwrap();
                found.sort_unstable();
                assert!(found.into_iter().eq((0..count).filter(|&n| scattered(n).meets(&window)).map(|n| n as usize)));
            }
        }
    }
}
