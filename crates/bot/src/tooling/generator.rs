//! Makes up programs that end, and that send enough for a wrong implementation to show.
//!
//! Every robot stands on a value of its own type at all times, so `collect` never fails:
//! it drops one wherever it goes, and each type keeps to its own part of the grid.
//!
//! A program keeps to the rules that are selected. It also tests them: a planted error may
//! break one, and a probe shows where `activate` puts a robot.

use langs_diagnostics::{Phase, Source};
use langs_imperative::Type;
use langs_imperative::generator::{Dice, Operands, STORED, Term};
use langs_language::{Generated, Recipe};

use super::formatter;
use crate::runtime::rules::Rules;

const DEEPEST: usize = 2;
const NEWLINE: &str = "char bot newline on default: store '\\n'. send. end end";

struct Generator {
    dice: Dice,
    rules: Rules,
    /// The active robots in scope. A shadowed one is taken out.
    visible: Vec<(&'static str, Type)>,
    /// The loop counters in scope, which only their loops advance.
    counters: Vec<&'static str>,
    depth: usize,
    input: String,
}

pub(crate) fn generate(recipe: &Recipe, rules: Rules) -> Generated {
    let mut dice = Dice::new(recipe);
    let other = dice.pick(&[("flag", Type::Boolean), ("letter", Type::Character)]);
    let visible = vec![("a", Type::Integer), ("b", Type::Integer), other];
    let mut generator =
        Generator { dice, rules, visible, counters: Vec::new(), depth: 0, input: String::new() };
    let integers = match generator.dice.one_in(3) {
        true => generator.robot("a, b", Type::Integer, false),
        false => {
            generator.robot("a", Type::Integer, true) + &generator.robot("b", Type::Integer, true)
        }
    };
    let robots = integers + &generator.robot(other.0, other.1, true);
    let mut body: Vec<_> =
        (0..generator.dice.roll(3..=5)).map(|_| generator.instruction()).collect();
    if let Some(phase) = recipe.fault {
        let place = generator.dice.roll(0..=body.len() as i64) as usize;
        body.insert(place, generator.planted_error(phase));
    }
    let (names, body) = (["a", "b", other.0], body.join(" "));
    let ending: String =
        names.iter().map(|name| format!("deactivate {name}. advance newline. ")).collect();
    let text = format!(
        "create {robots} {NEWLINE} execute activate {}, newline. {body} {ending} end",
        names.join(", ")
    );
    Generated { program: formatter::format(&Source::new("", text)), input: generator.input }
}

impl Generator {
    /// A declaration. With `may_read`, its activation may read the input. Such a robot must be
    /// activated exactly once, and in the order of these calls, for the input to match.
    fn robot(&mut self, names: &str, ty: Type, may_read: bool) -> String {
        let (keyword, way_home) = match ty {
            Type::Integer => ("int", ""),
            Type::Boolean => ("bool", "up 10000."),
            Type::Character => ("char", "down 10000."),
        };
        let first = match ty {
            Type::Integer => self.dice.roll(0..=30).to_string(),
            Type::Boolean => self.dice.one_in(2).to_string(),
            Type::Character => self.dice.pick(&["a", "Z", "7"]).to_owned(),
        };
        let start = if may_read && self.dice.one_in(4) {
            self.input += &format!("{first}\n");
            self.dice.pick(&["read.", "recieve.", "read as given. store given."]).to_owned()
        } else if ty == Type::Character {
            format!("store '{first}'.")
        } else {
            format!("store {first}.")
        };
        let mut text =
            format!("{keyword} bot {names} on activation: {start} {way_home} drop me. end ");
        for _ in 0..if ty == Type::Character { 0 } else { self.dice.roll(0..=2) } {
            text += &format!(
                "on {}: {} end ",
                self.dice.condition(&operands(&[("me", ty)])),
                self.behaviour(ty)
            );
        }
        if self.rules.advance_needs_behaviour || !self.dice.one_in(6) {
            text += &format!("on default: {} end ", self.behaviour(ty));
        }
        text + "on deactivation: send. end end "
    }

