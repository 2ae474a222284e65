use super::*;
use crate::{Span, codes};

fn render(format: ErrorFormat, source: &Source, needle: &str) -> String {
    let start = source.text().find(needle).unwrap();
    let report = Report::new(&codes::UNDECLARED, Span::new(start, start + needle.len()), "oops");
    Renderer::new(format, Locale::En, false).render(source, &report.help("try again"))
}

#[test]
fn plain_and_json_are_one_line_with_the_place() {
    let source = Source::new("a.br", "\n\tñ x");
    assert_eq!(
        render(ErrorFormat::Plain, &source, "x"),
        "a.br:2:4: error[E0301]: oops; try again\n"
    );
    let json: Value = serde_json::from_str(&render(ErrorFormat::Json, &source, "x")).unwrap();
    assert_eq!((&json["phase"], &json["end_column"]), (&"static".into(), &5.into()));
}

#[test]
fn underlines_stay_right_after_wide_and_control_characters() {
    let shown = render(ErrorFormat::Rich, &Source::new("a.br", "日本\u{1b} bad"), "bad");
    assert!(shown.contains("a.br:1:5"), "{shown}");
    assert!(shown.contains(" 1 │ 日本\\u{1b} bad\n   │            ─┬─\n"), "{shown}");
}

#[test]
fn a_long_line_is_cropped_round_the_error() {
    let source = Source::new("a.br", format!("{0} bad {0}", "é".repeat(100_000)));
    let shown = render(ErrorFormat::Rich, &source, "bad");
    assert!(shown.len() < 1000 && shown.contains("a.br:1:100002"), "{shown}");
    assert!(shown.contains("…é") && shown.contains("é…"), "{shown}");
}

#[test]
fn the_margin_fits_the_line_number() {
    let mut source = Source::new("a.poli", "");
    source.set_line(12345, "bad", true);
    let shown = render(ErrorFormat::Rich, &source, "bad");
    let report = Report::new(&codes::UNDECLARED, source.span(), "oops");
    let coloured = Renderer::new(ErrorFormat::Rich, Locale::En, true).render(&source, &report);
    assert!(coloured.contains(" 12345 │"), "{coloured}");
    assert!(shown.contains("       │\n 12345 │ bad\n       │ ─┬─\n"), "{shown}");
}

#[test]
fn any_pair_of_spans_can_be_drawn() {
    let source = Source::new("a.br", "é\t日\n\n\u{85}\u{301}x\n");
    let spans = (0..16).flat_map(|start| [0, 1, 7].map(|length| Span::new(start, start + length)));
    for (first, second) in spans.clone().flat_map(|a| spans.clone().map(move |b| (a, b))) {
        let report = Report::new(&codes::UNDECLARED, first, "oops").related(second, "there");
        let shown = Renderer::new(ErrorFormat::Rich, Locale::Es, false).render(&source, &report);
        assert!(shown.contains("aquí") && shown.contains("there"), "{first:?} {second:?}\n{shown}");
    }
}

#[test]
fn a_long_heading_is_broken_at_a_space() {
    let report = Report::new(&codes::UNDECLARED, Span::new(0, 1), "the name is not declared here");
    let renderer = Renderer::new(ErrorFormat::Rich, Locale::En, false).with_width(Some(32));
    let shown = renderer.render(&Source::new("a.br", "x"), &report);
    assert!(shown.starts_with("error[E0301]: the name is not\n    declared here\n"), "{shown}");
}
