//! Inputs and containers as people write them.

use std::ffi::OsString;

use nest_solid::{Container, Rotation};

use super::Input;
use crate::values::{CountedPath, TIMES, path_and_suffix, side};

/// `INPUT[:QTY][@HOW]`.
pub fn input(text: OsString) -> Result<Input, String> {
    let counted = |text: OsString| CountedPath::parse(text).map(|counted| Input::new(counted.path, counted.times));
    let plain = counted(text.clone());
    let is_a_name = plain.as_ref().is_ok_and(|input| input.path.exists());
    let Some((rest, rule)) = path_and_suffix(&text, '@').filter(|_| !is_a_name) else { return plain };
    let rotation = rule.parse::<Rotation>().map_err(|cause| cause.to_string())?;
    Ok(Input { rotation: Some(rotation), ..counted(rest.into())? })
}

/// `LENGTHxWIDTH[xHEIGHT]`.
pub fn box_size(text: &str) -> Result<(Container, Option<f64>), String> {
    match lengths(text)?[..] {
        [length, width, ref height @ ..] if height.len() < 2 => {
            Ok((Container::Box { length, width }, height.first().copied()))
        }
        _ => Err("a box is LENGTHxWIDTH or LENGTHxWIDTHxHEIGHT, as in 165x165x300".into()),
    }
}

/// `DIAMETER[xHEIGHT]`.
pub fn cylinder_size(text: &str) -> Result<(Container, Option<f64>), String> {
    match lengths(text)?[..] {
        [diameter, ref height @ ..] if height.len() < 2 => {
            Ok((Container::Cylinder { diameter }, height.first().copied()))
        }
        _ => Err("a cylinder is DIAMETER or DIAMETERxHEIGHT, as in 150x200".into()),
    }
}

/// A unit at the end, as in `6x6x12in`, is that of all that have none.
fn lengths(text: &str) -> Result<Vec<f64>, String> {
    let last = text.rsplit(TIMES).next().unwrap_or(text);
    text.split(TIMES).map(|word| side(word, last)).collect()
}
