use std::collections::BTreeMap;

use nest_geom::{Angle, Point};
use nest_stock::{Curve, Dot, Label, Pen, Picture};

use super::faults::Fault;
use super::pens::{Palette, PenKind, PenReading, Treatment};
use super::tolerance::fine_tolerance;
use super::{Area, Figure, GarmentStyle, Group, Owner, Pattern, Scale, Tracing};
use crate::curves::{Affine, Bias, Trace, flatten, rough_size};
use crate::error::Result;
use crate::limits::{self, Meter};

/// All that is visible in a file, in the file's own coordinates until it is [scaled](Drawing::scale_to_millimetres).
pub(crate) struct Drawing {
    pub groups: Vec<Group>,
    pub areas: Vec<Area>,
    pub scale: Scale,
    /// What colours mean to the program or the service that the file comes from.
    pub palette: Option<Palette>,
    /// An SVG goes to a machine as it is. A DXF may be a workshop drawing, and has a layer called "0".
    pub is_svg: bool,
    pub warnings: Vec<String>,
    /// The outlines that were left out with what they hold, and why.
    pub faults: Vec<Fault>,
    /// What each pen was taken for.
    pub pens: Vec<PenReading>,
    /// What it says beside its lines, if it is a garment's pattern.
    pub pattern: Option<Pattern>,
    /// What that has on offer, once it is understood.
    pub style: Option<GarmentStyle>,
    /// Its lines as they were drawn, if they are to be shown.
    pub tracing: Option<Tracing>,
    bundles: usize,
    /// How often each remark applies.
    pub(super) notes: BTreeMap<String, usize>,
    elements: Meter,
    curves: Meter,
    /// Expanding blocks repeats their strings.
    bytes: Meter,
    vertices: Meter,
    pub effort: Meter,
}

impl Drawing {
    pub fn new(scale: Scale) -> Self {
        Self {
            groups: vec![Group::default()],
            scale,
            areas: Vec::new(),
            palette: None,
            is_svg: false,
            warnings: Vec::new(),
            faults: Vec::new(),
            pens: Vec::new(),
            pattern: None,
            style: None,
            tracing: None,
            bundles: 0,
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

    pub fn new_bundle(&mut self) -> usize {
        self.bundles += 1;
        self.bundles
    }

    /// Starts a filled area, and returns its number.
    pub fn add_area(&mut self, mut area: Area, map: &Affine) -> usize {
        for lines in &mut area.pattern {
            lines.map(map);
        }
        self.areas.push(area);
        self.areas.len() - 1
    }

    pub fn add_figure(&mut self, owner: Owner, mut curves: Vec<Curve>, map: &Affine, pen: &Pen) -> Result<()> {
        self.curves.add(curves.iter().map(Curve::size).sum())?;
        self.count_pen(pen)?;
        for curve in curves.iter_mut() {
            curve.map(map);
        }
        curves.iter().try_for_each(Curve::validate)?;
        curves.retain(|curve| rough_size(std::slice::from_ref(curve)) > 0.0);
        if curves.is_empty() {
            return Ok(());
        }
        let mut pen = pen.clone();
        map.line(&mut pen.line);
        let Owner { group, bundle, area, is_marking } = owner;
        let stated = if is_marking { Some(Treatment::Mark) } else { (group > 0).then_some(Treatment::Cut) };
        pen.fill = pen.fill.filter(|_| area.is_some());
        let kind = PenKind::of(&pen);
        self.groups[group].figures.push(Figure { curves, pen, kind, stated, area, bundle, tabs: Vec::new() });
        Ok(())
    }

    pub fn add_label(&mut self, group: usize, mut label: Label, map: &Affine) -> Result<()> {
        self.curves.add(1)?;
        self.count_pen(&label.pen)?;
        self.bytes.add(label.text.len() + label.font.family.len() + label.font.file.len())?;
        map.label(&mut label);
        validate_points(&[label.position, label.along, label.up])?;
        if !label.text.trim().is_empty() && label.along.cross(label.up) != 0.0 {
            self.groups[group].extras.labels.push(label);
        }
        Ok(())
    }

    pub fn add_dot(&mut self, group: usize, position: Point, pen: &Pen) -> Result<()> {
        self.count_pen(pen)?;
        validate_points(&[position])?;
        self.groups[group].extras.dots.push(Dot::new(position, Pen::new(&pen.layer, pen.colour)));
        Ok(())
    }

    pub fn add_picture(&mut self, group: usize, mut picture: Picture, map: &Affine) -> Result<()> {
        self.count_pen(&picture.pen)?;
        map.picture(&mut picture);
        validate_points(&[picture.corner, picture.across, picture.down])?;
        if picture.across.cross(picture.down) != 0.0 {
            self.groups[group].extras.pictures.push(picture);
        }
        Ok(())
    }

    pub(super) fn count_curves(&self, count: usize) -> Result<()> {
        self.curves.add(count)
    }

    fn count_pen(&self, pen: &Pen) -> Result<()> {
        self.bytes.add(pen.layer.len() + pen.line.name.len() + size_of_val(&pen.line.dashes[..]))
    }

    /// Ends the reading.
    pub fn scale_to_millimetres(&mut self) -> Result<()> {
        for group in &mut self.groups {
            group.map(&self.scale.to_millimetres.then(&Affine::turn(-group.turn)));
            group.figures.iter().flat_map(|figure| &figure.curves).try_for_each(Curve::validate)?;
        }
        let patterns = self.areas.iter_mut().flat_map(|area| &mut area.pattern);
        for lines in patterns {
            lines.map(&self.scale.to_millimetres);
        }
        Ok(())
    }

    /// The curves as a polyline that is fine enough to tell what touches what.
    pub fn polyline(&self, curves: &[Curve]) -> Result<Vec<Point>> {
        let points = flatten(curves, fine_tolerance(rough_size(curves)), Bias::None)?;
        self.effort.add(points.len())?;
        Ok(points)
    }

    /// A [polyline](Self::polyline) that stays in memory.
    pub(super) fn kept_polyline(&self, curves: &[Curve]) -> Result<Vec<Point>> {
        let points = self.polyline(curves)?;
        self.vertices.add(points.len())?;
        Ok(points)
    }
}

fn validate_points(points: &[Point]) -> Result<()> {
    points.iter().try_for_each(|&end| Curve::Line { start: end, end }.validate())
}
