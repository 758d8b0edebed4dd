//! Finding the first number of a list that has come before, with a bit for each number.
//!
//! If those bits do not fit in memory, or would dwarf the list, a smaller table looks at one range
//! of the numbers in each pass.

use crate::memory;

/// How many places ahead a number's bit is fetched.
const PREFETCH_DISTANCE: usize = 128;
/// A table may always have this many words, however short the list.
const MODEST_WORDS: u64 = 1 << 17;

/// The first place in `items` whose number an earlier place has. `number` is given an item's place
/// and the item, and is below `bound`.
pub(super) fn first_repeat<T: Copy>(
    items: &[T],
    bound: u64,
    number: impl Fn(usize, T) -> u64 + Copy,
) -> Option<usize> {
    let (len, number) = (items.len(), move |place: usize| number(place, items[place]));
    let words = bound.div_ceil(64);
    let mut seen = memory::scratch(words.min(MODEST_WORDS.max(len as u64)));
    if (seen.len() as u64) < words {
        return range_by_range(len, number, &mut seen);
    }
    let fetched = len.saturating_sub(PREFETCH_DISTANCE);
    for place in 0..fetched {
        memory::prefetch(&seen, (number(place + PREFETCH_DISTANCE) / 64) as usize);
        if mark(&mut seen, number(place)) {
            return Some(place);
        }
    }
    (fetched..len).find(|&place| mark(&mut seen, number(place)))
}

/// It takes a copy of `number`, so that the fast loop's own can stay in registers.
#[cold]
#[inline(never)]
fn range_by_range(len: usize, number: impl Fn(usize) -> u64, seen: &mut [u64]) -> Option<usize> {
    let width = 64 * seen.len() as u64;
    let (mut repeat, mut next_start) = (None, Some(0));
    while let Some(start) = next_start.take() {
        seen.fill(0);
        for place in 0..repeat.unwrap_or(len) {
            let number = number(place);
            if number >= start + width {
                next_start = Some(next_start.map_or(number, |least| number.min(least)));
            } else if number >= start && mark(seen, number - start) {
                repeat = Some(place);
                break;
            }
        }
    }
    repeat
}

/// Sets a bit, and says whether it was set before.
#[inline(always)]
fn mark(seen: &mut [u64], bit: u64) -> bool {
    let word = &mut seen[(bit / 64) as usize];
    let before = *word;
    *word |= 1 << (bit % 64);
    *word == before
}

#[cfg(test)]
mod tests {
    use super::range_by_range;

    #[test]
    fn a_table_of_any_size_finds_the_same_repeat() {
        for (modulus, len) in (1..2000_u64).step_by(7).flat_map(|m| [(m, 30), (m, 90)]) {
            let number = |place: usize| (place as u64 + 5).pow(5) % modulus;
            let has_come = |&place: &usize| (0..place).any(|early| number(early) == number(place));
            for words in [1, 2, 5, 40] {
                assert_eq!(
                    range_by_range(len, number, &mut vec![0; words]),
                    (0..len).find(has_come)
                );
            }
        }
    }
}
