//! Matches the patterns of a table against the text near an error, by backtracking.

use std::ops::Range;

use langs_diagnostics::{Locale, Phase};

use super::candidate::{Candidate, Edit, Origin};
use super::pieces::{Kind, Text, line_end};
use super::table::{Item, Rule, Rules};
use super::wording::describe;

/// The most pieces that an expression may have.
const LONGEST_EXPRESSION: usize = 48;

/// The most pieces that a comment or a block may have.
const LONGEST_TEXT: usize = 1000;

/// The most lines that are searched backwards for the start of a construct.
const LONGEST_CONSTRUCT: usize = 12;

/// The candidates that the rules give for an error at the piece `at`, which ends before the
/// piece `end`. Each comes with its distance from the error, in pieces; the nearest is first.
pub(super) fn habits(
    text: &Text,
    Range { start: at, end }: Range<usize>,
    phase: Phase,
    rules: &Rules,
    locale: Locale,
) -> Vec<(usize, Candidate)> {
    let mut found = Vec::new();
    let mut starts: Vec<_> = text.around(at).collect();
    // An error may be many lines into another language's comment.
    let sign =
        (0..text.around(at).start).rfind(|&index| matches!(text.written(index), "/*" | "*/"));
    starts.extend(sign);
    // It may also be some lines into a construct such as `switch`.
    let earlier_lines = (0..text.around(at).start).rev().filter(|&index| text.breaks_before(index));
    let earlier_lines: Vec<_> = earlier_lines.take(LONGEST_CONSTRUCT).collect();
    for rule in &rules.rewrites {
        if phase == Phase::Static && !rule.suits_static_errors {
            continue;
        }
        let earlier = if rule.spans_lines() { &earlier_lines[..] } else { &[] };
        for &start in starts.iter().chain(earlier) {
            let mut matcher = Matcher { text, rules, start, holes: Vec::new() };
            let Some(stop) = matcher.sequence(&rule.pattern, None, start) else { continue };
            if stop == start {
                continue;
            }
            // A parser often notices a wrong word only at the next one.
            let distance = at.saturating_sub(stop) + (start + 1).saturating_sub(end);
            let leads_line = text.breaks_before(start) && start <= at;
            let is_advice = rule.replacement.is_none();
            let is_on_line = (start + 1..=at).all(|index| !text.breaks_before(index));
            if is_advice && distance > 0 && !(leads_line && is_on_line) {
                continue;
            }
            if let Some(candidate) = matcher.candidate(rule, stop, locale) {
                // Whatever is inside another language's comment is no mistake of its own. But a
                // sign that touches a word, as in `n--`, is more likely an operator.
                let before = &text.raw[..text.pieces[start].range.start];
                let is_comment =
                    rules.makes_comment(rule) && !before.ends_with(char::is_alphanumeric);
                let place = if is_comment && start < at && distance == 0 { 0 } else { found.len() };
                found.insert(place, (distance, candidate));
            }
        }
    }
    found.sort_by_key(|(distance, _)| *distance);
    found
}

/// What is left to match once the current items have matched.
struct Rest<'a> {
    items: &'a [Item],
    outer: Option<&'a Rest<'a>>,
}

struct Matcher<'a> {
    text: &'a Text<'a>,
    rules: &'a Rules,
    /// The piece at which the match starts.
    start: usize,
    /// The pieces that each hole has matched.
    holes: Vec<(char, Range<usize>)>,
}

