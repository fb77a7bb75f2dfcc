//! Polygons as triangles. A fan would not do, as faces may be concave.

use std::ops::Range;

use earcut::Earcut;

use crate::geometry::{Vector2, Vector3, vector_area};

/// Adds triangles that turn the same way as the polygon with these `corners`.
pub fn triangulate(points: &[Vector3], corners: &[u32], triangles: &mut Vec<[u32; 3]>) {
    if let &[a, b, c] = corners {
        return triangles.push([a, b, c]);
    }
    let polygon: Vec<Vector3> = corners.iter().map(|&corner| points[corner as usize]).collect();
    let Some(normal) = vector_area(&polygon).try_normalize(0.0) else {
        return triangles.extend((2..corners.len()).map(|end| [corners[0], corners[end - 1], corners[end]]));
    };
    // Dropping a coordinate, unlike turning, keeps corners in line that were in line.
    let axis = normal.iamax();
    let flatten = |point: &Vector3| [point[(axis + 1) % 3], point[(axis + 2) % 3] * normal[axis].signum()];
    let flat: Vec<[f64; 2]> = polygon.iter().map(flatten).collect();
    let whole = 0..flat.len() as u32;
    triangles.extend(fill(&flat, &[whole]).into_iter().map(|triangle| triangle.map(|index| corners[index as usize])));
}

/// Counter-clockwise triangles that fill a counter-clockwise ring less the clockwise ones after it.
pub fn fill(points: &[[f64; 2]], rings: &[Range<u32>]) -> Vec<[u32; 3]> {
    let holes: Vec<u32> = rings[1..].iter().map(|ring| ring.start).collect();
    let mut indices = Vec::new();
    Earcut::new().earcut(points.iter().copied(), &holes, &mut indices);
    let mut triangles = indices.as_chunks::<3>().0.to_vec();
    let area = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|index| Vector2::from(points[index as usize]));
        (b - a).perp(&(c - a))
    };
    if triangles.iter().map(area).sum::<f64>() < 0.0 {
        for triangle in triangles.iter_mut() {
            triangle.reverse();
        }
    }
    stitch(points.len(), rings, &mut triangles);
    triangles
}

/// Earcut skips corners that are in line with others, which leaves slits. Triangles without area close them.
fn stitch(count: usize, rings: &[Range<u32>], triangles: &mut Vec<[u32; 3]>) {
    let mut open = std::collections::BTreeMap::<[u32; 2], i32>::new();
    let sides = rings.iter().flat_map(|ring| ring.clone().zip(ring.clone().cycle().skip(1)));
    for (from, to) in sides.chain(triangles.iter().flat_map(|&[a, b, c]| [(b, a), (c, b), (a, c)])) {
        *open.entry([from.min(to), from.max(to)]).or_default() += if from < to { 1 } else { -1 };
    }
    let mut onward = vec![Vec::new(); count];
    for ([low, high], excess) in open {
        let (from, to) = if excess > 0 { (low, high) } else { (high, low) };
        onward[from as usize].extend(std::iter::repeat_n(to, excess.unsigned_abs() as usize));
    }
    // Slits may meet at a corner, so each loop is cut off the path as soon as it closes.
    for start in 0..count as u32 {
        let mut path = vec![start];
        while let Some(next) = onward[path[path.len() - 1] as usize].pop() {
            match path.iter().position(|&corner| corner == next) {
                Some(first) => {
                    let slit = path.split_off(first + 1);
                    triangles.extend(slit.windows(2).map(|pair| [next, pair[0], pair[1]]));
                }
                None => path.push(next),
            }
        }
    }
}
