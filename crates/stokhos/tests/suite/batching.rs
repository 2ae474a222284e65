//! The batched path against the interpreter.

use langs_language::{Alarm, Budget, MemoryHost, Settings};
use langs_stokhos::{Reply, Vm};

use crate::invention::{Inventor, VARIABLES};
use crate::progress::gets_a_note;
use crate::support::*;

/// Whether two replies are the same, but for the last digits of their numbers.
fn agree(one: &str, other: &str) -> bool {
    let words =
        |text: &str| -> Vec<String> { text.split([' ', '(', ')']).map(str::to_owned).collect() };
    let is_near =
        |(one, other): (&String, &String)| match (one.parse::<f64>(), other.parse::<f64>()) {
            (Ok(one), Ok(other)) => (one - other).abs() <= 1e-9 * one.abs().max(1.0),
            _ => one == other,
        };
    let (one, other) = (words(one), words(other));
    one.len() == other.len() && one.iter().zip(&other).all(is_near)
}

/// Whether the last line was batched. A plan draws one key from the generator, where the
/// interpreter draws for each sample.
fn was_batched(machines: &mut [Vm; 2]) -> bool {
    let [fast, plain] = machines.each_mut().map(|vm| answer(vm, "uniform()"));
    fast != plain
}

#[test]
fn generated_formulas_give_the_interpreters_values_errors_cycles_and_steps() {
    let (mut inventor, mut batched, mut failed) = (Inventor::new(3, false), 0, 0);
    let rounds = if cfg!(debug_assertions) { 90 } else { 5000 };
    for round in 0..rounds {
        let (formula, mut machines) = (inventor.number(4), both_engines());
        for vm in &mut machines {
            prepare(vm, &format!("{VARIABLES}\nnum stored := '{formula}';"));
        }
        let lines = [
            format!("sample('{formula}', 67)[0]"),
            format!("sum(histogram('{formula}', 67, 2, -1, 1))"),
            format!("array(67, '{formula}')[66]"),
            format!("min(array(67, '{formula}'))"),
            "max(sample('stored', 67))".to_owned(),
            "tick()".to_owned(),
        ];
        let most_steps = [1_000_000, 1_000_000, 150][round % 3];
        for line in lines {
            let [fast, plain] = machines.each_mut().map(|vm| {
                let mut budget = Budget::new(Alarm::default(), None, Some(most_steps));
                let reply = vm.process_with(&line, &mut MemoryHost::default(), &mut budget);
                format!("{reply} {:?}", budget.steps_left())
            });
            assert!(agree(&fast, &plain), "{formula}:\n{fast}, not\n{plain}");
            failed += usize::from(fast.starts_with('E'));
        }
        batched += usize::from(was_batched(&mut machines));
    }
    assert!(batched > rounds * 3 / 4 && failed > rounds / 4, "{batched} batched, {failed} failed");
}

/// Here `x` differs from lane to lane, and with it the branches, the lengths and the failures.
#[test]
fn generated_formulas_give_each_lane_the_value_for_its_own_draw() {
    let mut inventor = Inventor::new(4, false);
    inventor.takes_samples = false;
    for _ in 0..if cfg!(debug_assertions) { 50 } else { 5000 } {
        // A huge number would magnify the last digit of a function, which may differ.
        let formula = inventor.number(4).replace("1e200", "7");
        let [mut fast, mut plain] = both_engines();
        let mut due = Vec::new();
        prepare(&mut plain, VARIABLES);
        for x in 0..4 {
            prepare(&mut plain, &format!("x := {x};"));
            due.push(answer(&mut plain, &format!("0 + {formula}")).parse::<f64>().ok());
        }
        let table: Vec<_> = due.iter().map(|value| format!("{:e}", value.unwrap_or(0.0))).collect();
        prepare(&mut fast, VARIABLES);
        prepare(
            &mut fast,
            &format!(
                "num die := 'randint(0, 3)';\nx := 'die';\n[num] due := [ {} ];",
                table.join(", ")
            ),
        );
        let is_right = format!("abs({formula} - due[x]) <= 1e-9 * max([ 1, abs(due[x]) ])");
        let counts =
            numbers(&mut fast, &format!("histogram('if({is_right}, x, -1)', 200, 4, 0, 4)"));
        let has_samples: Vec<_> = counts[1..5].iter().map(|&count| count > 0.0).collect();
        let has_value: Vec<_> = due.iter().map(Option::is_some).collect();
        assert!(counts[0] == 0.0 && has_samples == has_value, "{formula}: {counts:?} for {due:?}");
    }
}

