//! `.plot EXPR [> FILE.svg]`. Its evaluation is rolled back, so it leaves the session as it was.

use std::path::Path;
use std::rc::Rc;

use langs_diagnostics::{Source, Span};
use langs_language::{Budget, Host};
use langs_plot::Plot;

use super::reply::{AckReply, echo};
use super::stages;
use crate::ast::{Base, LineForm};
use crate::checked::{Action, Array, ArrayForm, Formula, Sample, Scalar, ScalarForm, Typed};
use crate::error::{CommandError, Error};
use crate::interpreter::Interpreter;
use crate::messages;
use crate::runtime::machine::Machine;

/// How many samples of a `num` expression are drawn.
const SAMPLES: f64 = 100_000.0;

/// Draws, and gives what goes to the terminal: the picture, or the reply that it was saved.
pub(super) fn run(
    machine: &mut Machine,
    source: &Source,
    argument: Span,
    host: &mut dyn Host,
    budget: &mut Budget,
) -> Result<String, Error> {
    let (expression, file) = split_argument(source, argument);
    if let Some(file) = file
        && !path_at(source, file).to_lowercase().ends_with(".svg")
    {
        return Err(Error::Command(CommandError::NotSvg, file));
    }

    let result = draw(machine, source, expression, host, budget);
    machine.store.roll_back();
    let plot = result?;

    let Some(file) = file else {
        host.offer_picture(&|| plot.svg());
        return Ok(plot.text());
    };
    let path = path_at(source, file);
    if let Err(reason) = host.save(Path::new(path), plot.svg().as_bytes()) {
        let error = CommandError::Unwritable { path: path.to_owned(), reason };
        return Err(Error::Command(error, file));
    }
    Ok(format!("{}\n", AckReply(echo(source, source.span()))))
}

fn draw(
    machine: &mut Machine,
    source: &Source,
    part: Span,
    host: &mut dyn Host,
    budget: &mut Budget,
) -> Result<Plot, Error> {
    let tokens = stages::lex(machine, source, part, host)?;
    let Some(line) = stages::parse(machine, source, tokens)? else {
        return Err(Error::Command(CommandError::NothingToPlot { found: None }, part));
    };
    let action = stages::check(machine, source, &line, host)?;
    let span = line.span;
    let (Action::Evaluate(checked), LineForm::Expression(syntax)) = (action, line.form) else {
        return Err(Error::Command(CommandError::NothingToPlot { found: None }, span));
    };

    let title = source.slice(span);
    let locale = machine.settings.locale;
    let serial_number = machine.store.line;
    let mut interpreter = Interpreter::new(span, machine, host, budget);
    match checked {
        // A `num` expression `e` is drawn from `sample('e', SAMPLES)`.
        Typed::Scalar(Base::Num, body) => {
            let formula = Formula::new(body, Rc::new(syntax), serial_number);
            let call = Sample {
                sampled: Scalar { form: ScalarForm::Quote(formula), span },
                count: Scalar { form: ScalarForm::Constant(SAMPLES), span },
            };
            Ok(Plot::histogram(title, interpreter.sample(&call, span)?, locale))
        }
        Typed::Array(_, Array { form: ArrayForm::Histogram(call), .. }) => {
            let (buckets, counts) = interpreter.histogram(&call, span)?;
            messages::warn_of_traps(interpreter.trap, source, locale, host);
            Ok(Plot::buckets(title, &counts, buckets.low, buckets.high, locale))
        }
        Typed::Array(Some(Base::Num) | None, array) => {
            Ok(Plot::bars(title, &interpreter.evaluate_to_numbers(&array)?, locale))
        }
        other => {
            Err(Error::Command(CommandError::NothingToPlot { found: Some(other.type_of()) }, span))
        }
    }
}

/// Splits the argument into the expression and the file. A `>` may also be a comparison, so
/// what follows the last one is a file only if it has an extension, which no operand has.
pub(super) fn split_argument(source: &Source, argument: Span) -> (Span, Option<Span>) {
    let text = echo(source, argument);
    let Some((expression, file)) = text.rsplit_once('>') else { return (argument, None) };
    let file = file.trim_start();
    if !has_extension(file) {
        return (argument, None);
    }
    let start = argument.start();
    let end = start + text.len();
    (Span::new(start, start + expression.len()), Some(Span::new(end - file.len(), end)))
}

/// Whether a letter follows the last dot, in something that is not a number such as `1.e3`.
fn has_extension(file: &str) -> bool {
    let Some((_, extension)) = file.rsplit_once('.') else { return false };
    extension.starts_with(char::is_alphabetic) && file.parse::<f64>().is_err()
}

/// The name of the file, without any quotes round it.
fn path_at(source: &Source, file: Span) -> &str {
    source.slice(file).trim_matches(['"', '\''])
}
