//! The REPL's `.plot EXPR [FROM TO] [> FILE.svg]`.

use std::path::Path;

use langs_diagnostics::{Locale, Source, Span, printable, say};
use langs_language::{Budget, Host};
use langs_plot::Plot;

use crate::ast::Expression;
use crate::checker::Checker;
use crate::error::{Error, PlotError, Role};
use crate::interpreter::Interpreter;
use crate::messages::wording;
use crate::pipeline::Calculator;
use crate::runtime::limits::{Limits, LineSize};
use crate::token::{Token, TokenKind};
use crate::{lexer, parser};

const DEFAULT_RANGE: (f64, f64) = (-10.0, 10.0);
const STEPS: u32 = 800;

/// Carries out the command, and gives what is to be shown.
pub(crate) fn run(
    source: &Source,
    argument: Span,
    calculator: &mut Calculator,
    host: &mut dyn Host,
    budget: &Budget,
) -> Result<String, Error> {
    let Calculator { ref symbols, ref mut store, ref memory, locale, strict, style } = *calculator;
    let limits = Limits::new(budget, memory);
    let (subject, file) = split_file(argument, source)?;

    limits.before_lexing(source)?;
    let mut tokens = lexer::scan(source);
    tokens.retain(|token| {
        subject.range().contains(&token.span.start()) && token.kind != TokenKind::Comment
    });
    if tokens.is_empty() {
        return Err(PlotError::NothingToPlot(subject).into());
    }
    let size = LineSize::of(&tokens);
    limits.before_parsing(source, size)?;
    let request = parse_request(source, &tokens, strict)?;

    limits.before_checking(source, size, symbols.count())?;
    let mut traps = Vec::new();
    let mut checker = Checker { source, symbols, traps: &mut traps };
    let interpreter = Interpreter { source, store, style, limits };
    let plot = draw(&request, &mut checker, &interpreter, locale)?;
    wording::warn_of_traps(source, &traps, locale, host);

    let Some(file) = file else {
        host.offer_picture(&|| plot.svg());
        return Ok(plot.text());
    };
    if let Err(cause) = host.save(Path::new(source.slice(file)), plot.svg().as_bytes()) {
        return Err(PlotError::Unsaved { file, cause }.into());
    }
    let name = printable(source.slice(file));
    Ok(say!(locale, "Saved {name}\n", "Se guardó {name}\n"))
}

/// What is to be drawn.
struct Request {
    polynomial: Expression,
    range: Option<(Expression, Expression)>,
}

/// Splits the argument into what is plotted and the name of the file, if there is one.
///
/// What is plotted is never a comparison, so the first `>` before any comment starts the name.
fn split_file(argument: Span, source: &Source) -> Result<(Span, Option<Span>), PlotError> {
    let text = source.slice(argument);
    let code = text.split("//").next().unwrap_or(text);
    let Some(arrow) = code.find('>') else { return Ok((argument, None)) };
    let is_padding = |c: char| c.is_whitespace() || c == '"' || c == '\'';
    let rest = text[arrow + 1..].trim_start_matches(is_padding);
    let name = rest.split(" //").next().unwrap_or(rest).trim_end_matches(is_padding);
    let start = argument.end() - rest.len();
    let file = Span::new(start, start + name.len());
    if !Path::new(name).extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg")) {
        return Err(PlotError::NotSvg(file));
    }
    Ok((Span::new(argument.start(), argument.start() + arrow), Some(file)))
}

/// The last two words are the range if each is an expression without `x`, and what comes
/// before them is an expression too. Otherwise all the tokens are the polynomial.
fn parse_request(source: &Source, tokens: &[Token], strict: bool) -> Result<Request, Error> {
    let parse = |tokens: &[Token]| {
        parser::parse_expression(source, &lexer::screen(source, tokens.to_vec(), strict))
    };
    if let Some((rest, last_word)) = split_last_word(tokens)
        && let Some((polynomial, first_word)) = split_last_word(rest)
        && !tokens[polynomial.len()..].iter().any(|token| token.kind == TokenKind::X)
        && let (Ok(from), Ok(to)) = (parse(first_word), parse(last_word))
        && let Ok(polynomial) = parse(polynomial)
    {
        return Ok(Request { polynomial, range: Some((from, to)) });
    }
    Ok(Request { polynomial: parse(tokens)?, range: None })
}

/// Splits the tokens at the last blank between two of them.
fn split_last_word(tokens: &[Token]) -> Option<(&[Token], &[Token])> {
    for index in (1..tokens.len()).rev() {
        if tokens[index - 1].span.end() < tokens[index].span.start() {
            return Some(tokens.split_at(index));
        }
    }
    None
}

fn draw(
    request: &Request,
    checker: &mut Checker,
    interpreter: &Interpreter,
    locale: Locale,
) -> Result<Plot, Error> {
    let checked = checker.expression(&request.polynomial)?.into_polynomial(Role::Plotted)?;
    let (from, to) = match &request.range {
        None => DEFAULT_RANGE,
        Some((first, last)) => {
            let from = interpreter.real(&checker.expression(first)?.into_real(Role::Bound)?)?;
            let to = interpreter.real(&checker.expression(last)?.into_real(Role::Bound)?)?;
            if !(from.is_finite() && to.is_finite() && from < to) {
                let span = first.span.to(last.span);
                return Err(PlotError::EmptyRange { span, from, to }.into());
            }
            (from, to)
        }
    };

    let polynomial = interpreter.polynomial(&checked)?;
    let span = request.polynomial.span;
    let mut values = Vec::new();
    for step in 0..=STEPS {
        interpreter.limits.check_time().map_err(|error| error.over(span))?;
        let fraction = f64::from(step) / f64::from(STEPS);
        values.push(polynomial.at(from * (1.0 - fraction) + to * fraction));
    }
    Ok(Plot::curve(interpreter.source.slice(span), &values, from, to, locale))
}
