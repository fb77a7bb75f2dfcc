//! Where the parts of several sheets are.

use crate::auto::bodies::body::Body;
use crate::auto::bodies::ids::{BodyId, ItemId};
use crate::auto::bodies::packing::Packing;

/// One sheet of a group. Its obstacles come first, so that parts come and go without shifting them.
#[derive(Clone)]
pub(super) struct Room {
    pub packing: Packing,
    /// The group's index of each body.
    pub members: Vec<usize>,
    obstacles: usize,
}

impl Room {
    pub fn parts(&self) -> &[usize] {
        &self.members[self.obstacles..]
    }

    /// The packing in its usual order.
    pub fn plain_packing(&self) -> Packing {
        let (obstacles, parts) = self.packing.bodies.split_at(self.obstacles);
        Packing { bodies: [parts, obstacles].concat(), movable: parts.len(), following: 0, room: self.packing.room }
    }

    /// Takes the parts' places from a packing in the usual order.
    pub fn adopt(&mut self, packing: &Packing) {
        self.packing.bodies[self.obstacles..].copy_from_slice(packing.parts());
    }
}

#[derive(Clone, Copy)]
pub(super) struct Home {
    pub room: usize,
    pub slot: BodyId,
}

/// Bodies are numbered: the parts first, then the obstacles.
#[derive(Clone)]
pub(crate) struct Group {
    pub(super) rooms: Vec<Room>,
    /// Each part's item, and its home unless it is left out.
    parts: Vec<(ItemId, Option<Home>)>,
    /// How much worth may be left out.
    pub(super) allowance: f64,
}

impl Group {
    pub(super) fn new(packings: &[Packing], left_out: &[ItemId]) -> Self {
        let mut next_obstacle = packings.iter().map(|packing| packing.movable).sum::<usize>() + left_out.len();
        let mut group = Self { rooms: Vec::new(), parts: Vec::new(), allowance: f64::INFINITY };
        for (room, packing) in packings.iter().enumerate() {
            let bodies = packing.bodies[packing.movable..].to_vec();
            let obstacles = bodies.len();
            let members = (next_obstacle..next_obstacle + obstacles).collect();
            next_obstacle += obstacles;
            let empty = Packing { bodies, movable: 0, following: 0, room: packing.room };
            group.rooms.push(Room { packing: empty, members, obstacles });
            for &body in packing.parts() {
                group.parts.push((body.item, None));
                group.put(group.parts.len() - 1, room, body);
            }
        }
        group.parts.extend(left_out.iter().map(|&item| (item, None)));
        group
    }

    pub(super) fn part_count(&self) -> usize {
        self.parts.len()
    }

    pub(super) fn obstacle_count(&self) -> usize {
        self.rooms.iter().map(|room| room.obstacles).sum()
    }

    pub(super) fn item(&self, part: usize) -> ItemId {
        self.parts[part].0
    }

    pub(super) fn home(&self, part: usize) -> Option<Home> {
        self.parts[part].1
    }

    pub(super) fn body(&self, home: Home) -> Body {
        self.rooms[home.room].packing[home.slot]
    }

    pub(super) fn left_out(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.parts.len()).filter(|&part| self.home(part).is_none())
    }

    pub(super) fn put(&mut self, part: usize, room: usize, body: Body) {
        if let Some(home) = self.home(part).filter(|home| home.room == room) {
            self.rooms[room].packing[home.slot] = body;
            return;
        }
        self.leave_out(part);
        self.parts[part].1 = Some(Home { room, slot: BodyId(self.rooms[room].members.len()) });
        self.rooms[room].members.push(part);
        self.rooms[room].packing.bodies.push(body);
    }

    pub(super) fn leave_out(&mut self, part: usize) {
        let Some(home) = self.parts[part].1.take() else { return };
        let room = &mut self.rooms[home.room];
        room.members.swap_remove(home.slot.0);
        room.packing.bodies.swap_remove(home.slot.0);
        if let Some(&moved) = room.members.get(home.slot.0) {
            self.parts[moved].1 = Some(home);
        }
    }

    pub(super) fn write_to(&self, packings: &mut [Packing]) {
        for (packing, room) in packings.iter_mut().zip(&self.rooms) {
            packing.set_parts(room.packing.bodies[room.obstacles..].iter().copied());
        }
    }
}
