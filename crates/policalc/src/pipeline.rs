//! Takes one line through the four stages: lex, parse, check and run.

use langs_diagnostics::{Locale, Source};
use langs_language::{Budget, Host, Settings};

use crate::checker::symbol_table::SymbolTable;
use crate::error::Error;
use crate::messages::wording;
use crate::runtime::limits::{Limits, LineSize, MemoryGuard};
use crate::runtime::real::Style;
use crate::runtime::store::Store;
use crate::{checker, interpreter, lexer, parser};

/// Runs one line, and gives the text that it writes. A line that fails has no effect.
///
/// A line may be megabytes long. So before each stage `limits` makes sure that there is
/// time and memory for it, and what a stage made is freed once the next has read it.
pub(crate) fn run_line(
    source: &Source,
    calculator: &mut Calculator,
    host: &mut dyn Host,
    budget: &Budget,
) -> Result<String, Error> {
    let limits = Limits::new(budget, &calculator.memory);

    limits.before_lexing(source)?;
    let lexed = lexer::lex(source, calculator.strict);
    let size = LineSize::of(&lexed.tokens);

    limits.before_parsing(source, size)?;
    let syntax_tree = parser::parse(source, &lexed)?;
    wording::warn_of_slips(source, &lexed, calculator.locale, host);
    drop(lexed);

    limits.before_checking(source, size, calculator.symbols.count())?;
    let mut traps = Vec::new();
    let checked_tree = checker::check(source, &syntax_tree, &mut calculator.symbols, &mut traps)?;
    wording::warn_of_traps(source, &traps, calculator.locale, host);
    drop(syntax_tree);

    let output =
        interpreter::run(source, &checked_tree, &mut calculator.store, calculator.style, limits)?;
    Ok(output)
}

/// What lasts from one line to the next.
pub(crate) struct Calculator {
    /// The name and the type of each variable, for the checker.
    pub(crate) symbols: SymbolTable,
    /// The value of each variable, for the interpreter.
    pub(crate) store: Store,
    pub(crate) memory: MemoryGuard,
    pub(crate) locale: Locale,
    /// Whether slips, such as `≤` for `<=`, are errors.
    pub(crate) strict: bool,
    /// How reals are written.
    pub(crate) style: Style,
}

impl Calculator {
    pub(crate) fn new(settings: &Settings) -> Self {
        Self {
            symbols: SymbolTable::default(),
            store: Store::default(),
            memory: MemoryGuard::default(),
            locale: settings.locale,
            strict: settings.strict,
            style: if settings.python2 { Style::Python2 } else { Style::Python3 },
        }
    }
}
