//! Loops that the native engine turns into arithmetic.

use fastrand::Rng;

use super::{agree, seeds, text};
use crate::support::langs;

const NAMES: [&str; 4] = ["a", "b", "c", "d"];
/// The counter of the loop at each depth.
const COUNTERS: [&str; 3] = ["i", "j", "k"];

/// Writes random BRAINIAC loops, most of which have a closed form.
struct Loops {
    random: Rng,
    /// The counters of the loops round the code that is being written.
    depth: usize,
}

impl Loops {
    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.random.usize(..choices.len())]
    }

    fn operand(&mut self) -> String {
        match self.random.u8(..10) {
            0..=2 if self.depth > 0 => self.pick(&COUNTERS[..self.depth]).to_owned(),
            0..=4 => self.pick(&["n", "m", "n", "m", "#u"]).to_owned(),
            5 => self.pick(&NAMES).to_owned(),
            6 => self.pick(&["#t", "#{<} at t", "n % 3", "m / 2", "n / m"]).to_owned(),
            _ => self.random.i32(0..5).to_string(),
        }
    }

    fn expression(&mut self) -> String {
        match self.random.u8(..4) {
            0 => {
                format!("({}) {} ({})", self.operand(), self.pick(&["+", "-", "*"]), self.operand())
            }
            _ => format!("({})", self.operand()),
        }
    }

    fn instruction(&mut self) -> String {
        let name = self.pick(&NAMES);
        let (there, back) = self.random.choice([(">", "<"), ("<", ">"), ("<<", ">>")]).unwrap();
        let guard = self.pick(&["/=", "/=", ">"]);
        match self.random.u8(..if self.depth < COUNTERS.len() { 14 } else { 10 }) {
            0..=2 => format!("{name} := {name} {} {}", self.pick(&["+", "-"]), self.expression()),
            3 => format!("{name} := {}", self.expression()),
            4 => format!("{{{}}} at t", self.pick(&["+", "-", "++", "<", ">", "+>", "<<-"])),
            5 => format!("{{{there}+{back}}} at t"),
            6 => format!("{{{there}}} at t; while #t {guard} 0 do {{-}} at t done; {{{back}}} at t"),
            // It multiplies by the next cell, and restores that from the one after.
            7 => format!(
                "{{{there}}} at t; while #t {guard} 0 do {{-{there}+{there}+{back}{back}}} at t done;
                 {{{there}}} at t; while #t /= 0 do {{-{back}+{there}}} at t done; {{{back}{back}}} at t"
            ),
            8 => {
                let far = self.operand();
                format!("for 1 to {far} do {{{there}}} at t done; {{+}} at t; for 1 to {far} do {{{back}}} at t done")
            }
            9 => format!("if {} < {} then {name} := {name} + 1 done", self.operand(), self.operand()),
            _ => self.repetition(),
        }
    }

    fn body(&mut self) -> String {
        let instructions: Vec<_> =
            (0..self.random.usize(1..4)).map(|_| self.instruction()).collect();
        instructions.join("; ")
    }

    fn repetition(&mut self) -> String {
        let (counter, low, high) = (COUNTERS[self.depth], self.operand(), self.expression());
        let (stride, more) = (self.pick(&["1", "1", "2", "m"]), self.pick(&["", "", " /\\ n < 9"]));
        let (head, last) = match self.random.u8(..6) {
            0 => (format!("{counter} := 0; for 1 to {high}"), String::new()),
            1 | 2 => (format!("for {counter} from {low} to {high}"), String::new()),
            3 => {
                let guard = self.pick(&["<", "<=", "/="]);
                let head = format!("{counter} := {low}; while {counter} {guard} {high}{more}");
                (head, format!("; {counter} := {counter} + {stride}"))
            }
            4 => (
                format!("{counter} := {high}; while ~({counter} <= {low})"),
                format!("; {counter} := {counter} - {stride}"),
            ),
            _ => (
                format!(
                    "{counter} := 1; for 1 to {high} do {{++}} at t done; while #t {} 0",
                    self.pick(&["/=", ">"])
                ),
                format!("; {{{}}} at t", self.pick(&["-", "-", "--"])),
            ),
        };
        self.depth += 1;
        let body = self.body();
        self.depth -= 1;
        format!("{head} do {body}{last} done")
    }
}

