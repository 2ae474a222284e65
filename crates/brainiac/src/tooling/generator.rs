//! Makes up programs that end, and that print enough for a wrong implementation to show.

use langs_diagnostics::{Phase, Source};
use langs_imperative::generator::{Dice, Operands, STORED, Term};
use langs_language::{Generated, Recipe};

use super::formatter;

/// Loops nest this deep and make few passes, so cells stay far inside [`CELL`].
const DEEPEST: usize = 2;
const CELL: std::ops::RangeInclusive<i64> = -20_000..=20_000;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Integer,
    Boolean,
    Tape,
    /// An integer that only its loop changes.
    Counter,
}

struct Generator {
    dice: Dice,
    /// The variables in scope, with the innermost last. A shadowed one is taken out.
    visible: Vec<(&'static str, Role)>,
    depth: usize,
}

pub(crate) fn generate(recipe: &Recipe) -> Generated {
    use Role::*;
    let visible = vec![
        ("a", Integer),
        ("b", Integer),
        ("n", Integer),
        ("ok", Boolean),
        ("t", Tape),
        ("u", Tape),
    ];
    let mut generator = Generator { dice: Dice::new(recipe), visible, depth: 0 };
    let (mut body, input) = generator.opening();
    let start = body.len();
    body.extend((0..generator.dice.roll(4..=8)).map(|_| generator.instruction()));
    body.extend(["a", "b", "n", "ok", "#t"].map(|value| format!("write {value}")));
    if let Some(phase) = recipe.fault {
        let place = generator.dice.roll(start as i64..=body.len() as i64 - 1) as usize;
        body.insert(place, generator.planted_error(phase).to_owned());
    }
    let text = format!(
        "declare a, b, n, i, j :: integer; ok :: boolean; t, u :: tape execute {} done",
        body.join("; ")
    );
    Generated { program: formatter::format(&Source::new("", text)), input }
}

impl Generator {
    /// Gives every variable a value, some of them from the input.
    fn opening(&mut self) -> (Vec<String>, String) {
        let mut body = vec![
            format!("t := [{}]", self.dice.roll(1..=5)),
            format!("u := [{}]", self.dice.roll(1..=3)),
        ];
        let mut input = String::new();
        // The definition does not say how `,` and `read` share a line, so a program uses one or the other.
        let reads_bytes = self.dice.one_in(5);
        if reads_bytes {
            body.push("{,>,<} at t".to_owned());
            input += self.dice.pick(&["Hi", "ok", "42"]);
        }
        for name in ["a", "b", "n", "ok"] {
            let value = if name == "ok" {
                self.dice.one_in(2).to_string()
            } else {
                self.dice.roll(0..=30).to_string()
            };
            if !reads_bytes && self.dice.one_in(4) {
                body.push(format!("read {name}"));
                input += &format!("{value}\n");
            } else {
                body.push(format!("{name} := {value}"));
            }
        }
        (body, input)
    }

    fn body(&mut self) -> String {
        self.depth += 1;
        let instructions: Vec<_> = (0..self.dice.roll(1..=3)).map(|_| self.instruction()).collect();
        self.depth -= 1;
        instructions.join("; ")
    }

    fn instruction(&mut self) -> String {
        let operands = self.operands();
        match self.dice.roll(0..=if self.depth < DEEPEST { 19 } else { 10 }) {
            0..=2 => {
                let size = self.dice.roll(1..=4);
                format!("write {}", self.dice.integer(&operands, size).text)
            }
            3 => format!("write {}", self.dice.condition(&operands)),
            4..=6 => self.assignment(Role::Integer),
            7 => self.assignment(Role::Boolean),
            8 => self.assignment(Role::Tape),
            9 => format!("{} at {}", self.operations(), self.tape()),
            10 => format!("write #({} at {} & {})", self.operations(), self.tape(), self.tape()),
            11 => format!("if {} then {} done", self.dice.condition(&operands), self.body()),
            12 => format!(
                "if {} then {} else {} done",
                self.dice.condition(&operands),
                self.body(),
                self.body()
            ),
            13 | 14 => self.counted_loop(),
            15 | 16 => self.block(),
            17 => self.brainfuck(),
            _ => self.probe(),
        }
    }

    fn assignment(&mut self, role: Role) -> String {
        let names = self.named(role);
        if names.is_empty() {
            return format!("write {}", self.value(role));
        }
        format!("{} := {}", self.dice.pick(&names), self.value(role))
    }

    fn value(&mut self, role: Role) -> String {
        let operands = self.operands();
        match (role, self.dice.roll(0..=3)) {
            (Role::Boolean, _) => self.dice.condition(&operands),
            (Role::Tape, 0) => self.tape(),
            (Role::Tape, 1) => format!("{} & [{}]", self.tape(), self.dice.roll(1..=2)),
            (Role::Tape, _) => format!("{} at {}", self.operations(), self.tape()),
            _ => self.dice.storable(&operands),
        }
    }

