//! When a value that a REPL printed is the one that the reference printed.

use langs_diagnostics::Source;
use langs_language::Class;
use langs_tree::{Step, Tree};

use crate::answers::words;
use crate::oracle::Oracle;

/// The last digits of a computed number may vary from one host language to another.
const RELATIVE_TOLERANCE: f64 = 1e-9;
/// Up to here, double precision holds every whole number exactly.
const EXACT_INTEGERS: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

pub(super) fn without_blanks(text: &str) -> String {
    text.split_whitespace().collect()
}

/// Whether two printed values are one. Each is parsed as the language parses an expression,
/// so blanks, needless parentheses and the spelling of a number make no difference.
pub(super) fn is_same_value(expected: &str, got: &str, oracle: &Oracle) -> bool {
    if expected == got {
        return true;
    }
    if let (Ok(expected), Ok(got)) = (expected.parse(), got.parse()) {
        return is_same_number(expected, got);
    }
    let got = with_small_keywords(&got.replace('\n', " "), oracle);
    match (&oracle.trees(expected)[..], &oracle.trees(&got)[..]) {
        ([expected], [got]) => is_same_tree(expected, got),
        // A type is no expression.
        ([], _) => without_blanks(expected) == without_blanks(&got),
        _ => false,
    }
}

/// Whether a value could have come in place of one that was drawn at random: both are numbers,
/// or both are arrays, or neither is.
pub(super) fn is_same_kind(expected: &str, got: &str) -> bool {
    let kind = |value: &str| (value.parse::<f64>().is_ok(), value.starts_with('['));
    kind(expected) == kind(got)
}

/// Whether a value is an infinity or a NaN, as any of the usual host languages spells it.
pub(super) fn is_not_finite(value: &str) -> bool {
    value.parse::<f64>().is_ok_and(|number| !number.is_finite())
}

/// The text with `True` as `true`, and likewise for every other reserved word.
fn with_small_keywords(text: &str, oracle: &Oracle) -> String {
    let mut result = text.to_owned();
    let small = Source::new("", text.to_ascii_lowercase());
    for (span, class) in oracle.language.highlight(&small) {
        if matches!(class, Class::Keyword | Class::Type | Class::Constant) {
            result[span.range()].make_ascii_lowercase();
        }
    }
    result
}

fn is_same_tree(expected: &Tree, got: &Tree) -> bool {
    let is_same_step = |steps| match steps {
        (Step::Enter(one), Step::Enter(other)) => {
            one.label() == other.label()
                || match (one.label().parse(), other.label().parse()) {
                    (Ok(one), Ok(other)) => is_same_number(one, other),
                    _ => false,
                }
        }
        (Step::Leave(_), Step::Leave(_)) => true,
        _ => false,
    };
    expected.walk().zip(got.walk()).all(is_same_step)
}

fn is_same_number(expected: f64, got: f64) -> bool {
    if expected.fract() == 0.0 && got.fract() == 0.0 && expected.abs() <= EXACT_INTEGERS {
        return expected == got;
    }
    (expected - got).abs() <= RELATIVE_TOLERANCE * expected.abs().max(1e-3)
}

/// Whether a printed tree groups its operands against the fully parenthesised `expected`.
///
/// The tree may be in any form, so only its brackets are read. In `(2 ^ (3 ^ 4))` the 3 is tied more
/// tightly to what follows it than to what precedes it. A tree that has it the other way round is
/// wrong, and one that shows neither is given the benefit of the doubt.
pub(super) fn groups_otherwise(expected: &str, got: &str) -> bool {
    let got = got.to_lowercase();
    let mut pieces = Vec::new();
    for piece in expected.split([' ', '(', ')']) {
        let operand = piece.trim_start_matches(['+', '-', '!']);
        pieces.extend([&piece[..piece.len() - operand.len()], operand]);
    }
    pieces.retain(|piece| !piece.is_empty());
    if ties(&got, &pieces).is_none() {
        // The operators have names there, or do not stand between their operands.
        pieces.retain(|piece| piece.starts_with(char::is_alphanumeric));
    }
    let (Some(wanted), Some(shown)) = (ties(expected, &pieces), ties(&got, &pieces)) else {
        return false;
    };
    let is_contrary =
        |(wanted, shown): (&[isize], &[isize])| (wanted[0] - wanted[1]) * (shown[0] - shown[1]) < 0;
    wanted.windows(2).zip(shown.windows(2)).any(is_contrary)
}

/// For each piece but the last, how many brackets enclose both it and the next.
/// It gives nothing unless the tree has all the pieces, in this order.
fn ties(tree: &str, pieces: &[&str]) -> Option<Vec<isize>> {
    let mut ties = Vec::new();
    let mut depth = 0;
    let mut rest = tree;
    for piece in pieces {
        let start = if piece.starts_with(char::is_alphanumeric) {
            words(rest).into_iter().find(|(_, word)| word == piece)?.0
        } else {
            rest.find(piece)?
        };
        let mut least = depth;
        for character in rest[..start].chars() {
            match character {
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' => depth -= 1,
                _ => {}
            }
            least = least.min(depth);
        }
        ties.push(least);
        rest = &rest[start + piece.len()..];
    }
    Some(ties.into_iter().skip(1).collect())
}

#[cfg(test)]
mod tests {
    use langs_language::Settings;

    use super::*;
    use crate::Stage;

    #[test]
    fn a_value_counts_and_its_spelling_does_not() {
        let oracle = Oracle::new(&langs_stokhos::Stokhos, Stage::Run, Settings::default());
        let same = [
            ("2", "2.0"),
            ("0.00001", "1.0E-5"),
            ("[ true, false ]", "[True,False]"),
            ("[num]", "[ Num ]"),
            ("x * y + 1", "((x*y) + 1.0)"),
            ("0.30000000000000004", "0.3"),
        ];
        for (expected, got) in same {
            assert!(is_same_value(expected, got, &oracle), "{got}");
        }
        let different = [
            ("12", "1 2"),
            ("9876543210", "9876543211"),
            ("x * (y + 1)", "x * y + 1"),
            ("x", "X"),
            ("true", "1"),
            ("[ 1 ]", "1"),
            ("0", "NaN"),
        ];
        for (expected, got) in different {
            assert!(!is_same_value(expected, got, &oracle), "{got}");
        }
    }

    #[test]
    fn only_a_contrary_grouping_is_wrong_whatever_the_form_of_the_tree() {
        let right = "(2 ^ (3 ^ 4))";
        for got in ["2 ^ (3 ^ 4)", "(2^3^4)", "(^ 2 (^ 3 4))", "Pow (N 2.0) (Pow (N 3.0) (N 4.0))"]
        {
            assert!(!groups_otherwise(right, got), "{got}");
        }
        for got in ["(2 ^ 3) ^ 4", "pow(pow(2, 3), 4)", "((Num(2) ^ Num(3)) ^ Num(4))"] {
            assert!(groups_otherwise(right, got), "{got}");
        }
        assert!(groups_otherwise("(-(3 ^ 2))", "((-3) ^ 2)"));
        assert!(!groups_otherwise("(-(3 ^ 2))", "-(3^2)"));
    }
}
