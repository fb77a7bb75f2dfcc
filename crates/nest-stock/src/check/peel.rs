use nest_geom::{Point, ring};

/// The ring with each edge moved `skin` into the material.
pub(super) fn peel(points: &[Point], skin: f64) -> Vec<Point> {
    // A step far smaller than the skin has no direction worth following.
    let mut distinct = points.to_vec();
    distinct.dedup_by(|point, kept| point.distance(*kept) < skin / 16.0);
    if distinct.len() > 3 && distinct[0].distance(distinct[distinct.len() - 1]) < skin / 16.0 {
        distinct.pop();
    }
    let mut peeled = Vec::with_capacity(distinct.len());
    for [before, vertex, after] in ring::corners(&distinct) {
        let incoming = vertex - before;
        let outgoing = after - vertex;
        let first = incoming.perp().unit();
        let second = outgoing.perp().unit();
        let mitre = (first + second) * (skin / (1.0 + first.dot(second)).max(1e-12));
        if first.dot(second) >= 0.0 {
            peeled.push(vertex + mitre);
        } else if incoming.cross(outgoing) < 0.0 {
            // A mitre would run on far past the end of a narrow notch.
            let around = [first, incoming.unit() - outgoing.unit(), second].map(|away| vertex + away.unit() * skin);
            // Beside a barb that is thinner than the skin, a step into the material comes out on its other side.
            let is_barb = incoming.length().min(outgoing.length()) < 4.0 * skin;
            let is_in_material = |point| ring::contains(points, point) == (ring::signed_area(points) > 0.0);
            let inside: Vec<Point> = around.into_iter().filter(|&it| !is_barb || is_in_material(it)).collect();
            peeled.extend(if inside.is_empty() { vec![around[1]] } else { inside });
        } else {
            let longest = incoming.length().min(outgoing.length()).max(2.0 * skin);
            peeled.push(vertex + mitre.unit() * mitre.length().min(longest));
        }
    }
    peeled
}
