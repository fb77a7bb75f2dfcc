use crate::GuillotineError;

/// A bound on one of the search's tables.
pub(super) struct Limit {
    pub most: usize,
    pub what: &'static str,
}

impl Limit {
    pub fn admit(&self, count: usize) -> Result<(), GuillotineError> {
        if count <= self.most {
            Ok(())
        } else {
            Err(GuillotineError::TableTooLarge { what: self.what, limit: self.most })
        }
    }
}
