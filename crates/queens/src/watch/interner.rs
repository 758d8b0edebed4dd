//! Storing each of many repeated values once.

use std::collections::HashMap;
use std::hash::Hash;

#[derive(Debug)]
pub(super) struct Interner<T>(HashMap<T, u32>);

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}

impl<T: Eq + Hash> Interner<T> {
    /// The value's place among the distinct ones, in the order in which they first came.
    pub(super) fn place(&mut self, value: T) -> u32 {
        let unused = self.0.len() as u32;
        *self.0.entry(value).or_insert(unused)
    }

    pub(super) fn into_values(self) -> Vec<T> {
        let mut placed = Vec::from_iter(self.0);
        placed.sort_unstable_by_key(|&(_, place)| place);
        placed.into_iter().map(|(value, _)| value).collect()
    }
}