impl Matcher<'_> {
    /// Matches `items` and then `rest` from the piece `at`, and gives the piece after the match.
    fn sequence(&mut self, items: &[Item], rest: Option<&Rest>, at: usize) -> Option<usize> {
        let Some((item, items)) = items.split_first() else {
            return match rest {
                Some(rest) => self.sequence(rest.items, rest.outer, at),
                None => Some(at),
            };
        };
        match item {
            Item::Piece(folded) => {
                // A match stays on one line, except at a brace, at a `$.`, and after a long text.
                let may_break = at == self.start
                    || folded == "{"
                    || self.holes.last() == Some(&('.', at..at))
                    || matches!(self.holes.last(), Some(('B' | 'T', _)));
                let piece = self.text.pieces.get(at)?;
                if piece.folded != *folded || (piece.starts_line && !may_break) {
                    return None;
                }
                self.sequence(items, rest, at + 1)
            }
            Item::Joint if self.text.is_joined(at) => self.sequence(items, rest, at),
            Item::Joint => None,
            Item::Concept(concept) => {
                let rest = Rest { items, outer: rest };
                concept.forms().iter().find_map(|form| self.sequence(form, Some(&rest), at))
            }
            Item::Hole(name) => {
                for end in self.ends_of_hole(*name, at) {
                    let earlier = self.hole(*name).filter(|_| name.is_alphabetic());
                    if earlier.is_some_and(|earlier| self.raw(earlier) != self.raw(at..end)) {
                        continue;
                    }
                    self.holes.push((*name, at..end));
                    if let Some(stop) = self.sequence(items, rest, end) {
                        return Some(stop);
                    }
                    self.holes.pop();
                }
                None
            }
        }
    }

    /// The pieces before which a hole that starts at `at` may end, in the order to try them.
    fn ends_of_hole(&self, name: char, at: usize) -> Vec<usize> {
        let text = self.text;
        let is_on_line = at == self.start || !text.breaks_before(at);
        let is = |kind| is_on_line && text.pieces.get(at).is_some_and(|piece| piece.kind == kind);
        match name {
            '^' | '.' if text.breaks_before(at) => vec![at],
            'X' | 'Y' if is_on_line && self.is_name(at) => vec![at + 1],
            'N' | 'M' if is(Kind::Digits) => vec![at + 1],
            'S' if is(Kind::String) => vec![at + 1],
            'C' if is(Kind::String) && is_one_character(inside(text.written(at))) => vec![at + 1],
            'L' if is_on_line && self.is_name(at) => {
                let mut end = at + 1;
                while text.written(end) == "," && self.is_name(end + 1) {
                    end += 2;
                }
                vec![end]
            }
            'A' | 'O' if is_on_line => self.end_of_operand(at).into_iter().collect(),
            'E' | 'F' | 'G' if is_on_line => self.ends_of_expression(at),
            'R' => (at..).find(|&end| text.breaks_before(end)).into_iter().collect(),
            'T' => (at..text.pieces.len()).take(LONGEST_TEXT).collect(),
            'B' => self.end_of_brackets(at, LONGEST_TEXT).into_iter().collect(),
            _ => Vec::new(),
        }
    }

    fn is_name(&self, at: usize) -> bool {
        self.text.pieces.get(at).is_some_and(|piece| piece.kind == Kind::Word)
            && !self.rules.keywords.contains(&self.text.written(at))
    }

    /// The first closing bracket from `at` on that has no opening one there, within `reach` pieces.
    fn end_of_brackets(&self, at: usize, reach: usize) -> Option<usize> {
        let mut depth = 0;
        for index in (at..self.text.pieces.len()).take(reach) {
            match self.text.written(index) {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" if depth == 0 => return Some(index),
                ")" | "]" | "}" => depth -= 1,
                _ => {}
            }
        }
        None
    }

    fn end_of_operand(&self, at: usize) -> Option<usize> {
        let text = self.text;
        let mut end = match text.pieces.get(at)?.kind {
            Kind::Symbol if text.written(at) == "(" => {
                self.end_of_brackets(at + 1, LONGEST_EXPRESSION)? + 1
            }
            Kind::Symbol => return None,
            Kind::Word if self.rules.stops.contains(&text.written(at)) => return None,
            Kind::Digits if self.is_decimal_point(at + 1) => at + 3,
            _ => at + 1,
        };
        while matches!(text.written(end), "(" | "[") && text.is_joined(end) {
            end = self.end_of_brackets(end + 1, LONGEST_EXPRESSION)? + 1;
        }
        Some(end)
    }

    fn is_decimal_point(&self, at: usize) -> bool {
        let text = self.text;
        text.written(at) == "."
            && text.is_joined(at + 1)
            && text.pieces[at + 1].kind == Kind::Digits
    }

    /// The ends at which an expression's brackets are balanced, the farthest first.
    fn ends_of_expression(&self, at: usize) -> Vec<usize> {
        let mut ends = Vec::new();
        let mut depth = 0;
        for index in (at..self.text.pieces.len()).take(LONGEST_EXPRESSION) {
            let written = self.text.written(index);
            let is_stop = written == ";" || self.rules.stops.contains(&written);
            if (index > at && self.text.breaks_before(index))
                || (is_stop && !self.is_decimal_point(index))
            {
                break;
            }
            match written {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" if depth == 0 => break,
                ")" | "]" | "}" => depth -= 1,
                _ => {}
            }
            if depth == 0 {
                ends.push(index + 1);
            }
        }
        ends.reverse();
        ends
    }

    fn hole(&self, name: char) -> Option<Range<usize>> {
        self.holes.iter().find(|(hole, _)| *hole == name).map(|(_, pieces)| pieces.clone())
    }

    /// The bytes of a run of pieces. An empty run is at the end of the piece before it.
    fn bytes(&self, run: Range<usize>) -> Range<usize> {
        let pieces = &self.text.pieces;
        let end = run.end.checked_sub(1).map_or(0, |last| pieces[last].range.end);
        if run.is_empty() { end..end } else { pieces[run.start].range.start..end }
    }

    fn raw(&self, run: Range<usize>) -> &str {
        &self.text.raw[self.bytes(run)]
    }

    /// What a rule proposes for a match that ends before the piece `stop`.
    fn candidate(&self, rule: &Rule, stop: usize, locale: Locale) -> Option<Candidate> {
        let whole = self.bytes(self.start..stop);
        let advice = locale.pick(rule.english, rule.spanish).map(|advice| self.fill(advice));
        let Some(replacement) = rule.replacement else {
            let end = whole.end.min(line_end(self.text.raw, whole.start));
            return Some(Candidate::new(
                vec![Edit::new(whole.start..end, "")],
                Origin::Advice,
                advice?,
            ));
        };
        let mut edits = Vec::new();
        let (mut from, mut template) = (self.start, replacement);
        // A long text stays where it is, and what is before it and after it is edited.
        for (name, kept) in &self.holes {
            if matches!(name, 'R' | 'T' | 'B')
                && let Some((before, after)) = template.split_once(&format!("${name}"))
            {
                edits.push(self.edit(from..kept.start, before.trim()));
                (from, template) = (kept.end, after.trim());
            }
        }
        edits.push(self.edit(from..stop, template));
        edits.retain(|edit| self.text.raw[edit.range.clone()] != edit.text);
        if edits.is_empty() {
            return None;
        }
        let help = advice.unwrap_or_else(|| describe(self.text.raw, &edits, locale));
        let origin = if rule.is_stand_in { Origin::StandIn } else { Origin::Habit };
        Some(Candidate::new(edits, origin, help))
    }

    /// Replaces a run of pieces, with a blank wherever the new text would run into a word.
    fn edit(&self, run: Range<usize>, template: &str) -> Edit {
        let (raw, range) = (self.text.raw, self.bytes(run));
        let mut new = self.fill(&template.replace(" \\n ", "\n"));
        let is_word = char::is_alphanumeric;
        if raw[..range.start].ends_with(is_word) && new.starts_with(is_word) {
            new.insert(0, ' ');
        }
        if raw[range.end..].starts_with(is_word) && new.ends_with(is_word) {
            new.push(' ');
        }
        Edit::new(range, &new)
    }

    /// A template with the text of each hole in its place.
    fn fill(&self, template: &str) -> String {
        let mut filled = String::new();
        let mut rest = template;
        while let Some(first) = rest.chars().next() {
            let (name, length) = match rest.as_bytes() {
                [b'$', b'(', name @ b'A'..=b'Z', b')', ..] => (char::from(*name), "$(E)".len()),
                [b'$', name @ b'A'..=b'Z', ..] => (char::from(*name), "$E".len()),
                _ => {
                    filled.push(first);
                    rest = &rest[first.len_utf8()..];
                    continue;
                }
            };
            let run = self.hole(name).unwrap_or_default();
            let matched = self.raw(run.clone());
            if matches!(name, 'S' | 'C') {
                filled += inside(matched);
            } else if length > "$E".len() && self.end_of_operand(run.start) != Some(run.end) {
                filled += &format!("({matched})");
            } else {
                filled += matched;
            }
            rest = &rest[length..];
        }
        filled
    }
}

/// A string without its quotes.
fn inside(string: &str) -> &str {
    let mut characters = string.chars();
    characters.next();
    characters.next_back();
    characters.as_str()
}

fn is_one_character(text: &str) -> bool {
    text.strip_prefix('\\').unwrap_or(text).chars().count() == 1
}
