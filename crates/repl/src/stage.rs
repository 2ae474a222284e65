//! Takes one source to the stage that was asked for, and prints what comes out.

use std::fmt::{self, Write};

use langs_diagnostics::{Source, Span};
use langs_language::{Budget, Failure, Format, Halt, Host, Lexeme, TreeKind, Unit};
use langs_tree::Tree;
use serde_json::Value;

use crate::Driver;
use crate::error::Error;

/// How far a source is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Print its tokens.
    Tokens,
    /// Print one of its trees.
    Tree(TreeKind),
    /// Report its static errors.
    Check,
    /// Run it.
    Run,
}

impl Driver<'_> {
    pub(crate) fn take_to_stage(&mut self, source: &Source) -> Result<(), Failure> {
        let (language, format) = (self.language, self.settings.format);
        let printed = match self.stage {
            Stage::Run if self.load_depth > 0 => {
                return self.session.load(source, self.console, &mut self.budget);
            }
            Stage::Run => return self.session.run(source, self.console, &mut self.budget),
            Stage::Check => return self.session.check(source, self.console),
            Stage::Tokens => {
                let tokens = self.session.tokens(source, self.console)?;
                self.print(|out| match format {
                    Format::Json => tokens_as_json(source, &tokens, out),
                    _ => language.write_tokens(source, &tokens, out),
                })
            }
            Stage::Tree(kind) => match self.session.tree(source, kind, self.console)? {
                None => Ok(()),
                // A picture is one document, however many lines go into it.
                Some(tree) if format == Format::Svg && self.profile.unit == Unit::Line => {
                    self.forest.push(tree);
                    Ok(())
                }
                Some(tree) => self.print_tree(source, &tree),
            },
        };
        printed.map_err(|halt| self.refuse(source, Error::Halted(halt)))
    }

    /// Prints what had to wait for the end of the input.
    pub(crate) fn close_listing(&mut self) {
        let (language, source) = (self.language, Source::new("", ""));
        let is_course_listing =
            self.stage == Stage::Tokens && self.settings.format == Format::Course;
        let mut forest = std::mem::take(&mut self.forest);
        let printed = match self.profile.last_token {
            Some(name) if is_course_listing && !self.settings.interactive => {
                let last = [Lexeme { name, span: Span::default() }];
                self.print(|out| language.write_tokens(&source, &last, out))
            }
            _ => {
                if forest.len() > 1 {
                    forest = vec![Tree::new(self.profile.title, Span::default()).with_all(forest)];
                }
                forest.iter().try_for_each(|tree| self.print_tree(&source, tree))
            }
        };
        if let Err(halt) = printed {
            self.outcome = Err(self.refuse(&source, Error::Halted(halt)));
        }
    }

    fn print_tree(&mut self, source: &Source, tree: &Tree) -> Result<(), Halt> {
        let (language, format) = (self.language, self.settings.format);
        self.print(|out| match format {
            Format::Tree => langs_tree::drawing(tree, out),
            Format::Json => langs_tree::json(tree, source, out),
            Format::Dot => langs_tree::dot(tree, out),
            Format::Svg => langs_tree::svg(tree, out),
            _ => language.write_tree(source, tree, out),
        })
    }

    pub(crate) fn print(
        &mut self,
        write: impl FnOnce(&mut dyn Write) -> fmt::Result,
    ) -> Result<(), Halt> {
        let mut printer = Printer { host: self.console, budget: &self.budget, result: Ok(()) };
        _ = write(&mut printer);
        printer.result
    }
}

/// Lets formatting code write to the host, and stops it when the budget ends.
struct Printer<'a> {
    host: &'a mut dyn Host,
    budget: &'a Budget,
    result: Result<(), Halt>,
}

impl Write for Printer<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.result = self.budget.poll().and_then(|()| self.host.write(text.as_bytes()));
        self.result.map_err(|_| fmt::Error)
    }
}

fn tokens_as_json(source: &Source, tokens: &[Lexeme], out: &mut dyn Write) -> fmt::Result {
    out.write_char('[')?;
    for (index, token) in tokens.iter().enumerate() {
        let separator = if index == 0 { "" } else { "," };
        let (name, text) = (Value::from(token.name), Value::from(source.slice(token.span)));
        let (start, end) = (source.place(token.span.start()), source.place(token.span.end()));
        write!(out, r#"{separator}{{"name":{name},"text":{text},"#)?;
        write!(out, r#""line":{},"column":{},"#, start.line, start.column)?;
        write!(out, r#""end_line":{},"end_column":{}}}"#, end.line, end.column)?;
    }
    out.write_str("]\n")
}
