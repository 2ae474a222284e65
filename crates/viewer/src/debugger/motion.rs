//! Moving along the timeline: by one step, over an instruction, to a breakpoint, or at a speed.

use std::time::{Duration, Instant};

use langs_diagnostics::Span;

use super::{Debugger, ProgramStatus};
use crate::trace::Content;

/// The speeds of play, in steps a second.
pub(super) const SPEEDS: [u32; 10] = [1, 2, 5, 10, 20, 50, 100, 1000, 10_000, 100_000];
pub(super) const USUAL_SPEED: usize = 2;

/// How long to wait for a key when there is nothing else to do.
const IDLE: Duration = Duration::from_secs(60);
/// Fast play takes its steps in bursts, since no terminal shows them all.
const SHORTEST_WAIT: Duration = Duration::from_millis(15);
/// Play catches up on at most this much lost time, so it does not race after a wait for input.
const LONGEST_LAG: Duration = Duration::from_millis(100);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Motion {
    Paused,
    Step,
    /// Until this instruction, with all inside it, is done.
    Over {
        span: Span,
        depth: usize,
    },
    /// A step at `due`, and so on at the chosen speed.
    Play {
        due: Instant,
    },
    /// At full speed, up to a breakpoint.
    Run,
    /// At full speed, past any breakpoint.
    Finish,
    /// Backward, up to a breakpoint.
    Rewind,
}

#[derive(PartialEq)]
pub(super) enum Progress {
    Made,
    /// The next step has not been run yet.
    NeedsProgram,
}

impl Motion {
    pub(super) fn goes_forward(self) -> bool {
        !matches!(self, Self::Paused | Self::Rewind)
    }
}

impl Debugger<'_> {
    /// How long it is until the next move.
    pub(super) fn time_until_move(&self, now: Instant) -> Duration {
        match self.motion {
            _ if self.is_asking() => IDLE,
            Motion::Paused => IDLE,
            Motion::Play { due } if due > now => (due - now).max(SHORTEST_WAIT),
            _ => Duration::ZERO,
        }
    }

    /// Makes one move, if one is due.
    pub(super) fn advance(&mut self, now: Instant) -> Progress {
        if !self.time_until_move(now).is_zero() {
            return Progress::Made;
        }
        let has_moved = match self.motion {
            Motion::Rewind => self.timeline.back(),
            _ => self.timeline.forward(),
        };
        match self.status {
            _ if has_moved => self.arrive(),
            ProgramStatus::Ready | ProgramStatus::Reading if self.motion.goes_forward() => {
                return Progress::NeedsProgram;
            }
            _ => self.motion = Motion::Paused,
        }
        Progress::Made
    }

    /// Brings the view to a new step, and decides whether to stop there.
    pub(super) fn arrive(&mut self) {
        let (step, view) = (self.timeline.step(), &mut self.view);
        view.cursor = None;
        view.top_variable = None;
        view.scrolled = 0;
        view.camera.notice(self.timeline.state().actor);
        if let Some(id) = step.last_changed()
            && let Some(variable) = self.timeline.state().variables.get(&id)
            && let Content::Tape(_) = variable.content
        {
            view.last_tape = Some(id);
        }
        self.motion = match self.motion {
            Motion::Finish => Motion::Finish,
            Motion::Step => Motion::Paused,
            _ if self.is_at_breakpoint() => Motion::Paused,
            // A loop has a step of its own before each pass, which does not mean that it is done.
            Motion::Over { span, depth } if step.depth <= depth && step.span != span => {
                Motion::Paused
            }
            Motion::Play { due } => {
                let (now, pause) = (Instant::now(), Duration::from_secs(1) / SPEEDS[self.speed]);
                Motion::Play { due: if now - due > LONGEST_LAG { now } else { due } + pause }
            }
            motion => motion,
        };
    }

    /// A breakpoint stops the run as it comes to the line, and not at each instruction along it.
    pub(super) fn is_at_breakpoint(&self) -> bool {
        if self.breakpoints.is_empty() || self.is_at_end() {
            return false;
        }
        let start = self.timeline.step().span.start();
        let line = self.listing.line_of(start);
        let before = self.timeline.previous().map(|step| step.span.start());
        self.breakpoints.contains(&line)
            && before.is_none_or(|before| before >= start || self.listing.line_of(before) != line)
    }
}
