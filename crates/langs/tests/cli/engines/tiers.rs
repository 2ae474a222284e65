//! When a run moves from the IR interpreter to machine code.

use langs_language::{Engine, Generated, Recipe, Tier};

use super::{run, text};
use crate::support::language;

/// A program that runs `count` generated programs in a row, `passes` times over, and then fails.
fn repeated(name: &str, count: usize, passes: u64) -> Generated {
    let mut blocks = Vec::new();
    let mut seed = passes;
    while blocks.len() < count {
        let block = language(name).generate(&Recipe::new(seed * 7)).unwrap();
        if block.input.is_empty() {
            blocks.push(block.program);
        }
        seed += 1;
    }
    text(match name {
        "brainiac" => {
            format!("execute for 1 to {passes} do {} done; write 1 / 0 done", blocks.join(";"))
        }
        _ => format!(
            "create int bot pass on activation: store 0. end on default: store me + 1. end end
             execute activate pass. while pass < {passes}: {} advance pass. end activate pass. end",
            blocks.concat()
        ),
    })
}

/// Checks that `auto` and `native` agree with the reference, and gives the tiers of each.
fn tiers_of(name: &str, program: &Generated) -> [Vec<Tier>; 2] {
    let (expected, _) = run(name, &[], program, Engine::Interpreter, None);
    [Engine::Auto, Engine::Native].map(|engine| {
        let (outcome, tiers) = run(name, &[], program, engine, None);
        assert!(outcome == expected, "{engine:?}:\n{}", program.program);
        tiers
    })
}

#[test]
fn a_hot_loop_moves_to_machine_code_between_two_passes() {
    for name in ["brainiac", "bot"] {
        for passes in [4000, 4001] {
            let [auto, native] = tiers_of(name, &repeated(name, 1, passes));
            assert_eq!(auto, [Tier::IrInterpreter, Tier::MachineCode], "{name}");
            assert_eq!(native, [Tier::MachineCode], "{name}");
        }
    }
}

/// The inner loop is compiled first, and is so heavy that the outer one calls its code. The two
/// share variables, a tape and the grid, and the run ends in the inner loop or after the outer one.
#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn a_hot_loop_calls_a_heavy_loop_inside_it() {
    for last in [3000, 9000] {
        let work = "s := (s * 3 + #t) % 1000003; {+<} at t; ".repeat(150);
        let brainiac = format!(
            "declare i, s :: integer; t :: tape execute t := [7]; s := 1;
             for i from 1 to 4000 do
               for 1 to 3 do {work} s := s + 1 / ({last} - i) done; {} write s
             done done",
            &work[..work.len() / 3],
        );
        let work = "advance r. ".repeat(60);
        let bot = format!(
            "create int bot r on activation: store 1. drop 1. end
               on default: collect as v. right me % 5 - me % 3 + 2. store (me * 3 + v) % 1000003. drop me. end
               on deactivation: send. end end
             int bot i, j on activation: store 0. end on default: store me + 1. end end
             execute activate r, i.
               while i < 4000:
                 advance i. activate j.
                 while j < 3 + 1 / ({last} - i): {work} advance j. end
                 deactivate j. {}
               end
               deactivate r.
             end",
            &work[..work.len() / 3],
        );
        for (name, program) in [("brainiac", brainiac), ("bot", bot)] {
            let [auto, _] = tiers_of(name, &text(program));
            assert_eq!(auto, [Tier::IrInterpreter, Tier::MachineCode], "{name}");
        }
    }
}

/// It has so many variables and loops that the range analysis runs out of fuel.
#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn a_long_program_that_runs_twice_is_compiled_only_on_request() {
    for name in ["brainiac", "bot"] {
        let [auto, native] = tiers_of(name, &repeated(name, 40, 2));
        assert!(!auto.contains(&Tier::MachineCode), "{name}");
        assert!(native.contains(&Tier::MachineCode), "{name}");
    }
}
