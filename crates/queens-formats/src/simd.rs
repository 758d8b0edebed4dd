//! Running a plain loop with the processor's widest useful vectors, chosen at run time.

/// Calls `work`, compiled for AVX2 if the processor has it. Everything that `work` calls must be
/// inlined into it to gain from that.
#[inline(always)]
pub(crate) fn widest<T>(work: impl FnOnce() -> T) -> T {
    use queens_core::cpu::Cpu;
    queens_core::with_cpu!(queens_core::Backend::Avx2, [Avx2], |cpu| cpu.run(work))
}
