use nest_geom::{Point, ring};

use super::Cell;

#[derive(Clone, Copy)]
enum Link {
    Right,
    Up,
    Left,
    Down,
}

/// A contour as a four-connected walk through every cell that it passes (Verkhoturov and Sergeyeva, section 3).
pub(super) struct ChainCode {
    start: Cell,
    links: Vec<Link>,
}

impl ChainCode {
    /// The walk of a ring whose coordinates are in cells, and not negative.
    pub fn of(points: &[Point]) -> Self {
        let mut links = Vec::new();
        for edge in ring::edges(points) {
            let (mut at, end, vector) = (Cell::at(edge.start), Cell::at(edge.end), edge.vector());
            // The share of the edge after which it leaves the cell, along one axis.
            let exit = |at: usize, end: usize, start: f64, vector: f64| match at == end {
                true => f64::INFINITY,
                false => ((at + usize::from(end > at)) as f64 - start) / vector,
            };
            while at != end {
                let sideways = exit(at.x, end.x, edge.start.x, vector.x) < exit(at.y, end.y, edge.start.y, vector.y);
                let link = match sideways {
                    true if end.x > at.x => Link::Right,
                    true => Link::Left,
                    false if end.y > at.y => Link::Up,
                    false => Link::Down,
                };
                at = follow(at, link);
                links.push(link);
            }
        }
        Self { start: Cell::at(points[0]), links }
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        let rest = self.links.iter().scan(self.start, |at, &link| {
            *at = follow(*at, link);
            Some(*at)
        });
        std::iter::once(self.start).chain(rest)
    }
}

fn follow(Cell { x, y }: Cell, link: Link) -> Cell {
    match link {
        Link::Right => Cell { x: x + 1, y },
        Link::Up => Cell { x, y: y + 1 },
        Link::Left => Cell { x: x - 1, y },
        Link::Down => Cell { x, y: y - 1 },
    }
}
