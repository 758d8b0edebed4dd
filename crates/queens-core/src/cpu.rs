//! Running code that is compiled for one [`Backend`](crate::Backend).
//!
//! A value of a [`Cpu`] type can be made only on a processor that has its instructions. An engine
//! implements its own vector operations for these types, writes its algorithm once over them, in
//! safe code, and enters it through [`with_cpu!`](crate::with_cpu).

/// Proof that the processor has an instruction set.
pub trait Cpu: Copy {
    /// Runs `work`, which is compiled for this instruction set as far as it is inlined.
    fn run<T>(self, work: impl FnOnce() -> T) -> T;
}

/// Any processor.
#[derive(Clone, Copy, Debug)]
pub struct Portable;

impl Cpu for Portable {
    #[inline(never)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
}

/// Defines a [`Cpu`] from one list of features, so that what is detected is what is enabled.
macro_rules! x86_cpu {
    ($(#[$about:meta])* $name:ident: $($feature:tt),+) => {
        $(#[$about])*
        #[cfg(target_arch = "x86_64")]
        #[derive(Clone, Copy, Debug)]
        pub struct $name(());

        #[cfg(target_arch = "x86_64")]
        impl $name {
            /// The proof, if this processor has the instructions.
            #[inline]
            pub fn detect() -> Option<Self> {
                ($(is_x86_feature_detected!($feature))&&+).then_some(Self(()))
            }
        }

        #[cfg(target_arch = "x86_64")]
        impl Cpu for $name {
            #[inline(always)]
            fn run<T>(self, work: impl FnOnce() -> T) -> T {
                $(#[target_feature(enable = $feature)])+
                #[inline(never)]
                fn with_features<T>(work: impl FnOnce() -> T) -> T {
                    work()
                }
                // SAFETY: `self` proves that these features are there.
                unsafe { with_features(work) }
            }
        }
    };
}

x86_cpu! {
    /// A processor with AVX2 and the bit instructions that came with it.
    Avx2: "avx2", "bmi1", "bmi2", "popcnt"
}

x86_cpu! {
    /// A processor with AVX-512 and its population count: Ice Lake, Zen 4 and later.
    Avx512: "avx2", "bmi1", "bmi2", "popcnt", "avx512f", "avx512dq", "avx512vpopcntdq"
}

/// Evaluates `$body` with `$cpu` bound to the first of the listed [`Cpu`] types that both
/// `$backend` and the processor allow, or else to [`Portable`].
#[doc(hidden)]
#[macro_export]
macro_rules! with_cpu {
    ($backend:expr, [$($name:ident),+], |$cpu:ident| $body:expr) => {
        match $backend {
            $(
                #[cfg(target_arch = "x86_64")]
                backend if backend as u8 >= $crate::Backend::$name as u8
                    && let Some($cpu) = $crate::cpu::$name::detect() => $body,
            )+
            _ => {
                let $cpu = $crate::cpu::Portable;
                $body
            }
        }
    };
}
