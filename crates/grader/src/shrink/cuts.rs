//! The smaller texts that a program suggests.

use std::ops::Range;

use langs_diagnostics::Span;
use langs_language::Class;
use langs_tree::{Step, Tree};

use crate::oracle::Oracle;

/// How far below a node its replacement is looked for.
const REACH: usize = 3;

pub(super) struct Cuts {
    text: String,
    tokens: Vec<(Span, Class)>,
    places: Vec<Place>,
}

/// A part of the program that might go.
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
        for (span, _) in
            cuts.tokens.clone().into_iter().filter(|&(_, class)| class == Class::Comment)
        {
            cuts.add_siblings(vec![span]);
        }
        cuts
    }

    pub(super) fn places(&self) -> usize {
        self.places.len()
    }

    /// The text without a place: with many of its later siblings, then with fewer, then alone.
    pub(super) fn removals(&self, place: usize) -> Vec<String> {
        let Place { span, later_ends, .. } = &self.places[place];
        let counts = std::iter::successors(Some(later_ends.len()), |count| Some(count / 2));
        let ends = counts.take_while(|&count| count > 0).map(|count| later_ends[count - 1]);
        let stretches =
            ends.chain([span.end]).flat_map(|end| self.with_separators(span.start..end));
        stretches.map(|stretch| self.replace(stretch, "")).collect()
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
        let leads = before
            .iter()
            .rev()
            .take(2)
            .take_while(|(_, class)| matches!(class, Class::Keyword | Class::Punctuation));
        texts.extend(leads.map(|(lead, _)| self.replace(lead.start()..span.end, "")));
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

    /// The stretch with the separator after it, with the one before it, or failing both, alone.
    fn with_separators(&self, stretch: Range<usize>) -> Vec<Range<usize>> {
        let is_separator = |token: &&(Span, Class)| matches!(self.slice(token.0), ";" | ",");
        let (before, after) = self.around(&stretch);
        let with_next =
            after.first().filter(is_separator).map(|(next, _)| stretch.start..next.end());
        let with_last =
            before.last().filter(is_separator).map(|(last, _)| last.start()..stretch.end);
        with_next.or(with_last).into_iter().chain([stretch]).collect()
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
            parts.extend((walk.depth() > 1).then(|| part.span().range()));
            if walk.depth() > REACH {
                walk.skip_node();
            }
        }
    }
    parts.sort_by_key(Range::len);
    parts
}
