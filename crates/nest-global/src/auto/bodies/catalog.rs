//! The strip's shapes and obstacles, prepared once for all threads.

use std::ops::Range;

use nest_geom::{Angle, Point, Polygon, Pose, Rect};
use nest_stock::{Bay, Strip, Zone};
use rayon::prelude::*;

use super::form::Form;
use super::orientations::starting_angles;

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

/// The bays of one stock, which are alike.
pub(crate) struct Supply {
    pub bays: Range<usize>,
    /// A bay's box in its own frame, which starts at the origin.
    pub room: Rect,
    /// The kinds of its obstacles.
    pub obstacles: Range<usize>,
    pub price: f64,
    pub area: f64,
    pub is_counted: bool,
}

impl Supply {
    pub fn is_roll(&self) -> bool {
        self.room.max.x.is_infinite()
    }
}

pub(crate) struct Catalog<'a> {
    pub strip: &'a Strip,
    /// The root of the mean part area: the length that all tuning constants are given in.
    pub unit: f64,
    pub tolerance: f64,
    pub kinds: Vec<Kind>,
    pub forms: Vec<Form>,
    pub variants: Vec<Variant>,
    /// The cheapest by area first.
    pub supplies: Vec<Supply>,
}

impl<'a> Catalog<'a> {
    pub fn new(strip: &'a Strip) -> Self {
        let unit = strip.unit();
        let (kinds, forms, variants, supplies) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut catalog = Self { strip, unit, tolerance: strip.tolerance(), kinds, forms, variants, supplies };
        catalog.add_shapes();
        catalog.add_supplies();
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

    /// A length that `kind` needs of `room` at its best turn.
    pub fn least_length(&self, kind: usize, room: Rect) -> f64 {
        if self.kinds[kind].turns_freely {
            return self.kinds[kind].narrowest;
        }
        self.fitting(kind, room).map(|variant| self.variants[variant].extent.size().x).fold(f64::INFINITY, f64::min)
    }

    /// The area of the hull of `kind`, in square units.
    pub fn bulk(&self, kind: usize) -> f64 {
        self.forms[self.kinds[kind].forms.start].bulk
    }

    fn add_shapes(&mut self) {
        let mut rooms: Vec<Point> = self.strip.bays().iter().map(|bay| bay.bounds.size()).collect();
        rooms.dedup_by(|a, b| a.y == b.y && (a.x - b.x).abs() <= self.tolerance);
        let prepare = |shape: &nest_stock::Shape| {
            let flips: &[bool] = if shape.mirror { &[false, true] } else { &[false] };
            let each = flips.iter().map(|&mirrored| {
                let outline = shape.outline.placed(&Pose::default().with_mirror(mirrored));
                let angles =
                    shape.rotation.listed().map_or_else(|| starting_angles(&outline, &rooms), <[Angle]>::to_vec);
                (Form::new(&outline, mirrored, self.unit, self.tolerance), outline, angles)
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
        let mut first_bay = 0;
        for bays in self.strip.bays().chunk_by(|a, b| a.stock == b.stock) {
            let Bay { bounds, price, area, is_counted, .. } = bays[0];
            let first_kind = self.kinds.len();
            bays[0].obstacles.iter().for_each(|zone| self.add_obstacle(zone, bounds.min));
            let (bays, obstacles) = (first_bay..first_bay + bays.len(), first_kind..self.kinds.len());
            first_bay = bays.end;
            let room = Rect::new(Point::ZERO, bounds.size());
            self.supplies.push(Supply { bays, room, obstacles, price, area, is_counted });
        }
        self.supplies.sort_by(|a, b| (a.price / a.area).total_cmp(&(b.price / b.area)));
    }

    fn add_obstacle(&mut self, zone: &Zone, origin: Point) {
        let (outline, form, variant) = (zone.shape.shifted(-origin), self.forms.len(), self.variants.len());
        self.variants.push(Variant { kind: self.kinds.len(), form, angle: Angle::ZERO, extent: outline.bounds() });
        let mut prepared = Form::new(&outline, false, self.unit, self.tolerance);
        prepared.bulk = prepared.bulk.clamp(0.3, 4.0);
        self.forms.push(prepared);
        self.kinds.push(Kind {
            area: outline.area(),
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

/// Whether two outlines without holes have the same vertices, as those of a symmetric shape do.
fn coincide(first: &Polygon, second: &Polygon, slack: f64) -> bool {
    let (ours, theirs) = (first.outer(), second.outer());
    let matches_from =
        |start: usize| (0..ours.len()).all(|index| ours[index].distance(theirs[(start + index) % ours.len()]) <= slack);
    first.holes().is_empty() && ours.len() == theirs.len() && (0..ours.len()).any(matches_from)
}
