//! Numbers to decimal digits, a run at a time and with no branch on their lengths.
//!
//! A number below 10^8 is split into two halves, four quarters and eight digits. Each step treats
//! all the parts of all the numbers alike, so it compiles to vector multiplications. Each number is
//! then one machine word, which is stored whole, shifted past its leading zeros.

/// Room for a number, the byte after it, and what a whole-word store overshoots.
pub(super) const NUMBER_ROOM: usize = 32;
const RUN: usize = 256;
const WORD_LIMIT: u64 = 100_000_000;
const ASCII_ZEROS: u64 = 0x3030_3030_3030_3030;
const LAST_DIGIT: u64 = 1 << 56;

/// Writes `value + offset` and `after` for each value, and returns their length. The values are
/// below `bound`, and the offset is 0 or 1.
#[inline(always)]
pub(super) fn put_all(
    room: &mut [u8],
    values: &[u64],
    offset: u64,
    bound: u64,
    after: u8,
) -> usize {
    let mut end = 0;
    if bound < 100 {
        for &value in values {
            let value = (value + offset) as u32;
            let (text, skipped) = ((value / 10) | (value % 10) << 8, u32::from(value < 10));
            let text = (text | 0x3030 | u32::from(after) << 16) >> (8 * skipped);
            room[end..end + 4].copy_from_slice(&text.to_le_bytes());
            end += 3 - skipped as usize;
        }
        return end;
    }
    for run in values.chunks(RUN) {
        let room = &mut room[end..];
        let is_short = |all: bool, value: &u64| all & (value + offset < WORD_LIMIT);
        end += if run.iter().fold(true, is_short) {
            put_words(room, run, offset, after)
        } else if bound < WORD_LIMIT * WORD_LIMIT {
            put_double_words(room, run, offset, after)
        } else {
            let next = |end, value| end + put(&mut room[end..], value + offset, after);
            run.iter().copied().fold(0, next)
        };
    }
    end
}

/// Writes one number and `after`, and returns their length.
#[inline]
pub(super) fn put(room: &mut [u8], mut value: u64, after: u8) -> usize {
    let length = value.checked_ilog10().unwrap_or(0) as usize + 1;
    for digit in room[..length].iter_mut().rev() {
        *digit = b'0' + (value % 10) as u8;
        value /= 10;
    }
    room[length] = after;
    length + 1
}

#[inline(always)]
fn put_words(room: &mut [u8], run: &[u64], offset: u64, after: u8) -> usize {
    let mut digits = [[0; 2]; 4 * RUN];
    let words = spread(run, |value| (value + offset) as u32, &mut digits);
    let mut end = 0;
    let mut put = |word: [u8; 8]| {
        let room = &mut room[end..end + 9];
        let length = store(room, word, LAST_DIGIT);
        room[length] = after;
        end += length + 1;
    };
    // Loading four words before storing any keeps the loads from waiting for the stores' addresses.
    let (fours, rest) = words.as_chunks::<4>();
    for &[first, second, third, fourth] in fours {
        put(first);
        put(second);
        put(third);
        put(fourth);
    }
    rest.iter().copied().for_each(put);
    end
}

#[inline(always)]
fn put_double_words(room: &mut [u8], run: &[u64], offset: u64, after: u8) -> usize {
    let [high, low] = &mut [[[0; 2]; 4 * RUN]; 2];
    let high = spread(run, |value| ((value + offset) / WORD_LIMIT) as u32, high);
    let low = spread(run, |value| ((value + offset) % WORD_LIMIT) as u32, low);
    let mut end = 0;
    for (&high, &low) in high.iter().zip(low) {
        let room = &mut room[end..end + 17];
        let mut length = store(room, high, 0);
        length += store(&mut room[length..], low, LAST_DIGIT | u64::from(length > 0));
        room[length] = after;
        end += length + 1;
    }
    end
}

/// The eight digits of a `part` of each value, one in each byte.
#[inline(always)]
fn spread<'a>(
    run: &[u64],
    part: impl Fn(u64) -> u32,
    digits: &'a mut [[u8; 2]; 4 * RUN],
) -> &'a [[u8; 8]] {
    let mut halves = [[0; 2]; RUN];
    for (halves, &value) in halves.iter_mut().zip(run) {
        let value = part(value);
        *halves = [(value / 10_000) as u16, (value % 10_000) as u16];
    }
    let mut quarters = [[0; 2]; 2 * RUN];
    for (quarters, half) in quarters.iter_mut().zip(halves[..run.len()].as_flattened()) {
        *quarters = [half / 100, half % 100];
    }
    for (digits, quarter) in digits
        .iter_mut()
        .zip(quarters[..2 * run.len()].as_flattened())
    {
        *digits = ((quarter / 10) | (quarter % 10) << 8).to_le_bytes();
    }
    &digits.as_flattened().as_chunks().0[..run.len()]
}

/// Stores digits without their leading zeros, but keeps all from the first byte that `keep` marks.
#[inline(always)]
fn store(room: &mut [u8], digits: [u8; 8], keep: u64) -> usize {
    let digits = u64::from_le_bytes(digits);
    let zeros = (digits | keep).trailing_zeros() / 8;
    let text = (digits | ASCII_ZEROS).wrapping_shr(8 * zeros);
    room[..8].copy_from_slice(&text.to_le_bytes());
    8 - zeros as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_length_match_the_standard_library_on_both_paths() {
        let around_powers = (0..20).flat_map(|power| {
            let power = 10_u64.pow(power);
            [power - 1, power, power + 1, power / 7 * 9]
        });
        let halves = (0..10_000).map(|half| half * 10_001);
        for value in around_powers.chain(halves).chain([u64::MAX - 1]) {
            let values = [value, value >> 3, 0, value >> 30, value];
            for offset in [0, 1] {
                let expected = values.map(|value| format!("{} ", value + offset)).concat();
                let [portable, wide] = &mut [[0; 5 * NUMBER_ROOM]; 2];
                let length = put_all(portable, &values, offset, value + 1, b' ');
                assert_eq!(&portable[..length], expected.as_bytes());
                let length = crate::simd::widest(
                    #[inline(always)]
                    || put_all(wide, &values, offset, value + 1, b' '),
                );
                assert_eq!(&wide[..length], expected.as_bytes());
            }
        }
    }
}
