//! The lines of each part as a file for a machine has them, and what such a file cannot hold.

use std::collections::BTreeSet;

use nest_stock::{Artwork, Colour, Job, Pen};

use super::lines::of_part;
use super::name_spot::name_label;
use super::{lettering, separation};
use crate::colour;
use crate::formats::dxf;

const FILLS_AS_OUTLINES: &str = "fills and solid hatches are written as their outlines";
const LETTERS_AS_QUESTION_MARKS: &str = "letters outside the Latin alphabet are written as question marks";

/// The format of a file for a machine.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Medium {
    Svg,
    #[default]
    Dxf,
    /// DXF R12 with only lines, arcs, circles and polylines.
    Flat,
    Hpgl,
}

pub(crate) struct CutFile {
    /// For each of the job's parts. Their tabs are not left out yet.
    pub parts: Vec<Artwork>,
    /// What is written in another way than it was drawn, or not at all.
    pub changes: BTreeSet<String>,
}

impl CutFile {
    pub fn new(job: &Job, medium: Medium, has_labels: bool) -> Self {
        let mut file = Self { parts: Vec::new(), changes: BTreeSet::new() };
        for part in &job.parts {
            let drawn = part.artwork.iter().flat_map(|artwork| &artwork.strokes).filter(|stroke| stroke.is_cut());
            let mut fills = drawn.filter_map(|cut| cut.pen.fill.or(cut.pen.filled.then_some(cut.pen.colour)));
            file.note_if(
                fills.any(|fill| !colour::is_white(fill)),
                "cuts are written without their fills, which a machine would engrave",
            );
            let mut lines = of_part(part);
            if has_labels || medium == Medium::Hpgl {
                let label = name_label(part);
                file.note_if(label.is_none(), &format!("\"{:.60}\" has no room for its name", part.name));
                lines.labels.extend(label);
            }
            if medium == Medium::Hpgl {
                file.fit_to_plotter(&lines);
            } else if medium != Medium::Svg {
                file.fit_to_dxf(&mut lines);
            }
            if medium == Medium::Flat {
                file.flatten(&mut lines);
            }
            file.parts.push(lines);
        }
        // A plotter has one pen for all cuts, and others for the rest.
        if medium != Medium::Hpgl {
            file.changes.extend(separation::separate(&mut file.parts, medium));
        }
        file
    }

    fn note_if(&mut self, applies: bool, change: &str) {
        if applies {
            self.changes.insert(change.into());
        }
    }

    fn fit_to_plotter(&mut self, lines: &Artwork) {
        self.note_if(
            !lines.pictures.is_empty(),
            "pictures are left out, since HPGL cannot hold them; an .svg keeps them",
        );
        self.note_if(lines.strokes.iter().any(|it| it.pen.filled), FILLS_AS_OUTLINES);
        self.note_if(lines.strokes.iter().any(|it| !it.pen.line.dashes.is_empty()), "dashed lines are written solid");
        let mut letters = lines.labels.iter().flat_map(|label| label.text.chars());
        self.note_if(letters.any(|it| lettering::plain_letter(it).is_none()), LETTERS_AS_QUESTION_MARKS);
    }

    fn fit_to_dxf(&mut self, lines: &mut Artwork) {
        self.note_if(
            !lines.pictures.is_empty(),
            "pictures are left out, since DXF cannot hold them; an .svg keeps them",
        );
        lines.pictures.clear();
        let is_too_wide = lines.strokes.iter().any(|it| it.pen.line.width > Some(dxf::WIDEST_LINE));
        self.note_if(is_too_wide, &format!("line widths are at most {} mm in DXF", dxf::WIDEST_LINE));
    }

    /// The writer turns text into lines once it is in place.
    fn flatten(&mut self, lines: &mut Artwork) {
        self.note_if(lines.strokes.iter().any(|it| it.pen.filled), FILLS_AS_OUTLINES);
        self.note_if(
            lines.strokes.iter().any(|it| it.pen.line.width.is_some()),
            "line widths are left out, since R12 has none",
        );
        self.note_if(!lines.dots.is_empty(), "points are written as tiny circles");
        let has_text = lines.labels.iter().any(|label| label.pen.layer != crate::layers::LABELS);
        self.note_if(has_text, "text is written as capitals of single lines, without its font");
        let lacking = lines.labels.iter().flat_map(|label| label.text.chars()).find(|&it| !lettering::has(it));
        self.note_if(lacking.is_some(), LETTERS_AS_QUESTION_MARKS);
        for pen in pens(lines) {
            let numbered = Colour::Indexed(colour::index(pen.colour));
            self.note_if(colour::rgb(numbered) != colour::rgb(pen.colour), "colours become the nearest of R12's 255");
            pen.colour = numbered;
            pen.layer = dxf::flat_symbol(&pen.layer);
            pen.line.width = None;
        }
    }
}

fn pens(lines: &mut Artwork) -> impl Iterator<Item = &mut Pen> {
    let of_strokes = lines.strokes.iter_mut().map(|stroke| &mut stroke.pen);
    let of_labels = lines.labels.iter_mut().map(|label| &mut label.pen);
    of_strokes.chain(of_labels).chain(lines.dots.iter_mut().map(|dot| &mut dot.pen))
}