#[test]
fn random_nests_agree_in_values_errors_and_steps() {
    for seed in seeds(1000) {
        let mut loops = Loops { random: Rng::with_seed(seed), depth: 0 };
        let nest = loops.repetition();
        let size = loops.random.choice([1, 2, 3, 5, 8, 40, 40]).unwrap();
        let mut program = text(format!(
            "declare a, b, c, d, i, j, k, n, m :: integer; t, u :: tape execute
             read n; read m; read a; read b; c := 0; d := 1; i := 0; j := 0; k := 0;
             t := [{size}]; {{<++>}} at t; u := [1]; {{+++}} at u;
             {nest};
             write a; write b; write c; write d; write i; write j; write k;
             for 1 to {size} do write #t; {{<}} at t done done"
        ));
        let random = &mut loops.random;
        // `a` and `b` often start so near an end of the integers that some pass overflows.
        let starts = [0, 3, -7, 11, i64::MAX - random.i64(0..60), i64::MIN + random.i64(0..60)];
        let [a, b] = [(); 2].map(|()| random.choice(starts).unwrap());
        program.input = format!("{} {} {a} {b}", random.i32(-1..14), random.i32(-1..6));
        agree("brainiac", &program, seed);
    }
}

/// A count of passes. It may depend on the counters of the loops round it, and may be negative.
fn count_of_passes(random: &mut Rng, counters: &[&str]) -> String {
    let counter = random.choice(counters).unwrap();
    let forms = [
        "n",
        "m",
        "3",
        "n - m",
        "X",
        "X",
        "X",
        "n + X",
        "40 - X",
        "X - n",
        "n - X",
        "X / 2",
        "X % 3",
        "(X - m) / 3",
        "2 * X - 9",
    ];
    random.choice(forms).unwrap().replace('X', counter)
}

/// The body of a nest whose loops only add to `s` and to a tape, and turn the tape.
fn adding_nest(random: &mut Rng, depth: usize, deepest: usize) -> String {
    let counters = &["i", "j", "k", "l"][..depth];
    let mut operations = || {
        let length = random.usize(..4);
        let text: String =
            (0..length).map(|_| random.choice(*b"++-<<>").unwrap() as char).collect();
        format!("{{{text}}} at t")
    };
    let (before, after) = (operations(), operations());
    let (count, other) = (count_of_passes(random, counters), count_of_passes(random, counters));
    if depth == deepest {
        return match random.u8(..6) {
            0 => format!("s := s + ({count})"),
            1 => format!("for 1 to {count} do {{+}} at t done; {after}"),
            2 => format!(
                "for 1 to {count} do {{<}} at t done; {after}; for 1 to {count} do {{>}} at t done"
            ),
            _ => format!("{before}; {after}"),
        };
    }
    let (own, body) = (["i", "j", "k", "l"][depth], adding_nest(random, depth + 1, deepest));
    let inner = match random.u8(..6) {
        0 => format!("for {own} from {other} to {count} do {body} done"),
        1 => format!("{own} := 0; while {own} < {count} do {body}; {own} := {own} + 2 done"),
        _ => format!("for {own} from 1 to {count} do {body} done"),
    };
    match random.u8(..7) {
        0 | 1 => inner,
        2 => format!("{inner}; for 1 to {count} do {{>}} at t done"),
        3 => format!("{inner}; for 1 to {other} do {{+}} at t done"),
        4 => format!(
            "for 1 to {other} do {{<}} at t done; {inner}; for 1 to {other} do {{>}} at t done"
        ),
        5 => format!("{inner}; s := s + {own}"),
        _ => format!("{before}; {inner}; {after}"),
    }
}

#[test]
fn nests_that_only_add_and_turn_agree() {
    for seed in seeds(1000) {
        let mut random = Rng::with_seed(seed);
        let (size, deepest) = (random.choice([1, 2, 2, 3, 4, 6, 7]).unwrap(), random.usize(1..5));
        let passes = random.usize(..[2000, 150, 40, 15][deepest - 1]);
        let mut program = text(format!(
            "declare i, j, k, l, n, m, s :: integer; t :: tape execute read n; read m; t := [{size}];
             j := 0; k := 0; l := 0; s := 0;
             for i from {} to {passes} do {} done;
             write i; write j; write k; write l; write s;
             for 1 to {size} do write #t; {{<}} at t done done",
            random.i32(-1..3),
            adding_nest(&mut random, 1, deepest),
        ));
        program.input = format!("{} {}", random.i32(0..12), random.i32(-1..6));
        agree("brainiac", &program, seed);
    }
}

