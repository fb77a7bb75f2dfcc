//! The two cost functions. Each is scaled so that an object feels a pull of about [`PULL`].

use nest_geom::Point;

use super::member::Member;
use super::tuning::PULL;

/// Equation 41, the distances between the centroids. Fills in its gradient if asked.
pub(super) fn together(members: &[Member<'_>], unit: f64, mut gradient: Option<&mut [f64]>) -> f64 {
    let scale = PULL / members.len() as f64;
    let mut sum = 0.0;
    for member in members {
        let offsets = members.iter().map(|other| member.outline.centre - other.outline.centre);
        sum += offsets.clone().map(Point::length).sum::<f64>() / 2.0;
        if let Some(gradient) = &mut gradient {
            let pull = offsets.fold(Point::ZERO, |pull, offset| pull + offset.unit()) * scale;
            gradient[member.variable] = pull.x;
            gradient[member.variable + 1] = pull.y;
        }
    }
    scale * sum / unit
}

/// Equation 44, the objects' ends along the strip. Fills in its gradient if asked.
pub(super) fn left(members: &[Member<'_>], unit: f64, gradient: Option<&mut [f64]>) -> f64 {
    let end = |member: &Member| member.outline.hull[member.outline.extreme(Point::new(1.0, 0.0))] / unit;
    let root = members.iter().map(|member| end(member).x.powi(2)).sum::<f64>().sqrt();
    let scale = PULL * (members.len() as f64).sqrt();
    if let Some(gradient) = gradient.filter(|_| root > 0.0) {
        for member in members {
            let pull = scale * end(member).x / root;
            gradient[member.variable] = pull;
            if member.turns {
                gradient[member.variable + 2] = pull * (member.outline.centre.y / unit - end(member).y) / member.lever;
            }
        }
    }
    scale * root
}
