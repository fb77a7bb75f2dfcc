//! The kernel for many shapes, many vertices and free angles: probes of one shape in the distance field of another.

mod canvas;
mod fields;
mod gauss_newton;
mod probes;
mod raster;
mod scan_lines;
mod silhouette;
pub(crate) mod tuning;

use nest_geom::{Angle, Point, Rect};
use pulp::Arch;
use rand::RngExt;

use self::canvas::CELL_COST;
pub(crate) use self::fields::Fields;
use self::gauss_newton::{Contact, Contacts};
use self::probes::Probes;
use self::raster::Raster;
use crate::auto::bodies::catalog::Catalog;
use crate::auto::bodies::ids::{BodyId, ByGeometry, GeometryId, ItemId};

use super::kernel::{Kernel, Mover, Rated, Region};
use super::minima::Minima;
use super::window::window;
use crate::auto::bodies::body::Body;
use crate::auto::bodies::packing::Packing;
use crate::search::guided::Overlap;
use crate::search::random::{Random, thin_out};
use crate::search::simd::vectorised;

pub(crate) struct FieldKernel<'a> {
    catalog: &'a Catalog<'a>,
    fields: &'a Fields<'a>,
    arch: Arch,
    /// Each geometry's probes, made when they are first needed. They are this thread's own, because it adds to them.
    probes: ByGeometry<Option<Probes>>,
    contacts: Contacts,
    raster: Raster,
    minima: Minima,
    /// Each map's body, at its first cell.
    surveyed: Vec<Body>,
    turns_bodies: bool,
}

impl<'a> FieldKernel<'a> {
    pub fn new(catalog: &'a Catalog<'a>, fields: &'a Fields<'a>) -> Self {
        let probes = catalog.geometries.iter().map(|_| None).collect();
        let arch = Arch::new();
        let contacts = Contacts::default();
        let minima = Minima::default();
        Self {
            catalog,
            fields,
            arch,
            probes,
            contacts,
            raster: Raster::new(arch),
            minima,
            surveyed: Vec::new(),
            turns_bodies: true,
        }
    }

    /// Sets whether bodies with play may leave their orientations.
    pub fn turning_bodies(self, turns_bodies: bool) -> Self {
        Self { turns_bodies, ..self }
    }

    /// The root of the summed squared depths of each body's probes in the other. With `CONTACTS`, near probes become contacts.
    #[inline(always)]
    fn depth<const CONTACTS: bool>(&mut self, body: &Body, other: &Body) -> f64 {
        let reach = if CONTACTS { tuning::REACH.get() * self.catalog.unit } else { 0.0 };
        let least = 0.4 * self.catalog.tolerance;
        let lever = 1.0 / self.fields.get(body.geometry).radius;
        let mut squares = 0.0;
        for (guest, host, sign) in [(body, other, 1.0), (other, body, -1.0)] {
            let back = Point::new(host.direction.x, -host.direction.y);
            let turn = guest.direction.turned(back);
            let shift = (guest.at - host.at).turned(back);
            let field = &self.fields.get(host.geometry).distances;
            let contacts = &mut self.contacts;
            let mut touch = |point: Point, depth: f64, normal: Point| {
                squares += if depth > least { depth * depth } else { 0.0 };
                if !CONTACTS {
                    return;
                }
                let push = normal.turned(host.direction) * sign;
                let arm = point.turned(host.direction) + host.at - body.at;
                contacts.push(Contact { gradient: [push.x, push.y, arm.cross(push) * lever], depth, weight: 0.0 });
            };
            probes_of(&mut self.probes, self.catalog, guest.geometry).near(field, turn, shift, reach, &mut touch);
            let (centre, radius) = self.fields.get(guest.geometry).circle;
            let centre = centre.turned(turn) + shift;
            if let Some(nearest) = field.within(centre, 0.0).filter(|_| radius > 0.0) {
                touch(centre, radius - nearest.distance, nearest.normal);
            }
        }
        squares.sqrt()
    }

    #[inline(always)]
    fn size_factor(&self, body: &Body, other: &Body) -> f64 {
        self.fields.get(body.geometry).size_factor * self.fields.get(other.geometry).size_factor
    }

