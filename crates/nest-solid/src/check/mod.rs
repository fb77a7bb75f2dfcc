//! The exact check. It works on the true triangles, and uses none of the search's covers or measures.

mod fault;
mod pair;

pub use self::fault::Fault;
use self::pair::{Clash, Pair};
use crate::geometry::{Bounds, is_finite, is_same_turn};
use crate::{Job, Layout};

/// All that is wrong with `layout`, to the job's [tolerance](Job::tolerance). Parts may touch.
///
/// Copies that are missing are no fault: [`Layout::unplaced`] counts them.
pub fn check(job: &Job, layout: &Layout) -> Vec<Fault> {
    let tolerance = job.tolerance();
    let orientations = job.rotation.orientations();
    let mut wanted: Vec<u32> = job.parts.iter().map(|part| part.quantity).collect();
    let mut faults = Vec::new();
    let mut placed = Vec::new();
    for (copy, placement) in layout.placements.iter().enumerate() {
        let Some(left) = wanted.get_mut(placement.part).filter(|left| **left > 0) else {
            faults.push(Fault::Surplus(copy));
            continue;
        };
        *left -= 1;
        let mesh = &*job.parts[placement.part].mesh;
        let pose = &placement.pose;
        if !orientations.iter().any(|turn| is_same_turn(turn, &pose.turn)) {
            faults.push(Fault::Turned(copy));
        }
        let points = || mesh.points.iter().map(|&point| pose.place(point));
        let by = points().map(|point| job.container.excess(point)).fold(0.0, f64::max);
        if by > tolerance || !is_finite(&pose.shift) {
            faults.push(Fault::Outside { copy, by });
        }
        placed.push((Bounds::of(points()), copy, mesh, pose));
    }

    placed.sort_by(|a, b| a.0.min.z.total_cmp(&b.0.min.z));
    for (rank, &(bounds, first, mesh, pose)) in placed.iter().enumerate() {
        let level = placed[rank + 1..].iter().take_while(|other| other.0.min.z <= bounds.max.z + job.spacing);
        for &(_, second, other, other_pose) in level.filter(|other| other.0.is_near(&bounds, job.spacing)) {
            let copies = [first.min(second), first.max(second)];
            let pair = Pair::new([mesh, other], [pose, other_pose], job.spacing, tolerance);
            faults.extend(pair.clash().map(|clash| match clash {
                Clash::At(point) => Fault::Overlap { copies, at: pose.place(point).into() },
                Clash::Within(distance) => Fault::TooClose { copies, distance },
            }));
        }
    }
    faults
}

#[cfg(test)]
mod tests;
