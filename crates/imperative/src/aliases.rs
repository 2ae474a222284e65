//! Older spellings of public names, and adapters for older signatures. They keep working,
//! and nothing in `langs` uses them.

pub use crate::checker::symbol_table::SymbolTable as Names;

/// The older name of [`error_recovery`](crate::error_recovery).
pub mod recovery {
    pub use crate::messages::error_recovery::{
        BoxedRule, Lookahead, ahead, items, one_of, or_assume, or_recover as or_rescue, skip_to,
        some_items, whole,
    };
}

/// The older name of [`formatter`](crate::formatter).
pub mod layout {
    use langs_diagnostics::Source;

    use super::front::Dialect;
    pub use crate::tooling::formatter::{Gap, within_line, without_slips};

    /// Lexes a source and calls [`formatter::lay_out`](crate::formatter::lay_out).
    pub fn lay_out<K: Dialect>(source: &Source, gap: impl FnMut(Option<K>, K, K) -> Gap) -> String {
        crate::formatter::lay_out(source, K::lex(source, false), gap)
    }
}

/// Drives a [`Reporter`](crate::Reporter) for a language that hands over its stages.
pub mod front {
    use langs_diagnostics::{Locale, Report, Severity, Source, Span};
    use langs_language::{Failure, Host, Lexeme, Settings};
    use langs_syntax::{Grammar, Token, Unexpected};

    use crate::messages::reporter::require_memory;
    use crate::runtime::limits::bytes_to_draw;
    use crate::token::Vocabulary;
    use crate::{Hints, Reporter, SymbolTable, session};

    /// A language's lexer and its [`Hints`], as a trait of its token kind.
    pub trait Dialect: Vocabulary {
        /// The keyword that closes a construct.
        const CLOSER: Self;

        /// Splits a source into tokens, comments among them.
        fn lex(source: &Source, strict: bool) -> Vec<Token<Self>>;

        /// Its name in a token listing.
        fn listed_as(self) -> &'static str;

        /// Whether it starts a construct that needs a closer.
        fn opens(self) -> bool;

        /// The warning for a valid token that is a slip of the language's own.
        fn slip(_token: Token<Self>, _source: &Source, _locale: Locale) -> Option<Report> {
            None
        }

        /// Adds the language's advice to the error for a stray character.
        fn advise_on_stray(report: Report, source: &Source, locale: Locale) -> Report;

        /// Adds the language's advice to a syntax error.
        fn advise(
            report: Report,
            error: &Unexpected<Self>,
            source: &Source,
            locale: Locale,
        ) -> Report;

        /// Words a slip that the parser pointed out, as a warning.
        fn word_remark(remark: Self::Remark, span: Span, source: &Source, locale: Locale)
        -> Report;
    }

    fn hints<K: Dialect>() -> Hints<K> {
        Hints::new(K::CLOSER, K::slip, K::advise_on_stray, K::advise, K::word_remark)
    }

    /// The result of [`parse`].
    pub struct Parsed<T> {
        /// The tree, with whatever was broken left out.
        pub tree: Option<T>,
        /// Whether there was no error.
        pub is_sound: bool,
        tokens: usize,
    }

    impl<T> Parsed<T> {
        /// The tree, if there was no error and there is memory to print it.
        pub fn drawable(
            self,
            source: &Source,
            settings: &Settings,
            host: &mut dyn Host,
        ) -> Result<T, Failure> {
            let (Some(tree), true) = (self.tree, self.is_sound) else {
                return Err(Failure::Refused);
            };
            require_memory(bytes_to_draw(self.tokens), source, settings, host)?;
            Ok(tree)
        }
    }

    /// Lexes a source and calls [`session::list_tokens`].
    pub fn lexemes<K: Dialect>(
        source: &Source,
        settings: &Settings,
        host: &mut dyn Host,
    ) -> Result<Vec<Lexeme>, Failure> {
        let tokens = K::lex(source, settings.strict);
        session::list_tokens(tokens, K::listed_as, Reporter::new(source, settings, &hints(), host))
    }

    /// Lexes and parses. `prepare` sees the tokens, may adjust them, and gives the grammar.
    pub fn parse<K: Dialect, T>(
        source: &Source,
        settings: &Settings,
        host: &mut dyn Host,
        prepare: impl FnOnce(&mut Vec<Token<K>>) -> Grammar<K, T>,
    ) -> Parsed<T> {
        let hints = hints();
        let mut reporter = Reporter::new(source, settings, &hints, host);
        let Ok(mut tokens) = reporter.after_lexing(K::lex(source, settings.strict)) else {
            return Parsed { tree: None, is_sound: false, tokens: 0 };
        };
        let (tree, errors) = prepare(&mut tokens).parse(source, &tokens);
        reporter.syntax_errors(errors, &tokens);
        Parsed { tree, is_sound: !reporter.has_errors(), tokens: tokens.len() }
    }

    /// Runs a language's checker, which gives the checked tree and its reports in source order.
    pub fn check<T, C, R: Iterator<Item = Report>>(
        parsed: Parsed<T>,
        source: &Source,
        names: &mut SymbolTable,
        host: &mut dyn Host,
        checker: impl FnOnce(&T, &mut SymbolTable) -> (Option<C>, R),
    ) -> Result<C, Failure> {
        let is_wanted = parsed.is_sound || host.symbols().is_some();
        let (Some(tree), true) = (parsed.tree, is_wanted) else { return Err(Failure::Refused) };
        let checkpoint = names.begin_source(host);
        let (checked, reports) = checker(&tree, names);
        let mut is_valid = parsed.is_sound;
        if parsed.is_sound {
            for report in reports {
                is_valid &= report.severity() == Severity::Warning;
                host.report(source, report);
            }
        }
        names.end_source(if is_valid { checked } else { None }, checkpoint, host)
    }

    /// Lexes a source and calls [`session::is_unfinished`].
    pub fn is_unfinished<K: Dialect, T>(
        source: &Source,
        prepare: impl FnOnce(&mut Vec<Token<K>>) -> Grammar<K, T>,
    ) -> bool {
        let tokens = K::lex(source, false);
        session::is_unfinished(source, tokens, |tokens| prepare(tokens).parse(source, tokens))
    }
}

/// The grid is a plain map, and has no pages.
pub(crate) mod pages {
    use crate::Type;
    use crate::runtime::grid::{Grid, Point};

    /// The cells in a page.
    pub const PAGE: usize = 256;
    /// How many words of a page stand for each type but the integer.
    pub const BAND: i64 = 1 << 21;
    /// The lowest integer that is its own word in a page.
    pub const LOWEST_PLAIN: i64 = i64::MIN + 4 * BAND;

    /// What is added to a boolean or a character to give its word in a page.
    pub fn band(ty: Type) -> i64 {
        i64::MIN + ty as i64 * BAND
    }

    /// The way a page lies.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub enum Axis {
        /// Along x.
        Row,
        /// Along y.
        Column,
    }

    impl Axis {
        /// Turns (x, y) into the coordinates along and across this axis. It is its own inverse.
        pub fn turn(self, (x, y): Point) -> Point {
            if self == Self::Row { (x, y) } else { (y, x) }
        }
    }

    impl Grid {
        /// The page that holds a cell, if it has one. No cell does.
        pub fn page(&mut self, _: Point) -> Option<(Axis, &mut [i64], usize)> {
            None
        }
    }
}
