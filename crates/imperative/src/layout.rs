//! Lays tokens out on lines, keeping the comments among them.
//!
//! A language decides only what goes between one token and the next.

use langs_diagnostics::{Severity, Source};
use langs_language::{Class, Failure, Host, MemoryHost};
use langs_syntax::Token;

use crate::Operator;
use crate::front::Dialect;

const INDENT: &str = "  ";
const WIDTH: usize = 100;
/// Deeper levels are not indented further, so that the text stays in proportion to the source.
const DEEPEST: usize = 40;

/// What goes before a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gap {
    /// Nothing.
    Tight,
    /// A blank.
    Blank,
    /// A blank, or a line break if the line is full.
    Soft,
    /// A blank; after a comment, a line that is not indented as a continuation.
    Beside,
    /// The token is optional, and is left out.
    Omitted,
    /// A line break.
    Line,
    /// A line break and one level more.
    Indent,
    /// A line break and one level less.
    Outdent,
}

/// The gap that expressions and lists ask for between two tokens. `earlier` comes before both.
pub fn within_line<K: Dialect>(
    earlier: Option<K>,
    previous: K,
    next: K,
    ends_operand: fn(K) -> bool,
) -> Gap {
    let is_sign =
        previous.operator() == Some(Operator::MINUS) && !earlier.is_some_and(ends_operand);
    if is_sign || previous == K::NOT || previous == K::OPEN || next == K::CLOSE || next == K::COMMA
    {
        Gap::Tight
    } else if previous == K::COMMA || next.operator().is_some() && ends_operand(previous) {
        Gap::Soft
    } else {
        Gap::Blank
    }
}

/// The source with its slips made regular. `parse` must report them, and not as errors.
pub fn without_slips(
    source: &Source,
    host: &mut dyn Host,
    parse: impl FnOnce(&mut dyn Host) -> bool,
) -> Result<Source, Failure> {
    let mut listener = MemoryHost::default();
    if !parse(&mut listener) {
        let errors =
            listener.reports.into_iter().filter(|report| report.severity() == Severity::Error);
        errors.for_each(|error| host.report(source, error));
        return Err(Failure::Refused);
    }
    let mut fixes: Vec<_> = listener.reports.into_iter().filter_map(|report| report.fix).collect();
    fixes.sort_by_key(|fix| fix.span);
    let (mut text, mut rest) = (String::new(), source.span());
    for fix in fixes {
        text += source.slice(rest.before().to(fix.span.before()));
        // Deleting outright could join the words on either side.
        text += if fix.replacement.is_empty() { " " } else { &fix.replacement };
        rest = fix.span.after().to(rest.after());
    }
    Ok(Source::new(source.name(), text + source.slice(rest)))
}

/// Lays a source out. `gap` is given each token but the first, after the two that come before it.
pub fn lay_out<K: Dialect>(source: &Source, mut gap: impl FnMut(Option<K>, K, K) -> Gap) -> String {
    let mut page = Page {
        source,
        text: String::new(),
        column: 0,
        depth: 0,
        end: source.span().start(),
        must_break: false,
    };
    let (mut earlier, mut previous, mut comments) = (None, None, Vec::new());
    for token in K::lex(source, false) {
        if token.kind.class() == Class::Comment {
            comments.push(token);
            continue;
        }
        let gap = previous.map_or(Gap::Line, |previous| gap(earlier, previous, token.kind));
        if gap == Gap::Omitted {
            continue;
        }
        page.depth += usize::from(gap == Gap::Indent);
        let gap = comments.drain(..).fold(gap, |gap, comment| page.comment(comment, gap));
        page.depth = page.depth.saturating_sub(usize::from(gap == Gap::Outdent));
        page.token(token, gap);
        (earlier, previous) = (previous, Some(token.kind));
    }
    comments.into_iter().for_each(|comment| _ = page.comment(comment, Gap::Line));
    page.text + "\n"
}

struct Page<'a> {
    source: &'a Source,
    text: String,
    column: usize,
    depth: usize,
    /// Where the last token or comment ended in the source.
    end: usize,
    /// Whether a comment has taken the rest of the line.
    must_break: bool,
}

impl Page<'_> {
    /// Keeps a comment beside the token before it, or on a line of its own, as it was. Gives the gap that is left.
    fn comment<K>(&mut self, comment: Token<K>, gap: Gap) -> Gap {
        let is_beside = self.line_breaks_before(&comment) == 0 && !self.text.is_empty();
        if is_beside {
            self.text.push(' ');
        } else {
            // A comment before a closer belongs to the body.
            self.break_line(&comment, if gap == Gap::Outdent { Gap::Line } else { gap });
        }
        self.push(&comment);
        self.must_break |= !is_beside || self.source.slice(comment.span).starts_with("$$");
        match gap {
            Gap::Indent if !is_beside => Gap::Line,
            Gap::Tight => Gap::Blank,
            _ => gap,
        }
    }

    fn token<K>(&mut self, token: Token<K>, gap: Gap) {
        let is_full = self.column + token.span.range().len() >= WIDTH - 10;
        match gap {
            Gap::Tight if !self.must_break => {}
            Gap::Blank | Gap::Beside if !self.must_break => self.text.push(' '),
            Gap::Soft if !self.must_break && !is_full => self.text.push(' '),
            _ => self.break_line(&token, gap),
        }
        self.column += usize::from(self.text.ends_with(' '));
        self.push(&token);
    }

    /// Starts a line. One empty line between instructions is kept.
    fn break_line<K>(&mut self, token: &Token<K>, gap: Gap) {
        if !self.text.is_empty() {
            let is_paragraph = gap == Gap::Line && self.line_breaks_before(token) > 1;
            self.text += if is_paragraph { "\n\n" } else { "\n" };
        }
        let continues = matches!(gap, Gap::Tight | Gap::Blank | Gap::Soft);
        let indent = INDENT.repeat(self.depth.min(DEEPEST) + if continues { 2 } else { 0 });
        self.text += &indent;
        (self.column, self.must_break) = (indent.len(), false);
    }

    fn push<K>(&mut self, token: &Token<K>) {
        let text = self.source.slice(token.span);
        self.text += text;
        self.column += text.chars().count();
        self.end = token.span.end();
    }

    fn line_breaks_before<K>(&self, token: &Token<K>) -> usize {
        self.source
            .slice(langs_diagnostics::Span::new(self.end, token.span.start()))
            .matches('\n')
            .count()
    }
}
