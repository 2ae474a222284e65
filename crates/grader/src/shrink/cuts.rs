//! The ways to make a program's text smaller: removing a part of it, or putting something
//! simpler in its place.

use std::ops::Range;

use langs_diagnostics::Span;
use langs_language::Class;
use langs_tree::{Step, Tree};

use crate::oracle::Oracle;

/// A node may be replaced by a descendant that is at most this many levels below it.
const REPLACEMENT_DEPTH: usize = 3;

/// A program, with the places at which it can be cut.
pub(super) struct Cuts {
    text: String,
    tokens: Vec<(Span, Class)>,
    places: Vec<Place>,
}

/// A part of the program that may be removed or replaced.
struct Place {
    span: Range<usize>,
    /// Where the siblings after it end.
    later_ends: Vec<usize>,
    /// The parts inside it that could stand in its place.
    parts: Vec<Range<usize>>,
}

impl Cuts {
    pub(super) fn new(oracle: &Oracle, text: &str) -> Self {
        let units = oracle.units(text);
        let tokens = units.iter().flat_map(|unit| oracle.language.highlight(unit)).collect();
        let mut cuts = Self { text: text.to_owned(), tokens, places: Vec::new() };
        let trees = oracle.trees(text);
        if units.len() > 1 {
            cuts.add_siblings(units.iter().map(|unit| unit.span()).collect());
        } else if trees.is_empty() {
            // With no tree to follow, lines and tokens are all that there is.
            cuts.add_siblings(
                units.iter().flat_map(|unit| unit.lines()).map(|line| line.span()).collect(),
            );
        }
        if trees.len() < units.len() {
            let is_parsed =
                |span: &Span| trees.iter().any(|tree| tree.span().range().contains(&span.start()));
            cuts.add_siblings(
                cuts.tokens.iter().map(|&(span, _)| span).filter(|span| !is_parsed(span)).collect(),
            );
        }
        cuts.add_trees(&trees);
        for (span, class) in cuts.tokens.clone() {
            if class == Class::Comment {
                cuts.add_siblings(vec![span]);
            }
        }
        cuts
    }

    pub(super) fn places(&self) -> usize {
        self.places.len()
    }

    /// The texts that a cut of one place round `span` gives, from the smallest place outwards.
    pub(super) fn around_span(&self, span: Span) -> impl Iterator<Item = String> {
        let mut places: Vec<usize> = (0..self.places()).collect();
        places.retain(|&place| self.places[place].span.contains(&span.start()));
        places.sort_by_key(|&place| self.places[place].span.len());
        places.into_iter().flat_map(|place| {
            let mut texts = self.simplifications(place);
            // Of the replacements, the longest keeps most of the program.
            texts.sort_by_key(|text| std::cmp::Reverse(text.len()));
            texts.extend(self.removals(place).into_iter().rev());
            texts
        })
    }

    /// The texts without a place: first without all its later siblings too, then without half
    /// of them, and so on, and last without the place alone.
    pub(super) fn removals(&self, place: usize) -> Vec<String> {
        let Place { span, later_ends, .. } = &self.places[place];
        let mut ends = Vec::new();
        let mut siblings = later_ends.len();
        while siblings > 0 {
            ends.push(later_ends[siblings - 1]);
            siblings /= 2;
        }
        ends.push(span.end);

        let mut texts = Vec::new();
        for end in ends {
            if let Some(stretch) = self.with_separator(span.start..end) {
                texts.push(self.replace(stretch, ""));
            }
            texts.push(self.replace(span.start..end, ""));
        }
        texts
    }

