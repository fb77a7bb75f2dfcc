use crate::geometry::{Corners, Plane, Vector3, vector_area};

/// What is left of a triangle within a cell.
#[derive(Clone)]
pub struct Facet {
    pub corners: Corners,
    pub normal: Vector3,
    /// The area that it stands for.
    pub weight: f64,
}

impl Facet {
    pub fn plane(&self) -> Plane {
        Plane::through(self.corners[0], self.normal)
    }

    /// Its part behind `plane`. A facet on the plane goes to the side that its material is on.
    pub fn behind(&self, plane: &Plane, slack: f64) -> Option<Self> {
        let heights = self.corners.iter().map(|&corner| plane.height(corner));
        match (heights.clone().any(|height| height < -slack), heights.clone().any(|height| height > slack)) {
            (true, false) => Some(self.clone()),
            (false, true) => None,
            (false, false) => (self.normal.dot(&plane.normal) > 0.0).then(|| self.clone()),
            (true, true) => {
                let corners = plane.clip(&self.corners, slack);
                let share = vector_area(&corners).norm() / vector_area(&self.corners).norm();
                Some(Self { corners, normal: self.normal, weight: self.weight * share.min(1.0) })
            }
        }
    }
}

pub fn corners(facets: &[Facet]) -> Vec<Vector3> {
    facets.iter().flat_map(|facet| &facet.corners).copied().collect()
}

/// Up to `count` facets, spread evenly by area, that stand for all.
pub fn sketch(facets: &[Facet], count: usize) -> Vec<Facet> {
    if facets.len() <= count {
        return facets.to_vec();
    }
    let mut sum = 0.0;
    let mut ends = Vec::with_capacity(facets.len());
    for facet in facets {
        sum += facet.weight;
        ends.push(sum);
    }
    // Equal steps would fall in with the rows of a regular mesh.
    let mark = |index: usize| (index as f64 + (0.618_034 * (index * index) as f64).fract()) * sum / count as f64;
    let picks: Vec<usize> =
        (0..count).map(|index| ends.partition_point(|&end| end < mark(index)).min(facets.len() - 1)).collect();
    let standing = |same: &[usize]| Facet { weight: sum * same.len() as f64 / count as f64, ..facets[same[0]].clone() };
    picks.chunk_by(|a, b| a == b).map(standing).collect()
}

/// For each facet, its weight times how far others stand in front of it. All are zero on a convex body.
pub fn hollows(facets: &[Facet]) -> impl Iterator<Item = f64> {
    let corners = corners(facets);
    facets.iter().map(move |it| it.weight * (Plane::supporting(&corners, it.normal).offset - it.plane().offset))
}
