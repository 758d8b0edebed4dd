//! The few things about memory that safe Rust cannot say.

use std::alloc::{Layout, alloc_zeroed};
use std::ops::Range;
use std::sync::atomic::{AtomicU32, AtomicU64};

/// The unsigned integer types, for which all-zero bytes are a value.
pub trait Integer: Copy + sealed::Sealed {}

mod sealed {
    pub trait Sealed {}
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl sealed::Sealed for $integer {}
        impl Integer for $integer {}
    )*};
}
integers!(u8, u16, u32, u64);

/// `vec![0; len]`, but `None` where that would abort.
pub(super) fn try_zeroed<T: Integer>(len: usize) -> Option<Vec<T>> {
    if len == 0 {
        return Some(Vec::new());
    }
    let layout = Layout::array::<T>(len).ok()?;
    // SAFETY: the layout's size is not zero.
    let start = unsafe { alloc_zeroed(layout) }.cast::<T>();
    // SAFETY: the global allocator gave room for exactly `len` values, and zeros are valid ones.
    (!start.is_null()).then(|| unsafe { Vec::from_raw_parts(start, len, len) })
}

/// The bytes of some words.
#[inline(always)]
pub fn as_bytes(words: &mut [u64]) -> &mut [u8] {
    // SAFETY: a word is eight bytes that may hold anything.
    unsafe { std::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), size_of_val(words)) }
}

/// Lends some words to several threads at once.
///
/// # Panics
/// If they are not aligned for that, which no allocator's whole table is.
#[inline]
pub fn as_atomics<T: Shareable>(words: &mut [T]) -> &[T::Atomic] {
    let start = words.as_mut_ptr().cast::<T::Atomic>();
    if words.is_empty() {
        return &[];
    }
    assert!(start.is_aligned());
    // SAFETY: the types hold the same bits, and nothing else reaches the words during the loan.
    unsafe { std::slice::from_raw_parts(start, words.len()) }
}

/// The integers that [`as_atomics`] lends.
pub trait Shareable: Integer {
    /// The atomic type of the same size.
    type Atomic: 'static;
}

impl Shareable for u32 {
    type Atomic = AtomicU32;
}

impl Shareable for u64 {
    type Atomic = AtomicU64;
}

/// The whole huge pages inside a table, as addresses that carry no right of access.
#[derive(Clone, Debug)]
pub(super) struct Pages(Range<usize>);

#[derive(Clone, Copy, Debug)]
pub(super) enum Advice {
    /// Use huge pages here, which spare scattered accesses most of their address translation.
    Huge,
    /// Do now what the first write to each page would.
    Populate,
}

impl Pages {
    const SIZE: usize = 2 << 20;

    pub(super) fn of<T>(table: &[T]) -> Self {
        let bounds = table.as_ptr_range();
        Self(
            bounds.start.addr().next_multiple_of(Self::SIZE)
                ..bounds.end.addr() / Self::SIZE * Self::SIZE,
        )
    }

    pub(super) fn one_by_one(self) -> impl Iterator<Item = Self> {
        self.0
            .step_by(Self::SIZE)
            .map(|start| Self(start..start + Self::SIZE))
    }

    #[cfg(target_os = "linux")]
    pub(super) fn advise(&self, advice: Advice) {
        let advice = match advice {
            Advice::Huge => libc::MADV_HUGEPAGE,
            Advice::Populate => libc::MADV_POPULATE_WRITE,
        };
        if !self.0.is_empty() {
            // SAFETY: neither advice changes what any address holds, so it is sound whoever owns
            // the pages by now. A refusal only forgoes the speed.
            unsafe {
                libc::madvise(
                    std::ptr::without_provenance_mut(self.0.start),
                    self.0.len(),
                    advice,
                )
            };
        }
    }

    #[cfg(not(target_os = "linux"))]
    pub(super) fn advise(&self, _: Advice) {}
}

/// Hints that `table[index]` will be used soon. An index out of range is harmless.
#[inline(always)]
pub fn prefetch<T>(table: &[T], index: usize) {
    let address = table.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: SSE is part of x86-64, and a prefetch of any address neither faults nor writes.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}
