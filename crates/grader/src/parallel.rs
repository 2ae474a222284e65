//! Work on several threads, with results in order.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc;
use std::thread;

use crate::{Error, Grader};

/// A worker may run the reference, whose tree walks recurse as deep as the nesting limit allows.
const STACK: usize = 64 << 20;

impl Grader {
    /// Computes `work(0)`, `work(1)` and so on up to `count` on several threads, and gives `each`
    /// the results in that order, until it breaks or fails.
    pub(crate) fn in_order<T: Send, E: From<Error>>(
        &self,
        count: usize,
        work: impl Fn(usize) -> T + Sync,
        mut each: impl FnMut(T) -> Result<ControlFlow<()>, E>,
    ) -> Result<(), E> {
        let next = AtomicUsize::new(0);
        thread::scope(|scope| {
            let (sender, results) = mpsc::channel();
            for started in 0..self.jobs.max(1).min(count) {
                let (sender, next, work) = (sender.clone(), &next, &work);
                let worker =
                    thread::Builder::new().stack_size(STACK).spawn_scoped(scope, move || {
                        let mut index = next.fetch_add(1, Relaxed);
                        while index < count
                            && !self.alarm.is_set()
                            && sender.send((index, work(index))).is_ok()
                        {
                            index = next.fetch_add(1, Relaxed);
                        }
                    });
                match worker {
                    Err(error) if started == 0 => {
                        return Err(Error::Start("thread".into(), error).into());
                    }
                    // The threads that did start share all the work.
                    Err(_) => break,
                    Ok(_) => {}
                }
            }
            drop(sender);
            // A result that arrives before its turn waits here.
            let mut early = HashMap::new();
            let mut wanted = 0;
            for (index, result) in results {
                if self.alarm.is_set() {
                    break;
                }
                early.insert(index, result);
                while let Some(result) = early.remove(&wanted) {
                    wanted += 1;
                    if each(result)?.is_break() {
                        return Ok(());
                    }
                }
            }
            if self.alarm.is_set() { Err(Error::Interrupted.into()) } else { Ok(()) }
        })
    }
}
