//! Tables of 64 vectors, laid out so that a byte from memory addresses an entry with no arithmetic.

use super::{Bits, Vector};

const HALF: usize = Bits::WORDS / 2;

/// An entry for each multiple of four below 256.
///
/// x86 can scale an index by 8 at most. Where a vector is two registers anyway, its halves are
/// therefore kept in two tables of 32-byte entries. The last line is room for a key that is no
/// multiple of four, which spares every bounds check.
#[derive(Debug)]
#[repr(C, align(64))]
pub(crate) struct Table([u64; 65 * Bits::WORDS]);

impl Default for Table {
    fn default() -> Self {
        Self([0; 65 * Bits::WORDS])
    }
}

impl Table {
    #[inline(always)]
    fn halves<V: Vector>(key: u8) -> [usize; 2] {
        let key = usize::from(key);
        if V::IS_ONE_REGISTER {
            [2 * key, 2 * key + HALF]
        } else {
            [key, key + 64 * HALF]
        }
    }

    #[inline(always)]
    pub(crate) fn get<V: Vector>(&self, vector: V, key: u8) -> V::Wide {
        let [first, second] = Self::halves::<V>(key);
        let mut bits = Bits::default();
        if V::IS_ONE_REGISTER {
            bits.0.copy_from_slice(&self.0[first..first + Bits::WORDS]);
        } else {
            bits.0[..HALF].copy_from_slice(&self.0[first..first + HALF]);
            bits.0[HALF..].copy_from_slice(&self.0[second..second + HALF]);
        }
        vector.load(&bits)
    }

    #[inline(always)]
    pub(crate) fn set<V: Vector>(&mut self, vector: V, key: u8, entry: V::Wide) {
        let ([first, second], bits) = (Self::halves::<V>(key), vector.store(entry));
        if V::IS_ONE_REGISTER {
            self.0[first..first + Bits::WORDS].copy_from_slice(&bits.0);
        } else {
            self.0[first..first + HALF].copy_from_slice(&bits.0[..HALF]);
            self.0[second..second + HALF].copy_from_slice(&bits.0[HALF..]);
        }
    }
}
