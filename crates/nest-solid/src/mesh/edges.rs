/// One side of one face.
pub struct Edge {
    /// The lower index first.
    pub ends: [u32; 2],
    pub face: u32,
    pub is_forward: bool,
}

/// The sides of all faces, with those of one edge next to each other.
pub fn edges(faces: &[[u32; 3]]) -> Vec<Edge> {
    let sides = (0..).zip(faces).flat_map(|(face, &[a, b, c])| {
        [(a, b), (b, c), (c, a)].map(|(from, to)| Edge {
            ends: [from.min(to), from.max(to)],
            face,
            is_forward: from < to,
        })
    });
    let mut edges: Vec<Edge> = sides.collect();
    edges.sort_unstable_by_key(|edge| (edge.ends, edge.face));
    edges
}
