//! Where the parts of several sheets are.

use crate::auto::bodies::body::Body;
use crate::auto::bodies::scene::Scene;

/// One sheet of a group. Its obstacles come first, so that parts come and go without shifting them.
#[derive(Clone)]
pub(super) struct Room {
    pub scene: Scene,
    /// The group's index of each body.
    pub members: Vec<usize>,
    obstacles: usize,
}

impl Room {
    pub fn parts(&self) -> &[usize] {
        &self.members[self.obstacles..]
    }

    /// The scene in its usual order.
    pub fn plain_scene(&self) -> Scene {
        let (obstacles, parts) = self.scene.bodies.split_at(self.obstacles);
        Scene { bodies: [parts, obstacles].concat(), movable: parts.len(), following: 0, room: self.scene.room }
    }

    /// Takes the parts' places from a scene in the usual order.
    pub fn adopt(&mut self, scene: &Scene) {
        self.scene.bodies[self.obstacles..].copy_from_slice(scene.parts());
    }
}

#[derive(Clone, Copy)]
pub(super) struct Home {
    pub room: usize,
    pub slot: usize,
}

/// Bodies are numbered: the parts first, then the obstacles.
#[derive(Clone)]
pub(crate) struct Group {
    pub(super) rooms: Vec<Room>,
    /// Each part's kind, and its home unless it is left out.
    parts: Vec<(usize, Option<Home>)>,
    /// How much worth may be left out.
    pub(super) allowance: f64,
}

impl Group {
    pub(super) fn new(scenes: &[Scene], left_out: &[usize]) -> Self {
        let mut next_obstacle = scenes.iter().map(|scene| scene.movable).sum::<usize>() + left_out.len();
        let mut group = Self { rooms: Vec::new(), parts: Vec::new(), allowance: f64::INFINITY };
        for (room, scene) in scenes.iter().enumerate() {
            let bodies = scene.bodies[scene.movable..].to_vec();
            let obstacles = bodies.len();
            let members = (next_obstacle..next_obstacle + obstacles).collect();
            next_obstacle += obstacles;
            let empty = Scene { bodies, movable: 0, following: 0, room: scene.room };
            group.rooms.push(Room { scene: empty, members, obstacles });
            for &body in scene.parts() {
                group.parts.push((body.kind, None));
                group.put(group.parts.len() - 1, room, body);
            }
        }
        group.parts.extend(left_out.iter().map(|&kind| (kind, None)));
        group
    }

    pub(super) fn part_count(&self) -> usize {
        self.parts.len()
    }

    pub(super) fn obstacle_count(&self) -> usize {
        self.rooms.iter().map(|room| room.obstacles).sum()
    }

    pub(super) fn kind(&self, part: usize) -> usize {
        self.parts[part].0
    }

    pub(super) fn home(&self, part: usize) -> Option<Home> {
        self.parts[part].1
    }

    pub(super) fn body(&self, home: Home) -> Body {
        self.rooms[home.room].scene.bodies[home.slot]
    }

    pub(super) fn left_out(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.parts.len()).filter(|&part| self.home(part).is_none())
    }

    pub(super) fn put(&mut self, part: usize, room: usize, body: Body) {
        if let Some(home) = self.home(part).filter(|home| home.room == room) {
            self.rooms[room].scene.bodies[home.slot] = body;
            return;
        }
        self.leave_out(part);
        self.parts[part].1 = Some(Home { room, slot: self.rooms[room].members.len() });
        self.rooms[room].members.push(part);
        self.rooms[room].scene.bodies.push(body);
    }

    pub(super) fn leave_out(&mut self, part: usize) {
        let Some(home) = self.parts[part].1.take() else { return };
        let room = &mut self.rooms[home.room];
        room.members.swap_remove(home.slot);
        room.scene.bodies.swap_remove(home.slot);
        if let Some(&moved) = room.members.get(home.slot) {
            self.parts[moved].1 = Some(home);
        }
    }

    pub(super) fn write_to(&self, scenes: &mut [Scene]) {
        for (scene, room) in scenes.iter_mut().zip(&self.rooms) {
            scene.set_parts(room.scene.bodies[room.obstacles..].iter().copied());
        }
    }
}
