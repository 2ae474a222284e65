//! Splits a line into tokens.

use chumsky::prelude::*;
use langs_diagnostics::{Source, Span};
use langs_language::Class;
use langs_syntax::scan;

use crate::checker::functions::Function;
use crate::token::{Tk, Token};

/// Every token, comment and stray character. With `strict`, only regular numbers are numbers.
pub(crate) fn lex(source: &Source, strict: bool) -> Vec<Token> {
    let comment = just('#').then(none_of('\n').repeated()).to(Tk::Comment);
    scan(source, choice((symbol(), word(), number(strict), comment)))
}

fn symbol<'s>() -> impl Parser<'s, &'s str, Tk> {
    let single = select! {
        '(' => Tk::OpenPar,
        ')' => Tk::ClosePar,
        '[' => Tk::OpenBracket,
        ']' => Tk::CloseBracket,
        '{' => Tk::OpenBrace,
        '}' => Tk::CloseBrace,
        '!' => Tk::Not,
        '^' => Tk::Power,
        '*' => Tk::Mult,
        '/' => Tk::Div,
        '%' => Tk::Mod,
        '+' => Tk::Plus,
        '-' | '−' | '–' => Tk::Minus,
        '<' => Tk::Lt,
        '≤' => Tk::Le,
        '≥' => Tk::Ge,
        '>' => Tk::Gt,
        '=' => Tk::Eq,
        '≠' => Tk::Ne,
        '\'' | '‘' | '’' => Tk::Quote,
        ',' => Tk::Comma,
        ';' => Tk::Semicolon,
        ':' => Tk::Colon,
    };
    let double = any().then(any()).filter_map(|pair| match pair {
        ('<', '=') => Some(Tk::Le),
        ('>', '=') => Some(Tk::Ge),
        ('<', '>') => Some(Tk::Ne),
        ('&', '&') => Some(Tk::And),
        ('|', '|') => Some(Tk::Or),
        (':', '=') => Some(Tk::Assign),
        _ => None,
    });
    double.or(single)
}

fn word<'s>() -> impl Parser<'s, &'s str, Tk> {
    text::ascii::ident().map(|word| match word {
        "num" => Tk::Num,
        "bool" => Tk::Bool,
        "true" => Tk::True,
        "false" => Tk::False,
        _ => Tk::Id,
    })
}

fn number<'s>(strict: bool) -> impl Parser<'s, &'s str, Tk> {
    let digits = any().filter(char::is_ascii_digit).repeated().at_least(1);
    let fraction = just('.').ignore_then(digits);
    let slip = empty().filter(move |()| !strict);
    let bare_point = slip.then_ignore(just('.'));
    let exponent = slip.then(one_of("eE")).then(one_of("+-").or_not()).then(digits);
    let mantissa = digits.then_ignore(fraction.or(bare_point).or_not());
    mantissa.or(slip.then_ignore(fraction)).then(exponent.or_not()).to(Tk::Number)
}

/// The value of a number token. One that is too large is infinite.
pub(crate) fn value_of(number: &str) -> f64 {
    number.parse().unwrap_or(f64::INFINITY)
}

/// The regular spelling of a number token that is a slip.
pub(crate) fn respell(number: &str) -> Option<String> {
    let slips = number.starts_with('.') || number.ends_with('.') || number.contains(['e', 'E']);
    slips.then(|| value_of(number).to_string())
}

/// Whether the line is for the REPL and not for the machine.
pub(crate) fn is_dot_command(source: &Source) -> bool {
    source.text().trim_start().starts_with('.')
}

/// Whether the token at `index` is a name with an argument list after it.
pub(crate) fn is_call(tokens: &[Token], index: usize) -> bool {
    matches!(tokens[index..], [Token { kind: Tk::Id, .. }, Token { kind: Tk::OpenPar, .. }, ..])
}

/// The colouring of any text, in which a call of a built-in function stands out.
pub(crate) fn highlight(source: &Source) -> Vec<(Span, Class)> {
    let tokens = lex(source, false);
    let mut classes = langs_syntax::highlight(&tokens);
    for (index, (span, class)) in classes.iter_mut().enumerate() {
        if is_call(&tokens, index) && Function::named(source.slice(*span)).is_some() {
            *class = Class::Function;
        }
    }
    classes
}

/// Part of a line, without its comment and its outer blanks.
pub(crate) fn echo(source: &Source, part: Span) -> &str {
    source.slice(part).split('#').next().unwrap_or_default().trim()
}