    fn counted_loop(&mut self) -> String {
        let counter = ["i", "j"][self.depth];
        let low = self.dice.roll(0..=3);
        let high = low + self.dice.roll(-1..=3);
        if self.dice.one_in(4) {
            return format!("for {low} to {high} do {} done", self.body());
        }
        self.visible.push((counter, Role::Counter));
        let body = self.body();
        self.visible.pop();
        match self.dice.one_in(2) {
            true => format!("for {counter} from {low} to {high} do {body} done; write {counter}"),
            false => format!(
                "{counter} := {low}; while {counter} <= {high} do {body}; {counter} := {counter} + 1 done"
            ),
        }
    }

    /// An inner scope, which often shadows a name and may change its type.
    fn block(&mut self) -> String {
        let (name, outer) = (self.dice.pick(&["a", "b", "ok", "m"]), self.visible.clone());
        let (role, type_name) = self.dice.pick(&[
            (Role::Integer, "integer"),
            (Role::Integer, "integer"),
            (Role::Boolean, "boolean"),
        ]);
        self.visible.retain(|&(other, _)| other != name);
        let is_left_unset = self.dice.extended && self.dice.one_in(8);
        let mut first = format!("{name} := {}", self.value(role));
        if is_left_unset {
            first = format!("if {} then {first} done", self.value(Role::Boolean));
        }
        self.visible.push((name, role));
        let body = self.body();
        self.visible = outer;
        format!("declare {name} :: {type_name} execute {first}; {body}; write {name} done")
    }

    /// Shows one rule that random instructions would seldom put to the test.
    fn probe(&mut self) -> String {
        let [turn, other] = [(); 2].map(|()| self.dice.pick(&['>', '<']));
        match self.dice.roll(0..=3) {
            0 => format!(
                "t := [3]; for 1 to {} do {{+>+>+>}} at t done; {{{turn}+{turn}++{other}}} at t; write t",
                self.dice.roll(65..=80)
            ),
            1 => "u := t; {+} at t; write #u".to_owned(),
            2 => format!("n := {}; for 1 to n do n := n - 1; write n done", self.dice.roll(2..=4)),
            _ => {
                format!("write true \\/ {} /\\ false", self.dice.pick(&["true", "false", "n < 9"]))
            }
        }
    }

    /// Multiplies the way Brainfuck does, and prints the letter that comes out.
    fn brainfuck(&mut self) -> String {
        let tape = self.dice.pick(&["t", "u"]);
        let (there, back) = self.dice.pick(&[(">", "<"), ("<", ">")]);
        let [times, step] =
            [self.dice.roll(7..=10), self.dice.roll(7..=9)].map(|count| "+".repeat(count as usize));
        format!(
            "{tape} := [{}]; {{{times}}} at {tape}; while #{tape} /= 0 do {{-{there}{step}{back}}} at {tape} done; \
             {{{there}.}} at {tape}; write {tape} & {{+}} at {tape}",
            self.dice.roll(2..=4)
        )
    }

    fn tape(&mut self) -> String {
        if self.dice.one_in(5) {
            format!("[{}]", self.dice.roll(1..=4))
        } else {
            self.dice.pick(&["t", "t", "u"]).to_owned()
        }
    }

    fn operations(&mut self) -> String {
        let choices = if self.dice.extended {
            &['+', '+', '+', '-', '>', '<', '.', ','][..]
        } else {
            &['+', '+', '+', '-', '>', '<']
        };
        let operations: String =
            (0..self.dice.roll(1..=6)).map(|_| self.dice.pick(choices)).collect();
        format!("{{{operations}}}")
    }

    fn named(&self, wanted: Role) -> Vec<&'static str> {
        self.visible.iter().filter(|&&(_, role)| role == wanted).map(|&(name, _)| name).collect()
    }

    fn operands(&mut self) -> Operands {
        let names = [Role::Integer, Role::Counter].map(|role| self.named(role)).concat();
        let mut integers: Vec<_> = names.into_iter().map(|name| Term::new(name, STORED)).collect();
        integers.push(Term::new(self.dice.pick(&["#t", "#u", "#{>} at t", "#{<} at t"]), CELL));
        Operands {
            integers,
            booleans: self.named(Role::Boolean).into_iter().map(str::to_owned).collect(),
        }
    }

    /// An instruction with an error that is found in this phase.
    fn planted_error(&mut self, phase: Phase) -> &'static str {
        self.dice.pick(match phase {
            Phase::Lexical => &["write a ? b", "write a @ 2", "n := n ^ 2", "write !ok"][..],
            Phase::Syntax => &[
                "a := b +",
                "write (a + b",
                "if ok write a done",
                "a = b",
                "{+} t",
                "while ok do done",
            ],
            Phase::Static => &[
                "write total",
                "a := ok",
                "write a + true",
                "if n then write n done",
                "write #a",
                "for i from 1 to 3 do i := 0 done",
                "declare m, m :: integer execute write 1 done",
            ],
            Phase::Runtime => &[
                "write a / (b - b)",
                "write n % 0",
                "t := [a - a]",
                "declare m :: integer execute write m done",
            ],
        })
    }
}
