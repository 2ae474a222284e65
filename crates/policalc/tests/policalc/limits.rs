//! Each limit, from just inside and just outside, and stopping long work.

use std::sync::atomic::Ordering::Relaxed;
use std::thread;
use std::time::Duration;

use langs_diagnostics::Source;
use langs_language::{Alarm, Budget, Failure, Halt, MemoryHost, TreeKind};

use crate::{answer, answers, session};

/// The codes that a line raises when it is run, checked, shown as each tree and formatted.
fn codes_in_every_mode(line: String) -> Vec<&'static str> {
    let work = move || {
        let (source, mut host) = (Source::new("test", line), MemoryHost::default());
        _ = session().run(&source, &mut host, &mut Budget::default());
        _ = session().check(&source, &mut host);
        _ = session().tree(&source, TreeKind::Syntax, &mut host);
        _ = session().tree(&source, TreeKind::Derivation, &mut host);
        _ = session().format(&source, &mut host);
        _ = session().tokens(&source, &mut host);
        host.reports.iter().map(|report| report.code.id).collect()
    };
    thread::Builder::new().stack_size(256 << 20).spawn(work).unwrap().join().unwrap()
}

#[test]
fn everything_nests_a_thousand_deep_and_no_more() {
    let ways: [fn(usize) -> String; 8] = [
        |n| format!("escribe {}1{}", "(1 + 1 * ".repeat(n), ")".repeat(n)),
        |n| format!("escribe {0}1{0}", "|".repeat(n)),
        |n| format!("escribe {}1{}", "[".repeat(n), "](0)".repeat(n)),
        |n| format!("escribe {}1{}", "x(".repeat(n), ")".repeat(n)),
        |n| format!("escribe {}1", "-".repeat(n)),
        |n| format!("escribe {}1", "1^".repeat(n)),
        |n| format!("{}escribe 1", "si 0 < 1 entonces ".repeat(n)),
        |n| format!("si 0 < 1 entonces escribe 1^({}1)", "+".repeat(n - 3)),
    ];
    for way in ways {
        assert_eq!(codes_in_every_mode(way(1000)), [""; 0], "{}", way(3));
        assert_eq!(codes_in_every_mode(way(1001)), ["E0202"; 5], "{}", way(3));
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn flat_chains_need_no_stack() {
    let chain = |first: &str, rest: &str| format!("escribe {first}{}", rest.repeat(100_000));
    let lines = [chain("0", "+1"), chain("x", "*1.0"), chain("x", "(2)"), chain("[1", ",0") + "]"];
    assert_eq!(answers(&lines.join("\n")), ["100000", "x", "2.0", "1.0"]);
    for kind in [TreeKind::Syntax, TreeKind::Derivation] {
        let tree = session().tree(&Source::new("", &*lines[0]), kind, &mut MemoryHost::default());
        assert!(tree.unwrap().unwrap().walk().count() > 400_000);
    }
}

#[test]
fn long_runs_of_monomials_stay_sparse() {
    let terms: Vec<String> = (0..20_000).rev().map(|k| format!("2*x^{}", 50 * k)).collect();
    let program = format!("escribe ({})(1)\nescribe x{}", terms.join("+"), "*x".repeat(20_000));
    assert_eq!(answers(&program), ["40000.0", "x^20001"]);
}

#[test]
fn the_degree_stops_at_a_million() {
    let program = "escribe x^1000000\nescribe x^1000001\n\
        escribe x^999999 * x\nescribe x^999999 * x * x\n\
        escribe (1 + x^500000)^2\nescribe (1 + x^500001)^2";
    let expected =
        ["x^1000000", "E4404", "x^1000000", "E4404", "1.0+2.0*x^500000+x^1000000", "E4404"];
    assert_eq!(answers(program), expected);
}

#[test]
fn products_are_counted_before_they_are_made() {
    let mut session = session();
    answer(&mut *session, "var p: polinomio");
    answer(&mut *session, &format!("p = [1{}]", ",1".repeat(100_000)));
    for line in ["p = p * p", "p = p^2", "p = (1 + x)^100000", "p = [2]^(10^10 + 2)"] {
        assert_eq!(answer(&mut *session, line), "E4405", "{line}");
    }
    assert_eq!(answer(&mut *session, "escribe [2]^(10^10 + 1)"), "inf");
    assert_eq!(answer(&mut *session, "escribe p(1)"), "100001.0");
}

#[test]
fn an_integer_far_past_the_limit_is_never_computed() {
    assert_eq!(answers("escribe 9^9^9^9\nescribe 10^10000001\nescribe 2^2^64"), ["E4403"; 3]);
}

#[test]
#[ignore = "takes minutes in a debug build"]
fn integers_stop_at_ten_million_digits() {
    let nines = "9".repeat(10_000_000);
    let program = format!(
        "var n: entero\nn = 0{nines}\nescribe n\nn = n + 1\nn = -n - 1\nn = 1{nines}\n\
         escribe n / 10^9999999\nn = 10^10000000\nn = 10^5000000 * 10^5000000"
    );
    assert!(
        answers(&program) == ["", "", &nines, "E4403", "E4403", "E4403", "9", "E4403", "E4403"]
    );
}

#[test]
fn long_work_can_be_interrupted_and_the_session_lives_on() {
    let mut session = session();
    answer(&mut *session, "var p: polinomio");
    answer(&mut *session, "p = x");
    for line in ["p = (1 + x)^99999", "p = [1.0000000001]^10^10"] {
        let (mut budget, mut host) = (Budget::default(), MemoryHost::default());
        let alarm = budget.alarm().clone();
        thread::spawn(move || {
            thread::sleep(Duration::from_millis(20));
            alarm.word().store(Alarm::INTERRUPTED, Relaxed);
        });
        let outcome = session.run(&Source::new("", line), &mut host, &mut budget);
        assert_eq!(outcome, Err(Failure::Halted(Halt::Interrupted)));
        assert_eq!(host.reports[0].code.id, "E0403");
        assert_eq!(answer(&mut *session, "escribe p"), "x");
    }
}