/// The loop counts a cell down. Its inner loop sweeps the cells beside it, and on a short tape that
/// cell too.
#[test]
fn sweeps_beside_the_cell_that_counts_agree() {
    for seed in seeds(300) {
        let mut random = Rng::with_seed(seed);
        let (there, back) = random.choice([(">", "<"), ("<", ">"), ("<<", ">>")]).unwrap();
        let pass = random.choice(["T+", "+T", "T-", "T++B+T"]).unwrap();
        let pass = pass.replace('T', there).replace('B', back);
        let (size, length) = (random.usize(1..12), random.choice(["n", "3", "i % 3"]).unwrap());
        let mut program = text(format!(
            "declare i, n :: integer; t :: tape execute read n; t := [{size}]; i := 0;
             for 1 to {} do {{+}} at t done;
             while #t > 0 do
               {{-}} at t; i := i + 1;
               for 1 to {length} do {{{pass}}} at t done; for 1 to {length} do {{{back}}} at t done
             done;
             for 1 to {size} do write #t; {{<}} at t done done",
            random.usize(..400),
        ));
        program.input = random.i32(-1..9).to_string();
        agree("brainiac", &program, seed);
    }
}

/// Each of these would take the interpreter hours or more.
#[test]
fn long_loops_end_at_once() {
    let cases = [
        ("for i from 1 to n do s := s + 3 done; write s; write i", "3000000000000\n1000000000001\n"),
        ("for i from 1 to n / 1000 do for 1 to i do s := s + 1 done done; write s", "500000000500000000\n"),
        ("for i from 1 to n / 500000 do for j from 1 to i do s := s + j done done; write s", "1333335333334000000\n"),
        ("i := n; while i > 0 do i := i - 7; s := s - n % 9 done; write i; write s", "-6\n-142857142858\n"),
        ("for 1 to n do {<} at t done; {+} at t; {>} at t; write #{<} at t", "1\n"),
        ("for 1 to n + 1 do {+<} at t done; write #t; write #{>} at t", "200000000000\n200000000001\n"),
        (
            "for 1 to n do {+} at t done;
             while #t /= 0 do {-} at t; for 1 to n % 7 do {<} at t done; {++} at t; for 1 to n % 7 do {>} at t done done;
             write #{<} at t",
            "2000000000000\n",
        ),
        // The inner loop adds as it moves. The next pass goes on from there, or from the same place, or from another.
        ("for i from 1 to n / 1000 do for 1 to i do {+<} at t done done; write #t", "100000000100000000\n"),
        ("for 1 to n do for 1 to 3 do {+<} at t done; {>>>} at t done; write #t; write #{>} at t", "1000000000000\n0\n"),
        ("for 1 to n do for 1 to 3 do {+<} at t done; {<} at t done; write #t", "600000000000\n"),
        // The pattern changes from pass to pass: a triangle, a growing amount, and a growing offset.
        ("for i from 1 to n / 1000 do for 1 to i do {+<} at t done; for 1 to i do {>} at t done done; write #t", "100000000500000000\n"),
        ("for i from 1 to n / 1000 do for 1 to i do {+} at t done; {<} at t done; write #t", "99999999700000000\n"),
        ("for i from 1 to n do for 1 to i do {<} at t done; {+} at t; for 1 to i do {>} at t done done; write #t", "200000000000\n"),
        // A cell counts the passes, and the inner loop sweeps the cells beside it.
        ("for 1 to n do {+} at t done; while #t /= 0 do {-} at t; for 1 to 3 do {<+} at t done; {>>>} at t done; write #{<} at t", "1000000000000\n"),
        // The inner loop is empty in the last pass, in the first few, in half of them, or in all.
        ("for i from 1 to n / 1000 do for j from i + 1 to n / 1000 do s := s + 1 done done; write s; write j", "499999999500000000\n0\n"),
        ("for i from 1 to n / 1000 do for 1 to i - 5 do s := s + 1 done done; write s", "499999995500000010\n"),
        ("for i from 1 to n / 1000 do for 1 to n / 2000 - i do s := s + 1 done done; write s", "124999999750000000\n"),
        ("for i from 1 to n do for 1 to 5 - i do s := s + 1 done done; write s", "10\n"),
        ("for 1 to n do for 1 to 3 - n do s := s + 5 done; for 1 to 0 do s := s + 7 done; s := s + 1 done; write s", "1000000000000\n"),
        // Its count is a quotient or a remainder.
        ("for i from 1 to n / 1000 do j := 0; while j < i do j := j + 2; s := s + 1 done done; write s", "250000000500000000\n"),
        ("for i from 1 to n do for 1 to i % 3 do s := s + 1 done done; write s", "1000000000000\n"),
        ("for i from 1 to n + 2 do for 1 to i % 10 do {<} at t done; {+} at t; for 1 to i % 10 do {>} at t done done; write #t; write #{<} at t", "200000000000\n200000000001\n"),
        // The inner counter starts below the outer one, or below 0.
        ("for i from 1 to n do for j from i - 2 to i + 2 do s := s + 1 done done; write s", "5000000000000\n"),
        ("for 1 to n do for j from -5 to n % 7 do s := s + 1 done done; write s", "7000000000000\n"),
        // The spare cell is not 0 until the first pass has cleared it.
        (
            "for 1 to n do {+} at t done; {<++<<+>>>} at t;
             while #t /= 0 do
               {-<} at t; while #t /= 0 do {-<+<+>>} at t done;
               {<<} at t; while #t /= 0 do {->>+<<} at t done; {>>>} at t
             done; write #{<<} at t",
            "2999999999999\n",
        ),
        // Cells wrap, so each count goes from -1 round to 0.
        (
            "{-} at t; while #t /= 0 do {-<-} at t; while #t /= 0 do {-<-} at t; while #t /= 0 do {-} at t done;
             {<+>>} at t done; {>} at t done; write #{<<<} at t",
            "1\n",
        ),
    ];
    for (code, output) in cases {
        let program = format!(
            "declare i, j, n, s :: integer; t :: tape execute t := [5]; s := 0;
             for 1 to 1000000000000 do {{+}} at t done; n := #t; t := [5]; {code} done"
        );
        for engine in ["auto", "native"] {
            let got = langs(&format!("brainiac --timeout 30 --engine {engine}"), &program);
            assert_eq!(got.out, output, "{engine}: {code}\n{}", got.err);
        }
    }
}

