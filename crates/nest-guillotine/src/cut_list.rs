use nest_geom::Rect;

use crate::{Order, Pattern, ReplayFault};

/// The patterns that fill an [`Order`], and how often each is cut.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct CutList {
    /// Those that are cut most often come first, and the one with the offcut last.
    pub repeats: Vec<Repeat>,
}

/// One pattern, on one or more sheets.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Repeat {
    /// The sheets' index in [`Order::supplies`].
    pub supply: usize,
    /// On how many sheets it is cut.
    pub times: u32,
    /// The cuts of each.
    pub pattern: Pattern,
}

/// The largest panel that a cut list leaves over.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Offcut {
    /// Its pattern's index in [`CutList::repeats`].
    pub repeat: usize,
    /// Which panel it is.
    pub panel: usize,
    /// Where it lies on the sheet.
    pub bounds: Rect,
}

/// Why a cut list does not fit its order. It holds indices, and its text counts from 1.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ListFault {
    /// The pattern cannot be cut as it stands.
    #[error("pattern {}: {}", .0 + 1, .1)]
    Pattern(usize, ReplayFault),
    /// The pattern's supply does not exist, or it is cut no times.
    #[error("pattern {} is on no sheet of the order", .0 + 1)]
    NoSheet(usize),
    /// The supply, how many of its sheets are cut, and how many there are.
    #[error("{} sheets of stock {} are cut, but there are {}", .1, .0 + 1, .2)]
    TooManySheets(usize, u64, u32),
    /// The blank's name, how many are cut, and how many are ordered.
    #[error("{1} of \"{0}\" are cut, but {2} are ordered")]
    Surplus(String, u64, u32),
}

impl Repeat {
    /// A repeat from elsewhere, to [check](CutList::check).
    pub fn new(supply: usize, times: u32, pattern: Pattern) -> Self {
        Self { supply, times, pattern }
    }
}

impl CutList {
    /// Replays every pattern, and holds the list to the stages, the stock and the quantities of a
    /// [valid](Order::validate) order. Blanks may be [missing](CutList::missing).
    pub fn check(&self, order: &Order) -> Result<(), ListFault> {
        let mut problem = None;
        let mut used = vec![0; order.supplies.len()];
        for (index, Repeat { supply, times, pattern }) in self.repeats.iter().enumerate() {
            let sheet = order.supplies.get(*supply).filter(|_| *times > 0).ok_or(ListFault::NoSheet(index))?;
            let problem = problem.get_or_insert_with(|| order.problem(sheet));
            problem.length = sheet.length;
            problem.width = sheet.width;
            problem.replay(pattern).map_err(|fault| ListFault::Pattern(index, fault))?;
            let most_stages = order.stages.unwrap_or(u32::MAX);
            pattern.verify_stages(most_stages).map_err(|fault| ListFault::Pattern(index, fault))?;
            used[*supply] += u64::from(*times);
        }
        for (index, (supply, used)) in order.supplies.iter().zip(used).enumerate() {
            if let Some(count) = supply.count.filter(|&count| used > count.into()) {
                return Err(ListFault::TooManySheets(index, used, count));
            }
        }
        match order.items.iter().zip(self.counts(order)).find(|(item, count)| *count > item.quantity.into()) {
            Some((item, count)) => Err(ListFault::Surplus(item.blank.name.clone(), count, item.quantity)),
            None => Ok(()),
        }
    }

    /// How many of each of the order's items it yields.
    pub fn counts(&self, order: &Order) -> Vec<u64> {
        let mut counts = vec![0_u64; order.items.len()];
        for repeat in &self.repeats {
            for piece in &repeat.pattern.pieces {
                let yielded = u64::from(piece.count) * u64::from(repeat.times);
                counts[piece.blank] = counts[piece.blank].saturating_add(yielded);
            }
        }
        counts
    }

    /// How many of each of the order's items it lacks, because the sheets ran out or are too small.
    pub fn missing(&self, order: &Order) -> Vec<u64> {
        let counts = order.items.iter().zip(self.counts(order));
        counts.map(|(item, count)| u64::from(item.quantity).saturating_sub(count)).collect()
    }

    /// How many sheets it takes.
    pub fn sheets(&self) -> u64 {
        self.repeats.iter().map(|repeat| u64::from(repeat.times)).sum()
    }

    /// What they cost.
    pub fn cost(&self, order: &Order) -> f64 {
        let costs = self.repeats.iter().map(|repeat| order.supplies[repeat.supply].cost * f64::from(repeat.times));
        costs.fold(0.0, |sum, cost| sum + cost)
    }

    /// The largest panel that is left over, if any is.
    pub fn offcut(&self, order: &Order) -> Option<Offcut> {
        let waste = self.repeats.iter().enumerate().flat_map(|(index, repeat)| {
            let panels = repeat.pattern.waste(order.kerf).into_iter();
            panels.map(move |(panel, bounds)| Offcut { repeat: index, panel, bounds })
        });
        waste.max_by(|a, b| a.bounds.area().total_cmp(&b.bounds.area()))
    }
}
