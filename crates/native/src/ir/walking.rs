//! Walks over statements, and questions about what they hold.

use super::{Body, Condition, Operand, Service, Site, Statement, Test, Variable};

impl Body {
    pub(crate) fn has_loop(&self) -> bool {
        self.0.iter().any(Statement::has_loop)
    }

    /// Visits every statement in it, each before those that it holds.
    pub(crate) fn visit(&self, visitor: &mut impl FnMut(&Statement)) {
        for statement in &self.0 {
            statement.visit(visitor);
        }
    }
}

impl Condition {
    /// Whether it is one comparison with nothing to compute first, and so has no effect.
    pub(crate) fn is_bare_test(&self) -> bool {
        matches!(self, Self::Test(before, _) if before.0.is_empty())
    }

    /// Visits its tests, each with the statements before it.
    pub(crate) fn for_each_test(&self, visitor: &mut impl FnMut(&Body, &Test)) {
        match self {
            Self::Test(before, test) => visitor(before, test),
            Self::Not(inner) => inner.for_each_test(visitor),
            Self::All(parts) | Self::Any(parts) => {
                for part in parts {
                    part.for_each_test(visitor);
                }
            }
        }
    }
}

impl Statement {
    pub(crate) fn visit(&self, visitor: &mut impl FnMut(&Statement)) {
        visitor(self);
        self.for_each_body(&mut |body| body.visit(visitor));
    }

    /// Visits the bodies that it holds directly, with those in its conditions.
    pub(crate) fn for_each_body(&self, visitor: &mut dyn FnMut(&Body)) {
        for (condition, body) in self.guarded() {
            condition.for_each_test(&mut |before, _| visitor(before));
            visitor(body);
        }
        match self {
            Self::If { otherwise, .. } => visitor(otherwise),
            Self::Attempt(attempt) => {
                for body in [&attempt.trial, &attempt.success, &attempt.fallback] {
                    visitor(body);
                }
            }
            _ => {}
        }
    }

    /// The bodies that it holds directly, without those in its conditions.
    pub(crate) fn bodies_mut(&mut self) -> Vec<&mut Body> {
        match self {
            Self::If { arms, otherwise } => {
                arms.iter_mut().map(|(_, body)| body).chain([otherwise]).collect()
            }
            Self::Loop(repeated) => vec![&mut repeated.body],
            Self::Attempt(attempt) => {
                vec![&mut attempt.trial, &mut attempt.success, &mut attempt.fallback]
            }
            _ => Vec::new(),
        }
    }

    /// Whether it is a loop or holds one. A loop that has a closed form does not count.
    pub(crate) fn has_loop(&self) -> bool {
        match self {
            Self::Loop(_) => true,
            Self::If { arms, otherwise } => {
                arms.iter().any(|(_, body)| body.has_loop()) || otherwise.has_loop()
            }
            _ => false,
        }
    }

    pub(crate) fn uses_grid(&self) -> bool {
        let mut uses_grid = false;
        self.visit(&mut |statement| {
            if let Self::Call(call) = statement {
                uses_grid |= matches!(call.service, Service::Drop(_) | Service::Collect(_));
            }
        });
        uses_grid
    }

    /// The variable that it writes, not counting the statements that it holds.
    pub(crate) fn written(&self) -> Option<Variable> {
        match self {
            Self::Set { to, .. } | Self::Load { to, .. } => Some(*to),
            Self::Compute(computation) => Some(computation.to),
            Self::Call(call) => call.result,
            _ => None,
        }
    }

    /// Visits the variables that it reads, not counting the statements that it holds.
    pub(crate) fn for_each_read(&self, sites: &[Site], visitor: &mut impl FnMut(Variable)) {
        let mut read = |operands: &[Operand]| {
            for operand in operands {
                if let Operand::Variable(variable) = operand {
                    visitor(*variable);
                }
            }
        };
        match self {
            Self::Set { from, .. } => read(&[*from]),
            Self::Compute(computation) => {
                read([computation.operands, sites[computation.site].watched].as_flattened())
            }
            Self::Require { test, evidence, site } => {
                read([[test.0, test.2], *evidence, sites[*site].watched].as_flattened())
            }
            Self::Load { offset, .. } => read(&[*offset]),
            Self::Tape(_, change) => read(change.operands()),
            Self::Attempt(attempt) => read(&[attempt.steps]),
            Self::Call(call) => {
                read(&call.arguments);
                read(&sites[call.site].watched);
            }
            _ => {
                for (condition, _) in self.guarded() {
                    condition.for_each_test(&mut |_, test| read(&[test.0, test.2]));
                }
            }
        }
    }

    fn guarded(&self) -> impl Iterator<Item = (&Condition, &Body)> {
        let (arms, repeated) = match self {
            Self::If { arms, .. } => (&arms[..], None),
            Self::Loop(repeated) => (&[][..], Some((&repeated.guard, &repeated.body))),
            _ => (&[][..], None),
        };
        arms.iter().map(|(condition, body)| (condition, body)).chain(repeated)
    }
}
