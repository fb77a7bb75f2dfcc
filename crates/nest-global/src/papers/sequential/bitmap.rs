use std::ops::Range;

/// Lines of cells, 64 to a word.
#[derive(Debug, Clone, Default)]
pub(crate) struct Bitmap {
    words: Vec<u64>,
    stride: usize,
}

impl Bitmap {
    pub fn new(lines: usize, cells: usize) -> Self {
        let stride = cells / 64 + 1;
        Self { words: vec![0; lines * stride], stride }
    }

    pub fn lines(&self) -> usize {
        self.words.len() / self.stride
    }

    /// Makes room for at least this many lines of this many cells.
    pub fn reserve(&mut self, lines: usize, cells: usize) {
        if cells >= 64 * self.stride {
            let mut wider = Self::new(self.lines(), 2 * cells);
            for (new, old) in wider.words.chunks_mut(wider.stride).zip(self.words.chunks(self.stride)) {
                new[..old.len()].copy_from_slice(old);
            }
            *self = wider;
        }
        self.words.resize(self.words.len().max(lines * self.stride), 0);
    }

    #[inline]
    pub fn fill(&mut self, line: usize, cells: Range<usize>) {
        let mut start = cells.start;
        while start < cells.end {
            let count = (cells.end - start).min(64 - start % 64);
            self.words[line * self.stride + start / 64] |= u64::MAX >> (64 - count) << (start % 64);
            start += count;
        }
    }

    /// The first of `cells` that has this value.
    #[inline]
    pub fn first(&self, value: bool, line: usize, cells: Range<usize>) -> Option<usize> {
        let flip = if value { 0 } else { u64::MAX };
        let mut start = cells.start;
        while start < cells.end {
            let word = (self.words[line * self.stride + start / 64] ^ flip) >> (start % 64);
            if word != 0 {
                return Some(start + word.trailing_zeros() as usize).filter(|&found| found < cells.end);
            }
            start = (start | 63) + 1;
        }
        None
    }

    /// The last of `cells` that is set.
    #[inline]
    pub fn last_set(&self, line: usize, cells: Range<usize>) -> Option<usize> {
        let mut end = cells.end;
        while end > cells.start {
            let last = end - 1;
            let word = self.words[line * self.stride + last / 64] << (63 - last % 64);
            if word != 0 {
                return Some(last - word.leading_zeros() as usize).filter(|&found| found >= cells.start);
            }
            end = last & !63;
        }
        None
    }

    /// The stretches of `cells` that have this value.
    #[inline]
    pub fn runs(&self, value: bool, line: usize, mut cells: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        std::iter::from_fn(move || {
            let start = self.first(value, line, cells.clone())?;
            cells.start = self.first(!value, line, start..cells.end).unwrap_or(cells.end);
            Some(start..cells.start)
        })
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::search::random::Random;

    #[test]
    fn words_behave_as_single_cells() {
        let mut random = Random::seed_from_u64(1);
        let mut stretch = |longest: usize| {
            let start = random.random_range(0..300);
            start..start + random.random_range(0..longest)
        };
        for _ in 0..200 {
            let (mut bitmap, mut cells) = (Bitmap::new(1, 400), [false; 600]);
            bitmap.reserve(2, 400);
            for range in [stretch(5), stretch(30), stretch(100)] {
                bitmap.fill(1, range.clone());
                cells[range].fill(true);
            }
            bitmap.reserve(2, 600);
            let range = stretch(300);
            assert_eq!(bitmap.last_set(1, range.clone()), range.clone().rfind(|&cell| cells[cell]));
            for value in [false, true] {
                let expected: Vec<usize> = range.clone().filter(|&cell| cells[cell] == value).collect();
                assert_eq!(bitmap.runs(value, 1, range.clone()).flatten().collect::<Vec<_>>(), expected);
            }
        }
    }
}
