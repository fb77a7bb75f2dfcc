//! The lines along which a part can slide while it shares a cut or rests against something, and their crossings.

use nest_geom::{Point, Rect, Segment};
use nest_stock::{Job, Rule};

use super::board::Board;
use super::body::Body;
use super::{tuning, worth};

const AXES: [Point; 4] = [Point::new(1.0, 0.0), Point::new(0.0, 1.0), Point::new(-1.0, 0.0), Point::new(0.0, -1.0)];

/// What a part lies against on a rail.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Against {
    /// An edge of the body in this slot, across one kerf.
    Cut(usize),
    /// Another body, at the full spacing.
    Spacing,
    Wall,
}

/// The shifts that go `offset` along `normal`.
#[derive(Clone, Copy)]
pub(super) struct Rail {
    pub against: Against,
    normal: Point,
    offset: f64,
    /// Where the part's own side, and what it lies against, begin and end along the rail.
    own: [f64; 2],
    other: [f64; 2],
}

impl Rail {
    fn at(&self, along: f64) -> Point {
        self.normal * self.offset + self.normal.perp() * along
    }

    /// How far the two sides face each other after `shift`. It is negative once they have passed each other.
    fn facing(&self, shift: Point) -> f64 {
        let along = self.normal.perp().dot(shift);
        (self.own[1] + along).min(self.other[1]) - (self.own[0] + along).max(self.other[0])
    }

    fn staggered_ends(&self, shift: Point, slack: f64) -> usize {
        let along = self.normal.perp().dot(shift);
        (0..2).filter(|&end| (self.own[end] + along - self.other[end]).abs() > slack).count()
    }

    fn crossing(&self, other: &Self) -> Option<Point> {
        let sine = self.normal.cross(other.normal);
        (sine.abs() > 1e-3).then(|| self.at((other.offset - self.offset * self.normal.dot(other.normal)) / sine))
    }
}

/// A place for a part, by its shift.
pub(super) struct Dock {
    pub shift: Point,
    /// What the cuts that it would share are worth, and the length of the walls that it would lie against.
    pub common: f64,
    pub walled: f64,
    /// A body that it would share a cut with.
    pub partner: Option<usize>,
}

pub(super) struct Rails {
    pub all: Vec<Rail>,
    /// The shifts that are of interest.
    range: Rect,
    rule: Rule,
    spacing: f64,
}

impl Rails {
    /// For the `edges` of `body`, whose box must stay in `room` and shift within `range`.
    pub fn new(board: &Board<'_>, job: &Job, body: &Body<'_>, edges: &[Segment], room: &Rect, range: Rect) -> Self {
        let slack = board.inspector.rule.slack;
        let bounds = body.bounds();
        let inside = Rect::new(room.min - bounds.min, room.max - bounds.max).grown(1e-3 * slack);
        let range = Rect::new(Rect::around([range.min, inside.min]).max, Rect::around([range.max, inside.max]).min);
        let mut rails = Self { all: Vec::new(), range, rule: board.inspector.rule, spacing: job.spacing };
        for normal in AXES {
            let offset = extent(room, normal)[1] - extent(&bounds, normal)[1];
            let [own, other] = [&bounds, room].map(|bounds| extent(bounds, normal.perp()));
            rails.add(Rail { against: Against::Wall, normal, offset, own, other });
        }
        let swept = Rect::new(bounds.min + range.min, bounds.max + range.max);
        for (slot, other) in board.near(swept.grown(job.spacing)) {
            if rails.all.len() >= tuning::MOST_RAILS {
                break;
            }
            for theirs in board.open_edges(slot) {
                edges.iter().for_each(|ours| rails.add_edges(ours, &theirs, slot, job));
            }
            if !(body.is_box && other.is_box) || edges.len() < 4 || other.edges().len() < 4 {
                rails.add_boxes(&bounds, &other.bounds());
            }
        }
        rails
    }

