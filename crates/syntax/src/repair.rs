//! Error repair by trial, after Burke and Fisher.
//!
//! For each error, [`repair`] makes candidate edits and has the language lex, parse and check
//! each edited text. An edit that makes the error go, and brings no new one, becomes the report's
//! help and fix. The errors that go with it were cascading errors, and are dropped.
//!
//! A language that runs line by line reaches this through [`LineRepairs`].
//!
//! # How a language uses it
//!
//! It keeps a [`Table`] in a static, and passes its errors through [`repair`] before it reports
//! them. The table says how the language spells the concepts of `repair/habits.txt`, which lists
//! what people bring from other languages. It is a text of settings and rules:
//!
//! ```
//! # use langs_diagnostics::{Locale, Report, Source, Span, codes};
//! # use langs_syntax::repair::{Table, repair};
//! static TABLE: Table = Table::new("
//! %keywords show
//! %insert )
//! @print($E) ==> show $E
//! @string ~~> 0
//!     en: there are no strings
//!     es: no hay cadenas
//! ");
//! // A real trial runs the language's lexer, parser and checker, with no effect.
//! let trial = |text: &str| match text.starts_with("show ") {
//!     true => vec![],
//!     false => vec![Report::new(&codes::UNEXPECTED_TOKEN, Span::new(0, 1), "expected `show`")],
//! };
//! let source = Source::new("a", "println(1 + 2)");
//! let reports = repair(&source, trial(source.text()), &TABLE, Locale::En, &trial);
//! assert_eq!(reports[0].help.as_deref(), Some("write `show 1 + 2` instead of `println(1 + 2)`"));
//! ```
//!
//! | line | meaning |
//! |---|---|
//! | `PATTERN ==> TEXT` | an edit. `TEXT` may be empty, and `\n` in it starts a line |
//! | `PATTERN ~~> TEXT` | advice. `TEXT` only stands in during the trial, to find the cascade |
//! | `PATTERN` | advice that is not tried, for when no edit fits |
//! | `en: …` and `es: …` | the help of the rule above. An edit has one by default |
//! | `ditto` | the rule above has the same help as the one before it |
//! | `%static no`, `%static yes` | whether the rules below are tried on static errors, as they are at first |
//! | `%keywords WORD…` | the words that may be misspelt, split or run into the next |
//! | `%insert TOKEN…` | the tokens that may be missing, the likeliest first |
//! | `%start WORD…` | the words that may be missing at the start of a line |
//! | `%stops TOKEN…` | the tokens that no expression contains, besides `;` |
//! | `%comment SIGN`, `%comment OPEN CLOSE` | the language's own comments, which are skipped |
//! | `%formulas` | `'` is a symbol, and starts no string |
//! | `%closer WORD OPENER…`, `%continues WORD…` | the blocks, for repairs by indentation |
//! | `-- …` | a remark |
//!
//! Rules that cover the error are tried first, in the table's order. A pattern matches pieces of
//! the raw text, whatever their case, their accents and the blanks between them:
//!
//! | in a pattern | matches |
//! |---|---|
//! | `@name` | any form of that concept, with the holes that the form has |
//! | `$E` `$F` `$G` | an expression: pieces of one line, with balanced brackets |
//! | `$A` `$O` | one operand, such as `x`, `2.5`, `f(x)` or `(a + b)` |
//! | `$X` `$Y`, `$L` | a word that is no keyword, and a list of them with commas |
//! | `$N` `$M` | digits |
//! | `$S`, `$C` | a string, and a string of one character. They stand for what is inside |
//! | `$R`, `$T`, `$B` | the rest of the line, any text, and the inside of a bracket over many lines |
//! | `$^`, `$.` | the start and the end of a line |
//!
//! In `TEXT`, `$E` is what the hole matched, and `$(E)` adds parentheses if it has an operator.
//! What touches digits or a `.` in a pattern must touch them in the text.
//! A hole that appears twice in a pattern matches the same text twice.

mod blocks;
mod candidate;
mod generic;
mod lines;
mod losses;
mod pattern;
mod pieces;
mod runs;
mod search;
mod table;
mod trial;
mod unfinished;
mod wording;
mod words;

use std::collections::HashSet;

use langs_diagnostics::{Locale, Phase, Report, Source, Span};

use self::candidate::{Candidate, Edit, apply, position_after, position_before};
pub use self::lines::{LineLanguage, LineRepairs};
use self::pieces::line_end;
use self::search::{Found, Search};
use self::table::Rules;
pub use self::table::Table;
use self::trial::{Error, Problem, Trials};
pub use self::words::words;

/// A longer source keeps its reports as they are, because each trial reads all of it.
const LONGEST_SOURCE: usize = 32 * 1024;

/// Gives `reports`, which are the errors of one phase in source order, with their repairs and
/// without their cascading errors. Each keeps its code and its course's wording.
///
/// `trial` gives the errors of a text's earliest failing phase, all of them or only the first,
/// at offsets from the start of that text. It must have no effect, and must not itself repair.
///
/// A report's own fix is tried too, and is taken away if it fails. Its own help stays unless a
/// repair is found. The work is bounded, and past the bound the reports stay as they came.
pub fn repair(
    source: &Source,
    reports: Vec<Report>,
    table: &Table,
    locale: Locale,
    trial: &dyn Fn(&str) -> Vec<Report>,
) -> Vec<Report> {
    if source.text().len() > LONGEST_SOURCE || reports.is_empty() {
        return runs::merge(source, reports, &[]);
    }
    let rules = table.rules();
    let reports = runs::merge(source, reports, &pieces::split(source.text(), &rules.signs));
    let mut repairer = Repairer::new(source, rules, locale, Trials::new(trial));
    for report in reports {
        repairer.take(report);
    }
    repairer.finish()
}

