//! Finds by indentation where a closer is missing, and which closer is one too many.

use std::ops::Range;

use langs_diagnostics::{Locale, Span, quoted, say};

use super::candidate::{Candidate, Edit, Origin};
use super::pieces::{Text, line_start};
use super::table::Rules;

/// The most places of either kind that are tried one by one.
const MOST_PLACES: usize = 6;

const TAB_WIDTH: usize = 4;

struct Line<'a> {
    pieces: Range<usize>,
    margin: &'a str,
    indentation: usize,
}

/// A block that its indentation shows to end, with no closer, before the piece `end`.
struct Unclosed<'a> {
    opener: usize,
    closer: &'static str,
    margin: &'a str,
    end: usize,
    is_chained: bool,
}

pub(super) fn candidates(text: &Text, rules: &Rules, locale: Locale) -> Vec<Candidate> {
    let lines = lines(text);
    let mut is_claimed = vec![false; lines.len()];
    let mut unclosed = Vec::new();
    for number in 0..lines.len() {
        unclosed.extend(follow_block(text, rules, &lines, number, &mut is_claimed));
    }
    // Of two blocks that end together, the inner one is closed first.
    unclosed.sort_by_key(|block| (block.end, std::cmp::Reverse(block.opener)));

    let mut candidates = Vec::new();
    let is_doubled = |&index: &usize| {
        let word = text.written(index);
        rules.is_closer(word) && text.written(index - 1) == word && !text.breaks_before(index)
    };
    // A line that starts with two closers closes more than its indentation allows.
    let second_pieces = lines.iter().map(|line| line.pieces.start + 1);
    for index in second_pieces.filter(is_doubled).take(MOST_PLACES) {
        candidates.push(removal(text, index, index, locale));
    }
    for block in unclosed.iter().take(MOST_PLACES) {
        for edit in closings(text, block, rules) {
            candidates.push(closing(text, block, vec![edit], locale));
        }
    }
    if let [first, _, ..] = &unclosed[..] {
        for needs_separator in [false, true] {
            let mut edits = Vec::new();
            for block in &unclosed {
                let is_last = rules.is_closer(text.written(block.end))
                    || rules.continuations.contains(&text.written(block.end))
                    || block.end == text.pieces.len();
                let mut ways = closings(text, block, rules);
                let is_separated = needs_separator && !is_last && ways.len() == 2;
                edits.push(ways.swap_remove(usize::from(is_separated)));
            }
            edits.sort_by_key(|edit| edit.range.start);
            candidates.push(closing(text, first, edits, locale));
        }
    }
    let mut spare = Vec::new();
    for (line, is_claimed) in lines.iter().zip(is_claimed) {
        if !is_claimed && rules.is_closer(text.written(line.pieces.start)) {
            spare.push(line);
        }
    }
    for line in spare.into_iter().take(MOST_PLACES) {
        for last in line.pieces.clone().take(2) {
            candidates.push(removal(text, line.pieces.start, last, locale));
        }
    }
    candidates
}

/// Removes the closer at the piece `first`, and what follows it up to the piece `last`.
fn removal(text: &Text, first: usize, last: usize, locale: Locale) -> Candidate {
    let closer = quoted(text.written(first));
    let help = say!(
        locale,
        "remove this {closer}: there is one too many",
        "quite este {closer}: hay uno de más"
    );
    let range = text.pieces[first].range.start..text.pieces[last].range.end;
    Candidate::new(vec![Edit::new(range, "")], Origin::Guess, help)
}

/// Whether a candidate is a guess that only adds or removes a closer.
pub(super) fn only_balances(candidate: &Candidate, text: &str, rules: &Rules) -> bool {
    let is_bare_closer = |text: &str| rules.is_closer(text.trim().trim_end_matches([';', '.']));
    let balances = |edit: &Edit| match edit.range.is_empty() {
        true => is_bare_closer(&edit.text),
        false => edit.text.is_empty() && is_bare_closer(&text[edit.range.clone()]),
    };
    candidate.origin == Origin::Guess && candidate.edits.iter().all(balances)
}

