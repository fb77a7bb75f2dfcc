//! Edge-to-edge cuts: the most valuable pattern for one sheet, or the cut list for a whole order.

mod check;
mod file;
mod inputs;
mod layout;
mod order;
mod outputs;
mod report;
mod steps;
mod summary;
mod tree;

use std::fmt;
use std::path::Path;
use std::sync::Arc;

pub use nest_guillotine::PatternKind;
use nest_guillotine::{Blank, GuillotineError, Pattern, Problem};
use nest_io::Input;
use serde_json::Value;

pub(crate) use self::check::check;
pub use self::order::{CutList, OrderOptions};
use crate::error::{Cause, Error, Result};
use crate::run::Run;
use crate::warning::COARSER_GRID;
use crate::{Nested, Nester, Report, Settings, Warning, output};

/// What a guillotine pattern needs besides the [`Settings`], whose spacing is the width of a cut.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The sheet's length. Each blank's length lies along it.
    pub length: f64,
    /// The sheet's width.
    pub width: f64,
    /// Which cuts are allowed.
    pub kind: PatternKind,
    /// Whether every blank may make a quarter turn. `None` leaves that to the table.
    pub turns: Option<bool>,
    /// Sizes are rounded up to a multiple of this during the search, which makes its tables smaller.
    pub grid: Option<f64>,
}

impl Options {
    /// The default kind of pattern on a sheet of this size.
    pub fn new(length: f64, width: f64) -> Self {
        Self { length, width, kind: PatternKind::default(), turns: None, grid: None }
    }

    fn problem(&self, settings: &Settings, mut blanks: Vec<Blank>) -> Problem {
        for blank in &mut blanks {
            blank.turns = self.turns.unwrap_or(blank.turns);
        }
        let problem = Problem::new(self.length, self.width, blanks);
        let problem = problem.with_kerf(settings.spacing.unwrap_or(0.0)).with_margin(settings.margin.unwrap_or(0.0));
        match self.grid {
            Some(grid) => problem.with_grid(grid),
            None => problem,
        }
    }
}

/// A pattern that has passed the exact check. It prints as the summary of `nest guillotine`.
#[derive(Debug, Clone)]
pub struct Cutting {
    problem: Problem,
    pattern: Pattern,
    nested: Nested,
    /// The panel that is to be kept, if this is the pattern of a cut list that has it.
    offcut: Option<usize>,
}

impl Cutting {
    /// The sheet and the blanks.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The cuts, in order.
    pub fn pattern(&self) -> &Pattern {
        &self.pattern
    }

    /// The warnings, the files and the time.
    pub fn report(&self) -> &Report {
        &self.nested.report
    }

    /// The blanks as an ordinary layout, with the cuts drawn over it.
    pub fn nested(&self) -> &Nested {
        &self.nested
    }

    /// The text of its `.json` file, to [check](Nester::check).
    pub fn tree(&self) -> Result<String> {
        file::write(&self.problem, &self.pattern).map_err(|cause| Error::BadInput(cause.to_string()))
    }

    /// The pattern of a [`Cutting::tree`] and its [`Cutting::nested`], if its cuts can be replayed.
    pub(crate) fn of_tree(tree: &str, nested: Nested) -> Result<Self, Cause> {
        let (problem, pattern) = file::read(tree, &mut Vec::new())?.ok_or("it holds no cuts")?;
        problem.replay(&pattern)?;
        Ok(Self { problem, pattern, nested, offcut: None })
    }

    /// Writes the cuts in order (`.txt`, `.json`), a report (`.html`) or a drawing (`.svg`, `.dxf`), but never over
    /// an input. Returns what a drawing has in another way than it was drawn.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Vec<Warning>> {
        outputs::save(&self.nested, path.as_ref(), |path| outputs::write(self, path))
    }

    /// The summary as one object.
    pub fn to_json(&self) -> Value {
        let mut object = summary::json(&self.problem, &self.pattern);
        self.report().add_to(&mut object);
        object
    }
}

impl fmt::Display for Cutting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&summary::text(&self.problem, &self.pattern))?;
        self.report().write_files(f)
    }
}

impl Nester<'_> {
    /// Finds the most valuable pattern for the blanks of all `inputs`, and writes the files that the settings name.
    pub fn guillotine(&self, inputs: &[Input], options: &Options) -> Result<Cutting> {
        let run = &Run::start(self);
        let paths = &self.settings.outputs;
        let parts = inputs::blanks(run, inputs)?.parts;
        let blanks = parts.iter().map(inputs::blank).collect();
        let artwork = parts.into_iter().map(|part| part.artwork).collect();
        for path in paths {
            outputs::prepare(path, &run.inputs())?;
        }
        let problem = options.problem(&self.settings, blanks);
        let pattern = solve(run, &problem, options.kind).map_err(|cause| match cause {
            GuillotineError::TableTooLarge { .. } => {
                Error::in_inputs(inputs, format!("{cause}; the table is too large, and {COARSER_GRID}"))
            }
            _ => Error::in_inputs(inputs, cause),
        })?;
        let checked = layout::checked(&problem, &pattern, artwork);
        let (mut document, layout) = checked.map_err(|cause| Error::of_search(inputs, cause))?;
        document.writing = self.settings.writing;
        output::warn_of_changes(run, &document);

        let nested = Nested::new(run, Arc::new(document), layout);
        let mut cutting = Cutting { problem, pattern, nested, offcut: None };
        let failures = paths.iter().filter_map(|path| outputs::write(&cutting, path).err()).collect();
        output::rescue_from(failures, ["json"], |file| outputs::write(&cutting, file))?;
        cutting.nested.report = run.report(paths.clone());
        Ok(cutting)
    }
}

fn solve(run: &Run<'_>, problem: &Problem, kind: PatternKind) -> Result<Pattern, GuillotineError> {
    problem.validate()?;
    for blank in problem.blanks.iter().filter(|blank| !problem.fits(blank)) {
        let fits_turned = problem.fits(&blank.clone().with_turning(true));
        run.warn(Warning::OversizeBlank { blank: summary::name(blank), fits_turned });
    }
    let pattern = problem.solve(kind)?;
    if pattern.kind != kind {
        run.warn(Warning::SimplerPattern { asked: kind, found: pattern.kind });
    }
    Ok(pattern)
}
