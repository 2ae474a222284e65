//! Notices a cut that leads a program to something that the definitions leave open.
//!
//! Otherwise a true bug could shrink into, say, `-7 / 2`, where both answers are right.
//! Slips and overflow need no care here: the reference makes errors of them.

use langs_diagnostics::{Phase, Span};
use langs_language::{Class, Generated};
use langs_tree::{Step, Tree};

use crate::oracle::{Oracle, Run};

/// Each is 0 just when `@` is negative: the first where `/` rounds down, the second where `%` does.
const ZERO_IF_NEGATIVE: [&str; 2] =
    ["1 + (@) / 1000000000000", "(@) % 1000000000000 - (@) - 1000000000000"];

/// The doubtful things that the original program did, which smaller ones may do too.
pub(super) struct Doubts {
    reads_past_the_end: bool,
    prints_doubtful_numbers: bool,
    divides_negatives: bool,
}

impl Doubts {
    pub(super) fn of(oracle: &Oracle, program: &Generated, run: &Run) -> Self {
        Self {
            reads_past_the_end: run.ran_out_of_input,
            prints_doubtful_numbers: has_doubtful_numbers(&run.stdout),
            divides_negatives: divides_negatives(oracle, program, run),
        }
    }

    pub(super) fn allow(&self, oracle: &Oracle, program: &Generated, run: &Run) -> bool {
        (self.reads_past_the_end || !run.ran_out_of_input)
            && (self.prints_doubtful_numbers || !has_doubtful_numbers(&run.stdout))
            && (self.divides_negatives || !divides_negatives(oracle, program, run))
    }
}

/// Host languages differ on long fractions, exponents, negative zero and a factor of minus one.
fn has_doubtful_numbers(output: &[u8]) -> bool {
    let text = String::from_utf8_lossy(output);
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let has_exponent = |sign| text.split(sign).skip(1).any(|rest| digits(rest) > 0);
    text.split('.').skip(1).any(|fraction| digits(fraction) > 6)
        || ["e+", "e-"].into_iter().any(has_exponent)
        || text.split("-0.0").skip(1).any(|rest| digits(rest) == 0)
        || text.contains("-1.0*")
}

/// Finds out by running the program with an operand made to fail if it is negative.
fn divides_negatives(oracle: &Oracle, program: &Generated, run: &Run) -> bool {
    let failures =
        |run: &Run| run.errors.iter().filter(|code| code.phase == Phase::Runtime).count();
    let text = &program.program;
    let fails_when_probed = |operand: Span, probe: &str| {
        let probed = format!("((@) + 0 / ({probe}))").replace('@', &text[operand.range()]);
        let probed = [&text[..operand.start()], &probed, &text[operand.end()..]].concat();
        let probed = oracle.run(&Generated { program: probed, input: program.input.clone() });
        probed.is_some_and(|probed| failures(&probed) > failures(run))
    };
    let mut operands = division_operands(oracle, text).into_iter();
    operands.any(|operand| ZERO_IF_NEGATIVE.iter().any(|probe| fails_when_probed(operand, probe)))
}

/// The operands of each `/` and `%`, but for plain numbers.
fn division_operands(oracle: &Oracle, text: &str) -> Vec<Span> {
    let tokens = oracle.units(text).into_iter().flat_map(|unit| oracle.language.highlight(&unit));
    let is_division = |&(span, class): &(Span, Class)| {
        class == Class::Operator && matches!(&text[span.range()], "/" | "%")
    };
    let signs: Vec<Span> = tokens.filter(is_division).map(|(span, _)| span).collect();
    let trees = if signs.is_empty() { Vec::new() } else { oracle.trees(text) };
    let mut operands = Vec::new();
    for step in trees.iter().flat_map(Tree::walk) {
        if let Step::Enter(node) = step
            && let [.., left, right] = node.children()
            && signs
                .iter()
                .any(|sign| (left.span().end()..right.span().start()).contains(&sign.start()))
        {
            operands.extend([left.span(), right.span()]);
        }
    }
    operands.retain(|operand| !text[operand.range()].bytes().all(|byte| byte.is_ascii_digit()));
    operands
}
