//! The results of a function that calls itself.

use std::cell::Cell;
use std::hash::Hash;

use denest_algebra::{Limit, Memo};

use crate::error::Fallible;
use crate::run::with_stack;

pub struct Recurrence<K, V> {
    known: Memo<K, V>,
    /// How many more calls may be under way at once.
    levels_left: Cell<u32>,
}

impl<K: Clone + Eq + Hash, V: Clone> Recurrence<K, V> {
    pub fn new(levels: u32) -> Self {
        Recurrence { known: Memo::default(), levels_left: Cell::new(levels) }
    }

    /// Computes the result for a key once. While that is under way, and after it has failed, the
    /// key has the result `unchanged`, so a call that leads back to itself gets no further.
    pub fn result(
        &self,
        key: &K,
        unchanged: V,
        compute: impl FnOnce() -> Fallible<V>,
    ) -> Fallible<V> {
        if let Some(known) = self.known.get(key) {
            return Ok(known);
        }
        let levels = self.levels_left.get();
        self.levels_left.set(levels.checked_sub(1).ok_or(Limit::Nesting)?);
        self.known.insert(key.clone(), unchanged);
        let result = with_stack(compute);
        self.levels_left.set(levels);
        self.known.insert(key.clone(), result.clone()?);
        result
    }
}
