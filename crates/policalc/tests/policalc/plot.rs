//! The `.plot` command.

use langs_diagnostics::{Source, Span};
use langs_language::{Budget, MemoryHost};

use crate::{answer, session};

fn plot(argument: &str) -> MemoryHost {
    let (mut session, mut host) = (session(), MemoryHost::default());
    answer(&mut *session, "var a: entero");
    let source = Source::new("", format!(".plot {argument}"));
    let argument = Span::new(".plot ".len(), source.text().len());
    _ = session.command("plot", argument, &source, &mut host, &mut Budget::default());
    host
}

#[test]
fn the_range_is_told_from_the_expression() {
    for (argument, title, caption) in [
        ("x^2", "x^2", "x from -10 to 10 · min 0 · max 100"),
        ("x - 1 -2 3", "x - 1", "x from -2 to 3 · min -3 · max 2"),
        ("x -3 -1", "x", "x from -3 to -1 · min -3 · max -1"),
        ("1 -x +2", "1 -x +2", "x from -10 to 10 · min -7 · max 13"),
        ("[0, 2] a (a+0.5) // > c", "[0, 2]", "x from 0 to 0.5 · min 0 · max 1"),
        ("7", "7", "x from -10 to 10 · min 7 · max 7"),
    ] {
        let text = String::from_utf8(plot(argument).output).unwrap();
        assert_eq!((text.lines().next(), text.lines().last()), (Some(title), Some(caption)));
    }
}

#[test]
fn a_file_gets_the_picture() {
    let host = plot("x 0 1 > \"mi función.SVG\"");
    assert_eq!(host.files[0].0.to_str(), Some("mi función.SVG"));
    assert!(host.files[0].1.starts_with(b"<svg"));
}

#[test]
fn a_bad_command_draws_nothing() {
    for (argument, code) in [
        ("", "E0203"),
        ("x +", "E0201"),
        ("q > q.svg", "E0301"),
        ("a < 1", "E0303"),
        ("x 0 [1]", "E0303"),
        ("x 2 1", "E0203"),
        ("x 0 2.0^2000", "E0203"),
        ("x > notes.poli", "E0203"),
        ("x / a > q.svg", "E0405"),
    ] {
        let host = plot(argument);
        assert_eq!(host.reports[0].code.id, code, "{argument}");
        assert!(host.output.is_empty() && host.files.is_empty());
    }
}
