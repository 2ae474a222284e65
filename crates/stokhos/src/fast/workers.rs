//! The pool of threads that the batch sampler runs on.

use std::cell::OnceCell;
use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon_core::{ThreadPool, ThreadPoolBuilder};

/// A larger request is cut to this, because more threads would cost memory and gain no speed.
const MOST_THREADS: usize = 256;

pub(crate) struct Workers {
    threads: Option<usize>,
    /// The threads besides the calling one, or `None` if there are to be none. They are started
    /// by the first job that is large enough to share.
    pool: OnceCell<Option<ThreadPool>>,
}

impl Workers {
    /// `threads` includes the calling one. `None` asks for one thread on each core.
    pub(crate) fn new(threads: Option<usize>) -> Self {
        Self { threads, pool: OnceCell::new() }
    }

    /// Runs `here` on this thread, while up to `most_extra_threads` others each run `elsewhere`.
    pub(super) fn run(
        &self,
        most_extra_threads: u64,
        here: impl FnOnce(),
        elsewhere: impl Fn() + Sync,
    ) {
        if most_extra_threads == 0 {
            return here();
        }
        let Some(pool) = self.pool.get_or_init(|| self.start()) else { return here() };
        pool.in_place_scope(|scope| {
            for _ in 0..most_extra_threads.min(pool.current_num_threads() as u64) {
                scope.spawn(|_| elsewhere());
            }
            here();
        });
    }

    fn start(&self) -> Option<ThreadPool> {
        let threads = match self.threads {
            Some(threads) => threads,
            None => std::thread::available_parallelism().map_or(1, usize::from),
        };
        if threads <= 1 {
            return None;
        }
        ThreadPoolBuilder::new().num_threads(threads.min(MOST_THREADS) - 1).build().ok()
    }
}

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
