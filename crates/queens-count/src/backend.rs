//! The choice of instruction set, made at run time.

use std::fmt;

#[cfg(target_arch = "x86_64")]
use crate::vector::{Avx2, Avx512};

/// An instruction set for the counter. All give the same counts and share checkpoints.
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
    /// The back ends that this processor can run, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        [Self::Portable, Self::Avx2, Self::Avx512]
            .into_iter()
            .filter(|backend| backend.is_available())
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
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
        })
    }
}

/// Evaluates `$body` with `$vector` bound to the back end's [`Vector`](crate::vector::Vector), or
/// to the portable one if the processor lacks it.
macro_rules! with_vector {
    ($backend:expr, |$vector:ident| $body:expr) => {
        match $backend {
            #[cfg(target_arch = "x86_64")]
            $crate::Backend::Avx512 if let Some($vector) = $crate::vector::Avx512::detect() => {
                $body
            }
            #[cfg(target_arch = "x86_64")]
            $crate::Backend::Avx2 if let Some($vector) = $crate::vector::Avx2::detect() => $body,
            _ => {
                let $vector = $crate::vector::Portable;
                $body
            }
        }
    };
}
pub(crate) use with_vector;
