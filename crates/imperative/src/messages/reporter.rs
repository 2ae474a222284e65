//! Tells the host what each stage found, and decides whether the next stage may run.
//!
//! Only the errors of the earliest stage that fails are reported. An editor wants the names
//! even in a wrong program, so for an editor the later stages still run, in silence.

use langs_diagnostics::{Locale, Phase, Report, Severity, Source};
use langs_language::{Failure, Host, Settings, has_memory_for};
use langs_scope::Checkpoint;
use langs_syntax::repair::Table;
use langs_syntax::{SyntaxError, Token, screen};

use super::cascading_errors::{drop_uses_of_keywords, without_cascading_errors};
use super::hints::Hints;
use super::repairs::{Repairs, point_to_other_scopes};
use super::syntax_wording::{word_lexical_error, word_syntax_error};
use crate::runtime::limits::{bytes_to_check, bytes_to_draw};
use crate::token::Vocabulary;
use crate::{RuntimeError, SymbolTable};

/// How many reports are repaired together.
const BATCH: usize = 10_000;

/// Reports on one source as it goes through the lexer, the parser and the checker.
///
/// A pipeline hands it the result of each stage. A method fails if the pipeline must stop there.
pub struct Reporter<'a, K: Vocabulary> {
    source: &'a Source,
    settings: &'a Settings,
    hints: &'a Hints<K>,
    host: &'a mut dyn Host,
    /// The earliest stage that found an error.
    failed_phase: Option<Phase>,
    /// How many tokens the lexer left for the parser.
    token_count: usize,
    repairs: Option<Repairs>,
    /// The static errors, which wait to be repaired together.
    static_errors: Vec<Report>,
}

impl<'a, K: Vocabulary> Reporter<'a, K> {
    /// A reporter for `source`, which adds a language's `hints` to what it tells `host`.
    pub fn new(
        source: &'a Source,
        settings: &'a Settings,
        hints: &'a Hints<K>,
        host: &'a mut dyn Host,
    ) -> Self {
        Self {
            source,
            settings,
            hints,
            host,
            failed_phase: None,
            token_count: 0,
            repairs: None,
            static_errors: Vec::new(),
        }
    }

    /// Has errors repaired before they are reported. `table` and `trial` are those of
    /// [`langs_syntax::repair`], and `how_to_declare` words the help for an undeclared name.
    pub fn with_repairs(
        self,
        table: &'static Table,
        trial: impl Fn(&str) -> Vec<Report> + 'static,
        how_to_declare: fn(&str, Locale) -> String,
    ) -> Self {
        Self { repairs: Some(Repairs { table, trial: Box::new(trial), how_to_declare }), ..self }
    }

    /// Reports the lexical errors, and gives the tokens that the parser reads.
    /// It also fails if there is not enough memory to parse and check so many.
    pub fn after_lexing(&mut self, mut tokens: Vec<Token<K>>) -> Result<Vec<Token<K>>, Failure> {
        self.lexical_errors(&mut tokens);
        self.may_continue()?;
        self.require_memory(bytes_to_check(self.token_count))?;
        Ok(tokens)
    }

    /// Reports the syntax errors that were found in `tokens`, and gives the syntax tree.
    pub fn after_parsing<T>(
        &mut self,
        tree: Option<T>,
        errors: Vec<SyntaxError<K>>,
        tokens: Vec<Token<K>>,
    ) -> Result<T, Failure> {
        self.syntax_errors(errors, &tokens);
        self.may_continue()?;
        tree.ok_or(Failure::Refused)
    }

    /// Has the symbol table record names for an editor, if the host is one. The checkpoint
    /// is for [`after_checking`](Self::after_checking).
    pub fn before_checking(&mut self, symbol_table: &mut SymbolTable) -> Checkpoint {
        symbol_table.begin_source(self.host)
    }

    /// Reports one static error or warning.
    pub fn static_error(&mut self, report: Report) {
        if self.failed_phase.is_some_and(|phase| phase < Phase::Static) {
            return;
        }
        if report.severity() == Severity::Error {
            self.failed_phase = Some(Phase::Static);
        }
        if self.repairs.is_some() && self.has_errors() {
            self.static_errors.push(report);
        } else {
            self.host.report(self.source, report);
        }
    }

