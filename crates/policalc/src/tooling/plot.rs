//! The REPL's `.plot EXPR [FROM TO] [> FILE.svg]`.

use std::path::Path;

use langs_diagnostics::{Locale, Source, Span, printable, say};
use langs_language::Host;
use langs_plot::Plot;
use langs_syntax::Grammar;

use crate::ast::Expression;
use crate::checker::Checker;
use crate::error::{Error, Role};
use crate::interpreter::Interpreter;
use crate::lexer::lex;
use crate::parser;
use crate::token::{Kind, Token};
use crate::tooling::reader::Reader;

const DEFAULT_RANGE: (f64, f64) = (-10.0, 10.0);
const STEPS: u32 = 800;

/// Carries out the command, and gives what is to be shown.
pub(crate) fn run(
    argument: Span,
    interpreter: &Interpreter,
    strict: bool,
    locale: Locale,
    host: &mut dyn Host,
) -> Result<String, Error> {
    let source = interpreter.source;
    let (subject, file) = split_file(argument, source)?;
    let (expression, bounds) = split_range(subject, source, strict)?;
    let plot = draw(&expression, bounds, interpreter, locale)?;
    let Some(file) = file else { return Ok(plot.text()) };

    let saved = host.save(Path::new(source.slice(file)), plot.svg().as_bytes());
    saved.map_err(|cause| Error::Unsaved { file, cause })?;
    let name = printable(source.slice(file));
    Ok(say!(locale, "Saved {name}\n", "Se guardó {name}\n"))
}

/// What is plotted is never a comparison, so the first `>` before any comment starts the file.
fn split_file(argument: Span, source: &Source) -> Result<(Span, Option<Span>), Error> {
    let text = source.slice(argument);
    let code = text.split("//").next().unwrap_or(text);
    let Some(arrow) = code.find('>') else { return Ok((argument, None)) };
    let is_padding = |c: char| c.is_whitespace() || c == '"' || c == '\'';
    let rest = text[arrow + 1..].trim_start_matches(is_padding);
    let name = rest.split(" //").next().unwrap_or(rest).trim_end_matches(is_padding);
    let start = argument.end() - rest.len();
    let file = Span::new(start, start + name.len());
    if !Path::new(name).extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg")) {
        return Err(Error::NotSvg(file));
    }
    Ok((Span::new(argument.start(), argument.start() + arrow), Some(file)))
}

/// The last two words are the range if each is an expression, and so is what comes before.
fn split_range(
    subject: Span,
    source: &Source,
    strict: bool,
) -> Result<(Expression, Option<[Expression; 2]>), Error> {
    let mut tokens = lex(source);
    tokens.retain(|token| {
        subject.range().contains(&token.span.start()) && token.kind != Kind::Comment
    });
    if tokens.is_empty() {
        return Err(Error::NothingToPlot(subject));
    }
    let grammar = Grammar::new(parser::expression());
    let parse =
        |tokens: &[Token]| Reader::of_tokens(source, tokens.to_vec(), strict).parse(&grammar);

    let follows_blank = |&at: &usize| tokens[at - 1].span.end() < tokens[at].span.start();
    let mut word_starts = (1..tokens.len()).rev().filter(follows_blank);
    if let (Some(to), Some(from)) = (word_starts.next(), word_starts.next())
        && let (Ok(first), Ok(last)) = (parse(&tokens[from..to]), parse(&tokens[to..]))
        && !tokens[from..].iter().any(|token| token.kind == Kind::X)
        && let Ok(expression) = parse(&tokens[..from])
    {
        return Ok((expression, Some([first, last])));
    }
    Ok((parse(&tokens)?, None))
}

fn draw(
    expression: &Expression,
    bounds: Option<[Expression; 2]>,
    interpreter: &Interpreter,
    locale: Locale,
) -> Result<Plot, Error> {
    let checker = Checker { source: interpreter.source, variables: interpreter.variables };
    let checked = checker.expression(expression)?.polynomial(Role::Plotted)?;
    let bound = |end| interpreter.real(&checker.expression(end)?.real(Role::Bound)?);
    let (from, to) = match &bounds {
        None => DEFAULT_RANGE,
        Some([first, last]) => match (bound(first)?, bound(last)?) {
            (from, to) if from.is_finite() && to.is_finite() && from < to => (from, to),
            (from, to) => {
                return Err(Error::EmptyRange { span: first.span.to(last.span), from, to });
            }
        },
    };

    let polynomial = interpreter.polynomial(&checked)?;
    let values = (0..=STEPS).map(|step| {
        interpreter.meter.poll().map_err(|fault| fault.over(expression.span))?;
        let fraction = f64::from(step) / f64::from(STEPS);
        Ok(polynomial.at(from * (1.0 - fraction) + to * fraction))
    });
    let values = values.collect::<Result<Vec<f64>, Error>>()?;
    Ok(Plot::curve(interpreter.source.slice(expression.span), &values, from, to, locale))
}
