use crate::{Angle, Point};

/// Where a shape lies: it is mirrored in the y axis if asked, turned about the origin, then moved.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Pose {
    /// Where the shape's origin goes.
    pub translation: Point,
    /// The turn about the origin.
    pub rotation: Angle,
    /// Whether x becomes -x before the turn.
    pub mirrored: bool,
}

impl Pose {
    /// A pose without mirroring.
    pub const fn new(translation: Point, rotation: Angle) -> Self {
        Self { translation, rotation, mirrored: false }
    }

    /// The same pose, mirrored or not.
    pub const fn with_mirror(self, mirrored: bool) -> Self {
        Self { mirrored, ..self }
    }

    /// The same pose, moved by `shift`.
    #[inline]
    pub fn shifted(self, shift: Point) -> Self {
        Self { translation: self.translation + shift, ..self }
    }

    /// Where `point` goes. For many points, [`Pose::transform`] is faster.
    #[inline]
    pub fn apply(&self, point: Point) -> Point {
        self.transform()(point)
    }

    /// The pose as a function, with its sine and cosine taken once.
    #[inline]
    pub fn transform(&self) -> impl Fn(Point) -> Point + Copy + use<> {
        let direction = self.rotation.direction();
        let translation = self.translation;
        let flip = if self.mirrored { -1.0 } else { 1.0 };
        move |point| Point::new(flip * point.x, point.y).turned(direction) + translation
    }

    /// The pose that applies `self` and then `outer`.
    pub fn then(&self, outer: &Self) -> Self {
        let inner = if outer.mirrored { -self.rotation } else { self.rotation };
        Self {
            translation: outer.apply(self.translation),
            rotation: outer.rotation + inner,
            mirrored: self.mirrored != outer.mirrored,
        }
    }

    /// The pose that undoes this one.
    pub fn inverse(&self) -> Self {
        let rotation = if self.mirrored { self.rotation } else { -self.rotation };
        let turn = Self { translation: Point::ZERO, rotation, mirrored: self.mirrored };
        turn.shifted(-turn.apply(self.translation))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn poses_compose_and_invert() {
        let point = Point::new(2.0, -3.0);
        for (first, second) in [(false, false), (false, true), (true, false), (true, true)] {
            let inner = Pose::new(Point::new(1.0, 5.0), Angle::degrees(25.0)).with_mirror(first);
            let outer = Pose::new(Point::new(-4.0, 2.0), Angle::degrees(110.0)).with_mirror(second);
            assert!(inner.then(&outer).apply(point).distance(outer.apply(inner.apply(point))) < 1e-12);
            assert!(inner.inverse().apply(inner.apply(point)).distance(point) < 1e-12);
        }
    }
}