    /// The weighted overlap of the mover as `body`, summed until it is over `limit`. With `CONTACTS`, it collects its contacts.
    #[inline(always)]
    fn evaluate<const CONTACTS: bool>(&mut self, mover: Mover<'_>, body: &Body, limit: f64) -> f64 {
        let unit = self.catalog.unit;
        let reach = tuning::REACH.get() * unit;
        let constant = tuning::CONSTANT.get() * unit;
        let softening = tuning::SOFTENING.get() * unit;
        self.contacts.clear();
        let mut cost = 0.0;
        for (index, other) in mover.packing.near(self.catalog, mover.index, body.bounds().grown(reach)) {
            let first = self.contacts.len();
            let depth = self.depth::<CONTACTS>(body, other);
            let weight = f64::from(mover.weight(index)) * self.size_factor(body, other);
            if CONTACTS {
                self.contacts.end_pair(first, weight, depth, softening);
            }
            cost += if depth > 0.0 { weight * (depth + constant) } else { 0.0 };
            if cost > limit {
                break;
            }
        }
        cost
    }

    #[inline(always)]
    fn descend(&mut self, mover: Mover<'_>, start: Body, to_beat: f64) -> Rated {
        let catalog = self.catalog;
        let room = &mover.packing.room;
        let turns = self.turns(start.item);
        let radius = self.fields.get(start.geometry).radius;
        let play = catalog.shape(start.item).rotation.play_at(start.angle);
        let mut body = start.moved_into(room);
        let mut hope = tuning::FIRST_HOPE.get() * to_beat;
        let mut cost = self.evaluate::<true>(mover, &body, hope);
        let mut best = Rated { body, cost };
        for steps_left in (0..tuning::REFINING_STEPS.get()).rev() {
            if cost == 0.0 || cost > hope {
                break;
            }
            self.contacts.add_walls(
                &body,
                &catalog.geometries[body.geometry].hull,
                turns.then_some(radius),
                room,
                0.3 * catalog.unit,
            );
            let arc_to = |end: &Angle| if turns { (*end - body.angle).to_radians() * radius } else { 0.0 };
            let arcs = [arc_to(play.start()).min(0.0), arc_to(play.end()).max(0.0)];
            let [x, y, arc] =
                self.contacts.step(arcs, tuning::AIM.get() * catalog.unit, tuning::LONGEST_STEP.get() * radius);
            let expected = self.contacts.cost_after([x, y, arc], tuning::CONSTANT.get() * catalog.unit);
            if expected > tuning::WORTH_A_LOOK.get() * best.cost.min(to_beat) {
                break;
            }
            let turned =
                if arc == 0.0 { body } else { body.turned_to(catalog, body.angle + Angle::radians(arc / radius)) };
            let turned = if catalog.fits(turned.extent.size(), room) { turned } else { body };
            body = Body { at: body.at + Point::new(x, y), ..turned }.moved_into(room);
            let before = cost;
            hope = tuning::LATER_HOPE.get() * to_beat;
            cost = match steps_left {
                0 => self.evaluate::<false>(mover, &body, best.cost.min(to_beat)),
                _ => self.evaluate::<true>(mover, &body, hope),
            };
            if cost < best.cost {
                best = Rated { body, cost };
            }
            if (before - cost).abs() < tuning::STALL.get() * before {
                break;
            }
        }
        best
    }

    /// The value in a raster of `body` from which refining is unlikely to get below `to_beat`.
    fn hopeless_in_raster(&self, body: &Body, pitch: f64, to_beat: f64) -> u16 {
        let field = self.fields.get(body.geometry);
        let depth = tuning::HOPE.get() * to_beat / field.size_factor;
        let area = field.side.max(pitch) * (depth + tuning::ROUNDING_CELLS.get() * pitch);
        (CELL_COST * area / (pitch * pitch)) as u16
    }

