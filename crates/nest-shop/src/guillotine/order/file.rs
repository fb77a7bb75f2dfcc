//! The `.json` cut list: the order, and a whole cut tree for each pattern.

use std::sync::Arc;

use nest_guillotine::{Item, Order, Pattern, Problem, Repeat, Supply};
use serde::{Deserialize, Serialize};

use super::List;
use crate::error::Cause;
use crate::guillotine::file::{self as tree, FileBlank};

const FORMAT: &str = "nest-cut-list";
const VERSION: u32 = 1;

/// All that the file holds.
#[derive(Debug, Clone)]
pub struct SavedList {
    pub name: String,
    pub order: Arc<Order>,
    pub list: List,
}

#[derive(Serialize, Deserialize)]
struct File {
    format: String,
    version: u32,
    name: String,
    kerf: f64,
    margin: f64,
    stages: Option<u32>,
    items: Vec<FileItem>,
    stock: Vec<FileStock>,
    patterns: Vec<FilePattern>,
}

#[derive(Serialize, Deserialize)]
struct FileItem {
    blank: FileBlank,
    quantity: u32,
    priority: i32,
}

#[derive(Serialize, Deserialize)]
struct FileStock {
    sheet: [f64; 2],
    count: Option<u32>,
    cost: f64,
}

#[derive(Serialize, Deserialize)]
struct FilePattern {
    count: u32,
    stock: usize,
    /// The item of each of the tree's blanks.
    items: Vec<usize>,
    tree: tree::File,
}

/// One pattern with only the blanks that it has, and the item of each.
pub fn alone(order: &Order, repeat: &Repeat) -> (Problem, Pattern, Vec<usize>) {
    let mut items: Vec<usize> = repeat.pattern.pieces.iter().map(|piece| piece.blank).collect();
    items.sort_unstable();
    items.dedup();
    let mut pattern = repeat.pattern.clone();
    for piece in &mut pattern.pieces {
        piece.blank = items.partition_point(|&item| item < piece.blank);
    }
    let Supply { length, width, .. } = order.supplies[repeat.supply];
    let blanks = items.iter().map(|&item| order.items[item].blank.clone()).collect();
    (Problem::new(length, width, blanks).with_kerf(order.kerf).with_margin(order.margin), pattern, items)
}

pub fn write(SavedList { name, order, list }: &SavedList) -> Result<String, Cause> {
    let item = |&Item { ref blank, quantity, priority, .. }: &Item| FileItem {
        blank: FileBlank::new(blank),
        quantity,
        priority,
    };
    let stock = |&Supply { length, width, count, cost, .. }: &Supply| FileStock { sheet: [length, width], count, cost };
    let pattern = |repeat: &Repeat| {
        let (problem, pattern, items) = alone(order, repeat);
        FilePattern { count: repeat.times, stock: repeat.supply, items, tree: tree::File::new(&problem, &pattern) }
    };
    let file = File {
        format: FORMAT.into(),
        version: VERSION,
        name: name.clone(),
        kerf: order.kerf,
        margin: order.margin,
        stages: order.stages,
        items: order.items.iter().map(item).collect(),
        stock: order.supplies.iter().map(stock).collect(),
        patterns: list.repeats.iter().map(pattern).collect(),
    };
    Ok(serde_json::to_string(&file)? + "\n")
}

/// A valid order and its unchecked list, or `None` if `text` is some other kind of file.
pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Option<SavedList>, Cause> {
    let Some(file) = tree::parse::<File>(text, FORMAT, VERSION, warnings)? else { return Ok(None) };
    let item = |stated: FileItem| {
        let mut item = Item::new(stated.blank.into_blank()?, stated.quantity);
        item.priority = stated.priority;
        Ok(item)
    };
    let supply = |stated: FileStock| {
        let mut supply = Supply::new(stated.sheet[0], stated.sheet[1]).with_cost(stated.cost);
        supply.count = stated.count;
        supply
    };
    let items = file.items.into_iter().map(item).collect::<Result<_, Cause>>()?;
    let supplies = file.stock.into_iter().map(supply).collect();
    let mut order = Order::new(items, supplies).with_kerf(file.kerf).with_margin(file.margin);
    order.stages = file.stages;
    order.validate()?;
    let mut list = List::default();
    for (stated, number) in file.patterns.into_iter().zip(1..) {
        list.repeats.push(repeat(&order, stated).map_err(|cause| format!("pattern {number}: {cause}"))?);
    }
    Ok(Some(SavedList { name: file.name, order: Arc::new(order), list }))
}

fn repeat(order: &Order, FilePattern { count, stock, items, tree }: FilePattern) -> Result<Repeat, Cause> {
    let (problem, mut pattern) = tree.into_pattern()?;
    let supply = order.supplies.get(stock).ok_or("the list has no such stock")?;
    let stated = [problem.length, problem.width, problem.kerf, problem.margin];
    if stated != [supply.length, supply.width, order.kerf, order.margin] {
        return Err("its tree has another sheet, kerf or margin than the list".into());
    }
    let ordered = items.iter().map(|&item| order.items.get(item).map(|item| &item.blank));
    if !ordered.eq(problem.blanks.iter().map(Some)) {
        return Err("its tree has other blanks than the items that it names".into());
    }
    for (piece, number) in pattern.pieces.iter_mut().zip(1..) {
        piece.blank = *items.get(piece.blank).ok_or_else(|| format!("piece {number} has no blank"))?;
    }
    Ok(Repeat::new(stock, count, pattern))
}
