//! `.plot EXPR [> FILE.svg]`. It only looks: the session is afterwards as it was.

use std::cell::Cell;
use std::path::Path;
use std::rc::Rc;

use langs_diagnostics::{Source, Span};
use langs_language::{Budget, Host};
use langs_plot::Plot;

use crate::ast::Line;
use crate::checked::{Action, ArrayKind, Formula, Node, ScalarKind, Typed};
use crate::error::CommandError;
use crate::lexer::echo;
use crate::reader::Parsed;
use crate::tooling::reply::Success;
use crate::types::Base;
use crate::tooling::vm::{Refused, Vm};

/// How many samples of a `num` formula are drawn.
const SAMPLES: f64 = 100_000.0;

impl Vm {
    /// Draws, and gives what goes to the terminal: the picture, or the reply that it was saved.
    pub(crate) fn plot(
        &mut self,
        source: &Source,
        argument: Span,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<String, Refused> {
        let (expression, file) = split(source, argument);
        let path = file.map(|span| (source.slice(span).trim_matches(['"', '\'']), span));
        if let Some((_, span)) = path.filter(|(path, _)| !path.to_lowercase().ends_with(".svg")) {
            return Err(self.misuse(CommandError::NotSvg, span));
        }
        let drawn = self.draw(source, expression, host, budget);
        self.store.roll_back();
        let plot = drawn?;
        let Some((path, span)) = path else { return Ok(plot.text()) };
        host.save(Path::new(path), plot.svg().as_bytes()).map_err(|reason| {
            self.misuse(CommandError::Unwritable { path: path.to_owned(), reason }, span)
        })?;
        Ok(format!("{}\n", Success(echo(source, source.span()), None::<u64>)))
    }

    fn draw(
        &mut self,
        source: &Source,
        part: Span,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<Plot, Refused> {
        let Some(Parsed { line, span, .. }) = self.reader.read(source, part, host)? else {
            return Err(self.misuse(CommandError::NothingToPlot { found: None }, part));
        };
        let (title, locale, serial) = (source.slice(span), self.locale, self.store.line());
        let drawn = match (self.check(&line)?, line) {
            (Action::Evaluate(Typed::Scalar(Base::Num, body)), Line::Expression(syntax)) => {
                let formula = Formula {
                    body,
                    syntax: Rc::new(syntax),
                    line: serial,
                    is_open: Cell::new(false),
                };
                let arguments =
                    [ScalarKind::Quote(Rc::new(formula)), ScalarKind::Constant(SAMPLES)];
                let samples = self
                    .interpreter(host, budget)
                    .sample(&arguments.map(|kind| Node { kind, span }), span);
                samples.map(|samples| Plot::histogram(title, samples, locale))
            }
            (
                Action::Evaluate(Typed::Array(
                    _,
                    Node { kind: ArrayKind::Histogram(arguments), .. },
                )),
                _,
            ) => {
                let counted = self.interpreter(host, budget).histogram(&arguments, span);
                counted.map(|(bounds, counts)| {
                    Plot::buckets(title, &counts, bounds.low, bounds.high, locale)
                })
            }
            (Action::Evaluate(Typed::Array(Some(Base::Num) | None, array)), _) => {
                let numbers = self.interpreter(host, budget).numbers(&array);
                numbers.map(|numbers| Plot::bars(title, &numbers, locale))
            }
            (Action::Evaluate(other), _) => {
                return Err(
                    self.misuse(CommandError::NothingToPlot { found: Some(other.type_of()) }, span)
                );
            }
            _ => return Err(self.misuse(CommandError::NothingToPlot { found: None }, span)),
        };
        drawn.map_err(|fault| self.refusal(&fault))
    }
}

/// The expression and the file. What follows the last `>` is a file if it has an
/// extension, which no operand of a comparison has.
pub(crate) fn split(source: &Source, argument: Span) -> (Span, Option<Span>) {
    let (text, start) = (echo(source, argument), argument.start());
    let has_extension = |file: &str| {
        let extension = file.rsplit_once('.').map_or("", |(_, extension)| extension);
        extension.starts_with(char::is_alphabetic) && file.parse::<f64>().is_err()
    };
    match text.rsplit_once('>').map(|(expression, file)| (expression, file.trim_start())) {
        Some((expression, file)) if has_extension(file) => {
            let end = start + text.len();
            (Span::new(start, start + expression.len()), Some(Span::new(end - file.len(), end)))
        }
        _ => (argument, None),
    }
}
