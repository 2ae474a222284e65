//! What editors use: the formatter, the names and the colours.

use langs_diagnostics::{Source, Span};
use langs_language::{Class, Language, MemoryHost, Settings, Symbols};
use langs_stokhos::{Stokhos, Vm};

use crate::invention::Inventor;
use crate::support::*;

#[test]
fn lines_get_one_layout() {
    let layouts = [
        (
            "  [ num ]v:=[x+1,y+4.20,'x*y' ] ;#note  ",
            "[num] v := [ x + 1, y + 4.20, 'x * y' ];  #note",
        ),
        ("a [ i+1 ]:=- ( 2 )^-f ( ) ;", "a[i + 1] := -(2) ^ -f();"),
        ("‘ ‘5. − .5’ ’\u{A0}≤1e-3", "''5 - 0.5'' <= 0.001"),
        ("'[1]'[0]- -[ ] [ 0 ]", "'[ 1 ]'[0] - -[][0]"),
        ("\t# ‘kept’ − as it is", "# ‘kept’ − as it is"),
        (" .lex 1+2 ", " .lex 1+2 "),
        ("   ", ""),
    ];
    for (written, expected) in layouts {
        assert_eq!(formatted(written).as_deref(), Some(expected));
    }
    assert_eq!(formatted("1 +"), None);
}

#[test]
fn formatting_keeps_the_tree_and_the_comment_and_is_done_in_one_pass() {
    let mut inventor = Inventor::new(4, true);
    for _ in 0..300 {
        let blank = ["", "  ", "\t", "\u{A0}"][inventor.random.usize(..4)];
        let line = inventor.line().replace(' ', blank).replace("numfresh", "num fresh");
        let line = line.replace("0.5", ".5").replace('\'', "’").replace(',', " ,") + "# 1+1";
        let line = if line.starts_with('.') { format!("0{line}") } else { line };
        let once = formatted(&line).unwrap();
        assert_eq!((formatted(&once).as_ref(), tree(&once)), (Some(&once), tree(&line)), "{line}");
        assert!(once.ends_with("  # 1+1") && once.is_ascii(), "{once}");
    }
}

fn symbols(document: &str) -> Symbols {
    let (mut session, mut host) = (Stokhos.session(&Settings::default()), MemoryHost::default());
    host.symbols = Some(Symbols::default());
    Source::new("test", document).lines().for_each(|line| _ = session.check(&line, &mut host));
    host.symbols.unwrap()
}

/// For each use, its line and the line of its definition.
fn uses(document: &str) -> Vec<(usize, usize)> {
    let source = Source::new("test", document);
    let line = |span: Span| source.place(span.start()).line;
    let references = symbols(document).references;
    assert!(references.iter().all(|used| source.slice(used.span) == source.slice(used.definition)));
    references.iter().map(|used| (line(used.span), line(used.definition))).collect()
}

#[test]
fn uses_lead_to_definitions_also_in_unfinished_lines() {
    let document =
        "num max := 1;\n[num] a := [ 'max', \nmax([ max, a[\n.plot a > max.svg\nmax := other;";
    assert_eq!(uses(document), [(2, 1), (3, 1), (3, 2), (4, 2), (5, 1)]);
    let types: Vec<_> =
        symbols(document).definitions.into_iter().map(|found| found.type_name).collect();
    assert_eq!(types, ["num", "[num]"]);
}

#[test]
fn a_reset_ends_every_name() {
    let document = "num x := 1;\nx\nreset()\nx\nbool x := true;\nx";
    assert_eq!(uses(document), [(2, 1), (6, 5)]);
    assert_eq!(symbols(document).definitions[0].visible, Span::new(12, 21));
}

#[test]
fn only_a_call_is_coloured_as_a_function() {
    let classes = Stokhos.highlight(&Source::new("test", "max(max) @#"));
    let classes: Vec<_> = classes.into_iter().map(|(_, class)| class).collect();
    use Class::*;
    assert_eq!(classes, [Function, Punctuation, Name, Punctuation, Invalid, Comment]);
}

#[test]
fn every_function_takes_as_many_arguments_as_its_help_shows() {
    for word in Stokhos.profile().functions {
        let count =
            word.usage.split(['(', ',', ')']).skip(1).filter(|name| !name.is_empty()).count();
        let call = |count| {
            answer(&mut Vm::default(), &format!("{}({})", word.name, vec!["1"; count].join(", ")))
        };
        assert!(!["E5302", "E5303"].contains(&&*call(count)), "{}", word.usage);
        assert_eq!(call(count + 1), "E5303", "{}", word.usage);
    }
}
