//! Finding out that memory is short before an allocation that would abort does.

/// Whether the system would give this many bytes now. It guards work that cannot allocate fallibly.
pub fn has_memory_for(bytes: usize) -> bool {
    const TRIFLING: usize = 1 << 20;
    let mut trial = Vec::<u8>::new();
    let is_given = bytes <= TRIFLING || trial.try_reserve_exact(bytes).is_ok();
    // Unless it seems used, the optimiser drops the allocation and takes it to succeed.
    std::hint::black_box(&mut trial);
    is_given
}
