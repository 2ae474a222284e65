//! What editors and the REPL ask for.

use langs_diagnostics::{Source, Span};
use langs_language::{MemoryHost, Symbols};

use crate::{answer, session};

#[test]
fn there_is_one_layout() {
    let document = "var a,b :real//c\n\t// d\nsi a≤- b entonces a=[ 1,2 ] ( 3 )^2*| a−1 |/( 007 )";
    let source = Source::new("", document);
    let lines = source.lines().map(|line| session().format(&line, &mut MemoryHost::default()));
    assert_eq!(
        lines.collect::<Result<Vec<_>, _>>().unwrap(),
        ["var a, b: real //c", "// d", "si a <= -b entonces a = [1, 2](3)^2 * |a - 1| / (007)"]
    );
}

#[test]
fn names_are_resolved_across_lines_and_in_unfinished_ones() {
    let document = "a = 0\nvar a: real\nescribe (a + z +\nvar b, a\nb = a\n";
    let (mut session, mut host) = (session(), MemoryHost::default());
    host.symbols = Some(Symbols::default());
    Source::new("", document).lines().for_each(|line| _ = session.check(&line, &mut host));

    let symbols = host.symbols.unwrap();
    let definitions =
        symbols.definitions.iter().map(|d| (d.span.start(), &*d.type_name, d.visible));
    let expected = [(10, "real", Span::new(17, usize::MAX)), (39, "?", Span::new(39, 39))];
    assert_eq!(definitions.collect::<Vec<_>>(), expected);
    let references = symbols.references.iter().map(|r| (r.span.start(), r.definition.start()));
    assert_eq!(references.collect::<Vec<_>>(), [(27, 10), (42, 10), (48, 10)]);
}

#[test]
fn long_values_are_listed_in_short() {
    let mut session = session();
    for line in
        ["var n, m: entero", "var p: polinomio", "n = -(10^400)", "m = 2^300", "p = (1 + x)^9"]
    {
        answer(&mut *session, line);
    }
    let states: Vec<String> = session.variables().into_iter().map(|row| row.state).collect();
    let polynomial = "1.0+9.0*x+36.0*x^2+84.0*x^3+126.0*x^4+126.0*x^5+84.0*x^6+…+x^9";
    assert_eq!(states, ["~-1.000e+400", "~2.037e+90", polynomial]);
}
