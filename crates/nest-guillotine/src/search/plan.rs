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
        let mut members = Vec::new();
        for plan in plans {
            match &plan.content {
                Content::Row(inner, row) if *inner == axis || row.is_empty() => members.extend(row.iter().cloned()),
                _ => members.push(plan),
            }
        }
        if members.len() == 1 {
            return members.remove(0);
        }
        let along = members.iter().map(|member| member.size[axis]).sum();
        let across = members.iter().map(|member| member.size[axis.other()]).max().unwrap_or(0);
        let size = Size::default().with(axis, along).with(axis.other(), across);
        Self {
            size,
            value: members.iter().map(|member| member.value).sum(),
            content: Content::Row(axis, members.into()),
        }
    }

    /// A row of the plans of a knapsack's labels, each as often as it is counted.
    pub fn row_of<Label>(axis: Axis, counted: Vec<(Label, usize)>, plan: impl Fn(Label) -> Self) -> Self {
        Self::row(axis, counted.into_iter().flat_map(|(label, count)| std::iter::repeat_n(plan(label), count)))
    }
}
