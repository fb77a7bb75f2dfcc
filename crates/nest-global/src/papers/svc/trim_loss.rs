//! Formula 1: each unoccupied part is shared among those that border it, by the length of each border.

/// Each piece's share of the trim-loss and its perimeter, in cells, with the outside's last.
pub(super) struct TrimLoss {
    shares: Vec<f64>,
    pub perimeters: Vec<usize>,
}

impl TrimLoss {
    pub fn new(pieces: usize) -> Self {
        Self { shares: vec![0.0; pieces + 1], perimeters: vec![0; pieces + 1] }
    }

    /// Adds a bay, given column by column with a border of the outside. A cell with no known owner is unoccupied.
    pub fn share_out(&mut self, owners: &[u32], rows: usize) {
        let known = self.shares.len() as u32;
        let mut seen = vec![false; owners.len()];
        for start in 0..owners.len() {
            if owners[start] < known || std::mem::replace(&mut seen[start], true) {
                continue;
            }
            let mut stack = vec![start];
            let mut area = 0;
            let mut borders = Vec::new();
            while let Some(cell) = stack.pop() {
                area += 1;
                for next in [cell - rows, cell - 1, cell + 1, cell + rows] {
                    if owners[next] < known {
                        borders.push(owners[next]);
                    } else if !std::mem::replace(&mut seen[next], true) {
                        stack.push(next);
                    }
                }
            }
            for &owner in borders.iter() {
                self.shares[owner as usize] += f64::from(area) / borders.len() as f64;
            }
        }
    }

    /// The trim-loss along a unit of each perimeter. A piece that was not placed has none.
    pub fn rates(&self) -> Vec<Option<f64>> {
        self.shares
            .iter()
            .zip(&self.perimeters)
            .map(|(share, &length)| (length > 0).then(|| share / length as f64))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_unoccupied_part_is_shared_by_the_length_of_its_borders() {
        let picture = ["222222", "200.12", "2..112", "222222"];
        let owners: Vec<u32> = picture.concat().chars().map(|cell| cell.to_digit(10).unwrap_or(u32::MAX)).collect();
        let mut loss = TrimLoss::new(2);
        loss.share_out(&owners, 6);
        let expected = [1.0 / 4.0 + 4.0 / 6.0, 2.0 / 4.0 + 2.0 / 6.0, 1.0 / 4.0 + 6.0 / 6.0];
        assert!(loss.shares.iter().zip(expected).all(|(share, expected)| (share - expected).abs() < 1e-12));
    }
}
