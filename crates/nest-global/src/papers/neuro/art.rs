//! The ART1 network (Carpenter and Grossberg 1987) as section 2.6.2 modifies it.

use super::scrap::Scrap;
use crate::papers::sequential::{Cell, Mask, Span};

/// Each scrap area is stored in a node of its own, without the matching that would let one overwrite another.
///
/// A node's top-down weights are its scrap's cells. Its bottom-up weights are the same cells, each `1 / (β + area)`.
/// Input and weights are aligned at their centres of gravity.
pub(super) struct Art1 {
    /// In the order in which they win the competition.
    nodes: Vec<Scrap>,
}

impl Art1 {
    /// The vigilance is 1, so a node resonates only if it holds every cell of the input. All such nodes get the same
    /// sum of inputs, and their bottom-up weights alone rank them: the smallest scrap is the most active.
    pub fn trained_on(mut scraps: Vec<Scrap>) -> Self {
        scraps.sort_by_key(|scrap| scrap.area);
        Self { nodes: scraps }
    }

    /// The winning node's rank, and the input's corner when it lies in that node's scrap. Each more active node has
    /// been reset by the vigilance test.
    pub fn resonate(&self, input: &Mask) -> Option<(usize, Cell)> {
        self.nodes.iter().enumerate().filter(|(_, node)| node.area >= input.area).find_map(|(rank, node)| {
            let at =
                Cell { x: node.centre.x.checked_sub(input.centre.x)?, y: node.centre.y.checked_sub(input.centre.y)? };
            input.rows.iter().all(|span| holds(node, span, at)).then_some((rank, at))
        })
    }
}

fn holds(node: &Scrap, span: &Span, at: Cell) -> bool {
    let line = at.y + span.line;
    let cells = span.cells(at.x);
    let before = &node.segments[..node.segments.partition_point(|it| (it.line, it.start) <= (line, cells.start))];
    before.last().is_some_and(|segment| segment.line == line && segment.end >= cells.end)
}

#[cfg(test)]
mod tests {
    use nest_geom::Polygon;

    use super::*;
    use crate::papers::neuro::scrap::tests::scraps;

    #[test]
    fn the_smallest_scrap_that_holds_the_whole_part_wins() {
        let network = Art1::trained_on(scraps(&[".....#...#....", ".....#...#####", ".....#...#####"]));
        let corner = |length: f64, width: f64| {
            let mask = Mask::covering(&[Polygon::rectangle(length - 0.1, width - 0.1).unwrap()], 1.0);
            network.resonate(&mask).map(|(_, corner)| (corner.x, corner.y))
        };
        assert_eq!(corner(4.0, 1.0), Some((10, 0)));
        assert_eq!(corner(3.0, 3.0), Some((6, 0)));
        assert_eq!(corner(5.0, 1.0), Some((0, 1)));
        assert_eq!(corner(6.0, 1.0), None);
    }
}
