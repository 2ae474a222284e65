//! The values that a program writes, among a submission's banner, prompts and labels.

use super::frame::Frame;
use super::pattern::Pattern;
use super::{Probed, filled_lines};
use crate::habit::Habit;
use crate::question::Question;

/// No course says how a boolean is written, so these count in any letter case.
const TRUE: &[&str] = &["true", "verdadero", "cierto"];
const FALSE: &[&str] = &["false", "falso"];

/// How a submission lays out a program's output.
#[derive(Clone, Default)]
pub(crate) struct Layout {
    before: Frame,
    after: Frame,
    decorations: Vec<Decoration>,
    prompts: Vec<Pattern>,
    /// Whether `2.0` is a value other than `2`, as in a language that has reals.
    has_reals: bool,
}

/// What stands round each value of one type.
#[derive(Clone)]
struct Decoration {
    of: Type,
    prefix: Pattern,
    suffix: Pattern,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Type {
    Integer,
    Boolean,
    Character,
    Text,
}

/// One value of the reference's output.
struct Value<'a> {
    text: &'a str,
    /// The line end that the reference writes after it, or nothing.
    ending: &'a str,
    /// The type, as far as the text tells.
    guessed_type: Type,
}

impl<'a> Value<'a> {
    fn new(written: &'a str) -> Self {
        let is_line = written.ends_with('\n') && written.len() > 1;
        let (text, ending) = written.split_at(written.len() - usize::from(is_line));
        let guessed_type = if text.parse::<i64>().is_ok() {
            Type::Integer
        } else if text == "true" || text == "false" {
            Type::Boolean
        } else if !is_line && text.chars().count() == 1 {
            Type::Character
        } else {
            Type::Text
        };
        Self { text, ending, guessed_type }
    }

    /// Everything that this may have been: `7` may be a character, and a line end an empty text.
    fn readings(self) -> Vec<Self> {
        match (self.guessed_type, self.text.len(), self.ending) {
            (Type::Integer, 1, "") => vec![Self { guessed_type: Type::Character, ..self }, self],
            (Type::Integer, _, "\n") => vec![Self { guessed_type: Type::Text, ..self }, self],
            _ => vec![self],
        }
    }
}

impl Layout {
    /// Learns from the probes of values. One whose values are wrong teaches nothing.
    pub(crate) fn learn(probes: &[Probed], has_reals: bool, habits: &mut Vec<Habit>) -> Self {
        let mut layout = Self { has_reals, ..Self::default() };
        let mut heads = Vec::new();
        let mut tails = Vec::new();
        for (question, transcript) in probes {
            if let Some((head, tail)) =
                layout.learn_decoration(question, &transcript.stdout, habits)
            {
                heads.push(head);
                tails.push(tail);
            }
        }
        layout.before = Frame::before(&heads);
        layout.after = Frame::after(&tails);
        match &layout.before {
            Frame::Fixed(banner) if banner.is_blank() => {}
            Frame::Fixed(_) => habits.push(Habit::Banner),
            Frame::Variable { .. } => habits.push(Habit::TreeFirst),
        }
        if !matches!(&layout.after, Frame::Fixed(closing) if closing.is_blank()) {
            habits.push(Habit::ClosingLine);
        }
        layout
    }