    /// Chooses the turns at which to survey `body`.
    fn choose_turns(&mut self, body: &Body, room: &Rect, random: &mut Random) {
        let catalog = self.catalog;
        let item = &self.catalog.items[body.item];
        self.surveyed.clear();
        self.surveyed.extend(
            catalog
                .fitting(body.item, *room)
                .map(|orientation| Body::of_orientation(catalog, orientation, Point::ZERO)),
        );
        thin_out(&mut self.surveyed, tuning::SURVEYED_ORIENTATIONS.get(), random);
        if self.turns(body.item) {
            let spread = tuning::SPREAD_ANGLES.get();
            let offset = random.random::<f64>();
            for step in 0..spread {
                let angle = Angle::degrees(360.0 * (f64::from(step) + offset) / f64::from(spread));
                let geometry = GeometryId(random.random_range(item.geometries.indices()));
                if !catalog.shape(body.item).rotation.allows(angle) {
                    continue;
                }
                let turned = Body { geometry, ..*body }.turned_to(catalog, angle);
                if catalog.fits(turned.extent.size(), room) {
                    self.surveyed.push(turned);
                }
            }
        }
    }
}

#[inline(always)]
fn probes_of<'p>(all: &'p mut ByGeometry<Option<Probes>>, catalog: &Catalog<'_>, id: GeometryId) -> &'p mut Probes {
    all[id]
        .get_or_insert_with(|| Probes::new(&catalog.geometries[id].outline, tuning::PROBE_SPACING.get() * catalog.unit))
}

impl Kernel for FieldKernel<'_> {
    fn overlaps(&mut self, packing: &Packing, index: BodyId, found: &mut Vec<Overlap>) {
        let catalog = self.catalog;
        let body = &packing[index];
        vectorised(
            self.arch,
            #[inline(always)]
            || {
                for (index, other) in
                    packing.near(catalog, index, body.bounds().grown(tuning::REACH.get() * catalog.unit))
                {
                    let depth = self.depth::<false>(body, other) / catalog.unit;
                    if depth > 0.0 {
                        found.push(Overlap {
                            other: index.0,
                            cost: self.size_factor(body, other) * (depth + tuning::CONSTANT.get()),
                        });
                    }
                }
            },
        );
    }

    fn refine(&mut self, mover: Mover<'_>, start: Body, to_beat: f64) -> Rated {
        vectorised(
            self.arch,
            #[inline(always)]
            || self.descend(mover, start, to_beat),
        )
    }

    fn survey(&mut self, mover: Mover<'_>, region: Region, to_beat: f64, random: &mut Random, places: &mut Vec<Body>) {
        let catalog = self.catalog;
        let body = &mover.packing[mover.index];
        self.choose_turns(body, &mover.packing.room, random);
        let mut level = self.fields.get(body.geometry).level;
        let pitch = Raster::pitch(level) * catalog.unit;
        let size = Rect::around(self.surveyed.iter().map(|body| body.extent.size()).chain([Point::ZERO])).max;
        let window = window(&mover.packing.room, region, size, tuning::SURVEYED_CELLS.get() * pitch * pitch, random);
        // First fit looks across the whole room, which is too much to see in the detail of a tiny part.
        level = level.max(Raster::level((window.area() / tuning::MOST_SURVEYED_CELLS.get()).sqrt() / catalog.unit));
        let pitch = Raster::pitch(level) * catalog.unit;
        self.raster.paint(catalog, mover, &window, pitch);
        self.minima.reset(tuning::PLACES.get());
        self.minima.keep_under(self.hopeless_in_raster(body, pitch, to_beat));
        let pulls = matches!(region, Region::EarlyBetween(..));
        for (map, body) in self.surveyed.iter_mut().enumerate() {
            let jitter = Point::new(random.random::<f64>() - 0.5, random.random::<f64>() - 0.5);
            body.at = self.raster.score(catalog, body, jitter, pulls, map, &mut self.minima);
        }
        places.extend(self.minima.found().iter().map(|minimum| {
            let body = self.surveyed[minimum.map];
            Body { at: body.at + Point::new(minimum.cell[0] as f64, minimum.cell[1] as f64) * pitch, ..body }
        }));
    }

    fn learn(&mut self, geometry: GeometryId, point: Point) {
        probes_of(&mut self.probes, self.catalog, geometry).learn(point);
    }

    fn takes_any_angle(&self) -> bool {
        true
    }

    #[inline(always)]
    fn turns(&self, item: ItemId) -> bool {
        self.turns_bodies && self.catalog.items[item].has_play
    }
}
