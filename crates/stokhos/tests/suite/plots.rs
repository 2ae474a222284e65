//! `.plot`: what is drawn for each kind of expression, and where it goes.

use langs_diagnostics::{Source, Span};
use langs_language::{Budget, Language, MemoryHost, Settings};
use langs_stokhos::Stokhos;

/// Plots between some definitions and a `tick()`.
fn plot(argument: &str) -> (String, MemoryHost) {
    let (mut session, mut host) = (Stokhos.session(&Settings::default()), MemoryHost::default());
    let (line, budget) = (Source::new("test", format!(".plot {argument}")), &mut Budget::default());
    session
        .run(
            &Source::new("test", "num x := 'randint(10, 11)';"),
            &mut MemoryHost::default(),
            budget,
        )
        .unwrap();
    _ = session.command("plot", Span::new(6, line.text().len()), &line, &mut host, budget);
    let mut after = MemoryHost::default();
    session.run(&Source::new("test", "tick()"), &mut after, budget).unwrap();
    assert_eq!(after.output, b"OK: tick() ==> 2\n", "a plot leaves no trace");
    (String::from_utf8(host.output.clone()).unwrap(), host)
}

#[test]
fn a_formula_is_sampled_with_or_without_quotes() {
    for argument in ["x", "'x'", "if(x > 10.5, 11, 10) # a > b.svg"] {
        let (text, host) = plot(argument);
        assert!(text.contains("min 10 · max 11") && host.files.is_empty(), "{text}");
    }
}

#[test]
fn a_histogram_has_its_own_bounds_and_an_array_its_values() {
    assert!(plot("histogram('x', 100, 2, 7, 33)").0.contains("[20, 33)"));
    assert!(plot("[ 1234, '5678' ]").0.contains("5678"));
}

#[test]
fn a_picture_goes_to_its_file() {
    let (reply, host) = plot("if(x > 10, 1, 0) > my plot.svg");
    assert_eq!(reply, "ACK: .plot if(x > 10, 1, 0) > my plot.svg\n");
    let [(path, contents)] = &host.files[..] else { panic!("one file is saved") };
    assert!(path.to_str() == Some("my plot.svg") && contents.starts_with(b"<svg"));
}

#[test]
fn nothing_is_saved_for_what_cannot_be_drawn() {
    for argument in
        ["x > 1.5", "x > 1.e3", "1 / 0 > a.svg", "x := 1; > a.svg", "> a.svg", "x > a.png"]
    {
        let (reply, host) = plot(argument);
        assert!(reply.starts_with("ERROR: ") && host.files.is_empty(), "{argument}: {reply}");
    }
}
