//! Guesses which construct of a shrunk program causes its difference.
//!
//! Every part of a shrunk program is needed, but most are there only to make it run and print.
//! An operation inside another is seldom there for that, so it is blamed if there is one, as a
//! fault of precedence. Otherwise the blame goes to a token without which the two agreed.

use std::collections::BTreeSet;

use langs_diagnostics::Span;
use langs_language::{Class, Generated};

use super::{Comparer, Finding};
use crate::Error;
use crate::construct::{Construct, Operation, Outline, Token, encloses};
use crate::oracle::Oracle;
use crate::shrink::Likeness;
use crate::shrink::avoiding::without_constructs;

/// How many generated programs are read to learn which tokens the generator uses, and how often.
const SAMPLE_SIZE: usize = 12;

/// The outer operation, and the inner one.
type Nesting = [Operation; 2];

impl Comparer<'_> {
    /// The constructs to avoid, of which the first is in the finding's program. `agreed` has the
    /// programs that agreed while that one was being shrunk.
    pub(super) fn blame(
        &self,
        finding: &Finding,
        agreed: &[Outline],
    ) -> Result<Vec<Construct>, Error> {
        let mut sample = Vec::new();
        for index in 0..SAMPLE_SIZE {
            let program = self.series.program(index, &self.oracle.settings.rules)?;
            sample.push(Outline::of(&self.oracle, &program.program));
        }
        let mut operators = BTreeSet::new();
        for token in sample.iter().flat_map(|outline| &outline.tokens) {
            if token.class == Class::Operator {
                operators.insert(token.form.clone());
            }
        }
        let first_program = self.series.program(0, &self.oracle.settings.rules)?;
        let inquiry = Inquiry { comparer: self, finding, agreed, sample, first_program, operators };
        Ok(match first_nesting(&self.oracle, &finding.program.program) {
            Some(nesting) => inquiry.nestings_like(&nesting),
            None => Vec::from_iter(inquiry.likeliest_token()),
        })
    }
}

/// What is known about one finding.
struct Inquiry<'a> {
    comparer: &'a Comparer<'a>,
    finding: &'a Finding,
    agreed: &'a [Outline],
    sample: Vec<Outline>,
    first_program: Generated,
    /// The operators that the sample uses.
    operators: BTreeSet<String>,
}

impl Inquiry<'_> {
    /// A nesting, and those that probably have the same fault. A parser treats all the operators
    /// of one level alike. And if `<` binds too weakly for `/\`, it may do so for `\/` too.
    fn nestings_like(&self, nesting: &Nesting) -> Vec<Construct> {
        let oracle = &self.comparer.oracle;
        let mut failing = vec![nesting.clone()];
        for operation in nesting {
            for variant in self.failing_variants(operation.operator_span) {
                if let Some(other) = first_nesting(oracle, &variant)
                    && nests_to_the_left(&other) == nests_to_the_left(nesting)
                {
                    failing.push(other);
                }
            }
        }
        let hole = Hole { oracle, text: &self.finding.program.program, span: nesting[0].span };
        let mut constructs = Vec::new();
        for [outer, inner] in failing {
            let inner_level = hole.level_of(&inner.operator, &self.operators);
            for outer in hole.level_of(&outer.operator, &self.operators) {
                for inner in &inner_level {
                    let construct =
                        Construct::Nesting { outer: outer.clone(), inner: inner.clone() };
                    if !constructs.contains(&construct) {
                        constructs.push(construct);
                    }
                }
            }
        }
        constructs
    }

    /// The suspects are the tokens whose removal most often made the two agree. The likeliest is
    /// the one that generated programs use least, which also costs least to avoid. An operator is
    /// less likely if others fail in its place.
    fn likeliest_token(&self) -> Option<Construct> {
        let text = &self.finding.program.program;
        let outline = Outline::of(&self.comparer.oracle, text);
        let cures = |token: &Token| {
            let count = outline.count_of(&token.form);
            self.agreed.iter().filter(|program| program.count_of(&token.form) < count).count()
        };
        // A token that is used several times is removed by that many more cuts.
        let cures_per_use = |token: &Token| cures(token) / outline.count_of(&token.form);
        let most_cures = outline.tokens.iter().map(cures_per_use).max()?;
        let mut scored = Vec::new();
        for token in outline.tokens.iter().filter(|token| 5 * cures(token) >= 3 * most_cures) {
            let count = outline.count_of(&token.form);
            let mut score = 1;
            for program in &self.sample {
                score += program.count_of(&token.form).saturating_sub(count - 1);
            }
            if token.class == Class::Operator {
                score *= 1 + self.failing_variants(token.span).len();
            }
            let example = text[token.span.range()].to_owned();
            scored.push((score, Construct::Token { form: token.form.clone(), example, count }));
        }
        scored.sort_by_key(|&(score, _)| score);
        scored.dedup();
        let spared = scored.iter().find(|(_, suspect)| self.can_be_spared(suspect));
        let (_, likeliest) = spared.or(scored.first())?;
        Some(likeliest.clone())
    }

    /// Whether a generated program keeps a third of its text and of its output without a construct.
    /// Avoiding one that programs cannot do without would hide every other difference.
    fn can_be_spared(&self, construct: &Construct) -> bool {
        let Self { comparer, first_program: program, .. } = self;
        let Some(run) = comparer.oracle.run(program) else { return true };
        let constructs = std::slice::from_ref(construct);
        let Some((cut, cut_run)) = without_constructs(&comparer.oracle, program, &run, constructs)
        else {
            return false;
        };
        3 * cut.program.len() >= program.program.len()
            && 3 * cut_run.stdout.len() >= run.stdout.len()
    }

    /// The programs that fail as the finding's does, with another operator at `span`.
    fn failing_variants(&self, span: Span) -> Vec<String> {
        let Self { comparer, finding, .. } = *self;
        let Generated { program: text, input } = &finding.program;
        let likeness = Likeness::to(&comparer.oracle, &finding.program, &finding.reference);
        let mut known_faults = comparer.avoided_constructs.clone();
        known_faults.retain(|construct| matches!(construct, Construct::Token { .. }));
        let mut variants = Vec::new();
        for operator in self.operators.iter().filter(|&other| *other != text[span.range()]) {
            let program = comparer.oracle.tidied(replaced(text, span, operator));
            let variant = Generated { program, input: input.clone() };
            if likeness.run(&variant).is_some_and(|run| likeness.is_specified(&variant, &run))
                && !comparer.has_any(&variant, &known_faults)
                && let Some(other) = comparer.confirmed(variant)
                && other.disagreement.is_like(&finding.disagreement)
            {
                variants.push(other.program.program);
            }
        }
        variants
    }
}

