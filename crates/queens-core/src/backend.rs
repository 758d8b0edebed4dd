//! The choice of instruction set, made at run time.

use std::fmt;

#[cfg(target_arch = "x86_64")]
use crate::cpu::{Avx2, Avx512};

/// An instruction set for the vector code. It changes only the speed, never a result.
///
/// ```
/// use queens_core::Backend;
///
/// assert!(Backend::Portable.is_available());
/// assert_eq!(Backend::available().last(), Some(Backend::fastest()));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Plain Rust, for any processor.
    Portable,
    /// x86-64 with AVX2 and BMI2.
    Avx2,
    /// x86-64 with AVX-512 F, DQ and VPOPCNTDQ.
    Avx512,
}

impl Backend {
    /// Every back end, slowest first.
    pub const ALL: &'static [Self] = &[Self::Portable, Self::Avx2, Self::Avx512];

    /// The back ends that this processor can run, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let all = Self::ALL.iter().copied();
        all.filter(|backend| backend.is_available())
    }

    /// The fastest back end that this processor can run.
    pub fn fastest() -> Self {
        Self::available().last().unwrap_or(Self::Portable)
    }

    /// Whether this processor can run it.
    pub fn is_available(self) -> bool {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => Avx2::detect().is_some(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => Avx512::detect().is_some(),
            _ => self == Self::Portable,
        }
    }

    /// The stable name, which `Display` prints.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
