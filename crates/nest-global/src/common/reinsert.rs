//! Takes a few parts off, and puts each back where it shares the most.

use nest_geom::{Angle, Point, Pose, Rect, Segment};
use nest_stock::Placement;
use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};

use super::body::Body;
use super::rails::Rails;
use super::task::{Pattern, Task};
use super::tuning;

/// Where on one pattern a part may be put back.
#[derive(Clone, Copy)]
struct Site {
    index: usize,
    window: Rect,
}

/// How one move weighs a place.
#[derive(Clone, Copy, Default)]
struct Taste {
    /// Lying against a wall counts as this share of a common cut, since it leaves more room for the rest.
    walls: f64,
    /// Chance adds up to this share of the part's size.
    luck: f64,
    turns: bool,
}

struct Place<'a> {
    merit: f64,
    index: usize,
    body: Body<'a>,
}

impl<'a> Task<'a> {
    /// Puts each part back in turn from the sheet's start on, as it is turned. That closes the gaps in rows and columns.
    pub(super) fn sweep(&mut self, index: usize, stop: &dyn Fn() -> bool) {
        let board = &self.patterns[index].board;
        let loose = board.bodies().filter(|(_, body)| !body.placement().is_pinned && body.edges().len() > 0);
        let mut order: Vec<(usize, Rect, f64)> = loose.map(|(slot, body)| (slot, body.bounds(), body.size())).collect();
        order.sort_by(|a, b| (a.1.min.x + a.1.min.y).total_cmp(&(b.1.min.x + b.1.min.y)));
        for (slot, bounds, size) in order.into_iter().take_while(|_| !stop()) {
            let bar = self.value() - 1e-9 * size;
            let window = Rect::new(bounds.grown(size + self.job.spacing).min, bounds.grown(0.25 * size).max);
            let taken = self.patterns[index].board.take(slot);
            let is_back = taken.is_some_and(|body| self.put_back(&body, &[Site { index, window }], Taste::default()));
            self.settle(is_back, bar);
        }
        self.patterns[index].is_swept = true;
    }

    pub(super) fn reinsert(&mut self, index: usize) {
        let Some(first) = self.patterns[index].pick(&mut self.random) else { return };
        let size = self.patterns[index].board.get(first).map_or(0.0, Body::size);
        let mut bar = self.bar(index, size);
        let mut taken = Vec::new();
        let mut sites = vec![self.clear_around(index, first, 1, &mut taken)];
        let other = self.patterns.len() - 1 - index;
        let is_alike = other != index && self.patterns[other].sheets.len() == self.patterns[index].sheets.len();
        if is_alike
            && self.random.random()
            && let Some(second) = self.patterns[other].pick(&mut self.random)
        {
            sites.push(self.clear_around(other, second, 0, &mut taken));
        }
        let repeats = self.patterns[index].sheets.len() as u32;
        let wanted = (0..self.unplaced.len()).filter(|&rank| self.unplaced[rank].1 >= repeats).choose(&mut self.random);
        let added = wanted.filter(|_| self.random.random_ratio(1, 3));
        if let Some(rank) = added {
            taken.push(self.unplaced_body(rank, index));
            bar = f64::NEG_INFINITY;
        }
        let mut ranked: Vec<(f64, Body<'a>)> =
            taken.into_iter().map(|it| (it.area * self.random.random_range(0.3..1.0), it)).collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        let taste = Taste { walls: self.random.random(), luck: 0.3 * self.random.random::<f64>().powi(2), turns: true };
        let is_complete = ranked.iter().all(|(_, body)| self.put_back(body, &sites, taste));
        if let Some(rank) = added.filter(|_| is_complete) {
            self.unplaced[rank].1 -= if self.settle(true, bar) { repeats } else { 0 };
        } else {
            self.settle(is_complete, bar);
        }
    }

    fn unplaced_body(&self, rank: usize, index: usize) -> Body<'a> {
        let part = self.unplaced[rank].0;
        let angle = self.job.parts[part.0].rotation.listed().map_or(Angle::ZERO, |angles| angles[0]);
        Body::new(self.patterns[index].board.inspector, self.job, Placement::new(part, Pose::new(Point::ZERO, angle)))
    }

    /// Takes at least `least` of the parts that are nearest to the one in `slot`.
    fn clear_around(&mut self, index: usize, slot: usize, least: usize, taken: &mut Vec<Body<'a>>) -> Site {
        let Pattern { board, room, .. } = &mut self.patterns[index];
        let Some((bounds, size)) = board.get(slot).map(|body| (body.bounds(), body.size())) else {
            return Site { index, window: *room };
        };
        let is_whole = board.count() <= tuning::SMALL_SHEET && self.random.random();
        let most = if is_whole && self.random.random_ratio(1, 6) { board.count() } else { tuning::MOST_TAKEN };
        let near =
            board.near(if is_whole { *room } else { bounds.grown(size) }).filter(|(_, it)| !it.placement().is_pinned);
        let distance = |body: &Body<'_>, luck: f64| body.bounds().centre().distance(bounds.centre()) * (1.0 + luck);
        let mut near: Vec<(f64, usize)> =
            near.map(|(slot, body)| (distance(body, self.random.random()), slot)).collect();
        near.sort_by(|a, b| a.0.total_cmp(&b.0));
        near.truncate(self.random.random_range(least..=most));
        let bodies: Vec<Body<'a>> = near.into_iter().filter_map(|(_, slot)| board.take(slot)).collect();
        let corners = bodies.iter().map(Body::bounds).chain([bounds]).flat_map(|bounds| [bounds.min, bounds.max]);
        let window = if is_whole { *room } else { Rect::around(corners).grown(size) };
        taken.extend(bodies);
        Site { index, window }
    }

