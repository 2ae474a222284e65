//! Estimates how much memory a stage will need, and finds out whether the system has it.
//!
//! A parser or a big integer cannot recover from an allocation that fails: the process
//! aborts. So a language asks first, and answers with an error if memory is short.

/// What the allocator keeps beside each block that it hands out.
const BLOCK_OVERHEAD: usize = 2 * size_of::<usize>();

/// The bytes that a list takes once it has grown, by doubling, to hold this many items.
pub fn bytes_for_list<Item>(items: usize) -> usize {
    let capacity = items.checked_next_power_of_two().unwrap_or(usize::MAX);
    capacity.saturating_mul(size_of::<Item>())
}

/// The bytes that a tree of this many nodes takes, if each node has a block of its own.
pub fn bytes_for_tree<Node>(nodes: usize) -> usize {
    nodes.saturating_mul(size_of::<Node>() + BLOCK_OVERHEAD)
}

/// Whether the system would give this many bytes now.
pub fn has_memory_for(bytes: usize) -> bool {
    /// A request up to this size is not worth the time that trying it takes.
    const ALWAYS_GRANTED: usize = 1 << 20;
    if bytes <= ALWAYS_GRANTED {
        return true;
    }
    let mut trial = Vec::<u8>::new();
    let is_granted = trial.try_reserve_exact(bytes).is_ok();
    // Unless the block seems used, the optimiser drops the allocation and takes it to succeed.
    std::hint::black_box(&mut trial);
    is_granted
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_estimate_for_a_list_is_what_a_vector_takes() {
        let mut list = Vec::new();
        for item in 0..1000_u64 {
            list.push(item);
        }
        assert_eq!(bytes_for_list::<u64>(list.len()), list.capacity() * size_of::<u64>());
    }

    #[test]
    fn an_estimate_too_large_to_count_is_refused() {
        assert!(!has_memory_for(bytes_for_list::<u64>(usize::MAX)));
        assert!(!has_memory_for(bytes_for_tree::<u64>(usize::MAX)));
        assert!(has_memory_for(bytes_for_tree::<u64>(100_000)));
    }
}
