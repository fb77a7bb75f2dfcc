//! A symmetric matrix of small blocks, factorised by faer. Its pattern is analysed once for all iterations.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::linalg::SupernodalThreshold;
use faer::sparse::linalg::cholesky::{
    CholeskySymbolicParams, LltRef, SymbolicCholesky, SymmetricOrdering, factorize_symbolic_cholesky,
};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMat};
use faer::{Conj, MatMut, Par, Side};

use super::block::Block;

pub(super) struct NormalEquations {
    axes: usize,
    /// For each block column, the block rows on or above the diagonal.
    columns: Vec<Vec<usize>>,
    /// For each pair, its blocks and the rank of the lower one in the higher one's column.
    pairs: Vec<([usize; 2], usize)>,
    pattern: SymbolicSparseColMat<usize>,
    values: Vec<f64>,
    symbolic: SymbolicCholesky<usize>,
    factor: Vec<f64>,
    scratch: MemBuffer,
}

impl NormalEquations {
    /// A matrix over the first `axes` variables of each block, with entries where `pairs` tie two.
    pub fn new(blocks: usize, axes: usize, pairs: impl Iterator<Item = [usize; 2]> + Clone) -> Option<Self> {
        let mut columns: Vec<Vec<usize>> = (0..blocks).map(|block| vec![block]).collect();
        for [a, b] in pairs.clone() {
            columns[a.max(b)].push(a.min(b));
        }
        let mut starts = vec![0];
        let mut rows = Vec::new();
        for (block, column) in columns.iter_mut().enumerate() {
            column.sort_unstable();
            column.dedup();
            for axis in 0..axes {
                rows.extend(
                    column
                        .iter()
                        .flat_map(|row| row * axes..(row + 1) * axes)
                        .filter(|&row| row <= block * axes + axis),
                );
                starts.push(rows.len());
            }
        }
        let pairs = pairs.map(|[a, b]| ([a, b], columns[a.max(b)].partition_point(|&row| row < a.min(b)))).collect();
        let values = vec![0.0; rows.len()];
        let pattern = SymbolicSparseColMat::new_checked(blocks * axes, blocks * axes, starts, None, rows);
        // Contact graphs are planar, so the factor has no dense blocks worth a supernode.
        let params = CholeskySymbolicParams {
            supernodal_flop_ratio_threshold: SupernodalThreshold::FORCE_SIMPLICIAL,
            ..Default::default()
        };
        let symbolic =
            factorize_symbolic_cholesky(pattern.as_ref(), Side::Upper, SymmetricOrdering::Amd, params).ok()?;
        let factorising = symbolic.factorize_numeric_llt_scratch::<f64>(Par::Seq, Default::default());
        let scratch = MemBuffer::new(factorising.or(symbolic.solve_in_place_scratch::<f64>(1, Par::Seq)));
        Some(Self { axes, columns, pairs, pattern, values, factor: vec![0.0; symbolic.len_val()], symbolic, scratch })
    }

    /// Makes the matrix `diagonal` times the identity.
    pub fn reset(&mut self, diagonal: f64) {
        self.values.fill(0.0);
        for &end in self.pattern.col_ptr()[1..].iter() {
            self.values[end - 1] = diagonal;
        }
    }

    /// Adds a pair's two diagonal blocks, and the one whose rows are the first block's and columns the second's.
    pub fn add(&mut self, pair: usize, firsts: &[Block; 3], mixed: &[Block; 3], seconds: &[Block; 3]) {
        let ([first, second], rank) = self.pairs[pair];
        let axes = self.axes;
        let starts = self.pattern.col_ptr();
        for column in 0..axes {
            for (block, entries) in [(first, firsts), (second, seconds)] {
                let start = starts[block * axes + column] + (self.columns[block].len() - 1) * axes;
                for (value, row) in self.values[start..=start + column].iter_mut().zip(entries) {
                    *value += row[column];
                }
            }
            if first != second {
                let start = starts[first.max(second) * axes + column] + rank * axes;
                for (row, value) in self.values[start..start + axes].iter_mut().enumerate() {
                    *value += if first < second { mixed[row][column] } else { mixed[column][row] };
                }
            }
        }
    }

    /// Returns whether the matrix is positive definite as far as rounding can tell.
    pub fn factorise(&mut self) -> bool {
        let matrix = SparseColMatRef::new(self.pattern.as_ref(), &self.values);
        let stack = MemStack::new(&mut self.scratch);
        self.symbolic
            .factorize_numeric_llt(
                &mut self.factor,
                matrix,
                Side::Upper,
                Default::default(),
                Par::Seq,
                stack,
                Default::default(),
            )
            .is_ok()
    }

    /// Replaces a right-hand side by its solution.
    pub fn solve(&mut self, blocks: &mut [Block]) {
        let mut flat: Vec<f64> = blocks.iter().flat_map(|block| &block[..self.axes]).copied().collect();
        let rows = flat.len();
        let side = MatMut::from_column_major_slice_mut(&mut flat, rows, 1);
        LltRef::new(&self.symbolic, &self.factor).solve_in_place_with_conj(
            Conj::No,
            side,
            Par::Seq,
            MemStack::new(&mut self.scratch),
        );
        for (block, solved) in blocks.iter_mut().zip(flat.chunks_exact(self.axes)) {
            *block = std::array::from_fn(|axis| solved.get(axis).copied().unwrap_or(0.0));
        }
    }
}
