//! Prints tokens and trees, in the format that was asked for.

use std::fmt::{self, Write};

use langs_diagnostics::{Source, Span};
use langs_language::{Budget, Format, Halt, Host, Language, Lexeme, Unit};
use langs_tree::Tree;
use serde::Serialize;

/// The tokens or the trees of one input.
pub(crate) struct Listing {
    language: &'static dyn Language,
    format: Format,
    /// The trees of the lines so far, if they must all go into one picture.
    waiting_trees: Vec<Tree>,
}

/// A token as `--format json` shows it.
#[derive(Serialize)]
struct JsonToken<'a> {
    name: &'a str,
    text: &'a str,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
}

impl Listing {
    pub(crate) fn new(language: &'static dyn Language, format: Format) -> Self {
        Self { language, format, waiting_trees: Vec::new() }
    }

    pub(crate) fn write_tokens(
        &self,
        source: &Source,
        tokens: &[Lexeme],
        out: &mut dyn Write,
    ) -> fmt::Result {
        match self.format {
            Format::Json => write_tokens_as_json(source, tokens, out),
            _ => self.language.write_tokens(source, tokens, out),
        }
    }

    /// Writes the token that stands for the end of the input, if the course's listing has one.
    pub(crate) fn write_last_token(&self, out: &mut dyn Write) -> fmt::Result {
        match self.language.profile().last_token {
            Some(name) if self.format == Format::Course => {
                let token = Lexeme { name, span: Span::default() };
                self.language.write_tokens(&Source::new("", ""), &[token], out)
            }
            _ => Ok(()),
        }
    }

    /// Writes a tree. An SVG picture is one document, so the tree of a line waits for the others.
    pub(crate) fn add_tree(
        &mut self,
        source: &Source,
        tree: Tree,
        out: &mut dyn Write,
    ) -> fmt::Result {
        match self.format {
            Format::Svg if self.language.profile().unit == Unit::Line => {
                self.waiting_trees.push(tree);
                Ok(())
            }
            Format::Svg => langs_tree::svg(&tree, out),
            Format::Tree => langs_tree::drawing(&tree, out),
            Format::Json => langs_tree::json(&tree, source, out),
            Format::Dot => langs_tree::dot(&tree, out),
            _ => self.language.write_tree(source, &tree, out),
        }
    }

    /// Writes one picture of the trees that waited. If there are several, they get a common root.
    pub(crate) fn write_waiting_trees(&mut self, out: &mut dyn Write) -> fmt::Result {
        let trees = std::mem::take(&mut self.waiting_trees);
        match trees.as_slice() {
            [] => Ok(()),
            [tree] => langs_tree::svg(tree, out),
            _ => {
                let root = Tree::new(self.language.profile().title, Span::default());
                langs_tree::svg(&root.with_all(trees), out)
            }
        }
    }
}

/// Writes a JSON array a token at a time, so that a long listing is never whole in memory.
fn write_tokens_as_json(source: &Source, tokens: &[Lexeme], out: &mut dyn Write) -> fmt::Result {
    out.write_char('[')?;
    for (index, token) in tokens.iter().enumerate() {
        if index > 0 {
            out.write_char(',')?;
        }
        let start = source.place(token.span.start());
        let end = source.place(token.span.end());
        let token = JsonToken {
            name: token.name,
            text: source.slice(token.span),
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
        };
        out.write_str(&serde_json::to_string(&token).map_err(|_| fmt::Error)?)?;
    }
    out.write_str("]\n")
}

/// Lets formatting code write to the host, and stops it at a time-out or at Ctrl-C.
/// A [`fmt::Error`] carries no reason, so the printer keeps the reason itself.
pub(crate) struct Printer<'a> {
    host: &'a mut dyn Host,
    budget: &'a Budget,
    result: Result<(), Halt>,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(host: &'a mut dyn Host, budget: &'a Budget) -> Self {
        Self { host, budget, result: Ok(()) }
    }

    /// Gives the reason why the writing stopped early, if it did.
    pub(crate) fn finish(self) -> Result<(), Halt> {
        self.result
    }
}

impl Write for Printer<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.result = self.budget.poll().and_then(|()| self.host.write(text.as_bytes()));
        self.result.map_err(|_| fmt::Error)
    }
}
