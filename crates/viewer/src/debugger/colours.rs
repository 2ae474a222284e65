//! Turns the colours of reports and of the REPL into the styles that ratatui draws with.

use anstream::adapter::WinconBytes;
use anstyle::{Ansi256Color, Effects};
use ratatui::style::{Color, Modifier, Style};
use ratatui::text::{Line, Span};

/// The lines of a text that is coloured by escape sequences.
pub(super) fn coloured_lines(text: &str) -> Vec<Line<'static>> {
    let mut lines = vec![Line::default()];
    for (style, run) in WinconBytes::new().extract_next(text.as_bytes()) {
        for (index, piece) in run.split('\n').enumerate() {
            if index > 0 {
                lines.push(Line::default());
            }
            if let Some(line) = lines.last_mut() {
                line.push_span(Span::styled(piece.to_owned(), convert(style)));
            }
        }
    }
    lines
}

pub(super) fn convert(style: anstyle::Style) -> Style {
    let mut converted = Style::new();
    for (effect, modifier) in [(Effects::BOLD, Modifier::BOLD), (Effects::DIMMED, Modifier::DIM)] {
        if style.get_effects().contains(effect) {
            converted = converted.add_modifier(modifier);
        }
    }
    match style.get_fg_color() {
        Some(anstyle::Color::Ansi(color)) => {
            converted.fg(Color::Indexed(Ansi256Color::from_ansi(color).index()))
        }
        Some(anstyle::Color::Ansi256(color)) => converted.fg(Color::Indexed(color.index())),
        _ => converted,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_colour_lasts_until_it_is_reset_even_across_lines() {
        let lines = coloured_lines("\x1b[31mno\nway\x1b[0m here");
        let red = Style::new().fg(Color::Indexed(1));
        assert_eq!(lines[0].spans, [Span::styled("no", red)]);
        assert_eq!(lines[1].spans, [Span::styled("way", red), Span::raw(" here")]);
    }
}
