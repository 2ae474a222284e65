//! Work on several threads, with results in order.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc;
use std::thread;

use crate::{Error, Grader};

impl Grader {
    /// Gives `each` the results of `work(0)`, `work(1)` and so on, until it breaks or fails.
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
                let worker = thread::Builder::new().spawn_scoped(scope, move || {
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
                    Err(_) => break,
                    Ok(_) => {}
                }
            }
            drop(sender);
            let (mut early, mut wanted) = (HashMap::new(), 0);
            for (index, result) in results.into_iter().take_while(|_| !self.alarm.is_set()) {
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
