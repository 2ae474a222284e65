//! Mini has only its line in the registry, and so gets all of the command.

use crate::support::*;

#[test]
fn it_runs_by_its_extension_and_its_cases_pass() {
    let got = langs("test crates/mini/cases", "");
    assert_eq!(got.status, 0, "{got:?}");
    assert_eq!(langs("crates/mini/cases/precedence.mini", "").out, "7\n9\n5\n0.5\n");
}

#[test]
fn it_has_token_listings_and_every_tree_format() {
    assert_eq!(langs("mini -l", "print n\n").out, "print `print`\nNAME `n`\n");
    assert_eq!(langs("mini -s", "print 1 + n\n").out, "print\n    +\n        1\n        n\n");
    for (format, start) in [("json", "{"), ("dot", "digraph"), ("svg", "<svg")] {
        let got = langs(&format!("mini -s --format {format}"), "print 1\n");
        assert!(got.out.starts_with(start), "{got:?}");
    }
}

#[test]
fn its_errors_come_in_every_format_and_both_languages() {
    let got = langs("mini --locale es", "print 1 / 0\n");
    assert_eq!((got.status, &*got.err), (1, "<stdin>:1:9: error[E0405]: división por cero\n"));
    assert!(langs("mini --error-format json", "print n\n").err.contains(r#""phase":"static""#));
    assert!(langs("mini --error-format rich", "print (1\n").err.contains("expected `)`"));
}

#[cfg(unix)]
#[test]
fn it_has_a_repl() {
    use crate::pty::{Terminal, langs_at};

    let folder = folder_with(&[]);
    let mut repl = Terminal::start(langs_at(folder.path(), "mini"), 80, 24);
    repl.sees(&["mini> "]).press("total = 6 * 7\r.vars\r").sees(&["total  number  42"]);
}