#[test]
fn what_holds_of_every_sample_holds_in_every_lane() {
    let variables = "num u := 'uniform()';
        num n := 'if(uniform() < 0.02, randint(400, 2500), poisson(3))';
        [num] a := 'array(n + 2, 'u + randint(0, 9)')';
        [num] four := 'array(4, 'uniform()')';
        [num] s := 'sample('u', 3)';
        num coin := 'if(u < 0.5, 'randint(0, 1)', 'randint(2, 3)')';";
    let facts = [
        "length(array(n, 'uniform()')) = n && sum(array(n, 'n')) = n * n",
        "sum(array(n % 7, 'sum(array(n % 5, 'n'))')) = n % 7 * (n % 5) * n",
        "min(a) <= a[1] && a[1] <= max(a) && abs(avg(a) * length(a) - sum(a)) < 1e-6",
        "quantile(a, 0) = min(a) && quantile(a, 1) = max(a) && stdev(a) < 7",
        "abs((quantile(a, 0.5) - u + 0.25) % 0.5 - 0.25) < 1e-9",
        "abs(2 * quantile(four, 0.5) + min(four) + max(four) - sum(four)) < 1e-9",
        "abs(quantile(s, 0.5) + min(s) + max(s) - s[0] - s[1] - s[2]) < 1e-9",
        "abs(2 * stdev(s) ^ 2 + 3 * avg(s) ^ 2 - s[0] ^ 2 - s[1] ^ 2 - s[2] ^ 2) < 1e-9",
        "u <> s[0] && s[0] <> s[1]",
        "(coin < 2) = (u < 0.5) && floor(coin / 2) = floor(coin / 2)",
        "array(20, 'u')[randint(0, 19)] = u && min(array(n + 1, '1 + u')) = 1 + u",
        "if(u < 0.5, sum(array(40, 'floor(u) + 1')), 40) = 40",
        "if(u < 0.5, array(40, 'u')[randint(0, 39)], u) = u",
        "length(if(u < 0.5, four, '[ 1, 2 ]')) = if(u < 0.5, 4, 2)",
        "if(n = 0, 0, max(array(n, 'four[randint(0, 3)]'))) <= max(four)",
        "if(u < 0, sum(array(10 ^ 8 + n, 'uniform()')), 0) = 0",
    ];
    for fact in facts {
        let mut machines = both_engines();
        for vm in &mut machines {
            prepare(vm, variables);
        }
        assert_eq!(
            answer(&mut machines[0], &format!("count(sample('{fact}', 700))")),
            "700",
            "{fact}"
        );
        assert_eq!(
            answer(&mut machines[1], &format!("count(sample('{fact}', 20))")),
            "20",
            "{fact}"
        );
        assert!(!gets_a_note(variables, &format!("sample('{fact}', 70)")), "{fact}");
    }
}

#[test]
fn the_last_inner_sample_leaves_its_cycle_current() {
    for mut vm in both_engines() {
        prepare(&mut vm, "num u := 'uniform()';");
        assert_eq!(answer(&mut vm, "count(sample('sample('u', 3)[2] = u', 100))"), "100");
        assert_eq!(answer(&mut vm, "count(sample('u + sum(sample(1, 0)) = u', 100))"), "100");
        assert_eq!(answer(&mut vm, "count(sample('u + sum(sample(0, 1)) = u', 100))"), "0");
        assert_eq!(answer(&mut vm, "array(100, 'sample('u', 2)[1]')[99] = u"), "true");
        assert_eq!(answer(&mut vm, "u = array(100, 'u + 0 * sum(sample('u', 2))')[99]"), "false");
    }
}

#[test]
fn inner_samples_of_random_number_take_exactly_their_cycles_and_steps() {
    let line = "sum(sample('if(bernoulli(0.5), 'length(sample(1, poisson(4)))', 0)', 3000)) + 3001";
    let run_within = |most_steps| {
        let (mut vm, mut budget) = (Vm::default(), Budget::new(Alarm::default(), None, most_steps));
        let reply = outcome(vm.process_with(line, &mut MemoryHost::default(), &mut budget));
        (reply, answer(&mut vm, "tick()"))
    };
    let (expected_cycle, cycle) = run_within(None);
    assert_eq!(cycle, expected_cycle);
    let steps = cycle.parse::<u64>().unwrap() - 1;
    assert_eq!(run_within(Some(steps)).0, cycle);
    assert_eq!(run_within(Some(steps - 1)).0, "E0402");
    assert_eq!(run_within(Some(steps - 100)).0, "E0402");
}

