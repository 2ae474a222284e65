//! The batched path against the interpreter.

use langs_language::{Budget, Halt, Host};
use langs_stokhos::{Reply, Vm};

use crate::invention::{Inventor, VARIABLES};
use crate::support::*;

/// Whether two answers are the same, but for the last digits of numbers.
fn agree(one: &str, other: &str) -> bool {
    match (one.parse::<f64>(), other.parse::<f64>()) {
        (Ok(one), Ok(other)) => (one - other).abs() <= 1e-9 * one.abs().max(1.0),
        _ => one == other,
    }
}

#[test]
fn generated_formulas_give_the_interpreters_values_and_errors() {
    let (mut inventor, mut batched, mut failed) = (Inventor::new(3, false), 0, 0);
    let rounds = if cfg!(debug_assertions) { 150 } else { 5000 };
    for _ in 0..rounds {
        let (formula, mut machines) = (inventor.number(4), both_engines());
        machines.iter_mut().for_each(|vm| prepare(vm, VARIABLES));
        let lines = [
            format!("sample('{formula}', 67)[0]"),
            format!("sum(histogram('{formula}', 67, 2, -1, 1))"),
            format!("array(67, '{formula}')[66]"),
            "tick()".to_owned(),
        ];
        for line in lines {
            let [fast, plain] = machines.each_mut().map(|vm| answer(vm, &line));
            assert!(agree(&fast, &plain), "{line}: {fast}, not {plain}");
            failed += usize::from(fast.starts_with('E'));
        }
        // A plan draws one key from the generator, where the interpreter draws for each sample.
        let [fast, plain] = machines.each_mut().map(|vm| answer(vm, "uniform()"));
        batched += usize::from(fast != plain);
    }
    assert!(batched > rounds * 3 / 4 && failed > rounds / 4, "{batched} batched, {failed} failed");
}

#[test]
fn lanes_that_differ_have_the_interpreters_distribution() {
    let formulas = [
        "ln(u - 0.3) + 2",
        "if(u < 0.5, sqrt(0.25 - u), 1 / floor(4 * v))",
        "if(u > 0.5 && ln(v - 0.5) < -1 || v < 0.1, u, -v)",
        "[ u, v, 1 / floor(2 * u) ][randint(0, 3)]",
        "pair[randint(0, 1)] + [ 0.5, -0.5 ][floor(3 * v)]",
        "max(array(3, 'u * uniform()')) - avg(pair)",
        "normal(u, v - 0.25) + binomial(floor(3 * u), v)",
        "exp(800 * u) % 2 + u - u",
    ];
    for formula in formulas {
        let [fast, plain] = both_engines().map(|mut vm| {
            prepare(&mut vm, "num u := 'uniform()';\nnum v := 'uniform()';\n[num] pair := [ 'u', 'sqrt(v - 0.5)' ];");
            numbers(&mut vm, &format!("histogram('{formula}', 6000, 8, -2, 2)"))
        });
        let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= 4.0 * (a + b).sqrt();
        assert!(fast.iter().zip(&plain).all(is_near), "{formula}: {fast:?}, not {plain:?}");
    }
}

#[test]
fn the_first_failing_sample_is_reported_with_its_values() {
    let mut vm = Vm::default();
    let reply = vm.process("sample('if(uniform() < 0.001, ln(randint(-7, -7)), 1) / 1', 100000)");
    assert_eq!(reply.to_string(), "ERROR: the argument of `ln` must be greater than 0, but is -7");
    assert_eq!(answer(&mut vm, "tick()"), "1");
}

#[test]
fn the_output_does_not_depend_on_the_threads() {
    let program = "histogram('uniform()', 2200000, 5, 0, 1)
        sum(sample('normal(0, 1) + sin(uniform()) + sum(array(40, 'uniform()'))', 60000))
        sum(histogram('sum(array(40, 'uniform()'))', 60000, 5000, 0, 40))
        sample('ln(uniform() - 0.0001) + sum(array(40, 'uniform()'))', 200000)
        uniform()";
    let output = |seed, threads| {
        run(program, &settings(|all| (all.seed, all.threads) = (seed, Some(threads)))).output
    };
    assert_eq!(output(1, 1), output(1, 3));
    assert_ne!(output(1, 1), output(2, 1));
}

