use std::cmp::Reverse;
use std::rc::Rc;

use super::size::Size;
use super::tiles::Tile;
use crate::Axis;

/// Tiles in rows of rows, packed tight: what a search finds, before it is turned into cuts.
#[derive(Debug, Clone)]
pub(super) struct Plan {
    pub size: Size,
    pub value: f64,
    pub content: Content,
}

#[derive(Debug, Clone)]
pub(super) enum Content {
    Tile(Rc<Tile>),
    /// No member is itself a row along the same axis.
    Row(Axis, Rc<[Plan]>),
}

impl Plan {
    pub fn tile(tile: &Tile) -> Self {
        Self { size: tile.true_size, value: tile.value, content: Content::Tile(Rc::new(*tile)) }
    }

    /// `plans` side by side along `axis`.
    pub fn row(axis: Axis, plans: impl IntoIterator<Item = Self>) -> Self {
        Self::of_members(axis, Self::members(axis, plans))
    }

    /// [`Plan::row`] with the widest member first, so that the room beside the members is a staircase.
    pub fn staircase(axis: Axis, plans: impl IntoIterator<Item = Self>) -> Self {
        let mut members = Self::members(axis, plans);
        members.sort_by_key(|member| Reverse((member.size[axis.other()], member.size[axis])));
        Self::of_members(axis, members)
    }

    pub fn empty() -> Self {
        Self::row(Axis::X, [])
    }

    pub fn is_empty(&self) -> bool {
        self.size == Size::default()
    }

    pub fn for_each_tile(&self, visit: &mut impl FnMut(&Tile)) {
        match &self.content {
            Content::Tile(tile) => visit(tile),
            Content::Row(_, members) => members.iter().for_each(|member| member.for_each_tile(visit)),
        }
    }

    /// A staircase of what `replace` gives for each tile.
    pub fn rebuilt(&self, replace: &mut impl FnMut(&Tile) -> Option<Self>) -> Self {
        match &self.content {
            Content::Tile(tile) => replace(tile).unwrap_or_else(Self::empty),
            Content::Row(axis, members) => Self::staircase(*axis, members.iter().map(|member| member.rebuilt(replace))),
        }
    }

    fn members(axis: Axis, plans: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let plans = plans.into_iter();
        let mut members = Vec::with_capacity(plans.size_hint().0 + 2);
        for plan in plans {
            match &plan.content {
                Content::Row(inner, row) if *inner == axis || row.is_empty() => members.extend(row.iter().cloned()),
                _ => members.push(plan),
            }
        }
        members
    }

    fn of_members(axis: Axis, mut members: Vec<Self>) -> Self {
        if members.len() == 1 {
            return members.remove(0);
        }
        let along = members.iter().map(|member| member.size[axis]).sum();
        let across = members.iter().map(|member| member.size[axis.other()]).max().unwrap_or(0);
        Self {
            size: Size::along(axis, along, across),
            value: members.iter().map(|member| member.value).sum(),
            content: Content::Row(axis, members.into()),
        }
    }

    /// A row of the plans of a knapsack's labels, each as often as it is counted.
    pub fn row_of<Label>(axis: Axis, counted: Vec<(Label, usize)>, plan: impl Fn(Label) -> Self) -> Self {
        Self::row(axis, counted.into_iter().flat_map(|(label, count)| std::iter::repeat_n(plan(label), count)))
    }
}
