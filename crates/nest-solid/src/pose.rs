use crate::geometry::{Bounds, Matrix3, Triangle, Vector3, is_finite, is_same_turn};

/// Where a mesh goes: a turn about the origin, then a shift.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Pose {
    pub(crate) turn: Matrix3,
    pub(crate) shift: Vector3,
}

impl Pose {
    /// A shift without a turn.
    pub fn shifted(shift: [f64; 3]) -> Self {
        Self { turn: Matrix3::identity(), shift: shift.into() }
    }

    /// The pose with this [matrix](Self::matrix), unless that would scale, shear or mirror.
    pub fn from_matrix(rows: [[f64; 4]; 4]) -> Option<Self> {
        let column = |index: usize| Vector3::new(rows[0][index], rows[1][index], rows[2][index]);
        let turn = Matrix3::from_columns(&[0, 1, 2].map(column));
        let shift = column(3);
        let is_rigid = is_same_turn(&(turn * turn.transpose()), &Matrix3::identity()) && turn.determinant() > 0.0;
        (is_rigid && is_finite(&shift) && rows[3] == [0.0, 0.0, 0.0, 1.0]).then_some(Self { turn, shift })
    }

    /// The rows of the matrix that takes the column (x, y, z, 1) to its place. The shift is in the last column.
    pub fn matrix(&self) -> [[f64; 4]; 4] {
        let row = |index: usize| self.turn.row(index).transpose().push(self.shift[index]).into();
        [row(0), row(1), row(2), [0.0, 0.0, 0.0, 1.0]]
    }

    /// Where `point` goes.
    pub fn apply(&self, point: [f64; 3]) -> [f64; 3] {
        self.place(point.into()).into()
    }

    pub(crate) fn place(&self, point: Vector3) -> Vector3 {
        self.turn * point + self.shift
    }

    pub(crate) fn place_triangle(&self, triangle: &Triangle) -> Triangle {
        Triangle(triangle.0.map(|corner| self.place(corner)))
    }

    /// A box around the placed one.
    pub(crate) fn place_bounds(&self, bounds: &Bounds) -> Bounds {
        Bounds::around(self.place(bounds.centre()), self.turn.abs() * bounds.size() / 2.0)
    }

    pub(crate) fn moved(&self, by: Vector3) -> Self {
        Self { shift: self.shift + by, ..*self }
    }

    /// This pose, as seen from a body at `base`.
    pub(crate) fn seen_from(&self, base: &Self) -> Self {
        let back = base.turn.transpose();
        Self { turn: back * self.turn, shift: back * (self.shift - base.shift) }
    }
}
