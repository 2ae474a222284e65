//! Mini: a whole language in one file, to copy when adding another.
//!
//! It is a calculator with variables, and each line is `NAME = sum` or `print sum`.
//! The stages come in order: lexer, parser, checker, interpreter. `pipeline` calls them.

use chumsky::prelude::*;
use langs_diagnostics::{Phrase, Report, Source, Span, codes, say};
use langs_language::{
    Budget, Class, Failure, Host, Language, Lexeme, Profile, Session, Settings, TreeKind, Unit,
    Variable,
};
use langs_scope::Scopes;
use langs_syntax::{Grammar, Rule, Token, TokenKind as _, named, nested, pick, text, token};
use langs_tree::Tree;

use self::TokenKind::Symbol;

/// The language.
pub struct Mini;

static PROFILE: Profile = Profile {
    extensions: &["mini"],
    prompt: "mini> ",
    guide: Phrase("Try `n = 6 * 7`, then `print n`.", "Pruebe `n = 6 * 7` y `print n`."),
    ..Profile::new("mini", "Mini", Phrase("a small example", "un ejemplo pequeño"), Unit::Line)
};

impl Language for Mini {
    fn profile(&self) -> &'static Profile {
        &PROFILE
    }

    fn session(&self, settings: &Settings) -> Box<dyn Session> {
        Box::new(MiniSession { settings: settings.clone(), ..MiniSession::default() })
    }

    fn highlight(&self, source: &Source) -> Vec<(Span, Class)> {
        langs_syntax::highlight(&lex(source))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum TokenKind {
    Number,
    Name,
    Print,
    Symbol(&'static str),
    Comment,
    Stray,
}

impl langs_syntax::TokenKind for TokenKind {
    type Remark = std::convert::Infallible;
    const STRAY: Self = Self::Stray;

    fn class(self) -> Class {
        match self {
            Self::Number => Class::Number,
            Self::Name => Class::Name,
            Self::Print => Class::Keyword,
            Symbol(_) => Class::Operator,
            Self::Comment => Class::Comment,
            Self::Stray => Class::Invalid,
        }
    }

    fn spelling(self) -> Option<&'static str> {
        match self {
            Self::Print => Some("print"),
            Symbol(spelling) => Some(spelling),
            _ => None,
        }
    }
}

/// The lexer has one rule for each kind of token.
fn lex(source: &Source) -> Vec<Token<TokenKind>> {
    let number = text::digits(10).to(TokenKind::Number);
    let print = text::ascii::keyword("print").to(TokenKind::Print);
    let name = text::ascii::ident().to(TokenKind::Name);
    let symbol = choice(["+", "-", "*", "/", "=", "(", ")"].map(|it| just(it).to(Symbol(it))));
    let comment = just('#').then(none_of('\n').repeated()).to(TokenKind::Comment);
    langs_syntax::scan(source, choice((number, print, name, symbol, comment)))
}

enum Statement {
    Assign(Span, Expression),
    Print(Span, Expression),
}

enum Expression {
    Number(f64, Span),
    /// A name, and the slot that holds its value. The checker fills in the slot.
    Variable(Span, usize),
    /// `a - b + c` is a list, so that a long sum is not a deep tree.
    Chain(Box<Expression>, Vec<((&'static str, Span), Expression)>),
}

/// `line = [ NAME "=" sum | "print" sum ]`
fn line() -> impl Rule<TokenKind, Option<Statement>> {
    let assignment = token(TokenKind::Name).then_ignore(token(Symbol("="))).then(sum());
    let assignment = assignment.map(|(name, value)| Statement::Assign(name, value));
    let print = token(TokenKind::Print).then(sum()).map(|(at, value)| Statement::Print(at, value));
    let line = choice((assignment.map(Some), print.map(Some), end().map(|()| None)));
    named(&Phrase("a name or `print`", "un nombre o `print`"), line)
}

/// `sum = product { ("+" | "-") product }`, `product = factor { ("*" | "/") factor }`,
/// and `factor = NUMBER | NAME | "(" sum ")"`.
fn sum() -> impl Rule<TokenKind, Expression> {
    recursive(|sum| {
        let number = text(TokenKind::Number, |digits, span| {
            Expression::Number(digits.parse().expect("digits make a number"), span)
        });
        let variable = token(TokenKind::Name).map(|name| Expression::Variable(name, 0));
        let group = nested(sum).delimited_by(token(Symbol("(")), token(Symbol(")")));
        let factor = named(&Phrase("a value", "un valor"), choice((number, variable, group)));
        chain(["+", "-"], chain(["*", "/"], factor))
    })
}

fn chain(
    operators: [&'static str; 2],
    operand: impl Rule<TokenKind, Expression>,
) -> impl Rule<TokenKind, Expression> {
    let operator = pick(move |kind| operators.into_iter().find(|&it| kind == Symbol(it)));
    let rest = operator.then(operand.clone()).repeated().collect();
    operand.then(rest).map(|(first, rest)| Expression::Chain(Box::new(first), rest)).boxed()
}

enum Error {
    Undeclared { name: Span },
    DivisionByZero { operator: Span },
}

/// The checker resolves each name to its slot.
fn check(value: &mut Expression, table: &Scopes<usize>, source: &Source) -> Result<(), Error> {
    match value {
        Expression::Number(..) => {}
        Expression::Variable(name, slot) => {
            *slot = *table.get(source.slice(*name)).ok_or(Error::Undeclared { name: *name })?;
        }
        Expression::Chain(first, rest) => {
            check(first, table, source)?;
            for (_, operand) in rest {
                check(operand, table, source)?;
            }
        }
    }
    Ok(())
}

/// The interpreter walks the checked tree.
fn evaluate(value: &Expression, store: &[f64]) -> Result<f64, Error> {
    match value {
        Expression::Number(number, _) => Ok(*number),
        Expression::Variable(_, slot) => Ok(store[*slot]),
        Expression::Chain(first, rest) => {
            let mut left = evaluate(first, store)?;
            for ((operator, span), right) in rest {
                match (*operator, evaluate(right, store)?) {
                    ("+", right) => left += right,
                    ("-", right) => left -= right,
                    ("*", right) => left *= right,
                    (_, 0.0) => return Err(Error::DivisionByZero { operator: *span }),
                    (_, right) => left /= right,
                }
            }
            Ok(left)
        }
    }
}

/// The syntax tree as `--ast` shows it.
fn draw(value: &Expression, source: &Source) -> Tree {
    match value {
        Expression::Number(_, span) | Expression::Variable(span, _) => {
            Tree::new(source.slice(*span).to_owned(), *span)
        }
        Expression::Chain(first, rest) => {
            let mut tree = draw(first, source);
            for ((operator, span), right) in rest {
                tree = Tree::new(*operator, *span).with(tree).with(draw(right, source));
            }
            tree
        }
    }
}

/// What lasts from one line to the next.
#[derive(Default)]
struct MiniSession {
    settings: Settings,
    symbol_table: Scopes<usize>,
    store: Vec<f64>,
}

impl MiniSession {
    /// Lexes, parses and checks a line, and runs it if asked. A first assignment declares a name.
    fn pipeline(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        runs: bool,
    ) -> Result<(), Failure> {
        let Some(mut statement) = self.parse(source, host)? else { return Ok(()) };
        let (Statement::Assign(_, value) | Statement::Print(_, value)) = &mut statement;
        let result = match check(value, &self.symbol_table, source) {
            Ok(()) if runs => evaluate(value, &self.store),
            Ok(()) => Ok(0.0),
            Err(error) => Err(error),
        };
        match (statement, result) {
            (_, Err(error)) => return Err(self.report(error, source, host)),
            (Statement::Assign(name, _), Ok(number)) => {
                match self.symbol_table.declare(source.slice(name), self.store.len()) {
                    Ok(()) => self.store.push(number),
                    Err(&slot) => self.store[slot] = number,
                }
            }
            (_, Ok(number)) if runs => host.write(format!("{number}\n").as_bytes())?,
            (_, Ok(_)) => {}
        }
        Ok(())
    }

    fn parse(&self, source: &Source, host: &mut dyn Host) -> Result<Option<Statement>, Failure> {
        let tokens = langs_syntax::screen_and_report(source, lex(source), &self.settings, host)?;
        langs_syntax::parse_and_report(&Grammar::new(line()), source, &tokens, &self.settings, host)
    }

    /// Errors are data until here, where they are worded in both languages.
    fn report(&self, error: Error, source: &Source, host: &mut dyn Host) -> Failure {
        let locale = self.settings.locale;
        match error {
            Error::Undeclared { name } => {
                let message = say!(locale, "undeclared name", "nombre no declarado");
                host.report(source, Report::new(&codes::UNDECLARED, name, message));
                Failure::Refused
            }
            Error::DivisionByZero { operator } => {
                let message = say!(locale, "division by zero", "división por cero");
                host.report(source, Report::new(&codes::DIVISION_BY_ZERO, operator, message));
                Failure::Runtime
            }
        }
    }
}

impl Session for MiniSession {
    fn tokens(&mut self, source: &Source, host: &mut dyn Host) -> Result<Vec<Lexeme>, Failure> {
        let mut lexemes = Vec::new();
        for token in langs_syntax::screen_and_report(source, lex(source), &self.settings, host)? {
            let other = if token.kind == TokenKind::Number { "NUMBER" } else { "NAME" };
            lexemes.push(Lexeme { name: token.kind.spelling().unwrap_or(other), span: token.span });
        }
        Ok(lexemes)
    }

    fn tree(
        &mut self,
        source: &Source,
        _: TreeKind,
        host: &mut dyn Host,
    ) -> Result<Option<Tree>, Failure> {
        let (label, span, value) = match self.parse(source, host)? {
            Some(Statement::Assign(name, value)) => {
                (source.slice(name).to_owned() + " =", name, value)
            }
            Some(Statement::Print(keyword, value)) => ("print".to_owned(), keyword, value),
            None => return Ok(None),
        };
        Ok(Some(Tree::new(label, span).with(draw(&value, source))))
    }

    fn check(&mut self, source: &Source, host: &mut dyn Host) -> Result<(), Failure> {
        self.pipeline(source, host, false)
    }

    fn run(&mut self, source: &Source, host: &mut dyn Host, _: &mut Budget) -> Result<(), Failure> {
        self.pipeline(source, host, true)
    }

    fn variables(&self) -> Vec<Variable> {
        let mut rows = Vec::new();
        for (name, &slot) in self.symbol_table.iter() {
            let state = self.store[slot].to_string();
            rows.push(Variable { name: name.to_owned(), type_name: "number".to_owned(), state });
        }
        rows
    }
}