#[test]
fn a_summary_of_samples_is_that_of_their_array() {
    for summary in ["sum", "avg", "min", "max", "stdev", "length"] {
        let [direct, stored] = ["sample(x, 9000)", "if(true, sample(x, 9000), [])"].map(|array| {
            let mut vm = Vm::default();
            prepare(&mut vm, "num x := ''1e6 + normal(0, 2)'';");
            answer(&mut vm, &format!("{summary}({array})"))
        });
        assert_eq!(direct, stored, "{summary}");
    }
    let mut vm = Vm::default();
    let deviations =
        "[ stdev(sample('tick()', 9000)) / 2, stdev(sample('tick() * 1e300', 9000)) / 2e300 ]";
    for deviation in numbers(&mut vm, deviations) {
        assert!((deviation - (9000.0 * 9001.0 / 12.0f64).sqrt()).abs() < 1e-9, "{deviation}");
    }
}

#[test]
fn a_failure_in_a_batch_names_its_formula() {
    let program = "num rare := 'if(uniform() < 0.001, ln(0), 1)';
        num total := 'sum(sample('rare', poisson(3)))';
        [num] a := array(9000, ''if(uniform() < 0.001, ln(0), 1)'');
        avg(sample('1 + total', 100000))
        sum(a)";
    let host = run(program, &Settings::default());
    let [inner, element] = host.reports.as_slice() else { panic!("{:?}", host.reports) };
    let formula = "`if(uniform() < 0.001, ln(0), 1)`)";
    assert!(inner.message.ends_with(&format!("(in the formula of `rare`, {formula}")), "{inner:?}");
    assert!(
        element.message.contains("of `a[") && element.message.ends_with(formula),
        "{element:?}"
    );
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
        "sum(array(poisson(2), 'normal(0, 1) * u')) + (v - 0.5) ^ randint(-1, 2)",
        "sum(array(randint(0, 3), 'if(uniform() < v, 'ln(uniform() - 0.2)', 'u')'))",
        "if(u < 0.3, 'stdev(sample('pair[1]', 2))', 'quantile(sample('tan(v)', 3), 0.7)')",
        "[ 'u', '-v', 1 ][randint(0, 3)] - max(if(u < v, pair, array(poisson(1), 'v')))",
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
    let start = "ERROR: the argument of `ln` must be greater than 0, but is -7;";
    assert!(reply.to_string().starts_with(start), "{reply}");
    assert_eq!(answer(&mut vm, "tick()"), "1");
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn the_output_does_not_depend_on_the_threads() {
    let program = "histogram('uniform()', 2200000, 5, 0, 1)
        sum(sample('normal(0, 1) + sin(uniform()) + sum(array(40, 'uniform()'))', 60000))
        sum(histogram('sum(array(40, 'uniform()'))', 60000, 5000, 0, 40))
        sample('ln(uniform() - 0.0001) + sum(array(40, 'uniform()'))', 200000)
        stdev(sample('sum(array(poisson(9 * uniform()), 'binomial(90, uniform())'))', 20000))
        avg(sample('quantile(sample('randint(1, 9)', 1 + poisson(5)), 0.5)', 20000)) + tick()
        sum(sample('sum(sample('ln(uniform() - 0.00002)', poisson(5)))', 200000))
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
        prepare(&mut vm, "num r := 'uniform()';\nnum fresh := ''r + randint(0, 1)'';");
        assert_eq!(answer(&mut vm, "min(array(500, 'fresh')) = r"), "true");
        assert_eq!(answer(&mut vm, "max(array(500, 'fresh')) = r + 1"), "true");
    }
}

#[test]
fn what_cannot_be_batched_keeps_its_meaning() {
    let mut vm = Vm::default();
    assert_eq!(answer(&mut vm, "histogram('tick()', 100, 1, 0, 101)"), "[ 0, 50, 50 ]");
    prepare(&mut vm, "num x := 1;");
    assert_eq!(
        answer(&mut vm, "histogram('if(x > 0 && reset(), 0, 0)', 100, 1, 0, 1)"),
        "[ 0, 1, 0 ]"
    );
    assert_eq!(answer(&mut vm, "x"), "E0301");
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

/// A long array is narrowed down by probes, which its ties or its period may mislead.
#[test]
fn a_quantile_of_a_long_array_is_that_of_the_sorted_array() {
    for formula in ["normal(0, 1)", "randint(1, 6)", "tick()", "tick() % 8 + uniform()"] {
        let mut vm = Vm::default();
        prepare(&mut vm, &format!("[num] a := sample('{formula}', 65537);"));
        let mut sorted = numbers(&mut vm, "a");
        sorted.sort_by(f64::total_cmp);
        for rank in [0.0, 0.5, 100.0, 9000.25, 32768.0, 65000.5, 65535.5, 65536.0f64] {
            let (below, above) = (sorted[rank as usize], sorted[rank.ceil() as usize]);
            let found = numbers(&mut vm, &format!("quantile(a, {rank} / 65536)"));
            assert_eq!(found, [below + (above - below) * rank.fract()], "{formula} at {rank}");
        }
    }
}
