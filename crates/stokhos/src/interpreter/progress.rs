//! What a person sees of a long loop: its progress, and a note if it could not be batched.

use super::{Interpreter, Result};
use crate::fast::BatchSampler;
use crate::runtime::obstacle::Obstacle;

/// How many milliseconds of interpreted sampling earn a note.
const MILLISECONDS_BEFORE_A_NOTE: u64 = 1000;

/// The note that a line may get, once, about why its sampling is slow.
#[derive(Default)]
pub(super) struct SlowNote {
    /// What the batch sampler last met in the loops that are running.
    obstacle: Option<Box<Obstacle>>,
    /// The time at which the interpreter first took over.
    since: Option<u64>,
    is_shown: bool,
}

impl Interpreter<'_> {
    /// Runs a loop of `total` passes, and ends its progress bar even if the loop fails.
    pub(super) fn with_progress<T>(
        &mut self,
        total: u64,
        run_loop: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.loop_depth += 1;
        let result = run_loop(self);
        self.loop_depth -= 1;
        if self.loop_depth == 0 {
            self.host.progress(total, total);
            self.slow_note.obstacle = None;
            self.slow_note.since = None;
        }
        result
    }

    /// Tells the host how far the outermost loop has come. A loop that has got past its first
    /// few thousand passes has quick ones, so from then on only every 64th is reported.
    pub(super) fn show_progress(&mut self, done: u64, total: u64) {
        let is_outermost = self.loop_depth == 1;
        if (is_outermost && done < 4096) || done.is_multiple_of(64) {
            self.note_if_slow();
            if is_outermost {
                self.host.progress(done, total);
            }
        }
    }

    fn note_if_slow(&mut self) {
        let note = &mut self.slow_note;
        let Some(obstacle) = &note.obstacle else { return };
        if note.is_shown || !self.host.is_attended() {
            return;
        }
        let now = self.host.now();
        if now.saturating_sub(*note.since.get_or_insert(now)) >= MILLISECONDS_BEFORE_A_NOTE {
            self.host.prompt(&obstacle.note(self.locale));
            note.is_shown = true;
        }
    }

    pub(super) fn batch_sampler(&mut self) -> BatchSampler<'_> {
        BatchSampler {
            workers: self.workers,
            store: self.store,
            budget: self.budget,
            progress: if self.loop_depth == 1 { Some(&mut *self.host) } else { None },
            obstacle: &mut self.slow_note.obstacle,
        }
    }
}
