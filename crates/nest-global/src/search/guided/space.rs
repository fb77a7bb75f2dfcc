/// One body's overlap with another.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Overlap {
    /// The other body's index.
    pub other: usize,
    /// How bad it is: above zero, and the same from both sides.
    pub cost: f64,
}

impl Overlap {
    /// An overlap with the body at index `other`.
    pub fn new(other: usize, cost: f64) -> Self {
        Self { other, cost }
    }
}

/// A state without overlap.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Found<State> {
    /// Where the bodies are.
    pub state: State,
    /// The length that they take up.
    pub length: f64,
}

impl<State> Found<State> {
    /// A `state` that takes up `length`.
    pub fn new(state: State, length: f64) -> Self {
        Self { state, length }
    }
}

/// Bodies in a container of adjustable length. Each thread has its own space, with its own random generator.
pub trait Space: Send {
    /// Where all bodies are, and how long the container is.
    type State: Clone + Send;

    /// The present state.
    fn state(&self) -> &Self::State;

    /// Goes back to a state.
    fn restore(&mut self, state: &Self::State);

    /// How many bodies there are, and how many of them, counted from the first, can move.
    fn body_counts(&self) -> (usize, usize);

    /// Adds the overlaps of a movable body to `found`.
    fn overlaps(&mut self, body: usize, found: &mut Vec<Overlap>);

    /// Moves a body to where the sum of its overlaps, each times the other body's entry in `weights`, is small.
    fn relocate(&mut self, body: usize, weights: &[f32]);

    /// Whether the last move left everything as it was, so that nothing need be measured again.
    #[doc(hidden)]
    fn has_stayed(&self) -> bool {
        false
    }

    /// Adds to `bodies` those whose overlaps with a fixed body the last move has changed, though they lay still.
    fn also_changed(&mut self, _bodies: &mut Vec<usize>) {}

    /// Sets the container's length, and moves bodies into it.
    fn cut(&mut self, length: f64);

    /// Makes a change that single moves would not, such as swapping two large bodies.
    fn disturb(&mut self);

    /// Turns the present state, which has little or no overlap, into one that is certain to have none and is
    /// shorter than `goal`. `effort` asks for costly tightening too, which must end once `stop` holds.
    fn finish(&mut self, goal: f64, effort: bool, stop: &dyn Fn() -> bool) -> Option<Found<Self::State>>;
}
