use std::f64::consts::TAU;
use std::fmt;
use std::str::FromStr;

use crate::geometry::{Matrix3, Vector3, turn_about_z};
use crate::limits;

/// The turns of plain `vertical`: one every 15 degrees.
const USUAL_TURNS: u32 = 24;

/// How parts may be turned. As text: `none`, `axes`, `vertical` or `vertical:DEGREES`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rotation {
    /// Not at all.
    #[default]
    None,
    /// Into the 24 orientations that map axes onto axes.
    Axes,
    /// About the z axis.
    Vertical {
        /// The equal steps in a full turn, from 1 to 72.
        turns: u32,
    },
}

/// A text that names no [`Rotation`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("\"{0}\" is not none, axes, vertical, or vertical:DEGREES with a step of at least 5 that divides 360")]
pub struct UnknownRotation(String);

impl Rotation {
    /// Whether it allows all that `other` does.
    pub(crate) fn includes(self, other: Self) -> bool {
        match (self, other) {
            (_, Self::None | Self::Vertical { turns: 1 }) | (Self::Axes, Self::Axes) => true,
            (Self::Axes, Self::Vertical { turns }) => 4_u32.is_multiple_of(turns),
            (Self::Vertical { turns }, Self::Vertical { turns: fewer }) => turns.is_multiple_of(fewer),
            _ => false,
        }
    }

    /// The orientations, the unturned one first.
    pub(crate) fn orientations(self) -> Vec<Matrix3> {
        match self {
            Self::None => vec![Matrix3::identity()],
            Self::Axes => {
                let axes = [Vector3::x(), Vector3::y(), Vector3::z(), -Vector3::x(), -Vector3::y(), -Vector3::z()];
                let pairs = axes.into_iter().flat_map(|x| axes.map(|y| (x, y))).filter(|(x, y)| x.dot(y) == 0.0);
                pairs.map(|(x, y)| Matrix3::from_columns(&[x, y, x.cross(&y)]).add_scalar(0.0)).collect()
            }
            Self::Vertical { turns } => {
                // Quarter turns come out exact, so that parts still fit exactly.
                let exact = |value: f64| if value.abs() < 1e-12 { 0.0 } else { value };
                let turned = |turn| turn_about_z(TAU * f64::from(turn) / f64::from(turns));
                (0..turns).map(|turn| turned(turn).map(exact)).collect()
            }
        }
    }
}

impl FromStr for Rotation {
    type Err = UnknownRotation;

    fn from_str(text: &str) -> Result<Self, UnknownRotation> {
        let in_steps = |text: &str| {
            let turns = 360.0 / text.strip_prefix("vertical:")?.parse::<f64>().ok()?;
            let is_whole = (turns - turns.round()).abs() < 1e-6;
            (is_whole && (1.0..=f64::from(limits::TURNS)).contains(&turns)).then_some(turns.round() as u32)
        };
        match text.trim().to_lowercase().as_str() {
            "none" => Ok(Self::None),
            "axes" | "24" => Ok(Self::Axes),
            "vertical" => Ok(Self::Vertical { turns: USUAL_TURNS }),
            other => in_steps(other).map(|turns| Self::Vertical { turns }).ok_or_else(|| UnknownRotation(text.into())),
        }
    }
}

impl fmt::Display for Rotation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::None => f.write_str("none"),
            Self::Axes => f.write_str("axes"),
            Self::Vertical { turns } => write!(f, "vertical:{}", 360.0 / f64::from(turns)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_axes_give_24_different_turns_and_no_mirror_image() {
        let all = Rotation::Axes.orientations();
        assert_eq!((all.len(), all[0]), (24, Matrix3::identity()));
        assert!(all.iter().enumerate().all(|(index, turn)| turn.determinant() == 1.0 && !all[..index].contains(turn)));
    }

    #[test]
    fn every_rotation_reads_back_and_odd_steps_are_refused() {
        let vertical = (1..=limits::TURNS).map(|turns| Rotation::Vertical { turns });
        for rotation in vertical.chain([Rotation::None, Rotation::Axes]) {
            assert_eq!(rotation.to_string().parse(), Ok(rotation));
        }
        for text in ["free", "vertical:0", "vertical:1", "vertical:7", "vertical:-90", "vertical:nan"] {
            assert!(text.parse::<Rotation>().is_err(), "{text}");
        }
    }
}
