//! A language that is written against the older names still works. Its programs are `NAME;`.

use chumsky::prelude::*;
use langs_diagnostics::{Locale, Report, Source, Span};
use langs_imperative::ast::Name;
use langs_imperative::front::{self, Dialect};
use langs_imperative::layout::{Gap, lay_out};
use langs_imperative::lexer::{Vocabulary, common_token};
use langs_imperative::recovery::or_rescue;
use langs_imperative::{Declared, Names, Operator, Sort, parser};
use langs_language::{Class, Failure, MemoryHost, Settings};
use langs_syntax::{Grammar, Token, TokenKind, Unexpected, scan, token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Toy {
    Name,
    Semicolon,
    Other,
    Stray,
}

impl TokenKind for Toy {
    type Remark = std::convert::Infallible;
    const STRAY: Self = Self::Stray;

    fn class(self) -> Class {
        if self == Self::Stray { Class::Invalid } else { Class::Name }
    }

    fn spelling(self) -> Option<&'static str> {
        self.fixed().map(|(spelling, _)| spelling)
    }
}

impl Vocabulary for Toy {
    const NAME: Self = Self::Name;
    const NUMBER: Self = Self::Other;
    const TRUE: Self = Self::Other;
    const FALSE: Self = Self::Other;
    const NOT: Self = Self::Other;
    const OPEN: Self = Self::Other;
    const CLOSE: Self = Self::Other;
    const COMMA: Self = Self::Other;
    const COMMENT: Self = Self::Other;
    const UNCLOSED_COMMENT: Self = Self::Other;
    const FIXED: &[(Self, &str, &str)] = &[(Self::Semicolon, ";", "Semicolon")];

    fn of_operator(_: Operator) -> Self {
        Self::Other
    }

    fn operator(self) -> Option<Operator> {
        None
    }
}

impl Dialect for Toy {
    const CLOSER: Self = Self::Semicolon;

    fn lex(source: &Source, _: bool) -> Vec<Token<Self>> {
        scan(source, select! { 'a'..='z' => Self::Name, ';' => Self::Semicolon }.or(common_token()))
    }

    fn listed_as(self) -> &'static str {
        self.fixed().map_or("Name", |(_, name)| name)
    }

    fn opens(self) -> bool {
        false
    }

    fn advise_on_stray(report: Report, _: &Source, _: Locale) -> Report {
        report.help("stray advice")
    }

    fn advise(report: Report, _: &Unexpected<Self>, _: &Source, _: Locale) -> Report {
        report.help("syntax advice")
    }

    fn word_remark(remark: Self::Remark, _: Span, _: &Source, _: Locale) -> Report {
        match remark {}
    }
}

fn grammar(_: &mut Vec<Token<Toy>>) -> Grammar<Toy, Name> {
    Grammar::new(parser::name().then_ignore(or_rescue(token(Toy::Semicolon).ignored(), empty())))
}

/// Declares the name in `text`, and gives its slot or else the first report.
fn declare(text: &str, names: &mut Names) -> Result<usize, String> {
    let source = Source::new("toy", text);
    let settings = Settings::default();
    let mut host = MemoryHost::default();
    let parsed = front::parse(&source, &settings, &mut host, grammar);
    let result = front::check(parsed, &source, names, &mut host, |name, names| {
        let declared = Declared { name: name.clone(), sort: Sort::Tape, type_name: "toy" };
        match names.declare(declared, Span::ALL) {
            Ok(slot) => (Some(slot), None.into_iter()),
            Err(error) => (None, Some(error.report(&source, &settings)).into_iter()),
        }
    });
    result.map_err(|_| host.reports[0].summary())
}

#[test]
fn the_older_front_end_lexes_parses_checks_and_lays_out() {
    let mut names = Names::default();
    assert_eq!(declare("a;", &mut names), Ok(0));
    assert_eq!(
        declare("a;", &mut names).unwrap_err(),
        "`a` is declared twice in one scope; remove one of the two, or give it another name"
    );
    assert_eq!(declare("@", &mut names).unwrap_err(), "unexpected character `@`; stray advice");
    assert_eq!(
        declare("b", &mut names).unwrap_err(),
        "expected `;`, but found the end of the source; syntax advice"
    );
    assert_eq!(declare("b;", &mut names), Ok(1));

    let (whole, unfinished) = (Source::new("toy", "a  ;"), Source::new("toy", "a"));
    let settings = Settings::default();
    let host = &mut MemoryHost::default();
    let lexemes = front::lexemes::<Toy>(&whole, &settings, host).unwrap();
    assert_eq!([lexemes[0].name, lexemes[1].name], ["Name", "Semicolon"]);
    assert!(front::is_unfinished(&unfinished, grammar) && !front::is_unfinished(&whole, grammar));
    assert_eq!(lay_out::<Toy>(&whole, |_, _, _| Gap::Tight), "a;\n");

    let mut draw = |source| {
        let name =
            front::parse(source, &settings, host, grammar).drawable(source, &settings, host)?;
        Ok(name.text)
    };
    assert_eq!([draw(&whole), draw(&unfinished)], [Ok("a".into()), Err(Failure::Refused)]);
}
