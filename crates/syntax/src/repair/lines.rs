//! Repair for a language that runs line by line.
//!
//! Such a language reports every line that fails, so no error can be dropped. But a line may fail
//! only because an earlier one did, as when it uses a name whose definition failed. Its report
//! is then marked as a cascading error, with a note that points to the earlier line.

use langs_diagnostics::{Code, Locale, Phase, Phrase, Report, Source, codes, quoted};

use super::losses::{Loss, Losses};
use super::unfinished::Unfinished;
use super::words::words;
use super::{Table, repair};

/// A longer line keeps its report as it is.
const LONGEST_LINE: usize = 1000;

/// How much work a file's failed lines may take in all, counted in trials.
const WORK_FOR_A_FILE: usize = 20_000;

/// The search for a line's candidates costs about as much as this many trials.
const WORK_OF_A_SEARCH: usize = 100;

/// A failure is forgotten after this many lines in a row have succeeded, so that the rest of a
/// long file runs at full speed.
const LINES_WATCHED: usize = 500;

/// The errors that come from outside a line, and that no other line is to blame for.
static STOPS: [&Code; 4] =
    [&codes::TIMEOUT, &codes::TOO_MANY_STEPS, &codes::INTERRUPTED, &codes::OUT_OF_MEMORY];

/// What [`LineRepairs`] asks of a language. Nothing here may have an effect on its session.
pub trait LineLanguage {
    /// The language's table of habits.
    fn table(&self) -> &'static Table;

    /// The first lexical, syntax or static error that `text` would have as the next line.
    fn first_error(&self, text: &str) -> Option<Report>;

    /// The name of a variable of each type. They exist only for [`Self::first_error`].
    fn stand_ins(&self) -> &'static [&'static str];

    /// What can still be said of an error for which no repair is found.
    fn general_advice(&self, code: &Code) -> Option<Phrase>;

    /// Whether the session has a variable of this name.
    fn is_declared(&self, name: &str) -> bool;

    /// The names that a line seems meant to define or to assign, however wrong it is.
    fn targets<'t>(&self, text: &'t str) -> Vec<&'t str>;
}

/// What a session remembers of its failed lines, to word the errors of later ones.
pub struct LineRepairs {
    locale: Locale,
    /// Whether a person types the lines, and so reads each report before writing the next line.
    is_interactive: bool,
    work_done: usize,
    lines_to_watch: usize,
    losses: Losses,
    unfinished: Option<Unfinished>,
    /// The message of the latest assignment that had the wrong type, and its line.
    last_mismatch: Option<(String, Loss)>,
}

impl LineRepairs {
    /// The state of a session in which no line has failed.
    pub fn new(locale: Locale, is_interactive: bool) -> Self {
        let losses = Losses::default();
        Self {
            locale,
            is_interactive,
            work_done: 0,
            lines_to_watch: 0,
            losses,
            unfinished: None,
            last_mismatch: None,
        }
    }

    /// Gives the error of a line its repair, and marks it if it is a cascading error.
    pub fn after_failure(
        &mut self,
        source: &Source,
        mut report: Report,
        language: &dyn LineLanguage,
    ) -> Report {
        let has_done_enough = self.work_done > WORK_FOR_A_FILE && !self.is_interactive;
        let was_stopped = STOPS.contains(&report.code);
        if has_done_enough || was_stopped || source.text().len() > LONGEST_LINE {
            return report;
        }
        self.lines_to_watch = LINES_WATCHED;
        self.work_done += 1;
        if report.code.phase != Phase::Runtime
            && !self.is_interactive
            && let Some(note) = self.follow_construct(source, &report, language)
        {
            mark_as_cascading(&mut report, note);
            return report;
        }
        report = self.blame_loss(source, report, language);
        self.blame_repeated_mismatch(source, &mut report, language);
        self.record_losses(source.text(), source, &report, language);
        if report.cascade.is_some() || report.code.phase == Phase::Runtime {
            return report;
        }
        let mut report = self.repaired(source, report, language);
        if let Some(fix) = &report.fix {
            let before = source.slice(source.span().before().to(fix.span.before()));
            let after = source.slice(fix.span.after().to(source.span().after()));
            let mended = format!("{before}{}{after}", fix.replacement);
            self.record_losses(&mended, source, &report, language);
        }
        if report.help.is_none() {
            let advice = language.general_advice(report.code);
            report.help = advice.map(|advice| advice.get(self.locale).to_owned());
        }
        report
    }

