//! Fits text into a number of columns. Whatever is cut ends in `…`, and a wide character counts
//! as two columns.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span, StyledGrapheme};
use unicode_width::UnicodeWidthStr;

/// Where a line that is too long may be broken.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Break {
    /// At the edge, as a terminal would.
    Anywhere,
    /// After a blank, unless one word fills the row.
    BetweenWords,
}

/// Draws a line in each row of `area`, and marks what does not fit across or down.
pub(super) fn draw_lines(mut lines: Vec<Line>, frame: &mut Frame, area: Rect) {
    let height = usize::from(area.height);
    if height > 0 && lines.len() > height {
        lines[height - 1] = Line::from("…");
    }
    for (line, row) in lines.into_iter().zip(area.rows()) {
        frame.render_widget(clip(line, area.width.into()), row);
    }
}

/// A line in at most `width` columns.
pub(super) fn clip(line: Line, width: usize) -> Line {
    if line.width() <= width {
        return line;
    }
    let mut kept = Vec::new();
    let mut columns = 0;
    for grapheme in line.styled_graphemes(Style::new()) {
        columns += grapheme.symbol.width();
        if columns >= width {
            kept.push(StyledGrapheme::new("…", grapheme.style));
            break;
        }
        kept.push(grapheme);
    }
    join(&kept)
}

/// Plain text in at most `width` columns.
pub(super) fn shorten(text: &str, width: usize) -> String {
    clip(Line::from(text), width).to_string()
}

/// Plain text in exactly `width` columns, with blanks after it.
pub(super) fn pad(text: &str, width: usize) -> String {
    let text = shorten(text, width);
    let blanks = " ".repeat(width.saturating_sub(text.width()));
    text + &blanks
}

/// Breaks a line into rows of at most `width` columns.
pub(super) fn fold(line: &Line, width: usize, place: Break) -> Vec<Line<'static>> {
    let mut rows = Vec::new();
    let mut row: Vec<StyledGrapheme> = Vec::new();
    let mut columns = 0;
    for grapheme in line.styled_graphemes(Style::new()) {
        if columns + grapheme.symbol.width() > width {
            let end = match row.iter().rposition(StyledGrapheme::is_whitespace) {
                Some(blank) if place == Break::BetweenWords => blank + 1,
                _ => row.len(),
            };
            rows.push(join(&row[..end]));
            row.drain(..end);
            columns = row.iter().map(|carried| carried.symbol.width()).sum();
        }
        columns += grapheme.symbol.width();
        row.push(grapheme);
    }
    rows.push(join(&row));
    rows
}

fn join(graphemes: &[StyledGrapheme]) -> Line<'static> {
    let mut line = Line::default();
    for grapheme in graphemes {
        match line.spans.last_mut() {
            Some(last) if last.style == grapheme.style => *last.content.to_mut() += grapheme.symbol,
            _ => line.push_span(Span::styled(grapheme.symbol.to_owned(), grapheme.style)),
        }
    }
    line
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_cut_is_marked_and_wide_characters_count_twice() {
        assert_eq!([shorten("año", 3), shorten("años", 3)], ["año", "añ…"]);
        assert_eq!(
            [pad("漢字", 5), pad("漢字漢", 5), pad("漢字漢", 4)],
            ["漢字 ", "漢字…", "漢… "]
        );
    }

    #[test]
    fn only_a_word_that_fills_a_row_is_broken() {
        let rows = |place| -> Vec<String> {
            fold(&Line::from("one two seventeen"), 6, place).iter().map(Line::to_string).collect()
        };
        assert_eq!(rows(Break::BetweenWords), ["one ", "two ", "sevent", "een"]);
        assert_eq!(rows(Break::Anywhere), ["one tw", "o seve", "nteen"]);
    }
}