    /// Gives the checked tree if no stage found an error. Otherwise the source is refused,
    /// and what it declared is taken out of scope.
    pub fn after_checking<T>(
        mut self,
        tree: Option<T>,
        symbol_table: &mut SymbolTable,
        checkpoint: Checkpoint,
    ) -> Result<T, Failure> {
        let mut errors = std::mem::take(&mut self.static_errors);
        if !errors.is_empty() {
            let locale = self.settings.locale;
            point_to_other_scopes(&mut errors, symbol_table.declared(), self.source, locale);
            self.report_all(errors);
        }
        let tree = if self.has_errors() { None } else { tree };
        symbol_table.end_source(tree, checkpoint, self.host)
    }

    /// Fails unless the source parsed without errors and there is memory to print its tree.
    pub fn before_drawing(&mut self) -> Result<(), Failure> {
        if self.has_errors() {
            return Err(Failure::Refused);
        }
        self.require_memory(bytes_to_draw(self.token_count))
    }

    /// Whether any stage so far has found an error. A warning does not count.
    pub fn has_errors(&self) -> bool {
        self.failed_phase.is_some()
    }

    /// Takes comments and invalid tokens out of `tokens`. It reports the lexical errors or,
    /// if there are none, the slips.
    pub(crate) fn lexical_errors(&mut self, tokens: &mut Vec<Token<K>>) {
        let mut errors = screen(self.source, tokens);
        self.token_count = tokens.len();
        if errors.iter().any(|error| error.is_error(self.settings.strict)) {
            self.failed_phase = Some(Phase::Lexical);
            errors.retain(|error| error.is_error(self.settings.strict));
        }
        let Self { source, settings, hints, .. } = *self;
        self.report_all(
            errors.iter().map(|error| word_lexical_error(error, source, settings, hints)),
        );
        if self.has_errors() {
            return;
        }
        for &token in tokens.iter() {
            if let Some(slip) = (self.hints.on_token)(token, self.source, self.settings.locale) {
                self.host.report(self.source, slip);
            }
        }
    }

    /// Reports the syntax errors or, if there are none, the slips.
    pub(crate) fn syntax_errors(&mut self, mut errors: Vec<SyntaxError<K>>, tokens: &[Token<K>]) {
        if self.has_errors() {
            return;
        }
        let Self { source, settings, hints, .. } = *self;
        let is_error =
            |error: &SyntaxError<K>| settings.strict || !matches!(error, SyntaxError::Remark(..));
        if errors.iter().any(is_error) {
            self.failed_phase = Some(Phase::Syntax);
            errors.retain(is_error);
        }
        let is_entry = settings.interactive;
        let mut errors = without_cascading_errors(errors, tokens, source, hints.closer, is_entry);
        // A trial must see these errors, or inserting that keyword would seem to repair anything.
        if self.repairs.is_some() {
            drop_uses_of_keywords(&mut errors, source);
        }
        self.report_all(
            errors.into_iter().map(|error| word_syntax_error(error, source, settings, hints)),
        );
    }

    /// Reports what one stage found. Errors are repaired in batches, so that millions of them
    /// are never in memory together.
    fn report_all(&mut self, reports: impl IntoIterator<Item = Report>) {
        let mut reports = reports.into_iter().peekable();
        while reports.peek().is_some() {
            let mut batch = reports.by_ref().take(BATCH).collect();
            if let Some(repairs) = &self.repairs
                && self.has_errors()
                && self.host.wants_repairs()
            {
                batch = repairs.apply(self.source, batch, self.settings.locale);
            }
            for report in batch {
                self.host.report(self.source, report);
            }
        }
    }

    fn may_continue(&mut self) -> Result<(), Failure> {
        let is_for_editor = self.host.symbols().is_some();
        if self.has_errors() && !is_for_editor { Err(Failure::Refused) } else { Ok(()) }
    }

    fn require_memory(&mut self, bytes: usize) -> Result<(), Failure> {
        require_memory(bytes, self.source, self.settings, self.host)
    }
}

/// Refuses a source, with a report, unless the system has this many bytes for it.
pub(crate) fn require_memory(
    bytes: usize,
    source: &Source,
    settings: &Settings,
    host: &mut dyn Host,
) -> Result<(), Failure> {
    if has_memory_for(bytes) {
        return Ok(());
    }
    let error = RuntimeError::OutOfMemory { span: source.span() };
    if let Some(report) = error.report(&[], settings.locale) {
        host.report(source, report);
    }
    Err(Failure::Refused)
}
