//! A checked cut list's figures, for people and for programs.

use nest_geom::Point;
use nest_guillotine::{Order, Repeat, Supply};
use serde_json::{Value, json};

use super::SavedList;
use crate::guillotine::summary::{exact, name, size};
use crate::words::{counted, figure};

/// A few words, for the progress bar.
pub fn brief(saved: &SavedList) -> String {
    let missing: u64 = saved.list.missing(&saved.order).iter().sum();
    let left = if missing > 0 { format!(", {missing} unplaced") } else { String::new() };
    format!("{:.2}% on {}{left}", 100.0 * density(saved), counted(saved.list.sheets() as usize, "sheet"))
}

pub fn text(saved: &SavedList) -> String {
    let SavedList { order, list, .. } = saved;
    let ordered = counted(order.items.iter().map(|item| item.quantity as usize).sum(), "part");
    let gaps = format!("kerf {}, margin {}", exact(order.kerf), exact(order.margin));
    let mut lines =
        vec![format!("{}: {} of {ordered} cut, {gaps}", saved.name.replace(char::is_control, " "), placed(saved))];
    for (supply, sheets) in sheets_by_supply(saved) {
        lines.push(format!("  stock     {} of {}", counted(sheets as usize, "sheet"), sheet_size(supply)));
    }
    for (repeat, number) in list.repeats.iter().zip(1..) {
        let parts = counted(parts(repeat) as usize, "part");
        let cuts = counted(repeat.pattern.cuts.len(), "cut");
        let stages = counted(repeat.pattern.stages() as usize, "stage");
        let used = 100.0 * part_area(order, repeat) / sheet_area(order, repeat);
        lines.push(format!("  pattern   {number} × {}: {parts}, {used:.2}%, {cuts} in {stages}", repeat.times));
    }
    lines.push(format!("  density   {:.2}%", 100.0 * density(saved)));
    if is_priced(order) {
        lines.push(format!("  cost      {}", figure(list.cost(order))));
    }
    if let Some(offcut) = list.offcut(order) {
        lines.push(format!("  offcut    {}, of pattern {}", size(offcut.bounds.size()), offcut.repeat + 1));
    }
    for (item, count) in order.items.iter().zip(list.missing(order)).filter(|&(_, count)| count > 0) {
        lines.push(format!("  unplaced  {count} x {}", name(&item.blank)));
    }
    lines.join("\n")
}

/// The figures as an object, to which a command adds its own.
pub fn json(saved: &SavedList) -> Value {
    let SavedList { name, order, list } = saved;
    let missing = list.missing(order);
    let unplaced = order.items.iter().zip(&missing).filter(|&(_, &count)| count > 0);
    let pattern = |repeat: &Repeat| {
        let supply = &order.supplies[repeat.supply];
        json!({
            "count": repeat.times,
            "length": supply.length,
            "width": supply.width,
            "parts": parts(repeat),
            "density": part_area(order, repeat) / sheet_area(order, repeat),
            "cuts": repeat.pattern.cuts.len(),
            "stages": repeat.pattern.stages(),
        })
    };
    let offcut = list.offcut(order).map(
        |offcut| json!({"pattern": offcut.repeat, "length": offcut.bounds.size().x, "width": offcut.bounds.size().y}),
    );
    json!({
        "version": 1,
        "name": name,
        "sheets": list.sheets(),
        "cost": list.cost(order),
        "placed": placed(saved),
        "unplaced": missing.iter().sum::<u64>(),
        "unplaced_parts": unplaced.map(|(item, count)| json!({"name": item.blank.name, "count": count})).collect::<Value>(),
        "density": density(saved),
        "cuts": cuts(saved),
        "stages": stages(saved),
        "patterns": list.repeats.iter().map(pattern).collect::<Value>(),
        "offcut": offcut,
    })
}

/// Each supply that is cut from, and how many of its sheets.
pub fn sheets_by_supply(SavedList { order, list, .. }: &SavedList) -> impl Iterator<Item = (&Supply, u64)> {
    let mut counts = vec![0; order.supplies.len()];
    for repeat in &list.repeats {
        counts[repeat.supply] += u64::from(repeat.times);
    }
    order.supplies.iter().zip(counts).filter(|&(_, count)| count > 0)
}

pub fn sheet_size(supply: &Supply) -> String {
    size(Point::new(supply.length, supply.width))
}

/// Whether any sheet has a price other than its area.
pub fn is_priced(order: &Order) -> bool {
    order.supplies.iter().any(|supply| (supply.cost - supply.length * supply.width).abs() > 1e-9 * supply.cost)
}

pub fn placed(saved: &SavedList) -> u64 {
    saved.list.counts(&saved.order).iter().sum()
}

pub fn cuts(saved: &SavedList) -> u64 {
    saved.list.repeats.iter().map(|repeat| u64::from(repeat.times) * repeat.pattern.cuts.len() as u64).sum()
}

pub fn stages(saved: &SavedList) -> u32 {
    saved.list.repeats.iter().map(|repeat| repeat.pattern.stages()).max().unwrap_or(0)
}

/// Of whole sheets, from 0 to 1.
pub fn density(SavedList { order, list, .. }: &SavedList) -> f64 {
    let total = |area: fn(&Order, &Repeat) -> f64| -> f64 {
        list.repeats.iter().map(|repeat| area(order, repeat) * f64::from(repeat.times)).sum()
    };
    if list.repeats.is_empty() { 0.0 } else { total(part_area) / total(sheet_area) }
}

fn parts(repeat: &Repeat) -> u64 {
    repeat.pattern.pieces.iter().map(|piece| u64::from(piece.count)).sum()
}

fn part_area(order: &Order, repeat: &Repeat) -> f64 {
    repeat.pattern.pieces.iter().map(|piece| order.items[piece.blank].blank.area() * f64::from(piece.count)).sum()
}

fn sheet_area(order: &Order, repeat: &Repeat) -> f64 {
    order.supplies[repeat.supply].length * order.supplies[repeat.supply].width
}