    /// Marks the run-time error of a formula, if that variable's formula has failed so before.
    pub fn after_failure_of_formula(&mut self, source: &Source, report: &mut Report, owner: &str) {
        if STOPS.contains(&report.code) || report.cascade.is_some() {
            return;
        }
        match self.losses.get(owner, source) {
            Some(loss) if loss.is_failure_of_formula(report.code) && !self.is_interactive => {
                mark_as_cascading(report, loss.note(owner, source, self.locale));
            }
            _ => self.losses.insert(owner, Loss::of_formula(source, report.code)),
        }
    }

    /// Follows a line that has succeeded, which may make up for a failure or spread its effects.
    #[inline]
    pub fn after_success(&mut self, source: &Source, language: &dyn LineLanguage) {
        if self.lines_to_watch > 0 {
            self.watch(source, language);
        }
    }

    #[cold]
    fn watch(&mut self, source: &Source, language: &dyn LineLanguage) {
        self.lines_to_watch -= 1;
        if self.lines_to_watch == 0 || source.text().len() > LONGEST_LINE {
            (self.losses, self.unfinished) = (Losses::default(), None);
        } else {
            self.losses.record_success(&language.targets(source.text()), source);
        }
    }

    /// Gives the note for a line that goes on with an earlier one. Any other line that does not
    /// parse may itself start a construct.
    fn follow_construct(
        &mut self,
        source: &Source,
        report: &Report,
        language: &dyn LineLanguage,
    ) -> Option<String> {
        let first_error = |text: &str| language.first_error(text);
        let unfinished = self.unfinished.as_mut();
        let note = unfinished.and_then(|it| it.continued_by(source, &first_error, self.locale));
        if note.is_none() && report.code.phase <= Phase::Syntax {
            self.unfinished = Some(Unfinished::of(source));
        }
        note
    }

    /// Marks an assignment that gives its variable the same wrong type as an earlier one did,
    /// because it is then the variable's declaration that is wrong.
    fn blame_repeated_mismatch(
        &mut self,
        source: &Source,
        report: &mut Report,
        language: &dyn LineLanguage,
    ) {
        let [name] = language.targets(source.text())[..] else { return };
        let is_of_target =
            *report.code == codes::TYPE_MISMATCH && report.message.contains(&quoted(name));
        if !is_of_target || !language.is_declared(name) || self.is_interactive {
            return;
        }
        match &self.last_mismatch {
            Some((message, loss)) if *message == report.message => {
                mark_as_cascading(report, loss.note(name, source, self.locale));
            }
            _ => self.last_mismatch = Some((report.message.clone(), Loss::of_type(source))),
        }
    }

    /// Notes what a failed line has left undone. `text` is the line as written, or as repaired.
    fn record_losses(
        &mut self,
        text: &str,
        source: &Source,
        report: &Report,
        language: &dyn LineLanguage,
    ) {
        if *report.code == codes::UNDECLARED {
            self.losses.record_use(source.slice(report.span), source);
        }
        for name in language.targets(text) {
            if language.is_declared(name) {
                self.losses.record_value(name, source);
            } else if *report.code != codes::UNDECLARED || name != source.slice(report.span) {
                self.losses.record_definition(name, source, report);
            }
        }
    }

