/// The variables of one body: x, y, and the angle as the arc that its farthest vertex travels.
pub type Block = [f64; 3];

pub(super) fn dot(a: &Block, b: &Block) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub(super) fn add_scaled(sum: &mut Block, block: &Block, factor: f64) {
    for axis in 0..3 {
        sum[axis] += factor * block[axis];
    }
}