fn lines<'a>(text: &Text<'a>) -> Vec<Line<'a>> {
    let mut lines: Vec<Line> = Vec::new();
    for (index, piece) in text.pieces.iter().enumerate() {
        if piece.starts_line {
            let before = &text.raw[line_start(text.raw, piece.range.start)..piece.range.start];
            let margin = &before[..before.len() - before.trim_start().len()];
            let indentation = margin.len() + margin.matches('\t').count() * (TAB_WIDTH - 1);
            lines.push(Line { pieces: index..index, margin, indentation });
        }
        if let Some(line) = lines.last_mut() {
            line.pieces.end = index + 1;
        }
    }
    lines
}

/// Follows the block that a line leaves open, if any, to the next line that is no deeper.
/// It claims that line if it has the closer, and otherwise gives the block.
fn follow_block<'a>(
    text: &Text,
    rules: &Rules,
    lines: &[Line<'a>],
    number: usize,
    is_claimed: &mut [bool],
) -> Option<Unclosed<'a>> {
    let line = &lines[number];
    let mut open = Vec::new();
    for index in line.pieces.clone() {
        let word = text.written(index);
        open.pop_if(|(_, closer)| *closer == word);
        if let Some((closer, _)) = rules.closers.iter().find(|(_, openers)| openers.contains(&word))
        {
            open.push((index, *closer));
        }
    }
    let (opener, closer) = open.pop()?;
    let mut end = text.pieces.len();
    for (later_number, later) in lines.iter().enumerate().skip(number + 1) {
        let first = text.written(later.pieces.start);
        let is_level = later.indentation == line.indentation;
        if later.indentation > line.indentation
            || (is_level && rules.continuations.contains(&first))
            || (is_level && is_claimed[later_number] && first == closer)
        {
            continue;
        }
        if is_level && first == closer {
            is_claimed[later_number] = true;
            return None;
        }
        // Indentation says nothing about a program that has none.
        if later_number == number + 1 && line.indentation == 0 {
            return None;
        }
        end = later.pieces.start;
        break;
    }
    let is_chained = rules.continuations.contains(&text.written(line.pieces.start));
    Some(Unclosed { opener, closer, margin: line.margin, end, is_chained })
}

/// The ways to close a block: before the `;` that ends it, if one does, and then after its last
/// piece, without a `;` and with one.
fn closings(text: &Text, block: &Unclosed, rules: &Rules) -> Vec<Edit> {
    // A closer such as `execute` also opens a block, and belongs with what follows it.
    if let Some(next) = text.pieces.get(block.end).filter(|_| rules.is_opener(block.closer)) {
        let start = line_start(text.raw, next.range.start);
        return vec![Edit::new(start..start, &format!("{}{}\n", block.margin, block.closer))];
    }
    let last = &text.pieces[block.end - 1].range;
    let line = format!("\n{}{}", block.margin, block.closer);
    let mut edits = Vec::new();
    if text.written(block.end - 1) == ";" {
        edits.push(Edit::new(last.start..last.start, &line));
    }
    edits.push(Edit::new(last.end..last.end, &line));
    edits.push(Edit::new(last.end..last.end, &format!("{line};")));
    edits
}

fn closing(text: &Text, block: &Unclosed, edits: Vec<Edit>, locale: Locale) -> Candidate {
    let (closer, opener) = (quoted(block.closer), quoted(text.written(block.opener)));
    let count = edits.len();
    let added = quoted(edits[0].text.trim());
    let help = match count {
        1 => say!(
            locale,
            "add {added} to close the {opener}",
            "añada {added} para cerrar el {opener}"
        ),
        _ => say!(
            locale,
            "close the {opener} with {closer}; {count} blocks are left open in all",
            "cierre el {opener} con {closer}; en total quedan {count} bloques sin cerrar"
        ),
    };
    let place = &text.pieces[block.opener].range;
    let opener = Some(Span::new(place.start, place.end));
    Candidate { opener, is_chained: block.is_chained, ..Candidate::new(edits, Origin::Guess, help) }
}