    fn behaviour(&mut self, ty: Type) -> String {
        let mut visible = vec![("me", ty)];
        let mut text = String::new();
        for _ in 0..self.dice.roll(1..=2) {
            let value = self.value(ty, &visible);
            let (there, back) = self.dice.pick(&[
                ("right", "left"),
                ("left", "right"),
                ("up", "down"),
                ("down", "up"),
            ]);
            let distance = self.dice.pick(&["", "", "2", "1 + 1", "0"]);
            text += &match self.dice.roll(0..=if self.dice.extended { 7 } else { 5 }) {
                0 | 1 => format!("store {value}. "),
                2 => format!("{there} {distance}. drop {value}. "),
                3 => format!("{there} {distance}. drop {value}. {back} {distance}. collect. "),
                4 | 5 => {
                    let name = ["", "found", "again"][visible.len()];
                    visible.push((name, ty));
                    format!("collect as {name}. drop {value}. store {}. ", self.value(ty, &visible))
                }
                6 => {
                    format!("{there} {}. drop me. ", self.dice.integer(&operands(&visible), 1).text)
                }
                _ if self.rules.drop_own_type => format!("drop {value}. {there} {distance}. "),
                _ => {
                    format!("drop {}. {there} {distance}. ", self.dice.pick(&["1", "true", "'c'"]))
                }
            };
        }
        text + "send."
    }

    fn value(&mut self, ty: Type, visible: &[(&str, Type)]) -> String {
        match ty {
            Type::Integer => self.dice.storable(&operands(visible)),
            Type::Boolean => self.dice.condition(&operands(visible)),
            Type::Character if self.dice.one_in(2) => self.dice.pick(visible).0.to_owned(),
            Type::Character => self.dice.pick(&["'x'", "'Q'", "'*'", "'\\t'", "'\\''"]).to_owned(),
        }
    }

    fn body(&mut self) -> String {
        self.depth += 1;
        let instructions: Vec<_> = (0..self.dice.roll(1..=2)).map(|_| self.instruction()).collect();
        self.depth -= 1;
        instructions.join(" ")
    }

    fn instruction(&mut self) -> String {
        let mut operands = operands(&self.visible);
        operands.integers.extend(self.counters.iter().map(|&name| Term::new(name, STORED)));
        let [(one, _), (other, _)] = [(); 2].map(|()| self.dice.pick(&self.visible));
        match self.dice.roll(0..=if self.depth < DEEPEST { 9 } else { 3 }) {
            0 if self.dice.extended && self.rules.inactive_has_no_value => {
                format!("deactivate {one}. activate {one}.")
            }
            0 if self.dice.extended => format!(
                "deactivate {one}. if {}: activate {one}. end",
                self.dice.condition(&operands)
            ),
            0 | 1 => format!("advance {one}, newline."),
            2 if self.rules.activate_at_origin && self.dice.one_in(2) => self.reactivation(),
            2 => self.probe(),
            3 => format!("advance {one}, newline, {other}, newline."),
            4 => format!("if {}: {} end", self.dice.condition(&operands), self.body()),
            5 => format!(
                "if {}: {} else: {} end",
                self.dice.condition(&operands),
                self.body(),
                self.body()
            ),
            6..=8 => self.counted_loop(),
            _ => self.block(),
        }
    }

    /// A robot that shows one rule: precedence and associativity, or that the four directions differ.
    fn probe(&mut self) -> String {
        let (keyword, actions) = match self.dice.roll(0..=4) {
            0 => ("bool", format!("store true \\/ {} /\\ false.", self.dice.boolean(&Operands::default(), 0).text)),
            1 => ("int", "left. drop 1. right. up. drop 2. down 2. drop 3. right. up. drop 4. left 2. collect. send. up. right. collect.".to_owned()),
            _ => ("int", format!("store {}.", self.dice.integer(&Operands::default(), 5).text)),
        };
        let robot = format!("{keyword} bot result on activation: {actions} send. end end");
        format!("create {robot} execute activate result. advance newline. end")
    }

