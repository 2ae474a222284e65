//! Functions of all the elements of an array, such as `sum` and `quantile`.

use langs_diagnostics::Span;

use super::arrays::{LONGEST_UNROLLED, terms};
use super::symbolic::SymbolicElements::{Looped, Table, Unrolled};
use super::symbolic::{Symbolic, SymbolicScalar};
use super::{Planner, Result};
use crate::ast::{Operator, Prefix};
use crate::checked::{Array, Quantile, Summary};
use crate::fast::graph::{Measure, Op, Term};
use crate::runtime::obstacle::ObstacleKind::{Harmless, RandomPosition, TooLarge};
use crate::runtime::quantiles::quantile;
use crate::runtime::site::Site;

/// Summing this many numbers of a table takes about as long as planning one node.
const TABLE_ELEMENTS_PER_FUEL: usize = 256;

impl Planner<'_> {
    /// The elements as terms. All were evaluated before any is forced, so a failure to evaluate
    /// one comes before a failure to force an earlier one.
    fn force_each(
        &mut self,
        values: &[SymbolicScalar],
        witness: Term,
        span: Span,
    ) -> Result<Vec<Term>> {
        self.use_fuel(values.len())?;
        if let Some(terms) = terms(values) {
            return Ok(terms);
        }
        let mut terms = Vec::with_capacity(values.len());
        for value in values {
            terms.push(self.force_scalar(value, Site::at(span))?);
        }
        terms[0] = self.graph.after(witness, terms[0]);
        Ok(terms)
    }

    pub(super) fn summary(
        &mut self,
        summary: Summary,
        array: &Array,
        span: Span,
    ) -> Result<SymbolicScalar> {
        let value = self.evaluate_to_elements(array)?;
        self.use_elements(&value, &mut |this, elements| {
            Ok(Symbolic::Plain(match elements {
                Table(table) => this.summary_of_table(summary, table, span)?,
                Looped(looped) => this.measure(looped, Measure::Summary(summary), span)?,
                Unrolled { values, witness } => {
                    let terms = this.force_each(values, *witness, array.span)?;
                    this.summary_of_terms(summary, &terms, span)
                }
            }))
        })
    }

    fn summary_of_table(&mut self, summary: Summary, table: &[f64], span: Span) -> Result<Term> {
        if summary != Summary::Length {
            self.use_fuel(table.len() / TABLE_ELEMENTS_PER_FUEL)?;
        }
        match summary.apply(table) {
            Ok(result) => Ok(Term::Constant(result)),
            Err(_) if table.len() > LONGEST_UNROLLED => Err(Harmless.into()),
            Err(_) => Ok(self.apply(Op::Summary(summary), &terms_of_table(table), span)),
        }
    }

    /// A summary of at least one term. Most take the terms two at a time, so that few registers
    /// are in use at once.
    fn summary_of_terms(&mut self, summary: Summary, terms: &[Term], span: Span) -> Term {
        let length = Term::Constant(terms.len() as f64);
        let op = match summary {
            Summary::Length => {
                let all = self.graph.all_of(terms);
                return self.graph.after(all, length);
            }
            Summary::Stdev => return self.apply(Op::Summary(summary), terms, span),
            Summary::Min | Summary::Max => Op::Summary(summary),
            Summary::Sum | Summary::Count | Summary::Avg => Op::PartialSum(summary),
        };
        let mut result = terms[0];
        for &term in &terms[1..] {
            result = self.apply(op.clone(), &[result, term], span);
        }
        match summary {
            Summary::Avg => self.graph.add(Op::Binary(Operator::Divide), &[result, length]),
            // This step marks the end of the sum, which makes an overflow in it final.
            Summary::Sum => self.graph.add(Op::Prefix(Prefix::Plus), &[result]),
            _ => result,
        }
    }

    pub(super) fn quantile(&mut self, call: &Quantile, span: Span) -> Result<SymbolicScalar> {
        let value = self.evaluate_to_elements(&call.array)?;
        self.use_elements(&value, &mut |this, elements| {
            let mut operands = match elements {
                Unrolled { values, witness } => {
                    this.force_each(values, *witness, call.array.span)?
                }
                Table(_) | Looped(_) => Vec::new(),
            };
            let p = this.evaluate_to_number(&call.probability)?;
            match (elements, p) {
                (Looped(looped), Term::Constant(p)) => {
                    return Ok(Symbolic::Plain(this.measure(
                        looped,
                        Measure::Quantile(p),
                        span,
                    )?));
                }
                (Looped(_), _) => return Err(RandomPosition.into()),
                (Table(table), Term::Constant(p)) if table.len() > LONGEST_UNROLLED => {
                    this.use_fuel(table.len() / 16)?;
                    let result = quantile(&mut table.to_vec(), p).or(Err(Harmless))?;
                    return Ok(Symbolic::Plain(Term::Constant(result)));
                }
                (Table(table), _) if table.len() > LONGEST_UNROLLED => return Err(TooLarge.into()),
                (Table(table), _) => {
                    this.use_fuel(table.len())?;
                    operands = terms_of_table(table);
                }
                (Unrolled { .. }, _) => {}
            }
            operands.push(p);
            Ok(Symbolic::Plain(this.apply(Op::Quantile, &operands, span)))
        })
    }
}

fn terms_of_table(table: &[f64]) -> Vec<Term> {
    table.iter().copied().map(Term::Constant).collect()
}
