//! Scrap areas (sections 2.6.2 and 3.2.2): the free cells behind the front, in connected groups.

use crate::papers::sequential::{Bitmap, Cell, Span};

/// A scrap area, as segments of rows from the lowest up.
#[derive(Debug, Default)]
pub(super) struct Scrap {
    pub segments: Vec<Span>,
    pub area: usize,
    /// Its centre of gravity.
    pub centre: Cell,
}

/// The part of the sheet to look in, and what is too small to keep.
pub(super) struct Scan<'a> {
    pub first_column: usize,
    /// For each row, one past its last column.
    pub ends: &'a [i32],
    pub shortest_segment: usize,
    pub least_area: usize,
}

impl Scan<'_> {
    /// Segments of adjacent rows belong together if they overlap by half of the shorter one.
    pub fn scraps(&self, taken_rows: &Bitmap) -> Vec<Scrap> {
        let mut segments: Vec<Span> = Vec::with_capacity(2 * self.ends.len());
        let mut parents: Vec<usize> = Vec::with_capacity(2 * self.ends.len());
        let mut below = 0..0;
        for (line, &end) in self.ends.iter().enumerate() {
            let first = segments.len();
            for run in taken_rows
                .runs(false, line, self.first_column..end as usize)
                .filter(|run| run.len() >= self.shortest_segment)
            {
                let mut group = segments.len();
                parents.push(group);
                for (lower, other) in below.clone().zip(&segments[below.clone()]) {
                    let overlap = run.end.min(other.end).saturating_sub(run.start.max(other.start));
                    if 2 * overlap >= run.len().min(other.end - other.start) {
                        let other = root(&mut parents, lower);
                        parents[group.max(other)] = group.min(other);
                        group = group.min(other);
                    }
                }
                segments.push(Span { line, start: run.start, end: run.end });
            }
            below = first..segments.len();
        }
        let mut areas = vec![0; segments.len()];
        for (index, segment) in segments.iter().enumerate() {
            parents[index] = parents[parents[index]];
            areas[parents[index]] += segment.end - segment.start;
        }
        let large = areas.iter().enumerate().filter(|&(_, &area)| area >= self.least_area.max(1));
        large
            .map(|(group, &area)| {
                let members = (group..segments.len()).filter(|&index| parents[index] == group);
                let segments: Vec<Span> = members.map(|index| segments[index]).collect();
                let mean = |twice: fn(&Span) -> usize| {
                    segments.iter().map(|it| twice(it) * (it.end - it.start)).sum::<usize>() / (2 * area)
                };
                let centre = Cell { x: mean(|it| it.start + it.end - 1), y: mean(|it| 2 * it.line) };
                Scrap { segments, area, centre }
            })
            .collect()
    }
}

fn root(parents: &mut [usize], mut index: usize) -> usize {
    while parents[index] != index {
        parents[index] = parents[parents[index]];
        index = parents[index];
    }
    index
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    pub fn scraps(picture: &[&str]) -> Vec<Scrap> {
        let mut taken = Bitmap::new(picture.len(), picture[0].len());
        for (line, text) in picture.iter().enumerate() {
            for (x, _) in text.match_indices('#') {
                taken.fill(line, x..x + 1);
            }
        }
        let ends = &vec![picture[0].len() as i32; picture.len()];
        Scan { first_column: 0, ends, shortest_segment: 2, least_area: 3 }.scraps(&taken)
    }

    #[test]
    fn a_narrow_neck_parts_two_scraps_and_a_wide_one_joins_them() {
        let found = scraps(&["...#######..#", "...#..#..####", "##.......#.##", "########....#"]);
        assert_eq!(found.iter().map(|scrap| scrap.area).collect::<Vec<_>>(), [6, 11, 4]);
        assert_eq!(found[0].centre, Cell { x: 1, y: 0 });
    }
}
