//! The `.json` cut tree, which holds all that its check needs.

use nest_geom::{Point, Polygon, Rect};
use nest_guillotine::{Axis, Blank, Cut, Pattern, Piece, Problem};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::error::Cause;

/// Tells a cut tree from a layout.
const FORMAT: &str = "nest-guillotine";
const VERSION: u32 = 1;

type Pair = [f64; 2];

#[derive(Serialize, Deserialize)]
struct Header {
    format: String,
    version: u32,
}

#[derive(Serialize, Deserialize)]
pub struct File {
    format: String,
    version: u32,
    pattern: String,
    value: f64,
    sheet: Pair,
    kerf: f64,
    margin: f64,
    blanks: Vec<FileBlank>,
    cuts: Vec<FileCut>,
    pieces: Vec<FilePiece>,
}

#[derive(Serialize, Deserialize)]
pub struct FileBlank {
    name: String,
    size: Pair,
    value: f64,
    turns: bool,
    /// The outline and then the holes of a drawn blank.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    rings: Vec<Vec<Pair>>,
}

#[derive(Serialize, Deserialize)]
struct FileCut {
    panel: usize,
    bounds: [Pair; 2],
    #[serde(with = "FileAxis")]
    axis: Axis,
    at: f64,
    stage: u32,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Axis", rename_all = "lowercase")]
enum FileAxis {
    X,
    Y,
}

#[derive(Serialize, Deserialize)]
struct FilePiece {
    panel: usize,
    bounds: [Pair; 2],
    blank: usize,
    turned: bool,
    count: u32,
    step: Pair,
}

pub fn write(problem: &Problem, pattern: &Pattern) -> Result<String, Cause> {
    Ok(serde_json::to_string(&File::new(problem, pattern))? + "\n")
}

/// The problem and the pattern in `text`, or `None` if it is some other kind of file.
pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Option<(Problem, Pattern)>, Cause> {
    parse(text, FORMAT, VERSION, warnings)?.map(File::into_pattern).transpose()
}

/// The contents of `text` if it is of this `format`, in a version up to the `newest`.
pub fn parse<T: DeserializeOwned>(
    text: &str,
    format: &str,
    newest: u32,
    warnings: &mut Vec<String>,
) -> Result<Option<T>, Cause> {
    if !text.contains(&format!("\"{format}\"")) || !text.contains("\"format\"") {
        return Ok(None);
    }
    let header: Header = serde_json::from_str(text)?;
    if header.format != format {
        return Ok(None);
    }
    require_version(header.version, newest)?;
    let (file, unknown) = nest_io::parse_json(text)?;
    warnings.extend(unknown);
    Ok(Some(file))
}

fn require_version(version: u32, newest: u32) -> Result<(), Cause> {
    if version == 0 {
        return Err("there is no version 0 of this format".into());
    }
    if version > newest {
        let newer = format!("the file has version {version} of its format, and this release reads up to {newest}");
        return Err(format!("{newer}: upgrade nest").into());
    }
    Ok(())
}

impl File {
    pub fn new(problem: &Problem, pattern: &Pattern) -> Self {
        let corners = |bounds: &Rect| [&bounds.min, &bounds.max].map(pair);
        let cut = |&Cut { panel, bounds, axis, at, stage, .. }: &Cut| FileCut {
            panel,
            bounds: corners(&bounds),
            axis,
            at,
            stage,
        };
        let piece = |&Piece { panel, bounds, blank, turned, count, step, .. }: &Piece| FilePiece {
            panel,
            bounds: corners(&bounds),
            blank,
            turned,
            count,
            step: pair(&step),
        };
        Self {
            format: FORMAT.into(),
            version: VERSION,
            pattern: pattern.kind.to_string(),
            value: pattern.value,
            sheet: [problem.length, problem.width],
            kerf: problem.kerf,
            margin: problem.margin,
            blanks: problem.blanks.iter().map(FileBlank::new).collect(),
            cuts: pattern.cuts.iter().map(cut).collect(),
            pieces: pattern.pieces.iter().map(piece).collect(),
        }
    }

    /// The problem is valid, and the pattern has not been replayed.
    pub fn into_pattern(self) -> Result<(Problem, Pattern), Cause> {
        require_version(self.version, VERSION)?;
        let blanks = self.blanks.into_iter().map(FileBlank::into_blank).collect::<Result<_, _>>()?;
        let problem = Problem::new(self.sheet[0], self.sheet[1], blanks).with_kerf(self.kerf).with_margin(self.margin);
        problem.validate()?;
        let rect = |[min, max]: [Pair; 2]| Rect::new(min.into(), max.into());
        let piece = |stated: &FilePiece| {
            let mut piece = Piece::new(stated.panel, rect(stated.bounds), stated.blank);
            piece.turned = stated.turned;
            piece.count = stated.count;
            piece.step = stated.step.into();
            piece
        };
        let mut pattern = Pattern::default();
        pattern.kind = self.pattern.parse()?;
        pattern.value = self.value;
        pattern.cuts =
            self.cuts.iter().map(|cut| Cut::new(cut.panel, rect(cut.bounds), cut.axis, cut.at, cut.stage)).collect();
        pattern.pieces = self.pieces.iter().map(piece).collect();
        Ok((problem, pattern))
    }
}

impl FileBlank {
    pub fn new(blank: &Blank) -> Self {
        let rings = blank.outline().into_iter().flat_map(Polygon::rings);
        Self {
            name: blank.name.clone(),
            size: pair(&blank.size()),
            value: blank.value,
            turns: blank.turns,
            rings: rings.map(|ring| ring.iter().map(pair).collect()).collect(),
        }
    }

    pub fn into_blank(self) -> Result<Blank, Cause> {
        let Self { name, size: [length, width], value, turns, rings } = self;
        let mut rings = rings.into_iter();
        let blank = match rings.next() {
            Some(outer) => Blank::outlined(
                &name,
                Polygon::with_holes(outer, rings).map_err(|cause| format!("blank \"{name}\": {cause}"))?,
            ),
            None => Blank::rectangle(name, length, width),
        };
        Ok(blank.with_value(value).with_turning(turns))
    }
}

fn pair(point: &Point) -> Pair {
    [point.x, point.y]
}