    /// Returns whether there was a place.
    fn put_back(&mut self, body: &Body<'a>, sites: &[Site], taste: Taste) -> bool {
        let mut best: Option<Place<'a>> = None;
        for &site in sites {
            let turns = if taste.turns { self.turns(body, site) } else { vec![body.clone()] };
            for turned in turns {
                let to_beat = best.as_ref().map_or(f64::NEG_INFINITY, |place| place.merit);
                best = self.best_place(&turned, site, taste, to_beat).or(best);
            }
        }
        best.is_some_and(|place| self.patterns[place.index].board.put(place.body).is_some())
    }

    fn best_place(
        &mut self,
        body: &Body<'a>,
        Site { index, window }: Site,
        taste: Taste,
        to_beat: f64,
    ) -> Option<Place<'a>> {
        let pattern = &mut self.patterns[index];
        let bounds = body.bounds();
        let range = Rect::new(window.min - bounds.min, window.max - bounds.max);
        let edges: Vec<Segment> = body.edges().collect();
        let rails = Rails::new(&pattern.board, self.job, body, &edges, &pattern.room, range);
        let mut docks = rails.docks();
        docks.extend(range.contains(Point::ZERO).then(|| rails.dock_at(Point::ZERO)));
        let boxes = pattern.board.near(window).filter(|(_, other)| other.is_box && body.is_box);
        let boxes: Vec<Rect> =
            boxes.map(|(_, other)| other.bounds().grown(-pattern.board.inspector.rule.slack)).collect();
        docks.retain(|dock| !boxes.iter().any(|other| other.meets(&bounds.shifted(dock.shift))));

        let reach = pattern.reach();
        let repeats = pattern.sheets.len() as f64;
        let load = pattern.rate * tuning::LOAD_WEIGHT * body.area - pattern.charge(reach);
        let merits = docks.into_iter().map(|dock| {
            let Rect { min, max } = bounds.shifted(dock.shift);
            let charge = (pattern.charge(Rect::around([reach, max]).max) + load) / repeats;
            let luck = taste.luck * body.size() * self.random.random::<f64>();
            (dock.common + taste.walls * dock.walled + luck - charge - tuning::GRAVITY * (min.x + min.y), dock.shift)
        });
        let mut merits: Vec<(f64, Point)> = merits.filter(|&(merit, _)| merit > to_beat).collect();
        merits.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut places = merits.into_iter().map(|(merit, shift)| Place { merit, index, body: body.shifted(shift) });
        let staying = places.clone().skip(tuning::MOST_TESTS).find(|place| place.body.bounds() == bounds);
        places.by_ref().take(tuning::MOST_TESTS).chain(staying).find(|place| {
            let mark = pattern.board.mark();
            let is_free = pattern.put(place.body.clone()).is_some() && pattern.board.is_sound(mark);
            pattern.board.go_back_to(mark);
            is_free
        })
    }

    /// The body as it lies, and about its middle at some other angles.
    fn turns(&mut self, body: &Body<'a>, site: Site) -> Vec<Body<'a>> {
        let placement = body.placement();
        let inspector = self.patterns[site.index].board.inspector;
        let mut turns = vec![body.clone()];
        for _ in 0..tuning::TURNS {
            let pose = self.any_turn(body, site);
            let is_like = |other: Pose| {
                other.mirrored == pose.mirrored && other.rotation.gap(pose.rotation) < Angle::degrees(1e-7)
            };
            if turns.iter().any(|turned| is_like(turned.placement().pose)) {
                continue;
            }
            let turned = Body::new(inspector, self.job, Placement::new(placement.part, pose));
            let is_same_box =
                |other: &Body<'_>| other.is_box && other.bounds().size().distance(turned.bounds().size()) < 1e-9;
            if !turns.iter().any(is_same_box) {
                turns.push(turned.shifted(body.bounds().centre() - turned.bounds().centre()));
            }
        }
        turns
    }

    /// A freely turning part takes a quarter turn, or lays one of its edges along one that is near.
    fn any_turn(&mut self, body: &Body<'a>, site: Site) -> Pose {
        let own = body.placement().pose;
        let part = &self.job.parts[body.placement().part.0];
        let mirrored = part.mirror && self.random.random();
        if let Some(angles) = part.rotation.listed() {
            return Pose::new(Point::ZERO, *angles.choose(&mut self.random).unwrap_or(&own.rotation))
                .with_mirror(mirrored);
        }
        let board = &self.patterns[site.index].board;
        let neighbour =
            board.near(site.window).choose(&mut self.random).filter(|_| !body.is_box && self.random.random());
        let theirs = neighbour.and_then(|(slot, _)| board.open_edges(slot).take(4).choose(&mut self.random));
        let ours = body.edges().take(4).choose(&mut self.random);
        let Some((ours, theirs)) = ours.zip(theirs) else {
            let quarters = Angle::degrees(90.0 * f64::from(self.random.random_range(0..4)));
            return Pose::new(Point::ZERO, quarters).with_mirror(mirrored);
        };
        let turn = own.rotation + Angle::of(-theirs.vector()) - Angle::of(ours.vector());
        Pose::new(Point::ZERO, super::body::squared(turn)).with_mirror(own.mirrored)
    }
}