/// The sweep has two loops that are not walks, so its work grows with the square of the tape's size.
#[test]
fn a_long_sweep_stops_at_the_time_limit() {
    let program = "declare i, j :: integer; t :: tape execute t := [100000]; write 1;
for i from 1 to 20000000 do for j from 1 to i do for 1 to j do {+} at t done; {<} at t done done done";
    let got = langs("brainiac --timeout 1", program);
    assert!(got.out == "1\n" && got.err.contains(":2:1: error[E0401]"), "{got:?}");
}

#[test]
fn robots_that_only_count_and_move_end_at_once() {
    let program = "create
        int bot n on activation: store 0. end on default: store me + 1. right 3. end
          on deactivation: left 3000000000000. collect. send. end end
        int bot marker on activation: drop 42. end end
        execute activate marker, n. while n < 1000000000000: advance n. end deactivate n. end";
    assert_eq!(langs("bot --timeout 30", program).out, "42");
}

#[test]
fn a_closed_form_spends_the_steps_of_all_its_passes() {
    let nest = "for i from 1 to 1000000 do for 1 to i do s := s + 1 done done";
    let program = format!(
        "declare i, s :: integer execute s := 0; {nest}; write s; for 1 to 2 do write 0 done done"
    );
    let steps = 1_000_000 + 500_000_500_000_u64;
    let got = langs(&format!("brainiac --timeout 30 --max-steps {}", steps + 1), program);
    assert!(got.out == "500000500000\n0\n" && got.err.contains("E0402"), "{got:?}");
}
