//! Running a plain loop with the processor's widest useful vectors, chosen at run time.

/// Calls `work`, compiled for AVX2 if the processor has it. Everything that `work` calls must be
/// inlined into it to gain from that.
#[inline(always)]
pub(crate) fn widest<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("popcnt")
    {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor has every feature that the function is compiled for.
        return unsafe { with_avx2(work) };
    }
    work()
}
