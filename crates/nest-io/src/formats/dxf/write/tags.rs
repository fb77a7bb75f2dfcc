//! The text of a DXF file, tag by tag.

use std::fmt::{self, Display};

use nest_geom::Point;

use crate::decimal::decimal;

/// The number by which one object refers to another.
#[derive(Clone, Copy)]
pub(super) struct Handle(u32);

impl Handle {
    pub const NONE: Self = Self(0);
}

impl Display for Handle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:X}", self.0)
    }
}

#[derive(Default)]
pub(super) struct Tags {
    pub text: String,
    handles: u32,
}

impl Tags {
    pub fn new_handle(&mut self) -> Handle {
        self.handles += 1;
        Handle(self.handles)
    }

    pub fn tag(&mut self, code: u16, value: impl Display) -> &mut Self {
        self.text += &format!("{code:>3}\n{value}\n");
        self
    }

    pub fn number(&mut self, code: u16, value: f64) -> &mut Self {
        self.tag(code, decimal(value, 12))
    }

    pub fn flat_point(&mut self, code: u16, point: Point) -> &mut Self {
        self.number(code, point.x).number(code + 10, point.y)
    }

    pub fn point(&mut self, code: u16, point: Point) -> &mut Self {
        self.flat_point(code, point).tag(code + 20, 0)
    }

    /// The extrusion of what lies in the xy plane.
    pub fn facing_up(&mut self) -> &mut Self {
        self.flat_point(210, Point::ZERO).tag(230, 1)
    }

    pub fn bulge(&mut self, bulge: f64) {
        if bulge != 0.0 {
            self.number(42, bulge);
        }
    }

    /// Starts an object that nothing refers to.
    pub fn object(&mut self, kind: &str, owner: Handle) -> &mut Self {
        let handle = self.new_handle();
        self.object_at(kind, handle, owner)
    }

    pub fn object_at(&mut self, kind: &str, handle: Handle, owner: Handle) -> &mut Self {
        self.tag(0, kind).tag(5, handle).tag(330, owner)
    }

    /// The text of a section that holds what `fill` writes.
    pub fn section(&mut self, name: &str, fill: impl FnOnce(&mut Self)) -> String {
        fill(self.tag(0, "SECTION").tag(2, name));
        std::mem::take(&mut self.tag(0, "ENDSEC").text)
    }
}
