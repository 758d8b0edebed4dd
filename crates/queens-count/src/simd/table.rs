//! Tables of 64 vectors, laid out so that a byte from memory addresses an entry with no arithmetic.

use super::{Bits, Simd};

const HALF: usize = Bits::WORDS / 2;

/// An entry for each multiple of four below 256.
///
/// x86 can scale an index by 8 at most. Where a vector is two registers anyway, its halves are
/// therefore kept in two tables of 32-byte entries. The last vector is room for a key that is no
/// multiple of four, which spares every bounds check.
#[derive(Debug)]
#[repr(C, align(64))]
pub(crate) struct LookupTable([u64; 65 * Bits::WORDS]);

impl Default for LookupTable {
    fn default() -> Self {
        Self([0; 65 * Bits::WORDS])
    }
}

impl LookupTable {
    #[inline(always)]
    fn halves<C: Simd>(key: u8) -> [usize; 2] {
        debug_assert!(key.is_multiple_of(4), "other keys straddle two entries");
        let key = usize::from(key);
        if C::IS_ONE_REGISTER {
            [2 * key, 2 * key + HALF]
        } else {
            [key, key + 64 * HALF]
        }
    }

    #[inline(always)]
    pub(crate) fn get<C: Simd>(&self, cpu: C, key: u8) -> C::Wide {
        let [first, second] = Self::halves::<C>(key);
        let mut bits = Bits::default();
        if C::IS_ONE_REGISTER {
            bits.0.copy_from_slice(&self.0[first..first + Bits::WORDS]);
        } else {
            bits.0[..HALF].copy_from_slice(&self.0[first..first + HALF]);
            bits.0[HALF..].copy_from_slice(&self.0[second..second + HALF]);
        }
        cpu.load(&bits)
    }

    #[inline(always)]
    pub(crate) fn set<C: Simd>(&mut self, cpu: C, key: u8, entry: C::Wide) {
        let ([first, second], bits) = (Self::halves::<C>(key), cpu.store(entry));
        if C::IS_ONE_REGISTER {
            self.0[first..first + Bits::WORDS].copy_from_slice(&bits.0);
        } else {
            self.0[first..first + HALF].copy_from_slice(&bits.0[..HALF]);
            self.0[second..second + HALF].copy_from_slice(&bits.0[HALF..]);
        }
    }
}