/// Goes through the reports of one source in order, and repairs each in the text that the
/// earlier repairs leave.
struct Repairer<'a> {
    source: &'a Source,
    rules: &'a Rules,
    locale: Locale,
    search: Search<'a>,
    draft: Draft,
    /// The code and the offset of each error that a trial finds in the source itself.
    first_errors: HashSet<(&'static str, usize)>,
    /// The errors of the draft.
    errors: Vec<Error>,
    /// After a construct that the language lacks, the parser has lost its way.
    is_lost: bool,
    /// After any syntax error that stays, it may have miscounted the openers and the closers.
    may_be_unbalanced: bool,
    /// The end of the latest line that got advice. The advice covers all of that line.
    advised_until: usize,
    unrepaired: Vec<Report>,
    kept: Vec<Report>,
}

impl<'a> Repairer<'a> {
    fn new(source: &'a Source, rules: &'a Rules, locale: Locale, mut trials: Trials<'a>) -> Self {
        let errors = trials.errors(source.text()).unwrap_or_default();
        Self {
            source,
            rules,
            locale,
            search: Search::new(rules, locale, trials),
            draft: Draft { text: source.text().to_owned(), rounds: Vec::new() },
            first_errors: errors.iter().map(|error| (error.code.id, error.range.start)).collect(),
            errors,
            is_lost: false,
            may_be_unbalanced: false,
            advised_until: 0,
            unrepaired: Vec::new(),
            kept: Vec::new(),
        }
    }

    /// Keeps a report, with its repair if there is one, unless it is of a cascading error.
    fn take(&mut self, report: Report) {
        let start = self.offset_of(report.span);
        if !self.first_errors.contains(&(report.code.id, start)) {
            self.kept.push(report);
            return;
        }
        let Some(target) = self.draft.find(&self.errors, &report, start) else { return };
        if start < self.advised_until {
            return;
        }
        let own_fix = report.fix.as_ref().and_then(|fix| {
            let start = self.draft.forward(self.offset_of(fix.span))?;
            Some(Edit::new(start..start + fix.span.range().len(), &fix.replacement))
        });
        let problem = Problem { text: &self.draft.text, errors: &self.errors, target: &target };
        match self.search.best(problem, own_fix, &report) {
            Some(found) => self.accept(report, found),
            None if self.search.trials.are_exhausted() => self.kept.push(report),
            None if self.is_lost => {}
            None => {
                self.may_be_unbalanced |= report.code.phase == Phase::Syntax;
                self.unrepaired.push(wording::without_fix(report));
            }
        }
    }

    fn accept(&mut self, report: Report, found: Found) {
        let Found { candidate, errors } = found;
        if self.may_be_unbalanced && blocks::only_balances(&candidate, &self.draft.text, self.rules)
        {
            return;
        }
        let Some(original) = self.draft.in_original(&candidate, self.source.text()) else {
            self.kept.push(wording::without_fix(report));
            return;
        };
        match errors {
            Some(remaining) => {
                self.draft.text = apply(&self.draft.text, &candidate.edits);
                self.draft.rounds.push(candidate.edits);
                self.errors = remaining;
            }
            None if original.edits[0].range.start < self.advised_until => return,
            None => {
                self.is_lost = report.code.phase == Phase::Syntax;
                self.may_be_unbalanced |= self.is_lost;
                let place = self.offset_of(report.span).max(original.edits[0].range.start);
                self.advised_until = line_end(self.source.text(), place);
            }
        }
        self.kept.push(wording::with_repair(report, &original, self.source, self.locale));
    }

    /// The reports that are kept, in source order.
    fn finish(mut self) -> Vec<Report> {
        // An error with no repair of its own may have gone with the repair of a later one.
        for report in std::mem::take(&mut self.unrepaired) {
            if self.draft.find(&self.errors, &report, self.offset_of(report.span)).is_some() {
                self.kept.push(report);
            }
        }
        self.kept.sort_by_key(|report| report.span.start());
        self.kept
    }

    /// Where a span starts in the source's text, which is what a trial reads.
    fn offset_of(&self, span: Span) -> usize {
        span.start().saturating_sub(self.source.span().start())
    }
}

/// The source with the repairs that have been accepted so far.
struct Draft {
    text: String,
    /// The edits of each repair, at the offsets that the text had just before it.
    rounds: Vec<Vec<Edit>>,
}

impl Draft {
    /// Where an offset of the source is now, unless a repair has replaced the text there.
    fn forward(&self, mut offset: usize) -> Option<usize> {
        for edits in &self.rounds {
            offset = position_after(offset, edits)?;
        }
        Some(offset)
    }

    /// The error that a report is about, unless a repair has made it go. `errors` are sorted.
    fn find(&self, errors: &[Error], report: &Report, start: usize) -> Option<Error> {
        let start = self.forward(start)?;
        let first = errors.partition_point(|error| error.range.start < start);
        let mut here = errors[first..].iter().take_while(|error| error.range.start == start);
        here.find(|error| error.is(report.code, start)).cloned()
    }

    /// A candidate at the offsets of the source, unless it edits what an earlier repair wrote.
    fn in_original(&self, candidate: &Candidate, original: &str) -> Option<Candidate> {
        let back = |mut offset| {
            for edits in self.rounds.iter().rev() {
                offset = position_before(offset, edits);
            }
            offset
        };
        let mut moved = candidate.clone();
        for edit in &mut moved.edits {
            let range = back(edit.range.start)..back(edit.range.end);
            if original.get(range.clone()) != self.text.get(edit.range.clone()) {
                return None;
            }
            edit.range = range;
        }
        moved.opener = moved.opener.map(|span| Span::new(back(span.start()), back(span.end())));
        Some(moved)
    }
}