    /// A robot that marks the origin, walks away and is activated again, and then sends what
    /// it stands on.
    fn reactivation(&mut self) -> String {
        let way = self.dice.pick(&["left", "right", "up", "down"]);
        let home = self.dice.roll(0..=30);
        let away = self.dice.roll(31..=60);
        format!(
            "create int bot walker on default: drop {home}. {way}. drop {away}. end \
             on deactivation: collect. send. end end execute activate walker. advance walker. \
             deactivate walker. activate walker. deactivate walker. advance newline. end"
        )
    }

    fn counted_loop(&mut self) -> String {
        let (counter, passes) = (["i", "j"][self.depth], self.dice.roll(0..=4));
        self.counters.push(counter);
        let body = self.body();
        self.counters.pop();
        let test = self.dice.pick(&["<", "<=", "/="]);
        format!(
            "create int bot {counter} on activation: store 0. end on default: store me + 1. end end \
             execute activate {counter}. while {counter} {test} {passes}: {body} advance {counter}. end end"
        )
    }

    /// An inner scope, which often shadows a robot and may change its type.
    fn block(&mut self) -> String {
        let (name, outer) = (self.dice.pick(&["a", "b", "c"]), self.visible.clone());
        let ty = self.dice.pick(&[Type::Integer, Type::Integer, Type::Boolean]);
        let robot = self.robot(name, ty, false);
        self.visible.retain(|&(other, _)| other != name);
        self.visible.push((name, ty));
        let body = self.body();
        self.visible = outer;
        format!("create {robot} execute activate {name}. advance {name}, newline. {body} end")
    }

    /// For each selected rule that makes something an error, an instruction that does it.
    fn breaches_of_rules(&self) -> Vec<String> {
        let mut breaches = Vec::new();
        let mut add = |behaviours: &str, orders: &str| {
            breaches.push(format!(
                "create int bot faulty on activation: store 1. end {behaviours} end \
                 execute activate faulty. {orders} end"
            ));
        };
        if self.rules.advance_needs_behaviour {
            add("on me > 1: send. end", "advance faulty.");
        }
        if self.rules.drop_own_type {
            add("on default: left 5000. drop true. end", "advance faulty.");
        }
        if self.rules.inactive_has_no_value {
            add("", "deactivate faulty. if faulty > 0: activate faulty. end");
        }
        breaches
    }

    /// An instruction with an error that is found in this phase.
    fn planted_error(&mut self, phase: Phase) -> String {
        let breaches = self.breaches_of_rules();
        if phase == Phase::Runtime && !breaches.is_empty() && self.dice.one_in(2) {
            return self.dice.pick(&breaches);
        }
        let (in_controller, in_robot): (&[&str], &[&str]) = match phase {
            Phase::Lexical => (&["advance a?.", "if a @ b: advance a. end"], &["store 2 ^ 3."]),
            Phase::Syntax => (
                &["advance a b.", "if a > : advance a. end", "advance ."],
                &["store (1 + 2.", "store."],
            ),
            Phase::Static => (
                &["advance nobody.", "if me > 0: advance a. end", "while a + b: advance a. end"],
                &["store true.", "store a.", "right 'x'.", "drop 1. collect as x. collect as x."],
            ),
            Phase::Runtime => (
                &["activate a.", "if a / (b - b) > 0: advance a. end"],
                &["send.", "left 5000. collect.", "right 1 - 2.", "left 5000. drop true. collect."],
            ),
        };
        match self.dice.one_in(2) {
            true => self.dice.pick(in_controller).to_owned(),
            false => format!(
                "create int bot faulty on activation: {} end end execute activate faulty. end",
                self.dice.pick(in_robot)
            ),
        }
    }
}

fn operands(visible: &[(&str, Type)]) -> Operands {
    let named =
        |wanted| visible.iter().filter(move |&&(_, ty)| ty == wanted).map(|&(name, _)| name);
    Operands {
        integers: named(Type::Integer).map(|name| Term::new(name, STORED)).collect(),
        booleans: named(Type::Boolean).map(str::to_owned).collect(),
    }
}
