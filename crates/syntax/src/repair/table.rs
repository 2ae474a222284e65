//! Reads the table of habits, and a language's own table of rules.

use std::collections::HashMap;
use std::sync::{LazyLock, OnceLock};

use super::pieces::{Signs, split};

/// The forms of each concept in `habits.txt`, the longest first.
static CONCEPTS: LazyLock<HashMap<&str, Vec<Vec<Item>>>> = LazyLock::new(read_concepts);

/// How a language spells the concepts that people bring from others. The
/// [module](super) describes its text.
pub struct Table {
    text: &'static str,
    base: &'static str,
    rules: OnceLock<Rules>,
}

/// A table that has been read.
#[derive(Default)]
pub(super) struct Rules {
    pub(super) rewrites: Vec<Rule>,
    pub(super) signs: Signs,
    pub(super) keywords: Vec<&'static str>,
    pub(super) insertions: Vec<&'static str>,
    pub(super) line_starts: Vec<&'static str>,
    pub(super) stops: Vec<&'static str>,
    /// Each closer, with the openers that need it.
    pub(super) closers: Vec<(&'static str, Vec<&'static str>)>,
    pub(super) continuations: Vec<&'static str>,
}

pub(super) struct Rule {
    pub(super) pattern: Vec<Item>,
    pub(super) replacement: Option<&'static str>,
    pub(super) is_stand_in: bool,
    pub(super) suits_static_errors: bool,
    pub(super) english: Option<&'static str>,
    pub(super) spanish: Option<&'static str>,
}

/// One part of a pattern.
pub(super) enum Item {
    /// A piece, in lower case and without accents.
    Piece(String),
    /// The character after a `$`.
    Hole(char),
    Concept(Concept),
    /// The pieces on either side have no blank between them.
    Joint,
}

/// The name after an `@`. Its forms are looked up once, when it is first matched.
pub(super) struct Concept {
    name: &'static str,
    forms: OnceLock<&'static [Vec<Item>]>,
}

impl Concept {
    pub(super) fn forms(&self) -> &'static [Vec<Item>] {
        self.forms.get_or_init(|| forms(self.name))
    }
}

impl Table {
    /// A table with this text, which is not read until there is an error to repair.
    pub const fn new(text: &'static str) -> Self {
        Self { text, base: "", rules: OnceLock::new() }
    }

    /// A table with this text, and after it the text `base`, which several languages share.
    pub const fn with_base(text: &'static str, base: &'static str) -> Self {
        Self { text, base, rules: OnceLock::new() }
    }

    pub(super) fn rules(&self) -> &Rules {
        self.rules.get_or_init(|| read_rules(self.text.lines().chain(self.base.lines())))
    }
}

impl Rules {
    pub(super) fn is_closer(&self, word: &str) -> bool {
        self.closers.iter().any(|(closer, _)| *closer == word)
    }

    /// Whether a rule turns what it matches into a comment.
    pub(super) fn makes_comment(&self, rule: &Rule) -> bool {
        let text = rule.replacement.unwrap_or_default();
        self.signs.comments.iter().any(|(open, _)| text.starts_with(open))
    }

    pub(super) fn is_opener(&self, word: &str) -> bool {
        self.closers.iter().any(|(_, openers)| openers.contains(&word))
    }
}

impl Rule {
    /// Whether it matches a construct that starts a line and may go on for many.
    pub(super) fn spans_lines(&self) -> bool {
        matches!(self.pattern.first(), Some(Item::Hole('^')))
            && self.pattern.iter().any(|item| matches!(item, Item::Hole('B' | 'T')))
    }
}

/// The forms of a concept.
pub(super) fn forms(concept: &str) -> &'static [Vec<Item>] {
    debug_assert!(CONCEPTS.contains_key(concept), "habits.txt has no concept `{concept}`");
    CONCEPTS.get(concept).map_or(&[], Vec::as_slice)
}

