//! Notices when a cut makes a program do something that the course's definition leaves open.
//!
//! Without this a true bug could shrink into, say, `-7 / 2`, for which both -3 and -4 are right.
//! Slips and overflow need no care here, because the oracle runs with `--strict` and makes
//! errors of them.

use langs_diagnostics::{Phase, Span};
use langs_language::{Class, Generated};
use langs_tree::{Step, Tree};

use crate::oracle::{Oracle, Run};

/// Expressions that are 0 exactly when the operand `@` is negative. The first works in a
/// language whose `/` rounds down, and the second in one whose `%` is never negative.
const ZERO_IF_NEGATIVE: [&str; 2] =
    ["1 + (@) / 1000000000000", "(@) % 1000000000000 - (@) - 1000000000000"];

/// The unspecified things that the original program does. A smaller one may do these, and no
/// others.
pub(super) struct UnspecifiedBehaviour {
    reads_past_the_end: bool,
    prints_host_dependent_numbers: bool,
    divides_negatives: bool,
}

impl UnspecifiedBehaviour {
    pub(super) fn of(oracle: &Oracle, program: &Generated, run: &Run) -> Self {
        Self {
            reads_past_the_end: run.ran_out_of_input,
            prints_host_dependent_numbers: has_host_dependent_numbers(&run.stdout),
            divides_negatives: divides_negatives(oracle, program, run),
        }
    }

    /// Whether a smaller program does nothing unspecified that the original did not.
    pub(super) fn covers(&self, oracle: &Oracle, program: &Generated, run: &Run) -> bool {
        (self.reads_past_the_end || !run.ran_out_of_input)
            && (self.prints_host_dependent_numbers || !has_host_dependent_numbers(&run.stdout))
            && (self.divides_negatives || !divides_negatives(oracle, program, run))
    }
}

/// Whether the output has a number whose spelling depends on the language that an implementation
/// is written in: a long fraction, an exponent, negative zero, or a factor of minus one.
fn has_host_dependent_numbers(output: &[u8]) -> bool {
    let text = String::from_utf8_lossy(output);
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let has_exponent = |sign| text.split(sign).skip(1).any(|rest| digits(rest) > 0);
    text.split('.').skip(1).any(|fraction| digits(fraction) > 6)
        || ["e+", "e-"].into_iter().any(has_exponent)
        || text.split("-0.0").skip(1).any(|rest| digits(rest) == 0)
        || text.contains("-1.0*")
}

/// Whether an operand of `/` or `%` is ever negative. To find out, each operand in turn is
/// rewritten so that it divides by zero if it is negative, and the program is run again.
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

/// The operands of each `/` and `%`, except for unsigned literals, which cannot be negative.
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
