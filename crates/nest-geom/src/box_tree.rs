use crate::{Point, Rect};

const LEAF_SIZE: usize = 8;

/// A fixed set of numbered boxes, arranged so that those near another box are found quickly.
#[derive(Debug, Clone)]
pub struct BoxTree {
    /// Each box and its number. A node's boxes are a range of these, which its two children halve.
    entries: Vec<(Rect, usize)>,
    /// The bounds of each node. The children of node n are 2n and 2n + 1.
    nodes: Vec<Rect>,
}

#[derive(Clone, Copy)]
struct Node<'a> {
    tree: &'a BoxTree,
    index: usize,
    entries: &'a [(Rect, usize)],
}

impl BoxTree {
    /// The boxes are numbered from 0, in their order.
    pub fn new(boxes: impl IntoIterator<Item = Rect>) -> Self {
        let mut entries: Vec<(Rect, usize)> = boxes.into_iter().zip(0..).collect();
        let mut nodes = vec![Rect::around([]); 2 * entries.len().div_ceil(LEAF_SIZE).next_power_of_two()];
        arrange(&mut entries, 1, &mut nodes);
        Self { entries, nodes }
    }

    /// Whether `test` holds for the number of any box that meets `window`.
    pub fn any_meeting(&self, window: &Rect, mut test: impl FnMut(usize) -> bool) -> bool {
        self.root().any_meeting(window, &mut test)
    }

    /// Calls `visit` with the number of each box that meets `window`.
    pub fn each_meeting(&self, window: &Rect, mut visit: impl FnMut(usize)) {
        self.any_meeting(window, |number| {
            visit(number);
            false
        });
    }

    /// Whether `test` holds for one of our boxes and one of `other` that meet. `place` gives a box that holds
    /// one of `other` in our frame.
    pub fn any_pair(
        &self,
        other: &Self,
        place: impl Fn(&Rect) -> Rect,
        mut test: impl FnMut(usize, usize) -> bool,
    ) -> bool {
        let theirs = other.root();
        self.root().any_pair(theirs, place(theirs.bounds()), &place, &mut test)
    }

    /// Whether `test` holds for two different boxes that meet. It is given the lower number first.
    pub fn any_own_pair(&self, mut test: impl FnMut(usize, usize) -> bool) -> bool {
        self.any_pair(self, |bounds| *bounds, |first, second| first < second && test(first, second))
    }

    #[inline]
    fn root(&self) -> Node<'_> {
        Node { tree: self, index: 1, entries: &self.entries }
    }
}

impl<'a> Node<'a> {
    #[inline]
    fn bounds(self) -> &'a Rect {
        &self.tree.nodes[self.index]
    }

    #[inline]
    fn is_leaf(self) -> bool {
        self.entries.len() <= LEAF_SIZE
    }

    #[inline]
    fn children(self) -> [Self; 2] {
        let (low, high) = self.entries.split_at(self.entries.len() / 2);
        [
            Self { index: 2 * self.index, entries: low, ..self },
            Self { index: 2 * self.index + 1, entries: high, ..self },
        ]
    }

    fn any_meeting(self, window: &Rect, test: &mut impl FnMut(usize) -> bool) -> bool {
        if !self.bounds().meets(window) {
            return false;
        }
        if self.is_leaf() {
            return self.entries.iter().any(|(bounds, number)| bounds.meets(window) && test(*number));
        }
        self.children().into_iter().any(|child| child.any_meeting(window, test))
    }

    /// `placed` is the box of `other` in our frame.
    fn any_pair(
        self,
        other: Node<'_>,
        placed: Rect,
        place: &impl Fn(&Rect) -> Rect,
        test: &mut impl FnMut(usize, usize) -> bool,
    ) -> bool {
        if !self.bounds().meets(&placed) {
            return false;
        }
        let girth = |size: Point| size.x + size.y;
        if !self.is_leaf() && (other.is_leaf() || girth(self.bounds().size()) > girth(placed.size())) {
            return self.children().into_iter().any(|child| child.any_pair(other, placed, place, test));
        }
        if !other.is_leaf() {
            return other.children().into_iter().any(|child| self.any_pair(child, place(child.bounds()), place, test));
        }
        other.entries.iter().any(|(bounds, theirs)| self.any_meeting(&place(bounds), &mut |ours| test(ours, *theirs)))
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
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn it_finds_what_a_scan_finds() {
        let scattered = |n: usize| Rect::around([Point::new((n * 37 % 101) as f64, (n * 53 % 89) as f64)]).grown(4.0);
        let place = |bounds: &Rect| bounds.shifted(Point::new(20.0, 5.0));
        let windows = BoxTree::new((500..540).map(scattered));
        for count in [0, 1, 8, 9, 17, 300] {
            let tree = BoxTree::new((0..count).map(scattered));
            let pairs = (0..count).flat_map(|ours| (0..40).map(move |theirs| (ours, theirs)));
            let meeting: BTreeSet<_> =
                pairs.filter(|&(a, b)| scattered(a).meets(&place(&scattered(500 + b)))).collect();
            let (mut singly, mut together) = (BTreeSet::new(), BTreeSet::new());
            for theirs in 0..40 {
                tree.each_meeting(&place(&scattered(500 + theirs)), |ours| assert!(singly.insert((ours, theirs))));
            }
            assert!(!tree.any_pair(&windows, place, |ours, theirs| !together.insert((ours, theirs))));
            assert_eq!((&singly, &together), (&meeting, &meeting));
        }
    }
}
