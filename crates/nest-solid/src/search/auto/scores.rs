//! The survey's inner loop, on the processor's widest vectors.

use pulp::{Simd, WithSimd};

/// The positions above each other that can be scored in one go.
pub const LANES: usize = 32;

/// A run of the moving body, by its two ends in the raster when the body is at the raster's corner.
pub struct Probe {
    pub below: usize,
    pub above: usize,
    pub fullness: f32,
}

/// Scores the first `layers` positions of one column.
pub struct Scores<'a> {
    /// The raster, from the body's lowest position on.
    pub sums: &'a [f32],
    pub probes: &'a [Probe],
    pub layers: usize,
}

impl WithSimd for Scores<'_> {
    type Output = [f32; LANES];

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> [f32; LANES] {
        let mut scores = [0.0; LANES];
        let width = 2 * S::F32_LANES;
        for (pass, scores) in scores.chunks_exact_mut(width).take(self.layers.div_ceil(width)).enumerate() {
            let sums = &self.sums[pass * width..];
            let mut totals = [simd.splat_f32s(0.0); 2];
            for probe in self.probes {
                let below = S::as_simd_f32s(&sums[probe.below..probe.below + width]).0;
                let above = S::as_simd_f32s(&sums[probe.above..probe.above + width]).0;
                for half in 0..2 {
                    let volume = simd.sub_f32s(above[half], below[half]);
                    totals[half] = simd.add_f32s(totals[half], simd.mul_f32s(simd.splat_f32s(probe.fullness), volume));
                }
            }
            S::as_mut_simd_f32s(scores).0.copy_from_slice(&totals);
        }
        scores
    }
}