#[test]
fn an_array_of_one_formula_remembers_each_element() {
    for mut vm in both_engines() {
        prepare(&mut vm, "num r := 'uniform()';\n[num] a := array(5000, ''r + uniform()'');");
        let early = answer(&mut vm, "a[4000]");
        let all = numbers(&mut vm, "a");
        assert_eq!(all[4000].to_string(), early);
        assert_eq!(numbers(&mut vm, "[ a[17], a[4999] ]"), [all[17], all[4999]]);
        assert_eq!(
            answer(&mut vm, "min(a) >= r && max(a) < r + 1 && max(a) - min(a) > 0.99"),
            "true"
        );
        assert_eq!(answer(&mut vm, "a[17] = 0 * tick() + a[17]"), "false");
    }
}

#[test]
fn a_variable_that_few_elements_read_is_still_evaluated_once() {
    for mut vm in both_engines() {
        prepare(&mut vm, "num t := 'tick()';");
        assert_eq!(answer(&mut vm, "max(array(5000, 'if(uniform() < 0.01, t, 0)'))"), "2");
        assert_eq!(answer(&mut vm, "tick()"), "3");
        assert_eq!(answer(&mut vm, "max(array(500, 'if(uniform() < 0, t, 0)')) + tick()"), "4");
    }
}

#[test]
fn what_cannot_be_batched_keeps_its_meaning() {
    let mut vm = Vm::default();
    assert_eq!(answer(&mut vm, "histogram('tick()', 100, 1, 0, 101)"), "[ 0, 50, 50 ]");
    let lengths = numbers(&mut vm, "histogram('length(array(randint(0, 1), 1))', 400, 2, 0, 2)");
    assert!(lengths[1] + lengths[2] == 400.0 && lengths[1] > 150.0 && lengths[2] > 150.0);
    prepare(&mut vm, "num x := 1;");
    assert_eq!(
        answer(&mut vm, "histogram('if(x > 0 && reset(), 0, 0)', 100, 1, 0, 1)"),
        "[ 0, 1, 0 ]"
    );
    assert_eq!(answer(&mut vm, "x"), "E0301");
}

#[test]
fn only_the_outermost_work_shows_progress_and_it_ends() {
    #[derive(Default)]
    struct Watcher(Vec<(u64, u64)>);

    impl Host for Watcher {
        fn write(&mut self, _: &[u8]) -> Result<(), Halt> {
            Ok(())
        }
        fn fill(&mut self) -> Result<&[u8], Halt> {
            Ok(&[])
        }
        fn consume(&mut self, _: usize) {}
        fn report(&mut self, _: &langs_diagnostics::Source, _: langs_diagnostics::Report) {}
        fn progress(&mut self, done: u64, total: u64) {
            self.0.push((done, total));
        }
    }

    for (sampled, total) in [("uniform()", 1_500_000), ("avg(sample('uniform()', 100))", 20)] {
        let (line, mut watcher) =
            (format!("histogram('{sampled}', {total}, 1, 0, 1)"), Watcher::default());
        let reply = Vm::default().process_with(&line, &mut watcher, &mut Budget::default());
        assert!(matches!(reply, Reply::Value { .. }));
        assert!(
            watcher.0.len() > 2
                && watcher.0.is_sorted()
                && watcher.0.iter().all(|step| step.1 == total)
        );
        assert_eq!(watcher.0.last(), Some(&(total, total)));
    }
}

#[test]
fn elements_that_were_read_are_not_drawn_again_in_bulk() {
    let all: Vec<_> = (0..70).map(|index| format!("a[{index}]")).collect();
    for seed in 0..40 {
        let mut vm = Vm::new(&settings(|settings| settings.seed = seed));
        prepare(&mut vm, "[num] a := array(70, ''sqrt(uniform() - 0.01)'');");
        if let Reply::Value { value, .. } = vm.process(&all.join(" + ")) {
            assert_eq!(answer(&mut vm, "sum(a)"), value);
        }
    }
}

#[test]
fn a_line_that_was_unlucky_can_be_tried_again() {
    for seed in 0..10 {
        let mut vm = Vm::new(&settings(|settings| settings.seed = seed));
        assert!((0..60).any(|_| matches!(vm.process("ln(uniform() - 0.5)"), Reply::Value { .. })));
    }
}
