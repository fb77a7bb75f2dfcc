//! The strip's shapes and obstacles, prepared once for all threads.

use std::ops::Range;

use nest_geom::{Angle, Point, Polygon, Pose, Rect};
use nest_stock::{Bay, Strip, Zone};
use rayon::prelude::*;

use super::axis::Axis;
use super::form::Form;
use super::orientations::starting_angles;
use super::supply::Supply;
use crate::auto::tuning;

/// A form at one of its listed angles, or at one of the angles that a freely turning one starts from.
pub(crate) struct Variant {
    pub kind: usize,
    pub form: usize,
    pub angle: Angle,
    /// The true outline's box, about the origin.
    pub extent: Rect,
}

/// A listed angle of a form, and the variant that stands for it.
pub(crate) struct Turn {
    pub form: usize,
    pub angle: Angle,
    pub variant: usize,
}

/// A shape of the strip, under its own index, or an obstacle.
pub(crate) struct Kind {
    pub area: f64,
    /// The area with its share of the spacing.
    pub footprint: f64,
    pub worth: f64,
    pub variants: Range<usize>,
    pub forms: Range<usize>,
    /// Turns of a symmetric shape share a variant.
    pub turns: Vec<Turn>,
    pub turns_freely: bool,
    pub priority: i32,
    /// Its least width at any angle.
    narrowest: f64,
    min_quality: Option<u32>,
    zone: Option<Zone>,
}

pub(crate) struct Catalog<'a> {
    pub strip: &'a Strip,
    /// The root of the mean part area: the length that all tuning constants are given in.
    pub unit: f64,
    pub tolerance: f64,
    /// How far simplified outlines may reach past the true ones.
    pub detail: f64,
    /// The share of their smallest boxes that the parts fill.
    pub box_fullness: f64,
    pub kinds: Vec<Kind>,
    pub forms: Vec<Form>,
    pub variants: Vec<Variant>,
    /// The cheapest by area first.
    pub supplies: Vec<Supply<'a>>,
}

impl<'a> Catalog<'a> {
    pub fn new(strip: &'a Strip) -> Self {
        let unit = strip.unit();
        let (kinds, forms, variants, supplies) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let holds_few = |bay: &Bay| bay.obstacles.is_empty() && bay.bounds.area() < tuning::FEW_PARTS * unit * unit;
        let detail = unit * if strip.all_bays().all(holds_few) { tuning::FINE_DETAIL } else { tuning::DETAIL };
        let mut catalog = Self {
            strip,
            unit,
            tolerance: strip.tolerance(),
            detail,
            box_fullness: 0.0,
            kinds,
            forms,
            variants,
            supplies,
        };
        catalog.add_shapes();
        catalog.add_supplies();
        catalog.box_fullness = catalog.measure_box_fullness();
        catalog
    }

    /// Whether a part of kind `part` must keep off a body of kind `other`.
    #[inline]
    pub fn collides(&self, part: usize, other: usize) -> bool {
        other < self.strip.shapes().len()
            || self.kinds[other].zone.as_ref().is_none_or(|zone| zone.blocks(self.kinds[part].min_quality))
    }

    /// Whether a box of `size` goes into `room`.
    #[inline]
    pub fn fits(&self, size: Point, room: &Rect) -> bool {
        size.x <= room.size().x + self.tolerance / 2.0 && size.y <= room.size().y + self.tolerance / 2.0
    }

