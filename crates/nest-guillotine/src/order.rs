use crate::{Blank, GuillotineError, Problem};

/// Blanks with their quantities, and the sheets to cut them from. All lengths share one unit.
///
/// ```
/// use nest_guillotine::{Blank, Budget, Item, Order, Supply};
///
/// let doors = Item::new(Blank::rectangle("door", 600.0, 400.0), 9);
/// let sheets = vec![Supply::new(1203.0, 803.0).with_cost(30.0), Supply::new(600.0, 600.0).with_cost(12.0)];
/// let order = Order::new(vec![doors], sheets).with_kerf(3.0).with_stages(3);
/// let list = order.solve(&Budget::steps(2000), &|_| {})?;
/// assert_eq!((list.sheets(), list.cost(&order), list.repeats[0].times), (3, 72.0, 2));
/// # Ok::<(), nest_guillotine::GuillotineError>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Order {
    /// What is to be cut. A [`Piece`](crate::Piece) names its blank by an index in this.
    pub items: Vec<Item>,
    /// What it may be cut from.
    pub supplies: Vec<Supply>,
    /// The width of a cut, and the least distance between two blanks of a strip.
    pub kerf: f64,
    /// What is taken off each edge of a sheet beforehand.
    pub margin: f64,
    /// The most stages of cuts on a sheet, those that trim a blank included.
    pub stages: Option<u32>,
}

/// So many of one blank.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Item {
    /// When sheets run out, its value decides within a priority.
    pub blank: Blank,
    /// How many are ordered.
    pub quantity: u32,
    /// When sheets run out, higher priorities are cut first.
    pub priority: i32,
}

/// Sheets of one size.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Supply {
    /// Their extent along x.
    pub length: f64,
    /// Their extent along y.
    pub width: f64,
    /// How many there are, unless they are unlimited.
    pub count: Option<u32>,
    /// The price of one.
    pub cost: f64,
}

impl Item {
    /// An item of priority 0.
    pub fn new(blank: Blank, quantity: u32) -> Self {
        Self { blank, quantity, priority: 0 }
    }
}

impl Supply {
    /// Unlimited sheets that cost their area.
    pub fn new(length: f64, width: f64) -> Self {
        Self { length, width, count: None, cost: length * width }
    }

    /// Limits how many there are.
    pub fn with_count(self, count: u32) -> Self {
        Self { count: Some(count), ..self }
    }

    /// Sets the price of one.
    pub fn with_cost(self, cost: f64) -> Self {
        Self { cost, ..self }
    }
}

impl Order {
    /// A cut list names every blank and every cut.
    const MOST_BLANKS: u64 = 100_000;

    /// An order without kerf, margin or a limit on stages.
    pub fn new(items: Vec<Item>, supplies: Vec<Supply>) -> Self {
        Self { items, supplies, kerf: 0.0, margin: 0.0, stages: None }
    }

    /// Sets the width of a cut.
    pub fn with_kerf(self, kerf: f64) -> Self {
        Self { kerf, ..self }
    }

    /// Sets what is taken off each edge of a sheet beforehand.
    pub fn with_margin(self, margin: f64) -> Self {
        Self { margin, ..self }
    }

    /// Limits the stages of cuts.
    pub fn with_stages(self, stages: u32) -> Self {
        Self { stages: Some(stages), ..self }
    }

    /// All the blanks with one sheet of `supply`, to [replay](Problem::replay) a pattern on.
    pub fn problem(&self, supply: &Supply) -> Problem {
        let blanks = self.items.iter().map(|item| item.blank.clone()).collect();
        Problem { blanks, ..self.bare_sheet(supply) }
    }

    pub(crate) fn bare_sheet(&self, supply: &Supply) -> Problem {
        Problem::new(supply.length, supply.width, Vec::new()).with_kerf(self.kerf).with_margin(self.margin)
    }

    /// Finds the first length, value or count that is out of range.
    pub fn validate(&self) -> Result<(), GuillotineError> {
        let require = |holds: bool, what: &str, rule: &'static str, value: f64| match holds {
            true => Ok(()),
            false => Err(GuillotineError::BadNumber { what: what.into(), rule, value }),
        };
        self.problem(self.supplies.first().ok_or(GuillotineError::NoSheets)?).validate()?;
        let sides = || self.supplies.iter().flat_map(|supply| [supply.length, supply.width]);
        for supply in &self.supplies {
            self.bare_sheet(supply).validate()?;
            require((0.0..1e60).contains(&supply.cost), "a sheet's cost", "finite, and zero or more", supply.cost)?;
        }
        let longest = sides().fold(0.0, f64::max);
        let is_in_scale = sides().all(|side| longest <= 1e6 * side);
        require(is_in_scale, "the longest side of a sheet", "at most a million times the shortest", longest)?;
        require(self.stages != Some(0), "the number of stages", "at least 1", 0.0)?;
        let blanks: u64 = self.items.iter().map(|item| u64::from(item.quantity)).sum();
        require(blanks <= Self::MOST_BLANKS, "the number of ordered parts", "at most 100000", blanks as f64)
    }
}
