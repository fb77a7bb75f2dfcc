//! The exact check. It works on the true triangles, and uses none of the search's covers or measures.

mod apart;
mod fault;
mod pair;
mod sweep;

use std::collections::{BTreeMap, HashSet};

pub use self::apart::Removal;
pub use self::fault::Fault;
use self::pair::{Clash, Pair};
use crate::geometry::{Bounds, is_finite, is_same_turn};
use crate::{Job, Layout, Mesh, Pose};

/// Farther out, the volumes in an R-tree would overflow.
const FARTHEST: f64 = 1e100;

/// A mesh in its place.
#[derive(Clone, Copy)]
struct Solid<'a> {
    /// The index into the placements.
    copy: usize,
    mesh: &'a Mesh,
    pose: &'a Pose,
    bounds: Bounds,
}

impl Solid<'_> {
    /// The same only for the same mesh in the same pose.
    fn identity(&self) -> (*const Mesh, [[u64; 4]; 4]) {
        (self.mesh, self.pose.matrix().map(|row| row.map(f64::to_bits)))
    }
}

/// All that is wrong with `layout`, to the job's [tolerance](Job::tolerance). Parts may touch.
///
/// Unless the job [allows links](Job::allow_linked), a build whose parts keep clear of each other must also
/// [come apart](removal_order). Copies that are missing are no fault: [`Layout::unplaced`] counts them.
pub fn check(job: &Job, layout: &Layout) -> Vec<Fault> {
    let tolerance = job.tolerance();
    let mut faults = misplaced(job, layout);
    // A large order repeats a few builds hundreds of times.
    let mut sound = HashSet::new();
    for solids in builds(job, layout) {
        let identity: Vec<_> = solids.iter().map(Solid::identity).collect();
        if sound.contains(&identity) {
            continue;
        }
        let mut own = clashes(solids.clone(), job.spacing, tolerance);
        if own.is_empty() && !job.allow_linked {
            own = apart::take_apart(&solids, tolerance).1;
        }
        if own.is_empty() {
            sound.insert(identity);
        }
        faults.extend(own);
    }
    faults
}

/// An order in which the copies can be taken out, build by build. Those that are stuck are missing from it.
///
/// Each leaves by one straight move, along an axis or a diagonal, that meets no copy that is still there.
pub fn removal_order(job: &Job, layout: &Layout) -> Vec<Removal> {
    builds(job, layout).flat_map(|solids| apart::take_apart(&solids, job.tolerance()).0).collect()
}

/// The faults of each copy by itself.
fn misplaced(job: &Job, layout: &Layout) -> Vec<Fault> {
    let tolerance = job.tolerance();
    let orientations: Vec<_> = job.parts.iter().map(|part| job.rotation_of(part).orientations()).collect();
    let mut wanted: Vec<u32> = job.parts.iter().map(|part| part.quantity).collect();
    let mut faults = Vec::new();
    for (copy, placement) in layout.placements.iter().enumerate() {
        let Some(left) = wanted.get_mut(placement.part).filter(|left| **left > 0) else {
            faults.push(Fault::Surplus(copy));
            continue;
        };
        *left -= 1;
        let pose = &placement.pose;
        if !orientations[placement.part].iter().any(|turn| is_same_turn(turn, &pose.turn)) {
            faults.push(Fault::Turned(copy));
        }
        let points = job.parts[placement.part].mesh.points.iter();
        let by = points.map(|&point| job.excess(pose.place(point))).fold(0.0, f64::max);
        if by > tolerance || !is_finite(&pose.shift) {
            faults.push(Fault::Outside { copy, by });
        }
    }
    faults
}

/// The solids of each build, but for copies that are surplus or nowhere.
fn builds<'a>(job: &'a Job, layout: &'a Layout) -> impl Iterator<Item = Vec<Solid<'a>>> {
    let mut wanted: Vec<u32> = job.parts.iter().map(|part| part.quantity).collect();
    let mut builds = BTreeMap::<usize, Vec<Solid<'a>>>::new();
    for (copy, placement) in layout.placements.iter().enumerate() {
        let Some(left) = wanted.get_mut(placement.part).filter(|left| **left > 0) else { continue };
        *left -= 1;
        let mesh = &*job.parts[placement.part].mesh;
        let pose = &placement.pose;
        let bounds = Bounds::of(mesh.points.iter().map(|&point| pose.place(point)));
        if is_finite(&pose.shift) && pose.shift.abs().max() < FARTHEST {
            builds.entry(placement.build).or_default().push(Solid { copy, mesh, pose, bounds });
        }
    }
    builds.into_values()
}

fn clashes(mut solids: Vec<Solid<'_>>, spacing: f64, tolerance: f64) -> Vec<Fault> {
    solids.sort_by(|a, b| a.bounds.min.z.total_cmp(&b.bounds.min.z));
    let mut faults = Vec::new();
    for (rank, first) in solids.iter().enumerate() {
        let level = solids[rank + 1..].iter().take_while(|other| other.bounds.min.z <= first.bounds.max.z + spacing);
        for second in level.filter(|other| other.bounds.is_near(&first.bounds, spacing)) {
            let copies = [first.copy.min(second.copy), first.copy.max(second.copy)];
            let pair = Pair::new([first.mesh, second.mesh], [first.pose, second.pose], spacing, tolerance);
            faults.extend(pair.clash().map(|clash| match clash {
                Clash::At(point) => Fault::Overlap { copies, at: first.pose.place(point).into() },
                Clash::Within(distance) => Fault::TooClose { copies, distance },
            }));
        }
    }
    faults
}

#[cfg(test)]
mod apart_tests;
#[cfg(test)]
mod tests;