    /// The variants of `kind` whose boxes go into `room`.
    pub fn fitting(&self, kind: usize, room: Rect) -> impl Iterator<Item = usize> + Clone + '_ {
        self.kinds[kind].variants.clone().filter(move |&variant| self.fits(self.variants[variant].extent.size(), &room))
    }

    /// Whether the box of some variant of `kind` goes into `room`.
    pub fn may_hold(&self, room: Rect, kind: usize) -> bool {
        self.fitting(kind, room).next().is_some()
    }

    /// Whether the box of some variant of `kind` goes into any stock.
    pub fn fits_somewhere(&self, kind: usize) -> bool {
        self.supplies.iter().any(|supply| self.may_hold(supply.room, kind))
    }

    /// The kinds that are parts.
    pub fn parts(&self) -> &[Kind] {
        &self.kinds[..self.strip.shapes().len()]
    }

    /// How many of each part are among `kinds`.
    pub fn tally(&self, kinds: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut counts = vec![0; self.parts().len()];
        kinds.into_iter().for_each(|kind| counts[kind] += 1);
        counts
    }

    pub fn area_of(&self, kinds: impl IntoIterator<Item = usize>) -> f64 {
        kinds.into_iter().map(|kind| self.kinds[kind].area).sum()
    }

    /// A length that `kind` needs of `room` at its best turn.
    pub fn least_length(&self, kind: usize, room: Rect, axis: Axis) -> f64 {
        if self.kinds[kind].turns_freely {
            return self.kinds[kind].narrowest;
        }
        self.fitting(kind, room)
            .map(|variant| axis.of(self.variants[variant].extent.size()))
            .fold(f64::INFINITY, f64::min)
    }

    /// The area of the hull of `kind`, in square units.
    pub fn bulk(&self, kind: usize) -> f64 {
        self.forms[self.kinds[kind].forms.start].bulk
    }

    fn measure_box_fullness(&self) -> f64 {
        let (mut filled, mut boxed) = (0.0, 0.0);
        for run in self.strip.pieces().chunk_by(usize::eq) {
            let (kind, copies) = (&self.kinds[run[0]], run.len() as f64);
            let boxes = self.variants[kind.variants.clone()].iter().map(|variant| variant.extent.area());
            filled += kind.footprint * copies;
            boxed += boxes.fold(f64::INFINITY, f64::min) * copies;
        }
        filled / boxed
    }

    fn add_shapes(&mut self) {
        let mut rooms: Vec<Point> = self.strip.all_bays().map(|bay| bay.bounds.size()).collect();
        rooms.dedup_by(|a, b| a.y == b.y && (a.x - b.x).abs() <= self.tolerance);
        let prepare = |shape: &nest_stock::Shape| {
            let flips: &[bool] = if shape.mirror { &[false, true] } else { &[false] };
            let each = flips.iter().map(|&mirrored| {
                let outline = shape.outline.placed(&Pose::default().with_mirror(mirrored));
                let angles =
                    shape.rotation.listed().map_or_else(|| starting_angles(&outline, &rooms), <[Angle]>::to_vec);
                (Form::new(&outline, mirrored, self.unit, self.detail, self.tolerance), outline, angles)
            });
            each.collect::<Vec<_>>()
        };
        let prepared: Vec<_> = self.strip.shapes().par_iter().map(prepare).collect();
        for (shape, forms) in self.strip.shapes().iter().zip(prepared) {
            let (first_form, first_variant) = (self.forms.len(), self.variants.len());
            let (mut seen, mut turns) = (Vec::new(), Vec::new());
            for (form, outline, angles) in forms {
                for angle in angles {
                    let turned = outline.placed(&Pose::new(Point::ZERO, angle));
                    let twin = seen.iter().position(|other| coincide(other, &turned, 1e-3 * self.tolerance));
                    let variant = first_variant + twin.unwrap_or(seen.len());
                    turns.push(Turn { form: self.forms.len(), angle, variant });
                    if twin.is_none() {
                        self.variants.push(Variant {
                            kind: self.kinds.len(),
                            form: self.forms.len(),
                            angle,
                            extent: turned.bounds(),
                        });
                        seen.push(turned);
                    }
                }
                self.forms.push(form);
            }
            self.kinds.push(Kind {
                area: shape.area,
                footprint: shape.outline.area(),
                worth: shape.worth,
                variants: first_variant..self.variants.len(),
                forms: first_form..self.forms.len(),
                turns,
                turns_freely: shape.rotation.listed().is_none(),
                priority: shape.priority,
                narrowest: shape.outline.narrowest().0,
                min_quality: shape.min_quality,
                zone: None,
            });
        }
    }

    fn add_supplies(&mut self) {
        for bay in self.strip.all_bays() {
            if let Some(supply) = self.supplies.last_mut().filter(|supply| supply.bay.is_like(bay)) {
                supply.count += 1;
                continue;
            }
            let first_kind = self.kinds.len();
            bay.obstacles.iter().for_each(|zone| self.add_obstacle(zone, bay.bounds.min));
            let room = Rect::new(Point::ZERO, bay.bounds.size());
            self.supplies.push(Supply { bay, count: 1, room, obstacles: first_kind..self.kinds.len() });
        }
        self.supplies.sort_by(|a, b| a.rate().total_cmp(&b.rate()));
    }

    fn add_obstacle(&mut self, zone: &Zone, origin: Point) {
        let (outline, form, variant) = (zone.shape.shifted(-origin), self.forms.len(), self.variants.len());
        self.variants.push(Variant { kind: self.kinds.len(), form, angle: Angle::ZERO, extent: outline.bounds() });
        let mut prepared = Form::new(&outline, false, self.unit, self.detail, self.tolerance);
        prepared.bulk = prepared.bulk.clamp(0.3, 4.0);
        self.forms.push(prepared);
        self.kinds.push(Kind {
            area: outline.area(),
            footprint: outline.area(),
            worth: 0.0,
            variants: variant..variant + 1,
            forms: form..form + 1,
            turns: Vec::new(),
            turns_freely: false,
            priority: 0,
            narrowest: 0.0,
            min_quality: None,
            zone: Some(zone.clone()),
        });
    }
}

/// The reverse of [`Catalog::tally`].
pub(crate) fn spell_out(counts: impl IntoIterator<Item = usize>) -> Vec<usize> {
    counts.into_iter().enumerate().flat_map(|(kind, count)| std::iter::repeat_n(kind, count)).collect()
}

/// Whether two outlines without holes have the same vertices, as those of a symmetric shape do.
fn coincide(first: &Polygon, second: &Polygon, slack: f64) -> bool {
    let (ours, theirs) = (first.outer(), second.outer());
    let matches_from =
        |start: usize| (0..ours.len()).all(|index| ours[index].distance(theirs[(start + index) % ours.len()]) <= slack);
    first.holes().is_empty() && ours.len() == theirs.len() && (0..ours.len()).any(matches_from)
}