    fn add_edges(&mut self, ours: &Segment, theirs: &Segment, slot: usize, job: &Job) {
        let [vector, other_vector] = [ours.vector(), theirs.vector()];
        let longer = vector.dot(vector).max(other_vector.dot(other_vector));
        if vector.dot(other_vector) >= 0.0
            || vector.cross(other_vector).powi(2) > longer * (0.5 * self.rule.slack).powi(2)
        {
            return;
        }
        let normal = ours.normal();
        let along = |point: Point| normal.perp().dot(point);
        let own = [along(ours.start), along(ours.end)];
        let other = [along(theirs.end), along(theirs.start)];
        let gap = normal.dot((theirs.start + theirs.end) * 0.5 - ours.start);
        self.add(Rail { against: Against::Cut(slot), normal, offset: gap - job.kerf, own, other });
        if job.spacing > job.kerf {
            self.add(Rail { against: Against::Spacing, normal, offset: gap - job.spacing, own, other });
        }
    }

    fn add_boxes(&mut self, ours: &Rect, theirs: &Rect) {
        for normal in AXES {
            let offset = extent(theirs, normal)[0] - extent(ours, normal)[1] - self.spacing;
            let [own, other] = [ours, theirs].map(|bounds| extent(bounds, normal.perp()));
            self.add(Rail { against: Against::Spacing, normal, offset, own, other });
        }
    }

    fn add(&mut self, rail: Rail) {
        let [least, most] = extent(&self.range, rail.normal);
        if (least..=most).contains(&rail.offset) {
            self.all.push(rail);
        }
    }

    pub fn has_cuts(&self) -> bool {
        self.all.iter().any(|rail| matches!(rail.against, Against::Cut(_)))
    }

    /// Where two rails cross, where a common cut is flush at an end, and where its rail is nearest.
    pub fn docks(&self) -> Vec<Dock> {
        let holds = |rail: &Rail, shift: Point| rail.facing(shift) > -self.spacing - self.rule.slack;
        let mut shifts = Vec::new();
        for (index, rail) in self.all.iter().enumerate() {
            let crossings =
                self.all[..index].iter().filter_map(|other| rail.crossing(other).filter(|&it| holds(other, it)));
            shifts.extend(crossings.filter(|&shift| holds(rail, shift)));
            if let Against::Cut(_) = rail.against {
                let stops = [0.0, rail.other[0] - rail.own[0], rail.other[1] - rail.own[1]];
                shifts.extend(stops.into_iter().map(|along| rail.at(along)).filter(|&shift| rail.facing(shift) > 0.0));
            }
        }
        shifts.retain(|&shift| self.range.contains(shift));
        let cell = |shift: &Point| [shift.x, shift.y].map(|length| (10.0 * length / self.rule.slack).round() as i64);
        shifts.sort_by_cached_key(cell);
        shifts.dedup_by_key(|shift| cell(shift));
        shifts.into_iter().map(|shift| self.dock_at(shift)).collect()
    }

    pub fn dock_at(&self, shift: Point) -> Dock {
        let mut dock = Dock { shift, common: 0.0, walled: 0.0, partner: None };
        for rail in self.all.iter().filter(|rail| (rail.normal.dot(shift) - rail.offset).abs() <= self.rule.slack) {
            let facing = rail.facing(shift);
            match rail.against {
                Against::Cut(slot) if facing > 0.0 => {
                    dock.common += worth::of_cuts(facing, rail.staggered_ends(shift, self.rule.slack), &self.rule);
                    dock.partner = Some(slot);
                }
                Against::Wall => dock.walled += facing,
                _ => {}
            }
        }
        dock
    }
}

/// From where to where a box reaches along `direction`.
fn extent(bounds: &Rect, direction: Point) -> [f64; 2] {
    let middle = direction.dot(bounds.centre());
    let half = (direction.x.abs() * bounds.size().x + direction.y.abs() * bounds.size().y) / 2.0;
    [middle - half, middle + half]
}