fn read_concepts() -> HashMap<&'static str, Vec<Vec<Item>>> {
    let mut concepts: HashMap<_, Vec<_>> = HashMap::new();
    for line in include_str!("habits.txt").lines() {
        let Some((name, written)) = line.strip_prefix('@').and_then(|line| line.split_once(' '))
        else {
            continue;
        };
        let forms = concepts.entry(name).or_default();
        for form in written.split("  ").filter(|form| !form.trim().is_empty()) {
            forms.push(read_pattern(form));
        }
        forms.sort_by_key(|form| std::cmp::Reverse(form.len()));
    }
    concepts
}

fn read_rules(lines: impl Iterator<Item = &'static str>) -> Rules {
    let mut rules = Rules::default();
    let mut suits_static_errors = true;
    for line in lines.map(str::trim) {
        let words: Vec<_> = line.split_whitespace().collect();
        match (&words[..], rules.rewrites.last_mut()) {
            ([] | ["--", ..], _) => {}
            (["en:", ..], Some(rule)) => rule.english = Some(line["en:".len()..].trim()),
            (["es:", ..], Some(rule)) => rule.spanish = Some(line["es:".len()..].trim()),
            (["ditto"], Some(_)) => {
                if let [.., before, rule] = &mut rules.rewrites[..] {
                    (rule.english, rule.spanish) = (before.english, before.spanish);
                }
            }
            (["%static", answer], _) => suits_static_errors = *answer == "yes",
            (["%keywords", words @ ..], _) => rules.keywords.extend(words),
            (["%insert", words @ ..], _) => rules.insertions.extend(words),
            (["%start", words @ ..], _) => rules.line_starts.extend(words),
            (["%stops", words @ ..], _) => rules.stops.extend(words),
            (["%continues", words @ ..], _) => rules.continuations.extend(words),
            (["%closer", closer, openers @ ..], _) => rules.closers.push((closer, openers.into())),
            (["%comment", sign], _) => rules.signs.comments.push((sign, "\n")),
            (["%comment", open, close], _) => rules.signs.comments.push((open, close)),
            (["%formulas"], _) => rules.signs.has_formulas = true,
            _ => rules.rewrites.push(read_rule(line, suits_static_errors)),
        }
    }
    for rule in &rules.rewrites {
        debug_assert_eq!(rule.english.is_some(), rule.spanish.is_some(), "{:?}", rule.english);
    }
    rules
}

fn read_rule(line: &'static str, suits_static_errors: bool) -> Rule {
    let stand_in = line.split_once(" ~~>");
    let (pattern, replacement) = match stand_in.or(line.split_once(" ==>")) {
        Some((pattern, replacement)) => (pattern, Some(replacement.trim())),
        None => (line, None),
    };
    let pattern = read_pattern(pattern);
    Rule {
        pattern,
        replacement,
        is_stand_in: stand_in.is_some(),
        suits_static_errors,
        english: None,
        spanish: None,
    }
}

fn read_pattern(pattern: &'static str) -> Vec<Item> {
    let signs = Signs { comments: Vec::new(), has_formulas: true };
    let mut items = Vec::new();
    for mut rest in pattern.split_whitespace() {
        let first_of_word = items.len();
        while !rest.is_empty() {
            let (item, length) = match rest.as_bytes() {
                [b'$', name @ (b'A'..=b'Z' | b'^' | b'.'), ..] => {
                    (Item::Hole(char::from(*name)), 2)
                }
                [b'@', b'a'..=b'z', ..] => {
                    let is_in_name = |c: char| c.is_ascii_lowercase() || c == '_';
                    let length = rest[1..].find(|c| !is_in_name(c)).map_or(rest.len(), |at| at + 1);
                    (
                        Item::Concept(Concept { name: &rest[1..length], forms: OnceLock::new() }),
                        length,
                    )
                }
                _ => {
                    let piece = split(rest, &signs).swap_remove(0);
                    (Item::Piece(piece.folded), piece.range.end)
                }
            };
            let is_tight = |item: &Item| match item {
                Item::Piece(piece) => piece == ".",
                _ => matches!(item, Item::Hole('N' | 'M')),
            };
            if items[first_of_word..].last().is_some_and(|last| is_tight(last) || is_tight(&item)) {
                items.push(Item::Joint);
            }
            items.push(item);
            rest = &rest[length..];
        }
    }
    items
}
