use std::collections::BTreeMap;

use nest_geom::{Angle, Point};
use nest_stock::{Curve, Label, Pen};

use super::Scale;
use super::tolerance::fine_tolerance;
use crate::curves::{Affine, Bias, Trace, flatten, rough_size};
use crate::error::Result;
use crate::limits::{self, Meter};
use crate::settings::Settings;
use crate::{Unit, layers};

const MOST_WARNINGS: usize = 50;

/// Curves that were drawn as one path. A closed one ends where it starts.
#[derive(Clone)]
pub(crate) struct Figure {
    pub curves: Vec<Curve>,
    pub pen: Pen,
}

/// What belongs together. A file that we wrote has a group for each part; all else is in group 0.
#[derive(Default)]
pub(crate) struct Group {
    pub name: Option<String>,
    /// How our layout turned it. That is undone, so that its rule of rotation keeps its meaning.
    pub turn: Angle,
    pub figures: Vec<Figure>,
    /// The figures that the file says are no cuts.
    pub markings: Vec<Figure>,
    pub labels: Vec<Label>,
}

/// Where a figure goes.
#[derive(Clone, Copy)]
pub(crate) struct Owner {
    pub group: usize,
    pub is_marking: bool,
}

/// All that is visible in a file, in the file's own coordinates until it is [scaled](Drawing::scale_by).
pub(crate) struct Drawing {
    pub groups: Vec<Group>,
    pub scale: Scale,
    pub warnings: Vec<String>,
    /// How often each remark applies.
    notes: BTreeMap<String, usize>,
    elements: Meter,
    curves: Meter,
    /// Expanding blocks repeats their strings.
    bytes: Meter,
    vertices: Meter,
    pub effort: Meter,
}

impl Drawing {
    pub fn new() -> Self {
        Self {
            groups: vec![Group::default()],
            scale: Scale::asked(Unit::MILLIMETRE),
            warnings: Vec::new(),
            notes: BTreeMap::new(),
            elements: limits::ELEMENTS.meter(),
            curves: limits::CURVES.meter(),
            bytes: limits::EXPANDED_BYTES.meter(),
            vertices: limits::DRAWING_VERTICES.meter(),
            effort: limits::COMPARISONS.meter(),
        }
    }

    /// Counts an element of so many bytes, each time that it is read.
    pub fn count_element(&self, bytes: usize) -> Result<()> {
        self.elements.add(1).and(self.bytes.add(bytes))
    }

    /// Starts the group of one part, and returns its number.
    pub fn add_group(&mut self, name: &str, turn: Angle) -> Result<usize> {
        self.bytes.add(name.len())?;
        limits::CONTOURS.check(self.groups.len())?;
        self.groups.push(Group { name: Some(name.into()), turn, ..Group::default() });
        Ok(self.groups.len() - 1)
    }

    pub fn add_figure(&mut self, owner: Owner, mut curves: Vec<Curve>, map: &Affine, pen: &Pen) -> Result<()> {
        self.curves.add(curves.iter().map(Curve::size).sum())?;
        self.bytes.add(pen.layer.len())?;
        curves.iter_mut().for_each(|curve| curve.map(map));
        curves.iter().try_for_each(Curve::validate)?;
        curves.retain(|curve| rough_size(std::slice::from_ref(curve)) > 0.0);
        if !curves.is_empty() {
            let group = &mut self.groups[owner.group];
            if owner.is_marking { &mut group.markings } else { &mut group.figures }
                .push(Figure { curves, pen: pen.clone() });
        }
        Ok(())
    }

    pub fn add_label(&mut self, group: usize, mut label: Label, map: &Affine) -> Result<()> {
        self.curves.add(1)?;
        self.bytes.add(label.text.len() + label.pen.layer.len())?;
        map.label(&mut label);
        [label.position, label.along, label.up]
            .iter()
            .try_for_each(|&end| Curve::Line { start: end, end }.validate())?;
        if !label.text.trim().is_empty() && label.along.cross(label.up) != 0.0 {
            self.groups[group].labels.push(label);
        }
        Ok(())
    }

    /// Counts one thing that is left out. `what` follows "left out: ".
    pub fn skip(&mut self, what: &str) {
        self.note(format!("left out: {what}"));
    }

    /// Counts one more case of a remark.
    pub fn note(&mut self, remark: impl Into<String>) {
        *self.notes.entry(remark.into()).or_default() += 1;
    }

    /// The warnings, but no more than anyone would read.
    pub fn take_warnings(&mut self) -> Vec<String> {
        let mut warnings = std::mem::take(&mut self.warnings);
        let more = warnings.len().saturating_sub(MOST_WARNINGS);
        warnings.truncate(MOST_WARNINGS);
        warnings.extend((more > 0).then(|| format!("and {more} more warnings")));
        let notes = self.notes.iter().take(MOST_WARNINGS).map(|(remark, count)| format!("{remark} ({count})"));
        warnings.into_iter().chain(notes).collect()
    }

    /// Ends the reading: turns everything into millimetres, by the file's own scale unless another was asked for.
    pub fn scale_by(&mut self, own: Scale, asked: Option<Scale>) -> Result<()> {
        // A remnant that we wrote keeps its size, whatever unit the parts beside it need.
        let is_ours = own.is_stated() && self.groups[0].figures.iter().any(|figure| figure.pen.layer == layers::SHEET);
        self.scale = asked.filter(|_| !is_ours).unwrap_or(own);
        for group in &mut self.groups {
            let map = self.scale.to_millimetres.then(&Affine::turn(-group.turn));
            for curve in group.figures.iter_mut().chain(&mut group.markings).flat_map(|figure| &mut figure.curves) {
                curve.map(&map);
                curve.validate()?;
            }
            group.labels.iter_mut().for_each(|label| map.label(label));
        }
        Ok(())
    }

    /// Takes the groups out, without the layers and colours to be ignored.
    pub(super) fn take_groups(&mut self, settings: &Settings) -> Vec<Group> {
        let is_kept = |pen: &Pen| !settings.ignore.iter().any(|choice| layers::is_chosen(pen, choice));
        let mut groups = std::mem::take(&mut self.groups);
        for group in &mut groups {
            group.figures.retain(|figure| is_kept(&figure.pen));
            group.markings.retain(|figure| is_kept(&figure.pen));
            group.labels.retain(|label| is_kept(&label.pen));
        }
        groups
    }

    /// A point in the coordinates that the file's author sees.
    pub(super) fn place(&self, point: Point) -> Point {
        self.scale.to_millimetres.source_of(point) + Point::ZERO
    }

    /// The curves as a polyline that is fine enough to tell what touches what.
    pub(super) fn polyline(&self, curves: &[Curve]) -> Result<Vec<Point>> {
        let points = flatten(curves, fine_tolerance(rough_size(curves)), Bias::None)?;
        self.vertices.add(points.len())?;
        Ok(points)
    }
}
