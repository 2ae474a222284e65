//! How a run is stopped from outside: steps, time and Ctrl-C.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use langs_diagnostics::{Locale, Report, Span, codes, say};

use crate::heartbeat;

/// What a run may still spend. The default has no limits.
#[derive(Clone, Debug)]
pub struct Budget {
    alarm: Alarm,
    timeout: Duration,
    max_steps: Option<u64>,
    steps_left: u64,
}

/// A word that a timer or a signal handler sets, and running code looks at.
#[derive(Clone, Debug, Default)]
pub struct Alarm(Arc<AtomicUsize>);

/// Why a run must stop though the program did nothing wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Halt {
    /// The time allowed has passed.
    Timeout(Duration),
    /// The steps allowed were not enough.
    Steps(u64),
    /// The user pressed Ctrl-C.
    Interrupted,
    /// Input or output failed. The host knows why, and says so itself.
    Io,
}

impl Alarm {
    /// The word's value after Ctrl-C. It is 0 while all is well.
    pub const INTERRUPTED: usize = 1;
    /// The word's value once the time is up.
    pub const TIMED_OUT: usize = 2;

    /// Whether the run should stop.
    pub fn is_set(&self) -> bool {
        self.0.load(Relaxed) != 0
    }

    /// The word itself, for signal handlers and machine code.
    pub fn word(&self) -> &Arc<AtomicUsize> {
        &self.0
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(Alarm::default(), None, None)
    }
}

impl Budget {
    /// A budget that heeds `alarm`. Whoever keeps the time sets it after `timeout`.
    pub fn new(alarm: Alarm, timeout: Option<Duration>, max_steps: Option<u64>) -> Self {
        let timeout = timeout.unwrap_or_default();
        let steps_left = max_steps.unwrap_or(u64::MAX);
        Self { alarm, timeout, max_steps, steps_left }
    }

    /// Fails once the alarm is set. Long work calls this several times a second.
    #[inline]
    pub fn poll(&self) -> Result<(), Halt> {
        if cfg!(target_family = "wasm") {
            heartbeat::count_poll();
        }
        match self.alarm.0.load(Relaxed) {
            0 => Ok(()),
            Alarm::TIMED_OUT => Err(Halt::Timeout(self.timeout)),
            _ => Err(Halt::Interrupted),
        }
    }

    /// Pays for steps that are about to be taken, and polls.
    #[inline]
    pub fn spend(&mut self, steps: u64) -> Result<(), Halt> {
        if let Some(max_steps) = self.max_steps {
            self.steps_left = self.steps_left.checked_sub(steps).ok_or(Halt::Steps(max_steps))?;
        }
        self.poll()
    }

    /// The steps that may still be taken, if they are limited.
    pub fn steps_left(&self) -> Option<u64> {
        self.max_steps.map(|_| self.steps_left)
    }

    /// The alarm that it heeds.
    pub fn alarm(&self) -> &Alarm {
        &self.alarm
    }
}

impl Halt {
    /// The report for a run that was at `span`, unless input or output failed,
    /// which the host reports.
    pub fn report(self, span: Span, locale: Locale) -> Option<Report> {
        let (code, message) = match self {
            Self::Timeout(time) => {
                let seconds = time.as_secs_f64();
                let message = say!(
                    locale,
                    "the time limit of {seconds} s was reached (--timeout)",
                    "se alcanzó el límite de tiempo de {seconds} s (--timeout)"
                );
                (&codes::TIMEOUT, message)
            }
            Self::Steps(steps) => {
                let message = say!(
                    locale,
                    "the step limit of {steps} was reached (--max-steps)",
                    "se alcanzó el límite de pasos, {steps} (--max-steps)"
                );
                (&codes::TOO_MANY_STEPS, message)
            }
            Self::Interrupted => (&codes::INTERRUPTED, say!(locale, "interrupted", "interrumpido")),
            Self::Io => return None,
        };
        Some(Report::new(code, span, message).label(locale.pick("stopped here", "se detuvo aquí")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exactly_the_allowed_steps_can_be_spent() {
        let mut budget = Budget::new(Alarm::default(), None, Some(3));
        assert_eq!(
            [2, 1, 1].map(|steps| budget.spend(steps)),
            [Ok(()), Ok(()), Err(Halt::Steps(3))]
        );
    }

    #[test]
    fn the_alarm_stops_a_run_with_no_limits() {
        let mut budget = Budget::default();
        budget.alarm().word().store(Alarm::INTERRUPTED, Relaxed);
        assert_eq!(budget.spend(1), Err(Halt::Interrupted));
    }
}
