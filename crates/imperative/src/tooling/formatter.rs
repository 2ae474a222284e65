//! Lays tokens out on lines, keeping the comments among them.
//!
//! A language decides only what goes between one token and the next.

use langs_diagnostics::{Severity, Source, Span};
use langs_language::{Class, Failure, Host, MemoryHost};
use langs_syntax::Token;

use crate::Operator;
use crate::token::Vocabulary;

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
pub fn within_line<K: Vocabulary>(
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

/// The source with its slips made regular, by applying the fix in the warning for each.
///
/// `parse` must report to the host that it is given, and say whether the source is valid.
pub fn without_slips(
    source: &Source,
    host: &mut dyn Host,
    parse: impl FnOnce(&mut dyn Host) -> bool,
) -> Result<Source, Failure> {
    let mut listener = MemoryHost::default();
    if !parse(&mut listener) {
        for report in listener.reports {
            if report.severity() == Severity::Error {
                host.report(source, report);
            }
        }
        return Err(Failure::Refused);
    }
    let mut fixes: Vec<_> = listener.reports.into_iter().filter_map(|report| report.fix).collect();
    fixes.sort_by_key(|fix| fix.span);
    let mut text = String::new();
    let mut rest = source.span();
    for fix in fixes {
        text += source.slice(rest.before().to(fix.span.before()));
        // Deleting outright could join the words on either side.
        text += if fix.replacement.is_empty() { " " } else { &fix.replacement };
        rest = fix.span.after().to(rest.after());
    }
    Ok(Source::new(source.name(), text + source.slice(rest)))
}

/// Lays out the tokens of a source, comments among them.
///
/// `gap_before` chooses what goes before each token but the first. It is given the kinds of the
/// two tokens that come before that token, and then the token's own.
pub fn lay_out<K: Vocabulary>(
    source: &Source,
    tokens: Vec<Token<K>>,
    mut gap_before: impl FnMut(Option<K>, K, K) -> Gap,
) -> String {
    let mut page = Page {
        source,
        text: String::new(),
        column: 0,
        depth: 0,
        end: source.span().start(),
        must_break: false,
    };
    let mut earlier = None;
    let mut previous = None;
    let mut comments = Vec::new();
    for token in tokens {
        if token.kind.class() == Class::Comment {
            comments.push(token);
            continue;
        }
        let mut gap = match previous {
            Some(previous) => gap_before(earlier, previous, token.kind),
            None => Gap::Line,
        };
        if gap == Gap::Omitted {
            continue;
        }
        if gap == Gap::Indent {
            page.depth += 1;
        }
        for comment in comments.drain(..) {
            gap = page.comment(comment, gap);
        }
        if gap == Gap::Outdent {
            page.depth = page.depth.saturating_sub(1);
        }
        page.token(token, gap);
        earlier = previous;
        previous = Some(token.kind);
    }
    for comment in comments {
        page.comment(comment, Gap::Line);
    }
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
    /// Keeps a comment beside the token before it, or on a line of its own, as it was.
    /// Gives the gap that must still come before the next token.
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
        self.source.slice(Span::new(self.end, token.span.start())).matches('\n').count()
    }
}
