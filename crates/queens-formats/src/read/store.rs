//! Growing a list of unknown length, at about four bytes a number and without aborting.

use queens_core::memory::{self, OutOfMemory};

/// Up to this many numbers, a vector may grow in its ordinary way.
const SMALL: usize = 1 << 20;
/// How many numbers move to a new table before their old place is given back.
const MOVED_AT_ONCE: usize = 1 << 22;

/// Makes room for `more` numbers in a list that may come to hold about `expected()`.
///
/// Room that is never touched costs nothing, so the list grows in bold steps.
#[inline]
pub(super) fn reserve(
    list: &mut Vec<u32>,
    more: usize,
    expected: impl FnOnce() -> usize,
) -> Result<(), OutOfMemory> {
    let needed = list.len() + more;
    if needed > list.capacity() && needed > SMALL {
        relocate(list, needed, expected())?;
    }
    Ok(())
}

#[cold]
fn relocate(list: &mut Vec<u32>, needed: usize, expected: usize) -> Result<(), OutOfMemory> {
    let [needed, expected] = [needed, expected].map(|count| count as u64);
    let bold = (expected + expected / 16).max(4 * needed);
    let mut table = memory::zeroed(bold)
        .or_else(|_| memory::zeroed(expected.max(needed + needed / 8)))
        .or_else(|_| memory::zeroed(needed + needed / 8))?;
    table.truncate(list.len());
    while !list.is_empty() {
        let kept = list.len().saturating_sub(MOVED_AT_ONCE);
        table[kept..list.len()].copy_from_slice(&list[kept..]);
        list.truncate(kept);
        list.shrink_to_fit();
    }
    *list = table;
    Ok(())
}

/// Adds one number.
#[inline]
pub(super) fn push(list: &mut Vec<u32>, number: u32) -> Result<(), OutOfMemory> {
    reserve(list, 1, || 0).map(|()| list.push(number))
}

#[inline]
pub(super) fn extend(list: &mut Vec<u32>, numbers: &[u32]) -> Result<(), OutOfMemory> {
    reserve(list, numbers.len(), || 0).map(|()| list.extend_from_slice(numbers))
}

/// Gives back the room that a large list did not use.
pub(super) fn settle(list: &mut Vec<u32>) {
    if list.capacity() > SMALL {
        list.shrink_to_fit();
    }
}