/// The first nesting of a program whose outer operation is an expression, and not an assignment.
fn first_nesting(oracle: &Oracle, text: &str) -> Option<Nesting> {
    let mut nestings = Outline::of(oracle, text).nestings.into_iter();
    nestings
        .find(|[outer, _]| Hole { oracle, text, span: outer.span }.takes(&text[outer.span.range()]))
}

fn nests_to_the_left([outer, inner]: &Nesting) -> bool {
    inner.operator_span < outer.operator_span
}

/// A place in a program, at which expressions are tried to see how the reference parses them.
struct Hole<'a> {
    oracle: &'a Oracle,
    text: &'a str,
    span: Span,
}

impl Hole<'_> {
    /// An operator, and then the others that have its level of precedence.
    fn level_of(&self, operator: &str, operators: &BTreeSet<String>) -> Vec<String> {
        let is_binary = |operator: &str| self.takes(&format!("1 {operator} 1"));
        let mut level = vec![operator.to_owned()];
        if is_binary(operator) {
            for other in operators {
                if other != operator
                    && is_binary(other)
                    && self.grouping(operator, other) == self.grouping(other, operator)
                {
                    level.push(other.to_owned());
                }
            }
        }
        level
    }

    /// Whether two operators in a row group to the left. It is nothing if they need parentheses.
    fn grouping(&self, first: &str, second: &str) -> Option<bool> {
        let expression = format!("1 {first} 1 {second} 1");
        if !self.takes(&expression) {
            return None;
        }
        let filled = Span::new(self.span.start() + 1, self.span.start() + 1 + expression.len());
        let nestings = Outline::of(self.oracle, &self.filled_with(&expression)).nestings;
        let nesting = nestings.iter().find(|[outer, _]| encloses(filled, outer.operator_span))?;
        Some(nests_to_the_left(nesting))
    }

    /// Whether the program still parses with this in parentheses at the place.
    fn takes(&self, expression: &str) -> bool {
        self.oracle.trees(&self.filled_with(expression)).len() == self.oracle.trees(self.text).len()
    }

    fn filled_with(&self, expression: &str) -> String {
        replaced(self.text, self.span, &format!("({expression})"))
    }
}

fn replaced(text: &str, span: Span, replacement: &str) -> String {
    [&text[..span.start()], replacement, &text[span.end()..]].concat()
}
