use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::overlay::FloatOverlay;

use crate::{Point, Polygon, ring};

type Contours = Vec<Vec<[f64; 2]>>;

/// The region that any of the polygons covers.
pub fn union(polygons: &[Polygon]) -> Vec<Polygon> {
    combine(polygons, &[], OverlayRule::Subject)
}

/// The region that both sets of polygons cover.
pub fn intersection(first: &[Polygon], second: &[Polygon]) -> Vec<Polygon> {
    combine(first, second, OverlayRule::Intersect)
}

/// The region that `first` covers and `second` does not.
pub fn difference(first: &[Polygon], second: &[Polygon]) -> Vec<Polygon> {
    combine(first, second, OverlayRule::Difference)
}

/// The region about which the loops wind counter-clockwise more often than clockwise.
pub(crate) fn positive_region(loops: &[Vec<Point>]) -> Vec<Polygon> {
    overlay(&contours(loops), &Vec::new(), OverlayRule::Subject, FillRule::Positive)
}

/// The region that a drawing's loops fill, by the nonzero rule or else by the even-odd rule.
#[doc(hidden)]
pub fn filled_region(loops: &[Vec<Point>], is_nonzero: bool) -> Vec<Polygon> {
    let fill = if is_nonzero { FillRule::NonZero } else { FillRule::EvenOdd };
    overlay(&contours(loops), &Vec::new(), OverlayRule::Subject, fill)
}

fn combine(first: &[Polygon], second: &[Polygon], rule: OverlayRule) -> Vec<Polygon> {
    let rings = |polygons: &[Polygon]| contours(polygons.iter().flat_map(Polygon::rings));
    overlay(&rings(first), &rings(second), rule, FillRule::Positive)
}

fn contours<'a>(rings: impl IntoIterator<Item = &'a Vec<Point>>) -> Contours {
    rings.into_iter().map(|ring| ring.iter().map(|point| [point.x, point.y]).collect()).collect()
}

fn overlay(subject: &Contours, clip: &Contours, rule: OverlayRule, fill: FillRule) -> Vec<Polygon> {
    // A 32-bit grid would close the slivers that stand for exact fits.
    FloatOverlay::<[f64; 2], i64>::from_subj_and_clip(subject, clip)
        .overlay(rule, fill)
        .into_iter()
        .filter_map(polygon_of)
        .collect()
}

/// The grid has more bits than a float, so the smallest rings collapse on the way back.
fn polygon_of(shape: Contours) -> Option<Polygon> {
    let mut rings = shape.into_iter().map(|ring| ring.into_iter().map(Point::from).collect::<Vec<_>>());
    let has_area = |points: &Vec<Point>| ring::signed_area(points) != 0.0;
    let outer = rings.next().filter(has_area)?;
    Some(Polygon::from_sound_rings(std::iter::once(outer).chain(rings.filter(has_area)).collect()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn overlapping_squares_combine() {
        let square = Polygon::rectangle(2.0, 2.0).unwrap();
        let both = [square.shifted(Point::new(1.0, 1.0)), square];
        let area = |polygons: Vec<Polygon>| polygons.iter().map(Polygon::area).sum::<f64>();
        assert_eq!(area(union(&both)), 7.0);
        assert_eq!(area(intersection(&both[..1], &both[1..])), 1.0);
        assert_eq!(area(difference(&both[..1], &both[1..])), 3.0);
        assert!(union(&[]).is_empty());
    }

    #[test]
    fn rings_that_rounding_has_collapsed_are_dropped() {
        let (outline, speck) = (vec![[0.0, 0.0], [4.0, 0.0], [0.0, 4.0]], vec![[1.0, 1.0], [1.0, 1.0], [1.0, 1.5]]);
        assert!(polygon_of(vec![outline, speck.clone()]).unwrap().holes().is_empty());
        assert!(polygon_of(vec![speck]).is_none());
    }
}
