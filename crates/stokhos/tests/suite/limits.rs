//! Each limit, just inside and just outside, and the ways of being stopped.

use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use langs_language::{Alarm, Budget, MemoryHost};
use langs_stokhos::Vm;

use crate::support::*;

#[test]
fn nesting_stops_past_a_thousand_levels() {
    let shapes = [
        ("(", ")"),
        ("-", ""),
        ("1 ^ ", ""),
        ("'", "'"),
        ("abs(", ")"),
        ("a[", "]"),
        ("[", "][0]"),
    ];
    // The binary's stack, which printing a tree and dropping a formula rely on.
    stacker::grow(256 << 20, || {
        let mut vm = Vm::default();
        prepare(&mut vm, "[num] a := [ 0, 1 ];");
        for (open, close) in shapes {
            let nest = |depth| format!("{}1{} + 0", open.repeat(depth), close.repeat(depth));
            assert_eq!(answer(&mut vm, &nest(1000)), "1", "{open}");
            assert!(tree(&nest(1000)).is_some());
            assert_eq!(answer(&mut vm, &nest(1001)), "E0202", "{open}");
            assert_eq!(answer(&mut vm, &open.repeat(5000)), "E0202", "{open}");
        }
    });
}

#[test]
fn flat_chains_do_not_nest() {
    let (mut vm, sum) = (Vm::default(), vec!["1"; 100_000].join(" + "));
    prepare(&mut vm, &format!("num total := '{sum}';"));
    assert_eq!(answer(&mut vm, "total"), "100000");
    assert_eq!(answer(&mut vm, "formula(total)"), sum);
    assert_eq!(answer(&mut vm, &format!("[ 1 ]{}", "[0]".repeat(20_000))), "E0303");
}

#[test]
fn assignments_do_not_grow_a_formula() {
    let mut vm = Vm::default();
    prepare(&mut vm, "num one := 1;\nnum x := '-one';");
    prepare(&mut vm, &"x := if(true, [ formula(x) ][0], 0);\n".repeat(1100));
    assert_eq!(answer(&mut vm, "formula(x)"), "-one");
    prepare(&mut vm, &"x := -formula(x);\n".repeat(1101));
    assert_eq!(answer(&mut vm, "formula(x)"), "1");
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn a_chain_of_formulas_stops_past_its_limit() {
    let mut vm = Vm::default();
    prepare(&mut vm, "num start := 0;\n[num] a := [];");
    for (length, expected) in [(200_000, "0"), (200_001, "E5408")] {
        // Each element reads the next, and the last reads a plain value.
        prepare(&mut vm, &format!("a := array({}, ''a[tick() - start]'');", length + 1));
        prepare(&mut vm, &format!("a[{length}] := 0;\nstart := tick() + 1;"));
        assert_eq!(answer(&mut vm, "a[0]"), expected);
    }
}

#[test]
fn a_long_circle_is_named_by_its_ends() {
    let mut vm = Vm::default();
    prepare(&mut vm, "num x0 := 0;");
    (1..3000).for_each(|n| prepare(&mut vm, &format!("num x{n} := 'x{} + 1';", n - 1)));
    assert_eq!(answer(&mut vm, "avg(sample('x2999', 1000))"), "2999");
    prepare(&mut vm, "x0 := 'x2999';");
    let reply = vm.process("x2999").to_string();
    assert!(reply.starts_with("ERROR: circular formula: `x2999` -> `x2998` -> "), "{reply}");
    assert!(reply.contains("`x0` -> `x2999`;") && reply.len() < 300, "{reply}");
}

#[test]
fn a_diamond_is_evaluated_once_a_level() {
    for mut vm in both_engines() {
        prepare(&mut vm, "num x0 := 'randint(1, 1)';");
        (0..60).for_each(|n| prepare(&mut vm, &format!("num x{} := 'x{n} + x{n}';", n + 1)));
        assert_eq!(answer(&mut vm, "[ x60, avg(sample('x60', 100)) ][1] = 2 ^ 60"), "true");
    }
}

#[test]
fn arrays_stop_past_a_hundred_million_cells() {
    let mut vm = Vm::default();
    prepare(&mut vm, "[num] a := array(10 ^ 8, ''7'');");
    assert_eq!(answer(&mut vm, "a[10 ^ 8 - 1]"), "7");
    let in_a_sample = "histogram('sum(array(N + poisson(1), 'uniform()'))', 100, 1, 0, 1)";
    for line in [
        "array(N, ''7'')",
        "sample(0, N)",
        "histogram(0, 1, N, 0, 1)",
        "sum(sample(0, N))",
        in_a_sample,
    ] {
        assert_eq!(answer(&mut vm, &line.replace('N', "10 ^ 8 + 1")), "E5407");
        assert_eq!(answer(&mut vm, &line.replace('N', "10 ^ 300")), "E5407");
    }
}

#[test]
fn exactly_the_allowed_samples_are_taken() {
    for mut vm in both_engines() {
        for (steps, expected) in [(1000, "1000"), (999, "E0402"), (100, "E0402")] {
            let mut budget = Budget::new(Alarm::default(), None, Some(steps));
            let line = "sum(histogram('uniform()', 1000, 1, 0, 1))";
            assert_eq!(
                outcome(vm.process_with(line, &mut MemoryHost::default(), &mut budget)),
                expected
            );
        }
    }
}

#[test]
fn the_alarm_stops_endless_work_and_leaves_no_trace() {
    let mut vm = Vm::default();
    prepare(&mut vm, "num x0 := 1;");
    (0..60).for_each(|n| prepare(&mut vm, &format!("num x{} := ''x{n} + x{n}'';", n + 1)));
    let endless = [
        "histogram('uniform()', 10 ^ 30, 1, 0, 1)",
        "histogram('tick() / 0', 10 ^ 30, 1, 0, 1)",
        "x60 + 0",
        "sample('sum(sample('sum(array(10 ^ 7 + poisson(1), 'uniform()'))', 1000))', 1000)",
        "histogram('x60', 1000, 1, 0, 1)",
        "array(10 ^ 8, ''1 + 2'')",
    ];
    for line in endless {
        let mut budget = Budget::default();
        let alarm = budget.alarm().clone();
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(20));
            alarm.word().store(Alarm::INTERRUPTED, Relaxed);
        });
        assert_eq!(
            outcome(vm.process_with(line, &mut MemoryHost::default(), &mut budget)),
            "E0403",
            "{line}"
        );
    }
    assert_eq!(answer(&mut vm, "tick()"), "62");
}