    /// Learns what stands round the values of a probe, and gives what precedes and follows them all.
    fn learn_decoration(
        &mut self,
        probe: &Question,
        stdout: &str,
        habits: &mut Vec<Habit>,
    ) -> Option<(Pattern, Pattern)> {
        let values: Vec<Value> = probe.key.values.iter().map(|value| Value::new(value)).collect();
        let mut runs = self.runs_of(&values, stdout);
        let (gaps, spelling) = loop {
            let (gaps, spelling) = runs.pop()?;
            let gaps: Vec<Pattern> =
                gaps.iter().map(|gap| Pattern::of(gap, &probe.names)).collect();
            if gaps.len() == 5 && gaps[1] == gaps[3] {
                break (gaps, spelling);
            }
        };
        let (head, gap, tail) = (gaps[0].as_str(), gaps[1].as_str(), gaps[4].as_str());
        let (suffix, prefix) = gap.split_at(suffix_length(gap, tail));
        if self.has_reals && suffix.starts_with('.') {
            return None;
        }
        let first = &values[0];
        if spelling != first.text {
            habits.push(Habit::Spelling {
                written: spelling.to_owned(),
                regular: first.text.to_owned(),
            });
        }
        let decoration = Decoration {
            of: first.guessed_type,
            prefix: Pattern::literal(prefix),
            suffix: Pattern::literal(suffix),
        };
        habits.extend(decoration.habit(first.ending));
        self.decorations.push(decoration);
        let head = head.strip_suffix(prefix).unwrap_or(head);
        Some((Pattern::literal(head), Pattern::literal(&tail[suffix.len()..])))
    }

