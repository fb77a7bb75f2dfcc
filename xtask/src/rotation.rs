//! Rotation rules for a whole job.

use std::fmt;
use std::str::FromStr;

use nest_stock::{Job, Rotation};

/// How every part of a job may turn.
#[derive(Debug, Clone, PartialEq)]
pub enum Rule {
    /// As the job says.
    Own,
    Free,
    Degrees(Vec<f64>),
    Ranges(Rotation),
}

impl Rule {
    /// The multiples of `step` degrees.
    pub fn every(step: f64) -> Self {
        Self::Degrees((0..).map(|index| f64::from(index) * step).take_while(|&angle| angle < 360.0 - 1e-9).collect())
    }

    pub fn applied_to(&self, job: &Job) -> Job {
        let mut job = job.clone();
        for part in &mut job.parts {
            match self {
                Self::Own => {}
                Self::Free => part.rotation = Rotation::Free,
                Self::Degrees(angles) => part.rotation = Rotation::degrees(angles.iter().copied()),
                Self::Ranges(rotation) => part.rotation = rotation.clone(),
            }
        }
        job
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Own => f.write_str("the job's"),
            Self::Free => f.write_str("free"),
            Self::Ranges(rotation) => write!(f, "{rotation}°"),
            Self::Degrees(angles) if angles == &[0.0] => f.write_str("none"),
            Self::Degrees(angles) if angles.len() > 2 && angles[1] >= 1.0 && *self == Self::every(angles[1]) => {
                write!(f, "every {}°", angles[1])
            }
            Self::Degrees(angles) => write!(f, "{}°", angles.iter().map(f64::to_string).collect::<Vec<_>>().join("/")),
        }
    }
}

impl FromStr for Rule {
    type Err = nest_io::Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text == "job" {
            return Ok(Self::Own);
        }
        Ok(match nest_io::parse_rotation(text)? {
            Rotation::Free => Self::Free,
            Rotation::Listed(angles) => Self::Degrees(angles.iter().map(|angle| angle.to_degrees()).collect()),
            ranged => Self::Ranges(ranged),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Rule;

    #[test]
    fn rules_are_read_and_named() {
        let name = |text: &str| text.parse::<Rule>().map_or("refused".into(), |rule| rule.to_string());
        let names = ["0,180", "step:90", "step:360", "free", "step:0", "0,nan", ""].map(name);
        assert_eq!(names, ["0/180°", "every 90°", "none", "free", "refused", "refused", "refused"]);
    }
}
