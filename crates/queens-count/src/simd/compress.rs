//! Appending the masks that pass a test to a list, without a branch on the test.
//!
//! Each step writes a whole register past the list's end, and then moves the end by the number of
//! masks that passed. Room for the worst case is reserved first. The one other thing that the join
//! needs raw memory for, [`byte_of`], is here too.

/// Packing the chosen words of a register together.
pub(crate) trait Compress: Copy {
    /// A register of masks.
    type Pack: Copy;
    /// The masks in a register.
    const WIDTH: usize;

    /// The first [`Compress::WIDTH`] masks, with ones in place of any that are missing.
    fn pack(self, masks: &[u64]) -> Self::Pack;

    /// Writes `mask | extra` for each mask that shares no bit with `query`, in order, and returns
    /// how many there were.
    ///
    /// # Safety
    /// `out` must be valid for writing [`Compress::WIDTH`] words.
    unsafe fn write_disjoint(
        self,
        masks: Self::Pack,
        query: u64,
        extra: u64,
        out: *mut u64,
    ) -> usize;
}

/// Appends the masks that share no bit with `query`.
#[inline(always)]
pub(crate) fn sift<C: Compress>(cpu: C, masks: &[u64], query: u64, out: &mut Vec<u64>) {
    if query == 0 {
        return out.extend_from_slice(masks);
    }
    out.reserve(masks.len() + C::WIDTH);
    let (start, mut len) = (out.as_mut_ptr(), out.len());
    let whole = masks.chunks_exact(C::WIDTH);
    let rest = cpu.pack(whole.remainder());
    // SAFETY: before each write `len` has grown by at most the masks already read, so the reserved
    // room holds another register. The filler in `rest` meets `query`, which is not zero. Every
    // word below the final `len` has been written.
    unsafe {
        for chunk in whole {
            len += cpu.write_disjoint(cpu.pack(chunk), query, 0, start.add(len));
        }
        len += cpu.write_disjoint(rest, query, 0, start.add(len));
        out.set_len(len);
    }
}

/// Appends `left | right` for each disjoint pair. No mask of `lefts` may be zero, or it would be
/// paired with the filler of [`Compress::pack`] too.
#[inline(always)]
pub(crate) fn pair_up<C: Compress>(cpu: C, lefts: &[u64], rights: &[u64], out: &mut Vec<u64>) {
    debug_assert!(!lefts.contains(&0), "no left mask may be zero");
    out.reserve(
        lefts
            .len()
            .saturating_mul(rights.len().next_multiple_of(C::WIDTH)),
    );
    let (start, mut len) = (out.as_mut_ptr(), out.len());
    for chunk in rights.chunks(C::WIDTH) {
        let rights = cpu.pack(chunk);
        for &left in lefts {
            // SAFETY: a whole register was reserved for every pass of this loop.
            len += unsafe { cpu.write_disjoint(rights, left, left, start.add(len)) };
        }
    }
    // SAFETY: every word below `len` has been written.
    unsafe { out.set_len(len) };
}

/// `word.to_le_bytes()[index]`, as one load. From that expression the compiler makes a load, a
/// copy, a shift and a mask, which in the scan is a third of the work.
#[inline(always)]
pub(crate) fn byte_of(word: &u64, index: usize) -> u8 {
    // SAFETY: a `u64` is eight initialised bytes, and the reference keeps its lifetime.
    let bytes = unsafe { &*std::ptr::from_ref(word).cast::<[u8; 8]>() };
    bytes[if cfg!(target_endian = "little") {
        index
    } else {
        7 - index
    }]
}

#[cfg(all(test, debug_assertions))]
mod tests {
    use queens_core::cpu::Portable;

    #[test]
    #[should_panic(expected = "may be zero")]
    fn a_mask_that_would_pair_with_the_filler_is_caught() {
        super::pair_up(Portable, &[0], &[1], &mut Vec::new());
    }
}
