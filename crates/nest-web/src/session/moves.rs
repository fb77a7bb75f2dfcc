//! Parts that are moved, turned and pinned by hand.

use nest_geom::{Angle, Point, Pose};
use nest_stock::{Fault, Layout, Placed, Placement, Sheet};
use serde::Deserialize;

use super::Session;
use crate::refusal::{Refusal, Result};

/// No stock reaches as far as this.
const FARTHEST: f64 = 1e12;

/// A new place for one placement.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Move {
    /// The revision of the layout that the page shows.
    layout: u64,
    /// Its sheet, and its index there.
    from: (usize, usize),
    sheet: usize,
    x: f64,
    y: f64,
    /// In degrees.
    angle: f64,
    mirrored: bool,
    pinned: bool,
}

impl Session {
    /// The layout may then break a rule. A search that was running goes on from it, if its pins allow that.
    pub(super) fn make_move(&mut self, to: &Move) -> Result<()> {
        let (mut layout, placement) = self.lifted(to)?;
        let placements = &mut layout.sheets[to.sheet].placements;
        placements.insert(if to.sheet == to.from.0 { to.from.1 } else { placements.len() }, placement);
        layout.sheets.retain(|sheet| !sheet.placements.is_empty());
        self.change_by_hand(layout)
    }

    pub(super) fn unpin_all(&mut self) -> Result<()> {
        let mut layout = Layout::clone(&self.layout);
        for placed in layout.sheets.iter_mut().flat_map(|sheet| &mut sheet.placements) {
            placed.is_pinned = false;
        }
        self.change_by_hand(layout)
    }

    /// The rule that the part would break there. Only its neighbours are looked at, so that a drag is followed at once.
    pub fn fault_of(&self, to: &Move) -> Result<Option<String>> {
        let job = self.job();
        let (layout, placement) = self.lifted(to)?;
        let bounds = |placed: &Placement| job.parts[placed.part.0].outline.bounds_at(&placed.pose);
        let reach = bounds(&placement).grown(2.0 * job.spacing);
        let sheet = &layout.sheets[to.sheet];
        let neighbours = sheet.placements.iter().copied().filter(|other| bounds(other).meets(&reach));
        let near = Sheet::new(sheet.stock, [placement].into_iter().chain(neighbours).collect());
        let faults = self.checker().faults(&Layout::new(vec![near]));
        Ok(faults.iter().find_map(|fault| {
            let own = fault.placements().into_iter().find(|placed| placed.index == 0)?;
            Some(fault_words(fault, own))
        }))
    }

    /// The layout without the part, and the part at its new pose.
    fn lifted(&self, to: &Move) -> Result<(Layout, Placement)> {
        let shown = self.shown.iter().find(|&&(revision, _)| revision == to.layout);
        let mut layout = Layout::clone(&shown.ok_or_else(Refusal::outdated)?.1);
        let (sheet, index) = to.from;
        if to.sheet >= layout.sheets.len() || layout.sheets.get(sheet).is_none_or(|it| index >= it.placements.len()) {
            return Err(Refusal::outdated());
        }
        if [to.x, to.y, to.angle].iter().any(|number| number.abs() > FARTHEST) {
            return Err(Refusal::new("that place is far beyond any stock"));
        }
        let mut placement = layout.sheets[sheet].placements.remove(index);
        placement.pose = Pose::new(Point::new(to.x, to.y), Angle::degrees(to.angle)).with_mirror(to.mirrored);
        placement.is_pinned = to.pinned;
        Ok((layout, placement))
    }

    fn change_by_hand(&mut self, layout: Layout) -> Result<()> {
        self.undo.push(self.snapshot());
        let time_left = self.searches.abandon();
        self.check_and_show(layout);
        time_left.map_or(Ok(()), |time| self.search(false, time))
    }
}

/// What `fault` means for `own`, one of its placements, to follow that part's name.
pub(crate) fn fault_words(fault: &Fault, own: &Placed) -> String {
    let other = fault.placements().into_iter().find(|&other| other != own).map_or("", |other| &other.part);
    match fault {
        Fault::Overlap(..) => format!("overlaps \"{other}\""),
        Fault::TooClose(..) => format!("is nearer than the spacing to \"{other}\""),
        Fault::OffStock(_) => "leaves the stock".into(),
        Fault::InMargin(_) => "is inside the margin".into(),
        Fault::OnZone(..) => "lies on a flaw".into(),
        Fault::Turned(..) => "is at an angle that its rule forbids".into(),
        Fault::Mirrored(_) => "is mirrored, which its rule forbids".into(),
        _ => fault.to_string(),
    }
}
