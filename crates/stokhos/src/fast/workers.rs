//! The threads that help with sampling.

use std::cell::OnceCell;
use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuilder};

/// More threads than any machine gains from only cost memory.
const MOST_THREADS: usize = 256;

pub(crate) struct Workers {
    threads: Option<usize>,
    /// Started by the first work that is worth sharing. `None` if the caller works alone.
    pool: OnceCell<Option<ThreadPool>>,
}

impl Workers {
    /// So many threads, the calling one included; `None` for one a core.
    pub(crate) fn new(threads: Option<usize>) -> Self {
        Self { threads, pool: OnceCell::new() }
    }

    /// Runs `own` on this thread while up to `most_helpers` others each run `help`.
    pub(super) fn share(&self, most_helpers: u64, own: impl FnOnce(), help: impl Fn() + Sync) {
        let pool = (most_helpers > 0).then(|| self.pool.get_or_init(|| self.start()).as_ref());
        let Some(pool) = pool.flatten() else { return own() };
        pool.in_place_scope(|scope| {
            for _ in 0..most_helpers.min(pool.current_num_threads() as u64) {
                scope.spawn(|_| help());
            }
            own();
        });
    }

    fn start(&self) -> Option<ThreadPool> {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads = self.threads.unwrap_or_else(cores).min(MOST_THREADS);
        (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads - 1).build().ok())?
    }
}

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
