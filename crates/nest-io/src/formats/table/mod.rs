//! CSV tables of drawings and rectangles: an order, or a list of blanks.

pub(crate) mod blanks;
mod cells;
mod columns;
pub(crate) mod cut_list;
mod entries;
pub(crate) mod order;
mod rows;
mod values;

pub(crate) use self::cells::{Item, Subject};