    /// Marks an error whose place has a name that an earlier line failed to define or to assign.
    fn blame_loss(
        &mut self,
        source: &Source,
        mut report: Report,
        language: &dyn LineLanguage,
    ) -> Report {
        let start = report.span.start().saturating_sub(source.span().start());
        let end = start + report.span.range().len();
        for (range, name) in words(source.text()) {
            let is_at_place = range.start < end && start < range.end;
            let Some(loss) = self.losses.get(name, source).filter(|_| is_at_place) else {
                continue;
            };
            if !loss.can_cause(report.code.phase, self.is_interactive) {
                continue;
            }
            let note = loss.note(name, source, self.locale);
            if report.code.phase == Phase::Runtime || self.passes_with_stand_ins(source, language) {
                mark_as_cascading(&mut report, note);
            } else if *report.code == codes::UNDECLARED {
                report.notes.push(note);
            }
            break;
        }
        report
    }

    /// Whether the line would be right if its lost names were variables of suitable types.
    fn passes_with_stand_ins(&mut self, source: &Source, language: &dyn LineLanguage) -> bool {
        /// Each further name multiplies the trials, so a line with more is taken to be right.
        const MOST_NAMES: usize = 3;
        let text = source.text();
        let mut lost = Vec::new();
        for (_, name) in words(text) {
            if self.losses.get(name, source).is_some_and(Loss::is_of_name) && !lost.contains(&name)
            {
                lost.push(name);
            }
        }
        if lost.len() > MOST_NAMES {
            return true;
        }
        // The digits of `choice`, in this base, say which stand-in each name gets. The last digit
        // leaves the name as it is, because the line may be a new attempt to define it.
        let stand_ins = language.stand_ins();
        let base = stand_ins.len() + 1;
        for choice in 0..base.pow(lost.len() as u32) {
            let mut edited = text.to_owned();
            for (range, name) in words(text).into_iter().rev() {
                if let Some(position) = lost.iter().position(|lost| *lost == name)
                    && let Some(stand_in) = stand_ins.get(choice / base.pow(position as u32) % base)
                {
                    edited.replace_range(range, stand_in);
                }
            }
            self.work_done += 1;
            if language.first_error(&edited).is_none() {
                return true;
            }
        }
        false
    }

    fn repaired(&mut self, source: &Source, report: Report, language: &dyn LineLanguage) -> Report {
        let trials = std::cell::Cell::new(0);
        let trial = |text: &str| {
            trials.set(trials.get() + 1);
            let Some(mut error) = language.first_error(text) else { return Vec::new() };
            // A bad character to the right of a syntax error was hidden by it, and is only the
            // next thing to repair. The search would take an earlier phase for a step back.
            if report.code.phase == Phase::Syntax && error.code.phase == Phase::Lexical {
                error.code = &codes::UNEXPECTED_TOKEN;
            }
            vec![error]
        };
        let repaired = repair(source, vec![report.clone()], language.table(), self.locale, &trial);
        self.work_done += WORK_OF_A_SEARCH + trials.get();
        match repaired.into_iter().next() {
            Some(repaired) if repaired.fix.is_some() => repaired,
            Some(advised) => clearer_of(report, advised),
            None => report,
        }
    }
}

/// Chooses between a report as the language worded it, and the same after a search that found
/// no edit, but perhaps advice.
fn clearer_of(mut own: Report, advised: Report) -> Report {
    let had_fix = own.fix.take().is_some();
    if own.code.phase == Phase::Static {
        return advised;
    }
    // A lexer's or a parser's own help is exact, even if the line has further mistakes. Only
    // that for a stray character says less than the table may.
    let is_only_stray = *own.code == codes::UNEXPECTED_CHARACTER && !had_fix;
    if own.help.is_some() && (advised.help.is_none() || !is_only_stray) {
        return own;
    }
    // What is missing at the end of a line is reported there.
    if own.span.range().is_empty() {
        own.help = advised.help;
        return own;
    }
    advised
}

/// The repair of a cascading error is on another line, so its note takes the place of its help.
fn mark_as_cascading(report: &mut Report, note: String) {
    report.fix = None;
    report.help = Some(note.clone());
    report.cascade = Some(note);
}
