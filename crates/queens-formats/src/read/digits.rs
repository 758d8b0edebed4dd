//! Decimal digits to numbers, a block at a time and with no branch on the numbers' lengths.
//!
//! Three passes, of which the first and the last compile to vector instructions. The first checks
//! the block and marks where numbers end. The second copies the machine word that ends at each
//! mark. The third cuts each word to its number, and folds eight digits into four, two and one.

const BLOCK: usize = 1024;
/// The bytes before a block that its first number may need.
const LEAD: usize = 16;
/// Words are copied this many at a time, whether or not there are that many marks.
const BATCH: usize = 8;
const MOST_NUMBERS: usize = BLOCK / 2 + BATCH;

/// Parses numbers of up to nine digits from `done` on, as long as whole blocks hold nothing but
/// numbers, each followed by one `separator` and any spaces. Returns where it stopped.
///
/// At least 16 bytes of such text come before `done`.
#[inline(always)]
pub(super) fn parse(text: &[u8], mut done: usize, separator: u8, numbers: &mut Vec<u32>) -> usize {
    let mut position = done;
    let mut words = [[0; MOST_NUMBERS]; 2];
    let mut values = [0; MOST_NUMBERS];
    while let Some(block) = text[position - LEAD..].first_chunk() {
        let Some(marks) = ends(block, separator) else {
            break;
        };
        let count = gather(block, &marks, &mut words);
        let mut is_too_long = false;
        for ((value, &last), &before) in values[..count].iter_mut().zip(&words[0]).zip(&words[1]) {
            let overflows;
            (*value, overflows) = fold(last, before);
            is_too_long |= overflows;
        }
        let last = marks.iter().rposition(|&mark| mark != 0);
        let Some(last) = last.filter(|_| !is_too_long) else {
            break;
        };
        numbers.extend_from_slice(&values[..count]);
        done = position + 64 * (last + 1) - marks[last].leading_zeros() as usize;
        position += BLOCK;
    }
    done
}

/// A bit for each separator that ends a number, unless the block is not plain.
#[inline(always)]
fn ends(block: &[u8; LEAD + BLOCK + 1], separator: u8) -> Option<[u64; BLOCK / 64]> {
    let (mut flags, mut is_plain) = ([0; BLOCK], true);
    for ((flag, &byte), before) in flags.iter_mut().zip(&block[LEAD..]).zip(&block[LEAD - 1..]) {
        let follows_digit = before.is_ascii_digit();
        let is_end = follows_digit & (byte == separator);
        is_plain &= byte.is_ascii_digit() | is_end | (!follows_digit & (byte == b' '));
        *flag = u8::from(is_end);
    }
    let mut bits = [0; BLOCK / 8];
    for (bits, flags) in bits.iter_mut().zip(flags.as_chunks().0) {
        *bits = (u64::from_le_bytes(*flags).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8;
    }
    let (marks, _) = bits.as_chunks();
    is_plain.then(|| std::array::from_fn(|index| u64::from_le_bytes(marks[index])))
}

/// Copies the eight bytes before each mark, and the eight before those. Returns the marks' number.
#[inline(always)]
fn gather(
    block: &[u8; LEAD + BLOCK + 1],
    marks: &[u64; BLOCK / 64],
    words: &mut [[u64; MOST_NUMBERS]; 2],
) -> usize {
    let mut count = 0;
    for (index, &(mut mark)) in marks.iter().enumerate() {
        let text = &block[64 * index..][..64 + LEAD + 1];
        let word = |at: usize| u64::from_le_bytes(text[at..at + 8].try_into().expect("8 bytes"));
        let mut next = count;
        count += mark.count_ones() as usize;
        while mark != 0 {
            let [last, before] = words.each_mut().map(|words| &mut words[next..next + BATCH]);
            for slot in 0..BATCH {
                let end = mark.trailing_zeros() as usize;
                (last[slot], before[slot]) = (word(end + 8), word(end));
                mark &= mark.wrapping_sub(1);
            }
            next += BATCH;
        }
    }
    count
}

/// The number that ends two words of plain text, and whether it has too many digits.
#[inline(always)]
fn fold(last: u64, before: u64) -> (u32, bool) {
    // Of digits, spaces, commas and tabs, only the digits have this bit.
    let mut gaps = !last & 0x1010_1010_1010_1010;
    gaps |= gaps >> 8;
    gaps |= gaps >> 16;
    gaps |= gaps >> 32;
    let digits = last & 0x0f0f_0f0f_0f0f_0f0f & !(gaps - (gaps >> 4));
    let half = |digits: u32| {
        let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff;
        (pairs & 0xff) * 100 + (pairs >> 16)
    };
    let value = half(digits as u32) * 10_000 + half((digits >> 32) as u32);
    let before = (before >> 48) as u32;
    let has_ninth = (gaps as u32 == 0) & (before & 0x1000 != 0);
    let ninth = if has_ninth { before >> 8 & 0xf } else { 0 };
    (
        value + ninth * 100_000_000,
        has_ninth & (before & 0x10 != 0),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_length_are_parsed_on_both_paths() {
        let number = |at: u32| at.wrapping_mul(2_654_435_761) % 10_u32.pow(at / 700 % 9 + 1);
        for gap in [" ", ",", ", ", "\t", "   "] {
            let numbers = (0..7000).map(|index| format!("{}{gap}", number(index)));
            let text = " ".repeat(LEAD) + &numbers.collect::<String>();
            let (bytes, separator) = (text.as_bytes(), gap.as_bytes()[0]);
            let (mut portable, mut wide) = (Vec::new(), Vec::new());
            let done = crate::simd::widest(
                #[inline(always)]
                || parse(bytes, LEAD, separator, &mut wide),
            );
            assert_eq!(parse(bytes, LEAD, separator, &mut portable), done);
            assert!(text.len() - done < BLOCK + 2 * LEAD);
            let count = text[..done].replace(',', " ").split_whitespace().count();
            let expected = Vec::from_iter((0..count as u32).map(number));
            assert_eq!([&portable, &wide], [&expected; 2]);
        }
    }
}