    /// Finds each place where `text` has these values in a row. For each, it gives the text before,
    /// between and after them, and how the first is spelt.
    fn runs_of<'t>(&self, values: &[Value], text: &'t str) -> Vec<(Vec<&'t str>, &'t str)> {
        let mut found = Vec::new();
        for (start, _) in text.char_indices() {
            for value in values {
                if let Some(&end) = self.ends_of(value, text, start).last() {
                    found.push((value.text, start, end));
                    break;
                }
            }
        }
        let mut runs = Vec::new();
        for run in found.windows(values.len().max(1)) {
            let has_the_values = run.iter().zip(values).all(|(found, value)| found.0 == value.text);
            if has_the_values && run.windows(2).all(|pair| pair[0].2 <= pair[1].1) {
                let mut gaps = Vec::new();
                let mut taken = 0;
                for &(_, start, end) in run {
                    gaps.push(&text[taken..start]);
                    taken = end;
                }
                gaps.push(&text[taken..]);
                runs.push((gaps, &text[run[0].1..run[0].2]));
            }
        }
        runs
    }

    /// Learns the prompt from a probe that writes a value, reads, and writes the value again.
    pub(crate) fn learn_prompt(&mut self, (probe, transcript): &Probed, habits: &mut Vec<Habit>) {
        let values: Vec<Value> = probe.key.values.iter().map(|value| Value::new(value)).collect();
        // A printed tree has the value too, but more lines part it from the output.
        let runs = self.runs_of(&values, &transcript.stdout);
        let gaps = runs.iter().rev().filter_map(|(gaps, _)| gaps.get(1));
        let Some(gap) = gaps.min_by_key(|gap| gap.lines().count()) else { return };
        let Decoration { prefix, suffix, .. } = self.decoration_of(&values[0]);
        let gap = Pattern::of(&gap[suffix.end_in(gap, 0).unwrap_or(0)..], &probe.names);
        let prompt =
            Pattern::literal(gap.as_str().strip_suffix(prefix.as_str()).unwrap_or(gap.as_str()));
        // A message that the input was wrong is no prompt.
        if !prompt.as_str().is_empty() && !prompt.as_str().to_lowercase().contains("error") {
            habits.push(Habit::Prompt);
            self.prompts.push(prompt);
        }
    }

    /// Whether an output holds just the values of a correct program.
    pub(crate) fn is_right(&self, question: &Question, stdout: &str) -> bool {
        let starts = self.before.starts(stdout, &|line| self.is_value(line));
        let ends = self.ends_after(&question.key.values, question, stdout, starts);
        ends.into_iter()
            .any(|end| self.after.is_all_of(&stdout[end..], &|rest| self.is_value(rest)))
    }

    /// What follows the values that a program writes before its error. It gives `None` if those
    /// are wrong, or if the output goes on as that of the repaired `twin` does.
    pub(crate) fn rest_after<'t>(
        &self,
        question: &Question,
        twin: Option<&Question>,
        stdout: &'t str,
    ) -> Option<&'t str> {
        let values = &question.key.values;
        let mut starts = self.before.starts(stdout, &|line| self.is_value(line));
        if values.is_empty() {
            // A program that is refused before it runs may get no banner and no tree.
            starts = vec![self.before.exact_end(stdout).unwrap_or(0)];
        }
        let ends = self.ends_after(values, question, stdout, starts);
        let end = *ends.last()?;
        if let Some(next) = twin.and_then(|twin| twin.key.values.get(values.len()))
            && !next.trim().is_empty()
            && Value::new(next).guessed_type != Type::Character
            && !self.ends_of_decorated(next, stdout, end, false).is_empty()
        {
            return None;
        }
        let rest = &stdout[end..];
        if matches!(self.after, Frame::Fixed(_)) && self.after.is_all_of(rest, &|_| false) {
            return Some("");
        }
        // A label before a word such as `None` does not make it a message.
        for Decoration { prefix, .. } in &self.decorations {
            if !prefix.is_blank()
                && let Some(label_end) = prefix.end_in(rest, 0)
            {
                return Some(&rest[label_end..]);
            }
        }
        Some(rest)
    }

    /// Whether a line of `text` starts with the last value that a program writes.
    pub(crate) fn has_last_value(&self, question: &Question, text: &str) -> bool {
        let Some(last) = question.key.values.last() else { return false };
        text.lines().any(|line| !self.ends_of_decorated(last, line, 0, false).is_empty())
    }

    /// Whether the place where a program's output starts cannot be told from this output.
    pub(crate) fn has_unknown_start(&self, stdout: &str) -> bool {
        matches!(self.before, Frame::Variable { .. }) && self.before.exact_end(stdout).is_none()
    }

    /// Follows every way in which the values, with any prompts among them, can stand at one of
    /// `starts`, and gives where they end, in order.
    fn ends_after(
        &self,
        values: &[String],
        question: &Question,
        text: &str,
        starts: Vec<usize>,
    ) -> Vec<usize> {
        let reads = !question.program.input.is_empty();
        let mut places = self.with_prompts(starts, text, reads);
        for (index, value) in values.iter().enumerate() {
            let mut ends = Vec::new();
            for place in places {
                ends.extend(self.ends_of_decorated(value, text, place, index == 0));
            }
            places = self.with_prompts(ends, text, reads);
        }
        places
    }

    /// Adds the places that are reached by passing over prompts, and sorts them all.
    fn with_prompts(&self, places: Vec<usize>, text: &str, reads: bool) -> Vec<usize> {
        let mut reached = std::collections::BTreeSet::new();
        let mut pending = places;
        while let Some(place) = pending.pop() {
            if reached.insert(place) && reads {
                pending.extend(self.prompts.iter().filter_map(|prompt| prompt.end_in(text, place)));
            }
        }
        reached.into_iter().collect()
    }

    /// Where a value with its decoration may end, if it starts at `start`. A prefix that is really a
    /// separator does not stand before the first value.
    fn ends_of_decorated(
        &self,
        written: &str,
        text: &str,
        start: usize,
        is_first: bool,
    ) -> Vec<usize> {
        let mut ends = Vec::new();
        for value in Value::new(written).readings() {
            let decoration = self.decoration_of(&value);
            let unquoted = decoration.unquoted();
            for Decoration { prefix, suffix, .. } in [decoration].into_iter().chain(unquoted) {
                for start in
                    [prefix.end_in(text, start), is_first.then_some(start)].into_iter().flatten()
                {
                    for end in self.ends_of(&value, text, start) {
                        ends.extend(suffix.end_in(text, end));
                    }
                }
            }
        }
        ends
    }

    /// Where a bare value may end, if it starts at `start`.
    fn ends_of(&self, value: &Value, text: &str, start: usize) -> Vec<usize> {
        let end = start + value.text.len();
        let found = text.get(start..end).unwrap_or_default();
        match value.guessed_type {
            Type::Boolean => {
                let spellings = if value.text == "true" { TRUE } else { FALSE };
                let stands_there = |word: &&str| {
                    let found = text.get(start..start + word.len());
                    found.is_some_and(|found| found.eq_ignore_ascii_case(word))
                };
                spellings
                    .iter()
                    .copied()
                    .filter(stands_there)
                    .map(|word| start + word.len())
                    .collect()
            }
            Type::Integer
                if found == value.text && !self.has_reals && text[end..].starts_with(".0") =>
            {
                vec![end, end + ".0".len()]
            }
            // Between quotes, a line end or a tab is written as in a literal.
            Type::Character if text[..start].ends_with('\'') && found != value.text => {
                let escaped = Pattern::literal(&value.text.escape_default().to_string());
                escaped.end_in(text, start).into_iter().collect()
            }
            _ => Pattern::literal(value.text).end_in(text, start).into_iter().collect(),
        }
    }

    /// The decoration of a value. If the probe of its type taught nothing, a boolean or a line is
    /// taken to look as an integer does, and anything else as the reference writes it.
    fn decoration_of(&self, value: &Value) -> Decoration {
        let like =
            if value.guessed_type == Type::Character { Type::Character } else { Type::Integer };
        for wanted in [value.guessed_type, like] {
            if let Some(decoration) = self.decorations.iter().find(|known| known.of == wanted) {
                return decoration.clone();
            }
        }
        Decoration { of: like, prefix: Pattern::default(), suffix: Pattern::literal(value.ending) }
    }

    /// Whether a line starts as a value that the submission writes, and not as a node of a tree.
    fn is_value(&self, line: &str) -> bool {
        let unsigned = line.strip_prefix('-').unwrap_or(line);
        let first_line = filled_lines(line).next().unwrap_or_default().to_ascii_lowercase();
        let is_boolean = line.starts_with(char::is_alphabetic)
            && (TRUE.contains(&&*first_line) || FALSE.contains(&&*first_line));
        let has_label = self
            .decorations
            .iter()
            .any(|known| !known.prefix.is_blank() && known.prefix.end_in(line, 0).is_some());
        is_boolean || has_label || unsigned.starts_with(|c: char| c.is_ascii_digit())
    }
}

