//! Indices with types of their own, so that one kind cannot be given for another.

use std::marker::PhantomData;
use std::ops::Range;

/// Declares the index of a [`TiVec`](typed_index_collections::TiVec).
macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(pub usize);

        impl From<usize> for $name {
            #[inline(always)]
            fn from(index: usize) -> Self {
                Self(index)
            }
        }

        impl From<$name> for usize {
            #[inline(always)]
            fn from(id: $name) -> Self {
                id.0
            }
        }
    };
}

pub(crate) use id;

/// Consecutive indices.
#[derive(Debug, Clone, Copy)]
pub(crate) struct IdRange<Id> {
    start: usize,
    end: usize,
    id: PhantomData<Id>,
}

impl<Id: Copy + From<usize> + Into<usize>> IdRange<Id> {
    /// From `start` up to, but without, `end`.
    pub fn new(start: Id, end: Id) -> Self {
        Self { start: start.into(), end: end.into(), id: PhantomData }
    }

    pub fn only(id: Id) -> Self {
        Self::new(id, Id::from(id.into() + 1))
    }

    #[inline(always)]
    pub fn iter(self) -> impl DoubleEndedIterator<Item = Id> + ExactSizeIterator + Clone {
        self.indices().map(Id::from)
    }

    #[inline(always)]
    pub fn indices(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    #[inline(always)]
    pub fn first(self) -> Id {
        self.start.into()
    }

    pub fn last(self) -> Id {
        (self.end - 1).into()
    }
}