    /// The text with a place replaced by one of its parts or by a constant, or out of its brackets.
    pub(super) fn simplifications(&self, place: usize) -> Vec<String> {
        let Place { span, parts, .. } = &self.places[place];
        let constants = if parts.is_empty() { &["1"][..] } else { &["1", "2", "true", "false"] };
        let parts = parts.iter().map(|part| &self.text[part.clone()]);
        let is_simpler =
            |text: &&str| text.len() < span.len() || self.is_name(span) && *text == "1";
        let replacements = constants.iter().copied().chain(parts).filter(is_simpler);
        let mut texts: Vec<_> = replacements.map(|text| self.replace(span.clone(), text)).collect();
        let (before, after) = self.around(span);
        if let (Some(&(open, _)), Some(&(close, _))) = (before.last(), after.first())
            && (self.slice(open), self.slice(close)) == ("(", ")")
        {
            texts.push(self.replace(open.to(close).range(), &self.text[span.clone()]));
        }
        // A part may need the words that lead it in, such as `else` and its colon, to go with it.
        for (lead, class) in before.iter().rev().take(2) {
            if !matches!(class, Class::Keyword | Class::Punctuation) {
                break;
            }
            texts.push(self.replace(lead.start()..span.end, ""));
        }
        texts
    }

    /// Takes the nodes level by level, so that the largest are tried first.
    fn add_trees(&mut self, trees: &[Tree]) {
        let mut level: Vec<&[Tree]> = trees.iter().map(std::slice::from_ref).collect();
        while !level.is_empty() {
            for siblings in &level {
                let mut siblings: Vec<&Tree> = siblings.iter().collect();
                siblings.sort_by_key(|node| node.span());
                let first = self.places.len();
                self.add_siblings(siblings.iter().map(|node| node.span()).collect());
                for (place, node) in self.places[first..].iter_mut().zip(siblings) {
                    place.parts = parts(node);
                }
            }
            level = level.into_iter().flatten().map(Tree::children).collect();
        }
    }

    fn add_siblings(&mut self, spans: Vec<Span>) {
        self.places.extend(spans.iter().enumerate().map(|(index, span)| Place {
            span: span.range(),
            later_ends: spans[index + 1..].iter().map(|later| later.end()).collect(),
            parts: Vec::new(),
        }));
    }

    /// The stretch together with the separator after it, or else with the one before it.
    fn with_separator(&self, stretch: Range<usize>) -> Option<Range<usize>> {
        let is_separator = |span| matches!(self.slice(span), ";" | ",");
        let (before, after) = self.around(&stretch);
        match (before.last(), after.first()) {
            (_, Some(&(next, _))) if is_separator(next) => Some(stretch.start..next.end()),
            (Some(&(last, _)), _) if is_separator(last) => Some(last.start()..stretch.end),
            _ => None,
        }
    }

    /// The tokens before a stretch, and those after it.
    fn around(&self, stretch: &Range<usize>) -> (&[Token], &[Token]) {
        let before = self.tokens.partition_point(|(span, _)| span.end() <= stretch.start);
        let after = self.tokens.partition_point(|(span, _)| span.start() < stretch.end);
        (&self.tokens[..before], &self.tokens[after..])
    }

    fn is_name(&self, stretch: &Range<usize>) -> bool {
        self.tokens.contains(&(Span::new(stretch.start, stretch.end), Class::Name))
    }

    fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// The text after one cut, without blank lines.
    fn replace(&self, stretch: Range<usize>, replacement: &str) -> String {
        let text = [&self.text[..stretch.start], replacement, &self.text[stretch.end..]].concat();
        let lines = text.lines().map(str::trim_end).filter(|line| !line.is_empty());
        lines.flat_map(|line| [line, "\n"]).collect()
    }
}

type Token = (Span, Class);

/// The spans of a node's near descendants, smallest first.
fn parts(node: &Tree) -> Vec<Range<usize>> {
    let (mut walk, mut parts) = (node.walk(), Vec::new());
    while let Some(step) = walk.next() {
        if let Step::Enter(part) = step {
            if walk.depth() > 1 {
                parts.push(part.span().range());
            }
            if walk.depth() > REPLACEMENT_DEPTH {
                walk.skip_node();
            }
        }
    }
    parts.sort_by_key(Range::len);
    parts
}