/// How much of the `gap` between two values belongs to the first: what the `tail` after the last
/// value starts with too, up to the end of its line.
fn suffix_length(gap: &str, tail: &str) -> usize {
    let mut length = 0;
    for (one, other) in gap.chars().zip(tail.chars()) {
        if one != other || gap[..length].ends_with('\n') && one != '\n' {
            break;
        }
        length += one.len_utf8();
    }
    length
}

impl Decoration {
    /// The same without single quotes, if it has them. A submission may keep the quotes of a
    /// literal as a part of its value, and a character that it reads then has none.
    fn unquoted(&self) -> Option<Self> {
        Some(Self {
            of: self.of,
            prefix: Pattern::literal(self.prefix.as_str().strip_suffix('\'')?),
            suffix: Pattern::literal(self.suffix.as_str().strip_prefix('\'')?),
        })
    }

    /// How it differs from the reference, which writes `ending` after such a value.
    fn habit(&self, ending: &str) -> Option<Habit> {
        let both = format!("{}{}", self.suffix.as_str(), self.prefix.as_str());
        if !self.prefix.is_blank() || !self.suffix.is_blank() {
            Some(Habit::Label(format!("{}…{}", self.prefix.shown(), self.suffix.shown())))
        } else if both == ending {
            None
        } else if ending.is_empty() && both.contains('\n') {
            Some(Habit::NewlineAfterValues)
        } else if !ending.is_empty() && !both.contains('\n') {
            Some(Habit::NoNewlineAfterValues)
        } else {
            Some(Habit::Spacing)
        }
    }
}
