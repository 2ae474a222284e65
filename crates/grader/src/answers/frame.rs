//! What a submission prints before and after a program's own output.

use super::filled_lines;
use super::pattern::Pattern;

/// The text on one side of the output.
#[derive(Clone)]
pub(crate) enum Frame {
    /// It is always the same: a banner, a closing line, or nothing.
    Fixed(Pattern),
    /// It depends on the program, as a tree does. `border` is the line, if there always is one,
    /// that parts it from the output below it, with the blank lines between the two.
    Variable { border: Option<Pattern> },
}

impl Default for Frame {
    fn default() -> Self {
        Self::Fixed(Pattern::default())
    }
}

impl Frame {
    /// Learns the frame from what came before the output of each probe.
    pub(super) fn before(heads: &[Pattern]) -> Self {
        let Some(first) = heads.first() else { return Self::default() };
        if heads.iter().all(|head| head == first) {
            return Self::Fixed(first.clone());
        }
        let text = first.as_str();
        let last_line = text.trim_end().rfind('\n').map_or(0, |line_end| line_end + 1);
        let border = Pattern::literal(&text[last_line..]);
        let is_border = heads.iter().all(|head| {
            head.as_str().ends_with(&format!("\n{}", border.as_str()))
                && filled_lines(head.as_str())
                    .filter(|&line| line == border.as_str().trim())
                    .count()
                    == 1
        });
        let is_part_of_tree = border.as_str().starts_with([' ', '\t']) || !border.is_literal();
        Self::Variable { border: (is_border && !is_part_of_tree).then_some(border) }
    }

    /// Learns the frame from what came after the output of each probe.
    pub(super) fn after(tails: &[Pattern]) -> Self {
        let Some(first) = tails.first() else { return Self::default() };
        let text = first.as_str().trim();
        if tails.iter().all(|tail| tail.as_str().trim() == text) {
            return Self::Fixed(Pattern::literal(text));
        }
        // The probes' trees all start with a sequence, so a line that they share is no border.
        Self::Variable { border: None }
    }

    /// The places at which the program's own output may start, if this frame is before it.
    ///
    /// With no border, any line may be the first. But the line before it must not be a value,
    /// for which `is_value` holds, or a value too many would pass for a part of the tree.
    pub(super) fn starts(&self, text: &str, is_value: &dyn Fn(&str) -> bool) -> Vec<usize> {
        if let Some(start) = self.exact_end(text) {
            return vec![start];
        }
        let mut starts = vec![0];
        if let Self::Variable { .. } = self {
            let mut offset = 0;
            let mut follows_a_value = false;
            for line in text.split_inclusive('\n') {
                offset += line.len();
                if !line.trim().is_empty() {
                    follows_a_value = is_value(line);
                }
                if !follows_a_value {
                    starts.push(offset);
                }
            }
        }
        starts
    }

    /// Where this frame ends, if it is before the output and that can be told for certain.
    pub(super) fn exact_end(&self, text: &str) -> Option<usize> {
        match self {
            Self::Fixed(banner) => banner.end_in(text, 0),
            Self::Variable { border: Some(border) } => {
                let line = text.rfind(&format!("\n{}", border.as_str().trim_end()))?;
                border.end_in(text, line + 1)
            }
            Self::Variable { border: None } => None,
        }
    }

    /// Whether `rest`, which follows the program's own output, is only this frame.
    pub(super) fn is_all_of(&self, rest: &str, is_value: &dyn Fn(&str) -> bool) -> bool {
        let rest = rest.trim();
        match self {
            _ if rest.is_empty() => true,
            Self::Fixed(closing) => closing.is_all_of(rest),
            Self::Variable { .. } => !is_value(rest),
        }
    }
}
