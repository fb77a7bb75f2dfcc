//! How deep two convex pieces are in each other.
//!
//! Along any direction, the overlap of the two pieces' extents is a depth that parts them, so rounding can only make
//! the answer too cautious. The direction is improved by moving one piece just clear, and finding the nearest
//! points by the method of Gilbert, Johnson and Keerthi.

use crate::geometry::{Matrix3, Nearest, Triangle, Vector3, nearest_on_segment};

/// How often a piece is moved clear. The first time mostly finds the face of contact.
const ROUNDS: usize = 4;
/// Steps towards the nearest points.
const STEPS: usize = 16;

#[derive(Clone, Copy)]
pub struct Convex<'a> {
    pub vertices: &'a [Vector3],
    pub turn: &'a Matrix3,
}

impl Convex<'_> {
    #[inline(always)]
    fn farthest(&self, direction: Vector3) -> Vector3 {
        let own = self.turn.tr_mul(&direction);
        let mut most = f64::NEG_INFINITY;
        let mut farthest = 0;
        for (index, vertex) in self.vertices.iter().enumerate() {
            let along = own.dot(vertex);
            if along > most {
                most = along;
                farthest = index;
            }
        }
        *self.turn * self.vertices[farthest]
    }
}

/// The second piece is clear after moving `depth` along `normal`. A negative depth is a gap.
#[derive(Debug, Clone, Copy)]
pub struct Depth {
    pub normal: Vector3,
    pub depth: f64,
}

/// Two pieces, the second shifted by `offset`.
pub struct Couple<'a> {
    pub pieces: [Convex<'a>; 2],
    pub offset: Vector3,
    /// The second takes up all the space that it passes on this move.
    pub sweep: Vector3,
    /// How far the second is moved past contact: small against the pieces, and large against rounding.
    pub clearance: f64,
}

impl Couple<'_> {
    /// A locally least depth, starting from `guess`, unless it is no more than `floor`.
    #[inline(always)]
    pub fn depth(&self, guess: Vector3, floor: f64) -> Option<Depth> {
        let mut corner = self.farthest(guess);
        let mut best = Depth { normal: guess, depth: guess.dot(&corner) };
        for _ in 0..ROUNDS {
            let before = best.depth;
            let lift = (best.depth + self.clearance).max(0.0);
            let target = best.normal * lift;
            let mut simplex = Simplex::of(corner);
            for _ in 0..STEPS {
                if best.depth <= floor {
                    return None;
                }
                let Some(normal) = (target - simplex.nearest).try_normalize(0.0) else { break };
                let next = self.farthest(normal);
                if normal.dot(&next) < best.depth {
                    best = Depth { normal, depth: normal.dot(&next) };
                    corner = next;
                }
                if normal.dot(&(next - simplex.nearest)) < 1e-7 * self.clearance {
                    break;
                }
                simplex.add(next, target);
            }
            let is_over_face =
                || simplex.count == 3 && Triangle(simplex.corners).nearest(Vector3::zeros()).edge.is_none();
            if lift == 0.0 || is_over_face() || before - best.depth < 0.01 * self.clearance {
                break;
            }
        }
        (best.depth > floor).then_some(best)
    }

    /// The farthest of the shifts of the second piece that make the two meet.
    #[inline(always)]
    fn farthest(&self, direction: Vector3) -> Vector3 {
        let offset = if direction.dot(&self.sweep) < 0.0 { self.offset + self.sweep } else { self.offset };
        self.pieces[0].farthest(direction) - self.pieces[1].farthest(-direction) - offset
    }
}

/// Up to three corners, and their point that is nearest to a target outside the body that they are from.
struct Simplex {
    corners: [Vector3; 3],
    count: usize,
    nearest: Vector3,
}

impl Simplex {
    fn of(corner: Vector3) -> Self {
        Self { corners: [corner; 3], count: 1, nearest: corner }
    }

    fn add(&mut self, new: Vector3, target: Vector3) {
        let [a, b, c] = self.corners;
        if self.count == 1 {
            *self = Self { corners: [a, new, new], count: 2, nearest: nearest_on_segment([a, new], target) };
            return;
        }
        let mut least = f64::INFINITY;
        for &corners in &[[a, b, new], [b, c, new], [c, a, new]][..if self.count == 2 { 1 } else { 3 }] {
            let Nearest { point, edge } = Triangle(corners).nearest(target);
            if (point - target).norm_squared() < least {
                least = (point - target).norm_squared();
                let kept = edge.map_or(corners, |edge| [corners[edge], corners[(edge + 1) % 3], new]);
                *self = Self { corners: kept, count: if edge.is_some() { 2 } else { 3 }, nearest: point };
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_solids::{point, random};

    /// The least depth along the normals of all triples of differences, which include every face of contact.
    fn slow_depth(first: &[Vector3], second: &[Vector3], offset: Vector3) -> f64 {
        let all: Vec<Vector3> = first.iter().flat_map(|a| second.iter().map(move |b| a - b - offset)).collect();
        let triples = all.iter().flat_map(|&a| all.iter().map(move |&b| (a, b)));
        let normals = triples.flat_map(|(a, b)| all.iter().map(move |&c| (b - a).cross(&(c - a))));
        let depth = |normal: Vector3| all.iter().map(|it| it.dot(&normal)).fold(f64::NEG_INFINITY, f64::max);
        normals.filter(|it| it.norm() > 1e-6).map(|it| depth(it.normalize())).fold(f64::INFINITY, f64::min)
    }

    #[test]
    fn no_depth_is_too_small_and_nearly_all_gaps_are_found() {
        let (mut random, mut gaps, mut missed) = (random(3), 0, 0);
        for _ in 0..400 {
            let [first, second] = [(); 2].map(|()| [(); 4].map(|()| point(&mut random, 1.0)));
            let offset = point(&mut random, 0.7);
            let unturned = Matrix3::identity();
            let pieces = [&first, &second].map(|vertices| Convex { vertices, turn: &unturned });
            let found =
                Couple { pieces, offset, sweep: Vector3::zeros(), clearance: 1e-3 }.depth(offset.normalize(), 0.0);
            let truth = slow_depth(&first, &second, offset);
            assert!(truth <= found.map_or(0.0, |found| found.depth) + 1e-9);
            gaps += usize::from(truth < 0.0);
            missed += usize::from(truth < 0.0 && found.is_some());
        }
        assert!(gaps > 100 && missed * 20 < gaps, "{missed} of {gaps}");
    }
}
