//! The edits that need no table of habits: to mend, insert, delete, replace or swap a token.

use langs_diagnostics::{Locale, quoted, say};

use super::candidate::{Candidate, Edit, Origin};
use super::pieces::{Kind, Text, without_accents};
use super::table::Rules;
use super::wording::describe;

/// Makes the generic candidates for an error at the piece `at`.
pub(super) struct Generic<'a> {
    pub(super) text: &'a Text<'a>,
    pub(super) at: usize,
    pub(super) rules: &'a Rules,
    pub(super) locale: Locale,
}

impl Generic<'_> {
    /// Respells a name that has an accent or an underscore, wherever it is used.
    pub(super) fn renamings(&self) -> Vec<Candidate> {
        let name = self.text.written(self.at);
        let mut candidates = Vec::new();
        if self.kind(self.at) != Some(Kind::Word) {
            return candidates;
        }
        // Spanish writes `anio` for `año`, because `ano` is another word.
        let plain = without_accents(&name.replace('ñ', "ni"));
        if plain != name {
            let shown = quoted(&plain);
            let help = say!(
                self.locale,
                "names take only ASCII letters, with no accents: write {shown}",
                "los nombres solo llevan letras ASCII, sin tildes ni eñes: escriba {shown}"
            );
            candidates.push(self.renaming(name, &plain, help));
        }
        let joined = plain.replace('_', "");
        if joined != plain && joined.starts_with(char::is_alphabetic) {
            let shown = quoted(&joined);
            let help = say!(
                self.locale,
                "a name cannot have this underscore, `_`: write {shown}, with ASCII letters and digits only",
                "un nombre no puede llevar este guion bajo, `_`: escriba {shown}, solo con letras ASCII y dígitos"
            );
            candidates.push(self.renaming(name, &joined, help));
        }
        candidates
    }

    fn renaming(&self, old: &str, new: &str, help: String) -> Candidate {
        let mut edits = Vec::new();
        for (index, piece) in self.text.pieces.iter().enumerate() {
            if self.text.written(index) == old {
                edits.push(Edit::new(piece.range.clone(), new));
            }
        }
        Candidate::new(edits, Origin::Habit, help)
    }

    /// Mends a keyword that is split in two, misspelt, or run into the next word.
    pub(super) fn respellings(&self) -> Vec<Candidate> {
        let text = self.text;
        let mut ranked = Vec::new();
        for index in text.around(self.at).rev().filter(|&index| index <= self.at) {
            let (piece, written) = (&text.pieces[index], text.written(index));
            if !text.breaks_before(index + 1) && !text.is_joined(index + 1) {
                let joined = format!("{written}{}", text.written(index + 1));
                let is_symbol =
                    piece.kind == Kind::Symbol && piece.kind == text.pieces[index + 1].kind;
                if is_symbol || self.rules.keywords.contains(&joined.as_str()) {
                    let range = piece.range.start..text.pieces[index + 1].range.end;
                    ranked.push((0, self.guess(vec![Edit::new(range, &joined)])));
                }
            }
            if piece.kind != Kind::Word || self.is_keyword(index) {
                continue;
            }
            for keyword in &self.rules.keywords {
                let allowed = (keyword.len() / 3).max(1);
                if piece.folded.len().abs_diff(keyword.len()) <= allowed {
                    let distance = strsim::osa_distance(&piece.folded, keyword);
                    if distance <= allowed && (written.len() > 1 || index == self.at) {
                        let mut candidate = self.replace(index, keyword);
                        if distance == 0 || written.len() > 3 {
                            candidate.origin = Origin::Habit;
                        }
                        ranked.push((distance, candidate));
                    }
                }
                if let Some(rest) = written.strip_prefix(keyword) {
                    let rest = self.as_keyword(rest).unwrap_or(rest);
                    ranked.push((2, self.replace(index, &format!("{keyword} {rest}"))));
                } else if let Some(rest) = written.strip_suffix(keyword) {
                    ranked.push((2, self.replace(index, &format!("{rest} {keyword}"))));
                }
            }
        }
        ranked.sort_by_key(|(distance, _)| *distance);
        ranked.into_iter().map(|(_, candidate)| candidate).collect()
    }

    /// Those respellings that make a keyword of the very word that has the error.
    pub(super) fn respellings_of_word(&self) -> Vec<Candidate> {
        let word = self.text.pieces.get(self.at).map(|piece| &piece.range);
        let mut candidates = self.respellings();
        candidates.retain(|candidate| {
            candidate.origin == Origin::Habit && Some(&candidate.edits[0].range) == word
        });
        candidates
    }

    /// Deletes a token that is written twice, or inserts one that is missing.
    pub(super) fn insertions(&self) -> Vec<Candidate> {
        let (text, at) = (self.text, self.at);
        let mut candidates = Vec::new();
        for index in [at, at + 1] {
            if index > 0
                && self.kind(index).is_some()
                && text.written(index) == text.written(index - 1)
            {
                candidates.push(self.delete(index));
            }
        }
        for token in &self.rules.insertions {
            candidates.push(self.insert(at, token));
        }
        let mut first = at.min(text.pieces.len().saturating_sub(1));
        while !text.breaks_before(first) {
            first -= 1;
        }
        if let Some(piece) = text.pieces.get(first) {
            for word in &self.rules.line_starts {
                let start = piece.range.start;
                candidates.push(self.guess(vec![Edit::new(start..start, &format!("{word} "))]));
            }
        }
        candidates
    }

    /// Deletes, swaps or replaces a token, or inserts one a little before the error.
    pub(super) fn last_resorts(&self) -> Vec<Candidate> {
        let (text, at) = (self.text, self.at);
        let mut near = vec![at];
        near.extend(at.checked_sub(1));
        // Without its `else`, a program may parse, but it means something else.
        near.retain(|&index| {
            index < text.pieces.len() && !self.rules.continuations.contains(&text.written(index))
        });
        // The same holds without a whole instruction, such as `send.`.
        near.retain(|&index| {
            let has_terminator = matches!(text.written(index + 1), "." | ";");
            let is_line = text.breaks_before(index) && text.breaks_before(index + 2);
            !(is_line && has_terminator && self.kind(index) == Some(Kind::Word))
        });
        let mut candidates = Vec::new();
        if self.kind(at) == Some(Kind::Symbol) && text.breaks_before(at + 1) {
            candidates.push(self.delete(at));
        }
        for &index in &near {
            candidates.extend(self.swap(index));
        }
        for &index in near.iter().filter(|&&index| self.is_fixed(index)) {
            // An operator before the error more likely lacks an operand than is one too many.
            let is_punctuation = self.rules.insertions.contains(&text.written(index));
            if index != at && !is_punctuation && !self.is_keyword(index) {
                continue;
            }
            candidates.push(self.delete(index));
            for token in &self.rules.insertions {
                if self.rules.keywords.contains(token) == self.is_keyword(index) {
                    candidates.push(self.replace(index, token));
                }
            }
        }
        if at > 1 {
            for token in &self.rules.insertions {
                candidates.push(self.insert(at - 1, token));
            }
        }
        // An operand beside another more likely lacks an operator than is itself too many.
        let is_operand = |index| self.kind(index).is_some() && !self.is_fixed(index);
        for &index in &near {
            let follows_operand = index > 0 && is_operand(index - 1);
            let is_alone = !follows_operand && !is_operand(index + 1);
            let is_name = self.kind(index) == Some(Kind::Word) && !self.is_keyword(index);
            if is_name && is_alone && text.written(index).is_ascii() {
                candidates.push(self.delete(index));
            }
        }
        candidates
    }

    /// Swaps a piece with the next, if both are symbols or if one is a keyword that stands apart.
    fn swap(&self, index: usize) -> Option<Candidate> {
        let (text, next) = (self.text, index + 1);
        let has_keyword = self.is_keyword(index) || self.is_keyword(next);
        let may_swap = match has_keyword {
            true => !text.is_joined(next),
            false => self.is_fixed(index) && self.is_fixed(next),
        };
        if text.breaks_before(next) || !may_swap {
            return None;
        }
        let (left, right) = (&text.pieces[index].range, &text.pieces[next].range);
        let gap = &text.raw[left.end..right.start];
        let swapped = format!("{}{gap}{}", text.written(next), text.written(index));
        Some(self.guess(vec![Edit::new(left.start..right.end, &swapped)]))
    }

    /// Deletes the characters that are no part of the language, from `start` on.
    pub(super) fn without_run(&self) -> Option<Candidate> {
        let text = self.text;
        let mut end = self.at + 1;
        while text.is_joined(end) && self.kind(end) == Some(Kind::Symbol) {
            if self.rules.insertions.contains(&text.written(end)) {
                break;
            }
            end += 1;
        }
        let range = text.pieces.get(self.at)?.range.start..text.pieces[end - 1].range.end;
        (end > self.at + 1).then(|| self.guess(vec![Edit::new(range, "")]))
    }

    fn kind(&self, index: usize) -> Option<Kind> {
        self.text.pieces.get(index).map(|piece| piece.kind)
    }

    fn is_keyword(&self, index: usize) -> bool {
        self.rules.keywords.contains(&self.text.written(index))
    }

    /// The keyword that ends a word such as `onActivation` or `on_activation`.
    fn as_keyword(&self, ending: &str) -> Option<&'static str> {
        let ending = ending.trim_start_matches('_');
        self.rules.keywords.iter().copied().find(|keyword| keyword.eq_ignore_ascii_case(ending))
    }

    /// Whether a piece is a keyword or a symbol, and not something that the program chose.
    fn is_fixed(&self, index: usize) -> bool {
        self.kind(index) == Some(Kind::Symbol) || self.is_keyword(index)
    }

    fn guess(&self, edits: Vec<Edit>) -> Candidate {
        let help = describe(self.text.raw, &edits, self.locale);
        Candidate::new(edits, Origin::Guess, help)
    }

    fn replace(&self, index: usize, new: &str) -> Candidate {
        self.guess(vec![Edit::new(self.text.pieces[index].range.clone(), new)])
    }

    fn delete(&self, index: usize) -> Candidate {
        self.replace(index, "")
    }

    /// Inserts a token before the piece `index`. What opens something goes at the start of that
    /// piece, and anything else at the end of the piece before it.
    fn insert(&self, index: usize, token: &str) -> Candidate {
        let text = self.text;
        let end = index.checked_sub(1).map_or(0, |previous| text.pieces[previous].range.end);
        let start = text.pieces.get(index).map_or(end, |piece| piece.range.start);
        let is_word = token.starts_with(char::is_alphabetic);
        let is_own_line = self.rules.is_closer(token) && text.breaks_before(index);
        let (place, new) = if matches!(token, "(" | "[" | "{") {
            (start, token.to_owned())
        } else if index == 0 || (is_own_line && self.rules.is_opener(token) && start > end) {
            (start, format!("{token}\n"))
        } else if is_own_line {
            (end, format!("\n{token}"))
        } else if is_word && text.is_joined(index) {
            (end, format!(" {token} "))
        } else if is_word || token.len() > 1 {
            (end, format!(" {token}"))
        } else {
            (end, token.to_owned())
        };
        self.guess(vec![Edit::new(place..place, &new)])
    }
}
